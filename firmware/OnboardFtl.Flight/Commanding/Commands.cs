namespace OnboardFtl.Flight;

/// <summary>Takes one telecommand at a time through its stages: received, worked on for one or more ticks, stored, answered.</summary>
internal sealed class Commands(
    Uplink uplink,
    Reports reports,
    HousekeepingService housekeeping,
    TableCommands table,
    PlanCommands plan,
    LoadCommands load,
    RecordStore store,
    Caretaker caretaker)
{
    /// <summary>What a step returns if it has to be called again: it has more to do, or met a record that needs repair.</summary>
    public const Status Unfinished = (Status)(-1);

    private bool _isUnderWay;
    private Status _status;
    private bool _changesRecords;
    private bool _isFirstStep;

    /// <summary>Whether there is a command to work on. No other is received until it has been answered.</summary>
    public bool Receive()
    {
        if (!_isUnderWay && uplink.Receive())
        {
            _isUnderWay = _isFirstStep = true;
            _status = Unfinished;
        }

        return _isUnderWay;
    }

    /// <summary>Does one step of the command. False if it only waits: to be stored, or for an edge of the dump to go by.</summary>
    public bool Step(long msToEdge)
    {
        int id = uplink.Packet.Get(SpacePacket.MessageType);
        bool worksOnStorage = id >= BeginLoad.Id || id == ClaimStorage.Id;
        if (_status != Unfinished || (worksOnStorage && !caretaker.HasTime(msToEdge)))
        {
            return false;
        }

        _changesRecords = false;
        _status = Execute(id);
        _isFirstStep = false;
        return true;
    }

    /// <summary>Answers a command that is done, once what it changed is stored or cannot be.</summary>
    public void Answer()
    {
        bool needsStorage = _changesRecords && _status == Status.Ok;
        if (_status == Unfinished || (needsStorage && store.HasChanges))
        {
            return;
        }

        _isUnderWay = false;
        uplink.Complete(needsStorage && store.Health.State != StorageState.Ok ? Status.NotStored : _status);
    }

    private Status Execute(int id) => id switch
    {
        Ping.Id => reports.SendPong(),
        RequestHousekeeping.Id => housekeeping.Request(),
        RequestHealth.Id => reports.SendHealth(),
        RequestPassReport.Id => reports.SendPass(),
        ReadRow.Id => reports.SendRow(uplink.Packet),
        ReadRecord.Id => reports.SendRecord(uplink.Packet),
        SetTime.Id or StepClock.Id => plan.SetClock(hold: id == StepClock.Id),
        ReadPassHistory.Id or ReadEventHistory.Id => reports.SendPast(uplink.Packet, isPass: id == ReadPassHistory.Id),
        BeginLoad.Id => load.Begin(),
        LoadChunk.Id => load.StoreChunk(),
        FinishLoad.Id => load.Finish(_isFirstStep),
        Restart.Id => load.AskForRestart(),
        _ => Change(id),
    };

    private Status Change(int id)
    {
        _changesRecords = true;
        return id switch
        {
            PlanPass.Id => plan.Add(),
            ClearPasses.Id => plan.ClearOne(),
            LearnFrames.Id or LearnAck.Id or LearnOutcomes.Id => table.Learn(id),
            SetMode.Id => table.ChangeMode(),
            SetSettings.Id => table.ChangeSettings(),
            SetLockLearning.Id => AsOption(table.ChangeLockLearning()),
            SetCalibration.Id => AsOption(table.ChangeCalibration()),
            PinRow.Id => table.Pin(),
            ReleaseRow.Id => table.Release(),
            ResetRow.Id => table.ForgetRow(),
            ResetTable.Id or ResetStation.Id => table.ForgetOne(_isFirstStep, isOneStation: id == ResetStation.Id),
            ClaimStorage.Id => Claim(),
            EnableHousekeeping.Id or DisableHousekeeping.Id or SetHousekeepingPeriod.Id => housekeeping.Change(id),
            _ => Status.UnknownCommand,
        };
    }

    /// <summary>An image of format 1 has no place for the options.</summary>
    private Status AsOption(Status status) =>
        status == Status.Ok && store.Layout.Version == ImageHeader.FirstVersion ? Status.NotStored : status;

    private Status Claim()
    {
        if (_isFirstStep)
        {
            caretaker.Claim();
        }
        else if (caretaker.IsMounting)
        {
            caretaker.Mount();
        }

        return caretaker.IsMounting ? Unfinished : Status.Ok;
    }
}
