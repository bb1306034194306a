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
    private const int HousekeepingField = 9;
    private const int RecordWords = 3;

    // The housekeeping field is a switch above a period, in which 0 stands for the usual one.
    private const int HousekeepingOn = 0x8000;
    private const int UsualPeriodSeconds = 10;

    // The fields of Options.
    private const int LockLearningField = 0;
    private const int TracksField = 1;
    private const int LossCostField = 2;
    private const int CycleOrbitsField = 4;
    private const int CycleDaysField = 5;
    private const int OptionsWords = 2;

    public readonly RecordBank Record;
    public readonly RecordBank Options;

    // The fields that an operator has set since start-up, one bit each.
    private int _newFields;
    private int _newOptions;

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

    public bool IsHousekeepingOn => Record.Get(HousekeepingField) >= HousekeepingOn;

    public int HousekeepingSeconds
    {
        get
        {
            int seconds = Record.Get(HousekeepingField) & ~HousekeepingOn;
            return seconds == 0 ? UsualPeriodSeconds : seconds;
        }
    }

    /// <summary>What belongs to the board and not to its table: the mode and the housekeeping field.</summary>
    public int Operations => Record.Get(ModeField) | (Record.Get(HousekeepingField) << 16);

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
        Record.Set(ModeField, (int)mode);
        CommitFields(ModeField, ModeField);
    }

    public void CommitHousekeeping(bool isOn, int periodSeconds)
    {
        Record.Set(HousekeepingField, (isOn ? HousekeepingOn : 0) | periodSeconds);
        CommitFields(HousekeepingField, HousekeepingField);
    }

    public void CommitLockLearning(bool isOn)
    {
        LockLearning = isOn;
        CommitOptions(LockLearningField, LockLearningField);
    }

    /// <summary>Commits what <see cref="SetCalibration"/> has set.</summary>
    public void CommitCalibration() => CommitOptions(TracksField, CycleDaysField);

    /// <summary>Commits what the three methods below have set.</summary>
    public void CommitPolicy() => CommitFields(PolicyField, MemoryField);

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

    /// <summary>Takes either record from an earlier run, but for what an operator has set since. False if it is damaged.</summary>
    public bool Inherit(RecordBank bank, long[] earlier)
    {
        if (!bank.Open(0))
        {
            return false;
        }

        int newFields = bank == Record ? _newFields : _newOptions;

        // At most 12 turns.
        for (int field = 0; field < 4 * (bank.Words.Length - 1); field++)
        {
            if (((newFields >> field) & 1) == 0)
            {
                bank.Set(field, RecordBank.FieldOf(earlier, field));
            }
        }

        bank.Seal();
        bank.Keep();
        return true;
    }

    /// <summary>Sets <see cref="Operations"/>, as if an operator had. False if the record is damaged.</summary>
    public bool CommitOperations(int operations)
    {
        if (!Record.Open(0))
        {
            return false;
        }

        Record.Set(ModeField, operations);
        Record.Set(HousekeepingField, operations >> 16);
        _newFields |= (1 << ModeField) | (1 << HousekeepingField);
        Record.Commit();
        return true;
    }

    /// <summary>Lets every field be inherited anew.</summary>
    public void ForgetWhatIsNew() => _newFields = _newOptions = 0;

    /// <summary>Leaves out of the open record what the first release did not have.</summary>
    public void HideLaterFields() => Record.Set(HousekeepingField, 0);

    private void CommitFields(int first, int last)
    {
        _newFields |= (2 << last) - (1 << first);
        Record.Commit();
    }

    private void CommitOptions(int first, int last)
    {
        _newOptions |= (2 << last) - (1 << first);
        Options.Commit();
    }
}
