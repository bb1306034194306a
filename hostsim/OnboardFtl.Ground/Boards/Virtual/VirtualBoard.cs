using System.Diagnostics.CodeAnalysis;

namespace OnboardFtl.Ground.Boards;

/// <summary>Thrown by simulated storage to stop the module dead.</summary>
internal sealed class PowerCutException : Exception;

/// <summary>
/// The flight module in this process, on a simulated clock: the same inputs always give the same run.
/// </summary>
internal sealed class VirtualBoard : IBoardPort, ILink, ILines
{
    private const int TickMs = 10;

    private readonly ModuleConfig _config;
    private readonly IStorage? _storage;
    private readonly ILines _lines;
    private readonly Queue<byte> _uplink = new();
    private readonly Queue<byte> _downlink = new();
    private bool _wasInReset;

    /// <param name="lines">Other lines than <see cref="LockLine"/> and <see cref="DumpLine"/>.</param>
    public VirtualBoard(ModuleConfig config, IStorage? storage, ILines? lines = null)
    {
        _config = config;
        _storage = storage;
        _lines = lines ?? this;
        Restart();
    }

    public FlightModule Module { get; private set; }

    public string Name => "virtual board";

    public long NowMs { get; private set; }

    public bool LockLine { get; set; }

    public bool DumpLine { get; private set; }

    public Func<bool>? IsHeldInReset { get; set; }

    [MemberNotNull(nameof(Module))]
    public void Restart()
    {
        _uplink.Clear();
        Module = new FlightModule(_config, this, _lines, _storage);
    }

    public void Write(byte[] frame) => Array.ForEach(frame, _uplink.Enqueue);

    public int Read(byte[] buffer, int waitMs)
    {
        long deadlineMs = NowMs + waitMs;
        for (Settle(); _downlink.Count == 0 && NowMs < deadlineMs; Settle())
        {
            NowMs = Math.Min(NowMs + TickMs, deadlineMs);
        }

        return Drain(_downlink, buffer);
    }

    /// <summary>Lets time go by without a tick.</summary>
    public void Stall(long elapsedMs) => NowMs += elapsedMs;

    int ILink.Read(byte[] buffer) => Drain(_uplink, buffer);

    void ILink.Write(byte[] buffer, int count)
    {
        foreach (byte value in buffer.AsSpan(0, count))
        {
            _downlink.Enqueue(value);
        }
    }

    bool ILines.ReadLock() => LockLine;

    void ILines.WriteDump(bool raised) => DumpLine = raised;

    public static int Drain(Queue<byte> queue, byte[] buffer)
    {
        int count = Math.Min(queue.Count, buffer.Length);
        for (int at = 0; at < count; at++)
        {
            buffer[at] = queue.Dequeue();
        }

        return count;
    }

    /// <summary>Ticks until the module has nothing left to do at this time.</summary>
    public void Settle()
    {
        bool isInReset = IsHeldInReset?.Invoke() ?? false;
        if (isInReset)
        {
            // The pin floats, and its pull-down wins.
            _lines.WriteDump(false);
        }
        else if (_wasInReset)
        {
            Restart();
        }

        _wasInReset = isInReset;
        try
        {
            while (!isInReset && (Module.Tick(NowMs) || Module.WantsRestart))
            {
                while (Module.WantsRestart)
                {
                    Restart();
                }
            }
        }
        catch (PowerCutException)
        {
            Restart();
        }
    }
}
