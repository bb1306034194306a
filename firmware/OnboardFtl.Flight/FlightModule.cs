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
    private readonly Reports _reports;
    private readonly LoadCommands _loadCommands;
    private readonly Commands _commands;
    private readonly Jobs _jobs;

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
        var uplink = new Uplink(link!, downlink, config.Apid, table.Grid.BitmapBytes);
        _reports = new Reports(downlink, uplink, table, Plan, _sequencer, Store, History, Events);
        var housekeeping = new HousekeepingService(uplink.Packet, _reports, downlink, table.Settings);
        var tableCommands = new TableCommands(uplink.Packet, Learner, _sequencer);
        var planCommands = new PlanCommands(uplink.Packet, Plan, _sequencer, Clock);
        _loadCommands = new LoadCommands(uplink.Packet, _reports, Store, _caretaker, History, table.Settings, config.MaxTableBytes);
        _commands = new Commands(uplink, _reports, housekeeping, tableCommands, planCommands, _loadCommands, Store, _caretaker, _sequencer);
        _jobs = new Jobs(_caretaker, _sequencer, _commands, _reports, housekeeping, History);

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
        && !_commands.IsUnderWay
        && !_reports.HasNews
        && (Store.Upload.State == UploadState.Installing || !(History.HasWork || Store.HasChanges));

    /// <summary>
    /// Serves the two lines and does at most one job, such as a step of a telecommand. Call it every 10 ms or so with a
    /// monotonic clock. Returns true if more work may be waiting, so that the caller should tick again at once.
    /// </summary>
    public bool Tick(long monotonicMs)
    {
        _caretaker.BeginTick(monotonicMs);
        _sequencer.Sample(monotonicMs);
        return _jobs.DoNext(monotonicMs);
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

            // The header, an upload's note, a lap to read and a lap to write.
            for (int steps = 0; steps < 2 + (2 * Store.Layout.RecordCount) && _caretaker.IsMounting; steps++)
            {
                _caretaker.Mount();
                SendAllNews();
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
        SendAllNews();
        for (int steps = 0; steps < History.Bytes && History.HasWork; steps++)
        {
            History.Step(0);
        }

        Store.Mirror.Transfers = Store.Mirror.Writes = 0;
    }

    private void SendAllNews()
    {
        for (int packets = 0; packets <= EventQueue.Capacity && _reports.HasNews; packets++)
        {
            _reports.SendNews();
        }
    }
}
