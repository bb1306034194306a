namespace OnboardFtl.Flight;

/// <summary>Decides when storage is loaded, written and scrubbed, so that a slow bus holds up neither the dump line nor the link.</summary>
internal sealed class Caretaker
{
    public const int ScrubPeriodMs = 250;

    /// <summary>A signal changes a station and a row, and the end of a pass its place in the plan as well.</summary>
    private const int MostSavesAtOnce = 3;
    private const int TransfersPerSave = 3;

    /// <summary>Less than the lead of a pass, so that changes are stored however slow the bus.</summary>
    private const int LongestWaitMs = 8_000;

    public readonly Repairer Repairer;

    private readonly RecordStore _store;
    private readonly Mounter _mounter;
    private readonly Adopter _adopter;
    private readonly Scrubber _scrubber;

    private long _tickMs;
    private long _scrubAtMs;
    private long _transferMs;

    public Caretaker(RecordStore store, OrbitTable table, PassPlan plan, OnboardClock clock, EventQueue events)
    {
        _store = store;
        _mounter = new Mounter(store, events);
        _adopter = new Adopter(table, plan, clock);
        _scrubber = new Scrubber(store, table.Grid, plan, events);
        Repairer = new Repairer(store, table, plan);
    }

    /// <summary>Whether storage is being read for the first time, which commands and passes should wait for.</summary>
    public bool IsLoading => _store.Health.Phase <= StoragePhase.Loading && _mounter.HasWork;

    public bool IsMounting => _mounter.HasWork;

    /// <summary>Whether this tick has used storage. The next should follow at once, since its time tells how long that took.</summary>
    public bool HasUsedStorage => _store.Mirror.Transfers > 0;

    public void BeginTick(long monotonicMs)
    {
        if (HasUsedStorage)
        {
            long tookMs = monotonicMs - _tickMs;
            _transferMs = tookMs / _store.Mirror.Transfers;
            _store.Mirror.Transfers = 0;

            // Time on the bus does not count, so however slow it is, the link gets a whole period between two scrubs.
            _scrubAtMs += tookMs;
        }

        _tickMs = monotonicMs;
    }

    public void Claim() => _mounter.Claim();

    public void Mount()
    {
        RecordBank? loaded = _mounter.Step();
        if (loaded != null)
        {
            _adopter.Adopt(loaded);
        }
    }

    /// <summary>Stores what has changed, unless that might last until the dump line has to move.</summary>
    public void Save(long msToEdge)
    {
        if (msToEdge < Numbers.Earlier(2 * TransfersPerSave * _transferMs, LongestWaitMs))
        {
            return;
        }

        for (int saves = 0; saves < MostSavesAtOnce && _store.HasChanges; saves++)
        {
            _store.SaveOne();
        }
    }

    /// <summary>Between passes: goes on with a lap, and once a period scrubs a record and gives storage another try.</summary>
    /// <returns>Whether a lap has more to do.</returns>
    public bool Tend()
    {
        if (_tickMs >= _scrubAtMs || _tickMs < _scrubAtMs - ScrubPeriodMs)
        {
            _scrubAtMs = _tickMs + ScrubPeriodMs;
            _store.Health.Retry();
            _scrubber.Step();
        }

        if (IsMounting && !IsLoading && !_store.HasChanges)
        {
            Mount();
        }

        return IsMounting;
    }
}
