namespace OnboardFtl.Flight;

/// <summary>Takes one telecommand at a time through its stages: received, worked on for one or more ticks, stored, answered.</summary>
internal sealed class Commands(
    Uplink uplink,
    Reports reports,
    HousekeepingService housekeeping,
    TableCommands table,
    PlanCommands plan,
    LoadCommands load,
    Restarter restarter,
    ImageLayout layout,
    Reconciler reconciler,
    Repairer repairer,
    Pace pace,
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

    /// <summary>False while there is no input, or the command has to wait.</summary>
    public bool CanStep => _id == None ? CanReceive : _status == Unfinished ? CanWork : CanAnswer;

    private bool CanReceive => !restarter.HoldsCommands && uplink.FetchInput();

    private bool NeedsStorage => _changesRecords && _status == Status.Ok;

    /// <summary>One that works on storage waits for an edge of the dump that is near.</summary>
    private bool CanWork =>
        _id is not (BeginLoad.Id or BeginFullLoad.Id or LoadChunk.Id or FinishLoad.Id
            or ReadPassHistory.Id or ReadEventHistory.Id or ClaimStorage.Id)
        || pace.HasTime(sequencer.MsToEdge);

    /// <summary>One that is done waits until its changes are stored, or cannot be, and for a search that a pass which it set off needs.</summary>
    private bool CanAnswer => !(NeedsStorage && reconciler.HasChanges) && !repairer.IsSearching;

    public void Step()
    {
        if (_id == None)
        {
            Receive();
        }
        else if (_status == Unfinished)
        {
            Work();
        }
        else
        {
            Answer();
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

    private void Work()
    {
        _changesRecords = false;
        _status = Execute(_id);
        _isFirstStep = false;

        // What a command has just set off is reported before its answer.
        bool hasSetOff = reports.HasNews || sequencer.IsDue;
        if (_status != Unfinished && CanAnswer && !hasSetOff)
        {
            Answer();
        }
    }

    private void Answer()
    {
        _id = None;
        uplink.Complete(NeedsStorage && reconciler.State != StorageState.Ok ? Status.NotStored : _status);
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
        BeginLoad.Id or BeginFullLoad.Id => load.Begin(hasCounters: id == BeginFullLoad.Id),
        LoadChunk.Id => load.StoreChunk(),
        FinishLoad.Id => load.Finish(_isFirstStep),
        Restart.Id => restarter.Ask(),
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
        status == Status.Ok && layout.Version == ImageHeader.FirstVersion ? Status.NotStored : status;

    private Status Claim()
    {
        if (_isFirstStep)
        {
            reconciler.Claim();
        }

        return reconciler.HasWork ? Unfinished : Status.Ok;
    }
}
