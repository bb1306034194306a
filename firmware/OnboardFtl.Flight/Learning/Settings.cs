namespace OnboardFtl.Flight;

/// <summary>The settings that may change in flight, in two checksummed records. <see cref="Open"/> them before use.</summary>
internal sealed class Settings
{
    // The fields of Record.
    private const int ModeField = 0;
    private const int PolicyField = 1;
    private const int InitialAosField = 2;
    private const int InitialLosField = 3;
    private const int SeedField = 4;
    private const int MarginField = 6;
    private const int StartMarginField = 7;
    private const int MemoryField = 8;
    private const int RecordWords = 3;

    // The fields of Options.
    private const int LockLearningField = 0;
    private const int TracksField = 1;
    private const int LossCostField = 2;
    private const int CycleOrbitsField = 4;
    private const int CycleDaysField = 5;
    private const int OptionsWords = 2;

    public readonly RecordBank Record;
    public readonly RecordBank Options;

    // What an operator has set since start-up.
    private bool _hasNewMode;
    private Mode _newMode;
    private bool _hasNewPolicy;

    public Settings(LearnerConfig config, Ledger ledger)
    {
        Record = RecordBank.Single(Section.Settings, RecordWords, ledger);
        Options = RecordBank.Single(Section.Options, OptionsWords, ledger);
        Record.Set(ModeField, (int)Mode.Active);
        SetPolicy(config.Policy, config.Seed);
        SetInitialPair(config.InitialAosSeconds, config.InitialLosSeconds);
        SetAdaptive(config.MarginSeconds, config.StartMarginSeconds, config.MemoryPasses);
        Record.KeepAsDefault();
        LockLearning = config.LockLearning;
        SetCalibration(config.LossCostSeconds, config.CycleOrbits, config.CycleDays, config.Tracks);
        Options.KeepAsDefault();
    }

    public Mode Mode => (Mode)Record.Get(ModeField);

    public Policy Policy => (Policy)Record.Get(PolicyField);

    public int InitialAosSeconds => Record.Get(InitialAosField);

    public int InitialLosSeconds => Record.Get(InitialLosField);

    public int Seed => Record.GetWide(SeedField);

    public int MarginSeconds => Record.Get(MarginField);

    public int StartMarginSeconds => Record.Get(StartMarginField);

    public int MemoryPasses => Record.Get(MemoryField);

    public bool LockLearning
    {
        get => Options.Get(LockLearningField) != 0;
        set => Options.Set(LockLearningField, value ? 1 : 0);
    }

    public int LossCostSeconds => Options.GetWide(LossCostField);

    public int CycleOrbits => Options.Get(CycleOrbitsField);

    public int CycleDays => Options.Get(CycleDaysField);

    public int Tracks => Options.Get(TracksField);

    /// <summary>Into how many tracks the rows divide a turn of the Earth, or 0 if that is unknown.</summary>
    public int TrackCount => Tracks != 0 ? Tracks : CycleOrbits;

    /// <summary>How many tracks west of one orbit number the next lies.</summary>
    public int TrackStep => Tracks != 0 ? 1 : CycleDays;

    public bool Open() => Record.Open(0) && Options.Open(0);

    public void CommitMode(Mode mode)
    {
        _hasNewMode = true;
        _newMode = mode;
        Record.Set(ModeField, (int)mode);
        Record.Commit();
    }

    /// <summary>Commits what the three methods below have set.</summary>
    public void CommitPolicy()
    {
        _hasNewPolicy = true;
        Record.Commit();
    }

    public void SetPolicy(Policy policy, int seed)
    {
        Record.Set(PolicyField, (int)policy);
        Record.SetWide(SeedField, seed);
    }

    public void SetInitialPair(int aosSeconds, int losSeconds)
    {
        Record.Set(InitialAosField, aosSeconds);
        Record.Set(InitialLosField, losSeconds);
    }

    public void SetAdaptive(int marginSeconds, int startMarginSeconds, int memoryPasses)
    {
        Record.Set(MarginField, marginSeconds);
        Record.Set(StartMarginField, startMarginSeconds);
        Record.Set(MemoryField, memoryPasses);
    }

    public void SetCalibration(int lossCostSeconds, int cycleOrbits, int cycleDays, int tracks)
    {
        Options.SetWide(LossCostField, lossCostSeconds);
        Options.Set(CycleOrbitsField, cycleOrbits);
        Options.Set(CycleDaysField, cycleDays);
        Options.Set(TracksField, tracks);
    }

    /// <summary>Takes the settings of an earlier run, open in <see cref="Record"/>, but for what an operator has set since.</summary>
    public void Inherit()
    {
        if (!_hasNewMode && !_hasNewPolicy)
        {
            Record.Keep();
            return;
        }

        Mode mode = _hasNewMode ? _newMode : Mode;
        if (_hasNewPolicy && !Record.Open(0))
        {
            return;
        }

        CommitMode(mode);
    }
}
