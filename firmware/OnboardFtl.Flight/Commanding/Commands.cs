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
    Caretaker caretaker,
    PassSequencer sequencer)
{
    /// <summary>What a step returns if it has to be called again: it has more to do, or met a record that needs repair.</summary>
    public const Status Unfinished = (Status)(-1);

    private const int None = 0;

    /// <summary>The command under way. No other is received until it has been answered.</summary>
    private int _id = None;
    private Status _status;
    private bool _changesRecords;
    private bool _isFirstStep;

    public bool IsUnderWay => _id != None;

    private bool NeedsStorage => _changesRecords && _status == Status.Ok;

    /// <summary>A command that is done waits until what it changed is stored, or cannot be.</summary>
    private bool CanAnswer => _status != Unfinished && !(NeedsStorage && store.HasChanges);

    /// <summary>False while there is no input, or the command waits: for storage, an edge of the dump or a pass that it set off.</summary>
    public bool CanStep(long msToEdge)
    {
        if (_id == None)
        {
            return uplink.FetchInput();
        }

        bool worksOnStorage = _id >= BeginLoad.Id || _id == ClaimStorage.Id;
        return _status == Unfinished ? !worksOnStorage || caretaker.HasTime(msToEdge) : CanAnswer && !caretaker.IsSearching;
    }

    public void Step()
    {
        if (_id == None)
        {
            Receive();
            return;
        }

        bool hasWorked = _status == Unfinished;
        if (hasWorked)
        {
            _changesRecords = false;
            _status = Execute(_id);
            _isFirstStep = false;
        }

        // What a command has just set off is reported before its answer.
        if (CanAnswer && !(hasWorked && (reports.HasNews || sequencer.IsDue)))
        {
            _id = None;
            uplink.Complete(NeedsStorage && store.Health.State != StorageState.Ok ? Status.NotStored : _status);
        }
    }

    private void Receive()
    {
        if (uplink.Receive())
        {
            _id = uplink.Packet.Get(SpacePacket.MessageType);
            _isFirstStep = true;
            _status = Unfinished;
        }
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

        return caretaker.IsMounting ? Unfinished : Status.Ok;
    }
}
