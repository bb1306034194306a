using OnboardFtl.Ground.Boards;

namespace OnboardFtl.Ground.Studies;

/// <summary>
/// A virtual board as in orbit: its own clock runs, its lock line follows the true time, and its dump line is timed.
/// </summary>
internal sealed class OrbitingBoard : ILines
{
    private readonly long _startMs;
    private readonly LearnerConfig _config;
    private readonly List<(long FromMs, long ToMs)> _dumps = [];
    private long? _raisedAtMs;
    private bool _asksForTime;

    public OrbitingBoard(LearnerConfig config, long startMs, Draws draws, double linkFaultChance)
    {
        _config = config;
        _startMs = startMs;
        Storage = new FaultyStorage(elapsedMs => Board?.Stall(elapsedMs));
        Board = new VirtualBoard(new ModuleConfig { Learner = config }, Storage, this);
        Port = new NoisyPort(Board, draws, linkFaultChance);
        Client = new BoardClient(Port) { PatienceMs = 60_000 };
        Client.Listener = report => _asksForTime |= report.IsEvent(EventId.WaitingForTime);
        SetClock();
    }

    public FaultyStorage Storage { get; }

    public VirtualBoard Board { get; }

    public NoisyPort Port { get; }

    public BoardClient Client { get; }

    public FlightModule Module => Board.Module;

    /// <summary>The true time.</summary>
    public long NowMs => _startMs + (Board?.NowMs ?? 0);

    /// <summary>When the lock line is high.</summary>
    public (long FromMs, long ToMs) Lock { get; set; }

    public void SetClock(long errorMs = 0) =>
        Client.Do(Packets.Command(SetTime.Id).WithTime(SetTime.Now, NowMs + errorMs));

    /// <summary>As a ground that sets the time only when the board says that it waits for it.</summary>
    public void SetClockIfAsked()
    {
        _asksForTime = false;
        for (long untilMs = NowMs + (10 * OnboardClock.ReminderMs); NowMs < untilMs && !_asksForTime;)
        {
            Client.Listen(1000);
        }

        if (_asksForTime)
        {
            SetClock();
        }
    }

    /// <summary>Ticks every so often until a time.</summary>
    public void RunTo(long timeMs, long stepMs = OnboardClock.JumpMs)
    {
        while (NowMs < timeMs)
        {
            Board.Stall(Math.Min(stepMs, timeMs - NowMs));
            Board.Settle();
        }
    }

    /// <summary>Runs through a part of a pass, with a tick wherever one of its lines may move.</summary>
    public void RunTo(long timeMs, Pass pass)
    {
        IEnumerable<long> edges =
        [
            .. _config.AosOffsets.Append(_config.InitialAosSeconds).Select(seconds => pass.AosMs + (1000L * seconds)),
            .. _config.LosOffsets.Append(_config.InitialLosSeconds).Select(seconds => pass.LosMs - (1000L * seconds)),
            Lock.FromMs, Lock.ToMs,
        ];
        foreach (long edgeMs in edges.Where(edgeMs => edgeMs < timeMs).Order().Append(timeMs))
        {
            RunTo(edgeMs);
        }
    }

    /// <summary>
    /// Has the scrubber visit every record, faster than in flight, where a lap over storage outlasts an orbit.
    /// </summary>
    public void IdleForALap(byte[]? noise = null)
    {
        for (int record = 0; record <= Module.Store.Layout.RecordCount; record++)
        {
            Board.Write(noise ?? []);
            Module.Scrubber.Hurry();
            RunTo(NowMs + Pace.RetryMs);
        }
    }

    /// <summary>The spans in which the dump line has been raised since the last call.</summary>
    public (long FromMs, long ToMs)[] TakeDumps()
    {
        (long, long)[] dumps = _raisedAtMs is { } sinceMs ? [.. _dumps, (sinceMs, long.MaxValue / 2)] : [.. _dumps];
        _dumps.Clear();
        return dumps;
    }

    bool ILines.ReadLock() => NowMs >= Lock.FromMs && NowMs < Lock.ToMs;

    void ILines.WriteDump(bool raised)
    {
        if (!raised && _raisedAtMs is { } sinceMs)
        {
            _dumps.Add((sinceMs, NowMs));
        }

        _raisedAtMs = raised ? _raisedAtMs ?? NowMs : null;
    }
}
