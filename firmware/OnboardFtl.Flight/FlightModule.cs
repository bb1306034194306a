using System;

namespace OnboardFtl.Flight;

/// <summary>
/// The flight component: flies planned passes, learns from them, serves telecommands and keeps its state in storage.
/// After the constructor nothing allocates or throws. Call it from one thread.
/// </summary>
public sealed class FlightModule
{
    /// <summary>How often start-up turns to storage that does not answer, before it leaves that to the ticks.</summary>
    private const int StartTries = 3;

    /// <summary>One tick of an ESP32's scheduler. Anything less rounds to none, and the core would spin.</summary>
    private const int ShortRestMs = 10;
    private const int LongRestMs = 100;

    /// <summary>The ground sends its next command as soon as it has the answer to the last.</summary>
    private const int AlertMs = 200;

    internal readonly OnboardClock Clock;
    internal readonly EventQueue Events = new();
    internal readonly Learner Learner;
    internal readonly PassPlan Plan;
    internal readonly PassSequencer Sequencer;
    internal readonly RecordStore Store;
    internal readonly Reconciler Reconciler;
    internal readonly Scrubber Scrubber;
    internal readonly History History;

    private readonly ModuleConfig _config;
    private readonly Handover _handover;
    private readonly ILines _lines;
    private readonly Pace _pace;
    private readonly Inspector _inspector;
    private readonly Downlink _downlink;
    private readonly Uplink _uplink;
    private readonly Reports _reports;
    private readonly Restarter _restarter;
    private readonly Jobs _jobs;
    private readonly DumpGuard _guard;

    private bool _wasIdle;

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

        _config = config!;
        _lines = lines!;
        _handover = Handover.TakeFrom(_config, link!);
        Clock = _handover.Clock;

        LearnerConfig shape = ChooseShape(storage);
        Learner = new Learner(shape);
        OrbitTable table = Learner.Table;
        Plan = new PassPlan(_config.PlanCapacity, table.Ledger, Events);
        Sequencer = new PassSequencer(Learner, Plan, Clock, _lines, Events);
        _guard = Sequencer.Guard;

        Store = new RecordStore(storage, BanksOf(table, Plan.Records), table.Ledger, Events);
        _pace = new Pace(Store.Bus, Clock);
        _inspector = new Inspector(Store, _config.MaxTableBytes);
        var merger = new Merger(table, Plan, Clock, Events);
        Reconciler = new Reconciler(Store, _inspector, merger, table.Settings, _pace, table.Ledger, Events);
        var repairer = new Repairer(Store, Reconciler, table, Plan, Events);
        Scrubber = new Scrubber(Store, Reconciler, table.Grid, Plan, Clock, Events);

        _downlink = new Downlink(link!, Clock, _config.Apid);
        History = new History(Store, Reconciler, Plan, Clock, _downlink.Packet);
        _uplink = new Uplink(link!, _downlink, _config.Apid, table.Grid.BitmapBytes);
        Packet command = _uplink.Packet;
        _reports = new Reports(_downlink, _uplink, table, Plan, Sequencer, Store, Reconciler, History, Events);
        _restarter = new Restarter(
            Reconciler, _inspector, Sequencer, _pace, Store.Layout.RecordCount, isAllowed: _config.MaxTableBytes > 0);
        var housekeeping = new HousekeepingService(command, _reports, _downlink, table.Settings, Clock);
        var tableCommands = new TableCommands(command, Learner, Sequencer, merger);
        var planCommands = new PlanCommands(command, Plan, Sequencer, History, _pace, Clock);
        var loadCommands = new LoadCommands(command, _reports, Store, Reconciler, _inspector, table.Settings, Events, _config.MaxTableBytes);
        var commands = new Commands(
            _uplink, _reports, housekeeping, tableCommands, planCommands, loadCommands, _restarter, Store.Layout,
            Reconciler, repairer, _pace, Sequencer);
        _jobs = new Jobs(repairer, Sequencer, commands, Reconciler, housekeeping, Scrubber, History, _reports, _pace);

