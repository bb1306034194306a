using System;

namespace OnboardFtl.Flight;

/// <summary>
/// The flight component: flies planned passes, learns from them, serves telecommands and keeps its state in storage.
/// After the constructor nothing allocates or throws. Call it from one thread.
/// </summary>
public sealed class FlightModule
{
    /// <summary>How often start-up turns to storage that does not answer, before it leaves that to the ticks.</summary>
    private const int MountTries = 3;

    internal readonly OnboardClock Clock = new();
    internal readonly EventQueue Events = new();
    internal readonly Learner Learner;
    internal readonly PassPlan Plan;
    internal readonly RecordStore Store;
    internal readonly History History;

    private readonly Caretaker _caretaker;
    private readonly PassSequencer _sequencer;
    private readonly Uplink _uplink;
    private readonly Reports _reports;
    private readonly HousekeepingService _housekeeping;
    private readonly LoadCommands _loadCommands;
    private readonly Commands _commands;

    /// <summary>Whether storage was silent when its shape was wanted.</summary>
    private readonly bool _isShapeUnread;

    /// <summary>Drops the dump line, allocates all memory and loads the stored image. Without storage it runs from RAM.</summary>
    /// <exception cref="ArgumentException">See <see cref="ModuleConfig.FindProblem"/>.</exception>
    public FlightModule(ModuleConfig config, ILink link, ILines lines, IStorage? storage)
    {
        lines?.WriteDump(false);
        bool isMissing = config == null || link == null || lines == null;
        string? problem = isMissing ? "the configuration, link or lines are missing" : config!.FindProblem();
        if (problem != null)
        {
            throw new ArgumentException(problem);
        }

        ShapeFinder? finder = config!.MaxTableBytes > 0 && storage != null ? new ShapeFinder(storage) : null;
        Learner = new Learner(finder?.Choose(config.Learner, config.MaxTableBytes) ?? config.Learner);
        _isShapeUnread = finder != null && finder.HasFailed;
        OrbitTable table = Learner.Table;
        Plan = new PassPlan(config.PlanCapacity, table.Ledger, Events);
        Store = new RecordStore(storage, BanksOf(table, Plan), table.Ledger, Events);
        History = new History(Store, Clock, config.PlanCapacity);
        _caretaker = new Caretaker(Store, table, Plan, Clock, Events);
        _sequencer = new PassSequencer(Learner, Plan, Clock, lines!, Events);

        var downlink = new Downlink(link!, Clock, config.Apid);
        _uplink = new Uplink(link!, downlink, config.Apid, table.Grid.BitmapBytes);
        _reports = new Reports(downlink, _uplink, table, Plan, _sequencer, Store, History, Events);
        _housekeeping = new HousekeepingService(_uplink.Packet, _reports, downlink, table.Settings);
        var tableCommands = new TableCommands(_uplink.Packet, Learner, _sequencer);
        var planCommands = new PlanCommands(_uplink.Packet, Plan, _sequencer, Clock);
        _loadCommands = new LoadCommands(_uplink.Packet, _reports, Store, _caretaker, History, table.Settings, config.MaxTableBytes);
        _commands = new Commands(_uplink, _reports, _housekeeping, tableCommands, planCommands, _loadCommands, Store, _caretaker);

        Mount();
        _loadCommands.IsRestartAsked = finder != null
            && new Reshaper(Store, table.Settings, Plan, Events).HandOver(finder, config.Learner, config.MaxTableBytes);
        if (!_loadCommands.IsRestartAsked)
        {
            Start();
        }
    }

    /// <summary>
    /// Whether the caller must now drop this module and make another, or reset the board. Ask before each tick. It is
    /// never true during a pass, nor unless <see cref="ModuleConfig.MaxTableBytes"/> is set.
    /// </summary>
    public bool WantsRestart =>
        (_loadCommands.IsRestartAsked || (_isShapeUnread && Store.Health.State == StorageState.OtherShape))
        && !_sequencer.IsInPass
        && (Store.Upload.State == UploadState.Installing || !History.HasWork);

    /// <summary>
    /// Does a bounded amount of work: at most one telecommand, or one record of a long one. Call it every 10 ms or so
    /// with a monotonic clock. Returns true if more work may be waiting, so that the caller need not sleep.
    /// </summary>
    public bool Tick(long monotonicMs)
    {
        _caretaker.BeginTick(monotonicMs);

        // The lock line is sampled after a command arrives and before it runs, so that a bench which sets the line and
        // then steps the clock is certain of the time at which the edge is seen.
        bool hasCommand = _commands.Receive();
        _sequencer.Sample(monotonicMs);
        _caretaker.Prepare(_sequencer.IsInPass);
        bool isBusy = MovePassOn();
        if (hasCommand)
        {
            isBusy |= _commands.Step(_sequencer.MsToEdge);
            isBusy |= MovePassOn();
            _commands.Answer();
        }
        else
        {
            isBusy |= _uplink.HadInput;
        }

        _housekeeping.SendIfDue(monotonicMs);

        // Not during a pass: a transfer on a stuck bus would hold up the dump line.
        if (!_sequencer.IsInPass)
        {
            isBusy |= _caretaker.Tend();
            _reports.SendNews();
            isBusy |= History.Tend(monotonicMs);
        }

        return isBusy || _caretaker.IsBusy;
    }

    /// <summary>In the order of <see cref="Section"/>.</summary>
    private static RecordBank[] BanksOf(OrbitTable table, PassPlan plan)
    {
        RecordBank rows = table.Row.Bank.Records;
        OffsetGrid grid = table.Grid;
        RecordBank header = ImageHeader.Create(
            grid.AosSeconds, grid.LosSeconds, table.Row.Counters.Bits, rows.Count, plan.Records.Count, table.Ledger);
        return new[]
        {
            header, table.Settings.Record, table.AdaptiveStation.Bank.Records, plan.Records, rows,
            table.Settings.Options, table.CalibratedStation.Bank.Records,
        };
    }

    private void Mount()
    {
        for (int tries = 0; tries < MountTries && !Store.IsInUse; tries++)
        {
            Store.Health.Retry();

            // The header, a lap to read and a lap to write.
            for (int steps = 0; steps <= 2 * Store.Layout.RecordCount && _caretaker.IsMounting; steps++)
            {
                _caretaker.Mount();
                _reports.SendNews();
            }
        }
    }

    private void Start()
    {
        for (int steps = 0; steps < Plan.Records.Count && !Plan.IsInOrder; steps++)
        {
            Plan.OrderOne();
        }

        Events.Note(EventId.Started, (int)Store.Health.State, Learner.Table.Row.Bank.CountUsed());
        _reports.SendNews();
        for (int steps = 0; steps < History.Bytes && History.HasWork; steps++)
        {
            History.Tend(0);
        }

        Store.Mirror.Transfers = Store.Mirror.Writes = 0;
    }

    /// <summary>A pass is reported only after what it changed has been stored.</summary>
    private bool MovePassOn()
    {
        _reports.SendNews();
        bool hasMovedOn = _sequencer.Run();
        if (hasMovedOn || Store.HasChanges)
        {
            _caretaker.Save(_sequencer.MsToEdge);
            _reports.SendNews();
        }

        return hasMovedOn;
    }
}
