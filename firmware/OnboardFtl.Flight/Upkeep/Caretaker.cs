namespace OnboardFtl.Flight;

/// <summary>Decides when storage is loaded, written and scrubbed, so that a slow bus holds up neither the dump line nor the link.</summary>
internal sealed class Caretaker
{
    public const int ScrubPeriodMs = 250;

    /// <summary>A signal changes a station and a row, and the end of a pass its place in the plan as well.</summary>
    private const int MostSavesAtOnce = 3;
    private const int TransfersPerSave = 3;
    private const int WritesPerSave = 2;

    /// <summary>Less than the lead of a pass, so that changes are stored however slow the bus.</summary>
    private const int LongestWaitMs = 8_000;

    private readonly RecordStore _store;
    private readonly Mounter _mounter;
    private readonly Adopter _adopter;
    private readonly Scrubber _scrubber;
    private readonly Repairer _repairer;

    private long _tickMs;
    private long _scrubAtMs;
    private long _transferMs;

    /// <summary>Flash reads fast and writes slowly, so writes are timed apart. Until one has been, storage is taken for flash.</summary>
    private long _writeMs = 60;
    private bool _hasTended;

    public Caretaker(RecordStore store, OrbitTable table, PassPlan plan, OnboardClock clock, EventQueue events)
    {
        _store = store;
        _mounter = new Mounter(store, events);
        _adopter = new Adopter(table, plan, clock);
        _scrubber = new Scrubber(store, table.Grid, plan, events);
        _repairer = new Repairer(store, table, plan);
    }

    public bool IsMounting => _mounter.HasWork;

    /// <summary>Whether the next tick should follow at once: to repair, or because its time tells how long storage took.</summary>
    public bool IsBusy => _store.Mirror.Transfers > 0 || _repairer.HasWork;

    public void BeginTick(long monotonicMs)
    {
        if (_store.Mirror.Transfers > 0)
        {
            long tookMs = monotonicMs - _tickMs;
            _transferMs = tookMs / _store.Mirror.Transfers;
            _writeMs = _store.Mirror.Writes > 0 ? tookMs / _store.Mirror.Writes : _writeMs;
            _store.Mirror.Transfers = _store.Mirror.Writes = 0;

            // However slow the bus, the link gets a whole period between two scrubs.
            _scrubAtMs += _hasTended ? tookMs : 0;
        }

        _hasTended = false;
        _tickMs = monotonicMs;
    }

    /// <summary>Comes before a tick's other work: goes on with loading a late image, or else repairs what is damaged.</summary>
    public void Prepare(bool isInPass)
    {
        if (_store.Health.Phase <= StoragePhase.Loading && !isInPass && IsMounting && !_store.HasChanges)
        {
            _hasTended = true;
            Mount();
        }
        else if (_repairer.HasWork)
        {
            _repairer.Step();
        }
    }

    public void Claim() => _mounter.Claim();

    public void Install() => _mounter.Install();

    public void Mount()
    {
        bool isInstalling = _store.Upload.State == UploadState.Installing;
        RecordBank? loaded = _mounter.Step();
        if (loaded != null && isInstalling)
        {
            _adopter.Replace(loaded, _store.Upload.Operations);
        }
        else if (loaded != null)
        {
            _adopter.Adopt(loaded);
        }
    }

    /// <summary>Whether work on storage will be over before the dump line has to move.</summary>
    /// <remarks>It allows twice the time that was seen last, since flash now and then stops to tidy up.</remarks>
    public bool HasTime(long msToEdge) =>
        msToEdge >= LongestWaitMs
        || msToEdge >= 2 * Numbers.Later(TransfersPerSave * _transferMs, MostSavesAtOnce * WritesPerSave * _writeMs);

    /// <summary>Stores what has changed, if there is time.</summary>
    public void Save(long msToEdge)
    {
        if (!HasTime(msToEdge))
        {
            return;
        }

        // At most 3 turns.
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
            _hasTended = true;
            _store.Health.Retry();
            _scrubber.Step();
        }

        if (_store.Health.Phase > StoragePhase.Loading && IsMounting && !_store.HasChanges)
        {
            _hasTended = true;
            Mount();
        }

        return IsMounting;
    }
}
