namespace OnboardFtl.Flight;

/// <summary>Decides when storage is loaded, written and scrubbed, so that a slow bus holds up neither the dump line nor the link.</summary>
internal sealed class Caretaker
{
    public const int ScrubPeriodMs = 250;

    private const int TransfersPerSave = 3;

    /// <summary>The most that one job makes.</summary>
    private const int WritesPerJob = 6;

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

    /// <summary>Whether this tick has worked on storage, so that its time puts the next scrub off.</summary>
    private bool _hasTended;

    /// <summary>Whether a command waits for the lap, which then goes on during a pass too.</summary>
    private bool _isLapOrdered;

    public Caretaker(RecordStore store, OrbitTable table, PassPlan plan, OnboardClock clock, EventQueue events)
    {
        _store = store;
        _mounter = new Mounter(store, events);
        _adopter = new Adopter(table, plan, clock);
        _scrubber = new Scrubber(store, table.Grid, plan, events);
        _repairer = new Repairer(store, table, plan);
    }

    public bool IsMounting => _mounter.HasWork;

    public bool IsSearching => _repairer.IsSearching;

    public bool ShouldScrub => _tickMs >= _scrubAtMs || _tickMs < _scrubAtMs - ScrubPeriodMs;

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

    public bool ShouldMount(bool isInPass, long msToEdge)
    {
        if (!_mounter.HasWork)
        {
            _isLapOrdered = false;
            return false;
        }

        return _isLapOrdered ? HasTime(msToEdge) : !isInPass && !_store.HasChanges && !IsSearching;
    }

    /// <summary>Repairs wait while an image is being loaded, since it brings good records and upsets the plan's order anyway.</summary>
    public bool ShouldMend(bool isInPass) =>
        _repairer.HasWork && (IsSearching || _store.Health.Phase > StoragePhase.Loading || isInPass || !IsMounting || _store.HasChanges);

    public bool ShouldSave(long msToEdge) => _store.HasChanges && HasTime(msToEdge);

    /// <summary>Its time puts the next scrub off, whose retry of a stuck bus would else keep a command waiting for ever.</summary>
    public void Save()
    {
        _hasTended = true;
        _store.SaveOne();
    }

    public void Mend() => _repairer.Step();

    public void Claim()
    {
        _mounter.Claim();
        _isLapOrdered = true;
    }

    public void Install()
    {
        _mounter.Install();
        _isLapOrdered = true;
    }

    /// <summary>Does one step of a lap over storage.</summary>
    public void Mount()
    {
        bool isInstalling = _store.Upload.State == UploadState.Installing;
        RecordBank? loaded = _mounter.Step();
        _hasTended = true;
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
        || msToEdge >= 2 * Numbers.Later(TransfersPerSave * _transferMs, WritesPerJob * _writeMs);

    /// <summary>Scrubs a record, and gives storage another try.</summary>
    public void Scrub()
    {
        _scrubAtMs = _tickMs + ScrubPeriodMs;
        _hasTended = true;
        _store.Health.Retry();
        _scrubber.Step();
    }
}
