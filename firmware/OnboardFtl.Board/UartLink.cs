using System;
using System.IO.Ports;
using System.Threading;
using OnboardFtl.Flight;

namespace OnboardFtl.Board;

/// <summary>The link over a serial port at 115200 8N1.</summary>
internal sealed class UartLink : ILink
{
    /// <summary>
    /// 178 ms of the link, which outlasts a rest and a write to flash. An ESP32's default lasts 22 ms.
    /// </summary>
    private const int ReceiveBufferBytes = 2048;

    /// <summary>The longest frame takes 22 ms.</summary>
    private const int WriteTimeoutMs = 100;

    private readonly SerialPort _port;
    private readonly DeafnessWatch _watch = new();

    /// <summary>Sets the port up and opens it.</summary>
    public UartLink(SerialPort port)
    {
        _port = port;
        port.BaudRate = 115200;
        port.DataBits = 8;
        port.Parity = Parity.None;
        port.StopBits = StopBits.One;
        port.ReadBufferSize = ReceiveBufferBytes;

        // A read takes only what has come, so it needs no time-out. On a PC one would strike whenever the process was
        // held up, and could drop the bytes just read.
        port.ReadTimeout = Timeout.Infinite;
        port.WriteTimeout = WriteTimeoutMs;
        port.Open();
    }

    /// <summary>Whether the latest read failed.</summary>
    public bool HasFailed { get; private set; }

    public int Read(byte[] buffer)
    {
        try
        {
            // On the ESP32, Read waits for the whole count, so ask only for what is there.
            int waiting = _port.IsOpen ? _port.BytesToRead : -1;
            HasFailed = waiting < 0;
            int count = waiting <= 0 ? 0 : _port.Read(buffer, 0, waiting < buffer.Length ? waiting : buffer.Length);
            if (count > 0)
            {
                _watch.Hear(buffer[count - 1], Environment.TickCount64);
            }
            else if (_watch.IsInFrame && _watch.HasWaitedTooLong(Environment.TickCount64))
            {
                Reopen();
            }

            return count;
        }
        catch (Exception)
        {
            HasFailed = true;
            return 0;
        }
    }

    public void Write(byte[] buffer, int count)
    {
        try
        {
#if NANOFRAMEWORK_1_0
            _port.Write(buffer, 0, count);
#else
            // It counts short waits and not time, or a process that was held up would drop its frame.
            using var giveUp = new CancellationTokenSource();
            var writing = _port.BaseStream.WriteAsync(buffer, 0, count, giveUp.Token);
            for (int waits = 0; waits < 10 && !writing.Wait(WriteTimeoutMs / 10); waits++)
            {
            }

            giveUp.Cancel();
#endif
        }
        catch (Exception)
        {
            // The ground asks again for what it misses, and a pass must go on without it.
        }
    }

    /// <summary>If this throws, the next read tries again. A computer's port does not go deaf.</summary>
    private void Reopen()
    {
#if NANOFRAMEWORK_1_0
        // Close would leave the native buffer allocated, and on a Pico Open takes another each time.
        _port.Dispose();
        _port.Open();
#endif
        _watch.IsInFrame = false;
    }
}
