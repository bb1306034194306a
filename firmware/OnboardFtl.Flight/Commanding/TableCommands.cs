namespace OnboardFtl.Flight;

/// <summary>The telecommands that change the table or the settings. Each checks all its arguments before it changes anything.</summary>
internal sealed class TableCommands(Packet command, Learner learner, PassSequencer sequencer, Merger merger)
{
    private readonly OrbitTable _table = learner.Table;
    private readonly Settings _settings = learner.Table.Settings;

    // How far a reset has come through the table's banks.
    private int _bank;
    private int _slot;

    public Status Learn(int id)
    {
        if (!OpenRow())
        {
            return Commands.Unfinished;
        }

        Teacher teacher = learner.Teacher;
        int cycle = command.Get(PassCommand.Cycle);
        if (id == LearnFrames.Id)
        {
            return teacher.LearnFrames(cycle, command.Get(LearnFrames.LateMs), command.Get(LearnFrames.EarlyMs));
        }

        if (id == LearnOutcomes.Id)
        {
            return teacher.LearnOutcomes(cycle, command.Bytes, Field.StartOf(LearnOutcomes.SuccessBits));
        }

        int success = command.Get(LearnAck.Success);
        return success <= 1 && AreSeconds(LearnAck.AosSeconds, LearnAck.LosSeconds)
            ? teacher.LearnAck(cycle, command.Get(LearnAck.AosSeconds), command.Get(LearnAck.LosSeconds), success == 1)
            : Status.BadArgument;
    }

    public Status ChangeMode()
    {
        var mode = (Mode)command.Get(SetMode.Mode);
        Status status = OpenSettings(mode <= Mode.Active);
        if (status != Status.Ok)
        {
            return status;
        }

        _settings.CommitMode(mode);
        if (mode == Mode.Off)
        {
            sequencer.Abort();
        }

        return Status.Ok;
    }

    public Status ChangeSettings()
    {
        var policy = (Policy)command.Get(SetSettings.Policy);
        int memoryPasses = command.Get(SetSettings.MemoryPasses);
        Status status = OpenSettings(policy <= Policy.Hedged
            && memoryPasses <= LearnerConfig.MaxMemoryPasses
            && AreSeconds(SetSettings.InitialAosSeconds, SetSettings.InitialLosSeconds)
            && AreSeconds(SetSettings.MarginSeconds, SetSettings.StartMarginSeconds));
        if (status == Status.Ok)
        {
            _settings.SetPolicy(policy, command.Get(SetSettings.Seed));
            _settings.SetInitialPair(command.Get(SetSettings.InitialAosSeconds), command.Get(SetSettings.InitialLosSeconds));
            _settings.SetAdaptive(command.Get(SetSettings.MarginSeconds), command.Get(SetSettings.StartMarginSeconds), memoryPasses);
            _settings.CommitPolicy();
        }

        return status;
    }

    public Status ChangeLockLearning()
    {
        int enabled = command.Get(SetLockLearning.Enabled);
        Status status = OpenSettings(enabled <= 1);
        if (status == Status.Ok)
        {
            _settings.CommitLockLearning(enabled == 1);
        }

        return status;
    }

    public Status ChangeCalibration()
    {
        int lossCost = command.Get(SetCalibration.LossCostSeconds);
        Status status = OpenSettings(Numbers.Within(lossCost, 0, LearnerConfig.MaxLossCostSeconds));
        if (status == Status.Ok)
        {
            _settings.SetCalibration(
                lossCost, command.Get(SetCalibration.CycleOrbits), command.Get(SetCalibration.CycleDays), command.Get(SetCalibration.Tracks));
            _settings.CommitCalibration();
        }

        return status;
    }

    public Status Pin()
    {
        if (!AreSeconds(PinRow.AosSeconds, PinRow.LosSeconds))
        {
            return Status.BadArgument;
        }

        if (!OpenRow())
        {
            return Commands.Unfinished;
        }

        return _table.Lookup == Lookup.Full ? Status.TableFull : SetPin(command.Get(PinRow.AosSeconds), command.Get(PinRow.LosSeconds));
    }

    public Status Release()
    {
        Status status = FindRow();
        return status == Status.Ok ? SetPin(OrbitRow.Unset, OrbitRow.Unset) : status;
    }

    public Status ForgetRow()
    {
        Status status = FindRow();
        if (status == Status.Ok)
        {
            merger.NoteForgotten(_table.Row.Key, _table.Row.Key);
            _table.Row.Bank.Remove(_table.Row.Bank.Records.Slot);
        }

        return status;
    }

    /// <summary>One step of a reset of the table, or of the station that the command names.</summary>
    public Status ForgetOne(bool isFirst, bool isOneStation)
    {
        // The keys of one station are adjacent.
        long firstKey = isOneStation ? OrbitRow.KeyOf(0, command.Get(ResetStation.Station)) : long.MinValue;
        long lastKey = isOneStation ? OrbitRow.KeyOf(Learner.MaxNumber, command.Get(ResetStation.Station)) : long.MaxValue;
        merger.NoteForgotten(firstKey, lastKey);
        if (isFirst)
        {
            _bank = _slot = 0;
        }

        KeyedBank bank = _table.Banks[_bank];
        if (!bank.Records.Open(_slot))
        {
            return Commands.Unfinished;
        }

        if (bank.Records.Words[0] >= firstKey && bank.Records.Words[0] <= lastKey)
        {
            bank.Remove(_slot);
        }

        _slot = (_slot + 1) % bank.Records.Count;
        return _slot == 0 && ++_bank == _table.Banks.Length ? Status.Ok : Commands.Unfinished;
    }

    private bool OpenRow() => _table.Open(command.Get(RowCommand.Orbit), command.Get(RowCommand.Station));

    private Status FindRow() => _table.Row.Bank.Open(OrbitRow.KeyOf(command.Get(RowCommand.Orbit), command.Get(RowCommand.Station))) switch
    {
        Lookup.Found => Status.Ok,
        Lookup.Damaged => Commands.Unfinished,
        _ => Status.NoSuchRow,
    };

    private Status OpenSettings(bool areArgumentsGood)
    {
        if (!areArgumentsGood)
        {
            return Status.BadArgument;
        }

        return _settings.Open() ? Status.Ok : Commands.Unfinished;
    }

    private bool AreSeconds(int field, int otherField) =>
        LearnerConfig.IsSeconds(command.Get(field)) && LearnerConfig.IsSeconds(command.Get(otherField));

    private Status SetPin(int aosSeconds, int losSeconds)
    {
        merger.NotePinOrRelease(_table.Row.Key);
        _table.Row.SetPin(aosSeconds, losSeconds);
        _table.Row.Bank.Commit();
        return Status.Ok;
    }
}
