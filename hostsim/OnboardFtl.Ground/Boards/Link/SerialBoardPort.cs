using System.Diagnostics;
using System.IO.Ports;

namespace OnboardFtl.Ground.Boards;

/// <summary>A board on a serial device or pseudo-terminal.</summary>
internal sealed class SerialBoardPort : IBoardPort, IDisposable
{
    private readonly SerialPort _port;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly byte[] _received = new byte[1024];

    /// <summary>
    /// A read outlives the wait for it, since cancelling one can drop the bytes that it has just taken.
    /// </summary>
    private Task<int>? _reading;
    private Memory<byte> _unread;

    public SerialBoardPort(string name)
    {
        Name = name;
        _port = Opening(name, () =>
        {
            try
            {
                return Open(name, raisesBoth: true);
            }
            catch (IOException)
            {
                // A pseudo-terminal has no such lines.
                return Open(name, raisesBoth: false);
            }
        });
    }

    public string Name { get; }

    public long NowMs => _clock.ElapsedMilliseconds;

    /// <summary>Runs code that opens a port, and turns its failure into words.</summary>
    public static T Opening<T>(string name, Func<T> open)
    {
        try
        {
            return open();
        }
        catch (Exception error) when (IsPortFault(error) || error is ArgumentException)
        {
            string cause = !OperatingSystem.IsWindows() && !Path.Exists(name)
                ? "there is no such device; is it plugged in?"
                : $"{error.GetBaseException().Message.TrimEnd('.')}; "
                    + "another program may have it, or on Linux you may not be in the group dialout";
            throw new InputException($"{name}: cannot open the serial port: {cause}");
        }
    }

    public void Write(byte[] frame) => Transfer(() =>
    {
        _port.Write(frame, 0, frame.Length);
        return frame.Length;
    });

    public int Read(byte[] buffer, int waitMs) => Transfer(() =>
    {
        if (_unread.IsEmpty)
        {
            _reading ??= _port.BaseStream.ReadAsync(_received, 0, _received.Length);
            if (Task.WaitAny([_reading], Math.Max(1, waitMs)) == 0)
            {
                _unread = _received.AsMemory(0, _reading.GetAwaiter().GetResult());
                _reading = null;
            }
        }

        int count = Math.Min(_unread.Length, buffer.Length);
        _unread[..count].CopyTo(buffer);
        _unread = _unread[count..];
        return count;
    });

    /// <summary>
    /// Windows drops DTR first as it closes a port, which with RTS still raised would reset a dev board.
    /// </summary>
    public void Dispose()
    {
        try
        {
            _port.RtsEnable = false;
        }
        catch (Exception error) when (IsPortFault(error))
        {
        }

        Close(_port);
    }

    /// <summary>Closing flushes, which fails on a device that has gone.</summary>
    public static void Close(SerialPort port)
    {
        try
        {
            port.Dispose();
        }
        catch (Exception error) when (IsPortFault(error))
        {
        }
    }

    /// <summary>
    /// A dev board resets while RTS is raised without DTR. The system raises both as it opens a port, so both stay
    /// raised.
    /// </summary>
    private static SerialPort Open(string name, bool raisesBoth)
    {
        var port = new SerialPort(name, 115200, Parity.None, 8, StopBits.One)
        {
            WriteTimeout = 1000,
            DtrEnable = raisesBoth,
            RtsEnable = raisesBoth,
        };
        port.Open();
        port.DiscardInBuffer();
        return port;
    }

    private static bool IsPortFault(Exception error) =>
        error is IOException or UnauthorizedAccessException or InvalidOperationException or OperationCanceledException;

    private int Transfer(Func<int> transfer)
    {
        try
        {
            return transfer();
        }
        catch (TimeoutException)
        {
            return 0;
        }
        catch (Exception error) when (IsPortFault(error))
        {
            throw new InputException(
                $"{Name}: the port has failed; was the board unplugged? ({error.GetBaseException().Message})");
        }
    }
}