        SetWantsRestart(!Mount(shape, storage));
        if (!WantsRestart)
        {
            Start();
        }
    }

    /// <summary>
    /// Whether the caller must now drop this module and make another, or reset the board. Ask before each tick. It is
    /// never true during a pass, nor unless <see cref="ModuleConfig.MaxTableBytes"/> is set. A module that is made
    /// with the same configuration and link objects keeps the time.
    /// </summary>
    public bool WantsRestart => _restarter.IsWanted;

    /// <summary>
    /// How long the caller may sleep after an idle tick: 10 ms in a pass or just after a report, and else 100 ms.
    /// </summary>
    public int RestMs => Sequencer.IsInPass || Clock.UpMs - _downlink.SentAtMs < AlertMs ? ShortRestMs : LongRestMs;

    /// <summary>
    /// Serves the two lines and does at most one job, such as a step of a telecommand. Call it with a monotonic clock.
    /// Returns true if more work may be waiting, so that the caller should tick again at once, and not rest first.
    /// </summary>
    public bool Tick(long monotonicMs)
    {
        // Nearly every tick finds no alarm due and the link silent. Only a pass needs the lock line read that often.
        bool isQuiet = Clock.Coast(monotonicMs) && !_uplink.FetchInput();
        bool isLocked = isQuiet && !Sequencer.IsInPass ? Sequencer.Watch.IsHigh : _lines.ReadLock();
        if (isQuiet && isLocked == Sequencer.Watch.IsHigh)
        {
            _guard.WriteAt(monotonicMs);
            return false;
        }

        _guard.Begin(monotonicMs);
        Sequencer.Sample(monotonicMs, isLocked);
        _pace.BeginTick();
        bool hasWorked = _jobs.DoNext();
        if (hasWorked)
        {
            Clock.NoteWork();
            NoteReplacedStation(Learner.Table.StationCounters);
        }

        WatchTheCallersClock(hasWorked);
        SetWantsRestart(!hasWorked && _restarter.IsDue);
        return hasWorked;
    }

    /// <summary>In the order of <see cref="Section"/>.</summary>
    internal static RecordBank[] BanksOf(OrbitTable table, RecordBank plan)
    {
        RecordBank rows = table.Row.Bank.Records;
        OffsetGrid grid = table.Grid;
        RecordBank header = ImageHeader.Create(
            grid.AosSeconds, grid.LosSeconds, table.Row.Counters.Bits, rows.Count, plan.Count, table.Ledger);
        return new[]
        {
            header, table.Settings.Record, table.Adaptive.Station!.Bank.Records, plan, rows,
            table.Settings.Options, table.Calibrated.Station!.Bank.Records, table.StationCounters.Bank.Records,
        };
    }

    /// <summary>
    /// The caller rests after an idle tick, so the next should bring a later time, unless a bench holds it.
    /// </summary>
    private void WatchTheCallersClock(bool hasWorked)
    {
        bool isIdleAgain = _wasIdle && !hasWorked && Clock.State != ClockState.Held;
        _wasIdle = !hasWorked;
        if (isIdleAgain && _guard.NoteStillTick() && Plan.Count > 0)
        {
            Events.Note(EventId.WaitingForTime, (int)Clock.State, Plan.Count);
        }
    }

    private void NoteReplacedStation(StationCounters counters)
    {
        if (counters.OustedKey != 0)
        {
            int ousted = OrbitRow.StationOf(counters.OustedKey);
            Events.Note(EventId.StationReplaced, ousted, OrbitRow.StationOf(counters.Bank.Records.Words[0]));
            counters.OustedKey = 0;
        }
    }

    private void SetWantsRestart(bool wantsRestart)
    {
        _restarter.IsWanted = wantsRestart;
        _handover.LeaveIn(_config, wantsRestart);
    }

    private LearnerConfig ChooseShape(IStorage? storage) => _config.MaxTableBytes > 0
        ? new ShapeFinder(storage).Choose(_config.Learner, _config.PlanCapacity, _config.MaxTableBytes)
        : _config.Learner;

    /// <summary>False if the module has the wrong shape for what it finds, so that another must be made.</summary>
    private bool Mount(LearnerConfig shape, IStorage? storage)
    {
        for (int tries = 1; tries <= StartTries; tries++)
        {
            Reconcile();
            if (!_inspector.SeesOtherShape || _config.MaxTableBytes <= 0)
            {
                continue;
            }

            // A restart helps only if it would choose otherwise. If not, a read went wrong, or what was read is unfit.
            LearnerConfig next = ChooseShape(storage);
            if (next.Rows != shape.Rows || !ShapeFinder.HaveOneGrid(next, shape))
            {
                return false;
            }

            _inspector.SeesOtherShape = false;
            if (tries < StartTries)
            {
                Reconciler.LookAgain();
            }
            else if (Reconciler.IsInUse)
            {
                Reconciler.RefuseUpload();
                Reconcile();
            }
        }

        return true;
    }

    private void Reconcile()
    {
        _pace.PauseFor(0);
        int mostSteps = _config.MostLapsOfAStart * Store.Layout.RecordCount;
        for (int steps = 0; steps < mostSteps && Reconciler.HasWork; steps++)
        {
            Reconciler.Step();
            SendAllNews();
        }
    }

    private void Start()
    {
        for (int steps = 0; steps < Plan.Records.Count && !Plan.IsInOrder; steps++)
        {
            Plan.OrderOne();
        }

        // Failing storage only pauses the reconciler, so work that is left here means that a bound was too low.
        if (Reconciler.HasWork || !Plan.IsInOrder)
        {
            Events.Note(EventId.BoundExceeded, (int)Reconciler.State, Plan.Count);
        }

        Events.Note(EventId.Started, (int)Reconciler.State, Learner.Table.Row.Bank.CountUsed());
        SendAllNews();
        for (int steps = 0; steps < Store.Layout.HistoryBytes && History.HasWork; steps++)
        {
            History.Step();
        }

        Store.Bus.Transfers = Store.Bus.Writes = 0;
    }

    private void SendAllNews()
    {
        for (int packets = 0; packets <= EventQueue.Capacity && _reports.HasNews; packets++)
        {
            _reports.SendNews();
        }
    }
}
