using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Ground.Studies;

/// <summary>The faults that one mission met, and its dumps. It survived if there is no <see cref="Failure"/>.</summary>
internal sealed class FaultResult(int seed)
{
    public int Seed => seed;

    public Dictionary<Fault, int> Faults { get; } = [];

    public int LinkFaults { get; set; }

    public int TwinDumps { get; set; }

    /// <summary>Those of the twin's dumps that the board delivered too.</summary>
    public int Dumps { get; set; }

    /// <summary>
    /// For how long the dump line was low in those dumps, because the board was down or had a wrong time.
    /// </summary>
    public long GapMs { get; set; }

    public string? Failure { get; set; }
}

/// <summary>
/// Flies a mission with a week of passes planned and at most one fault a pass, beside an undisturbed twin. It survives
/// if its dump line follows the twin's, and after a last reset its table has the twin's counters.
/// </summary>
internal sealed class FaultMission
{
    private const double ChancePerPass = 0.25;
    private const double ChancePerTransfer = 0.02;
    private const int PassesPlanned = 90;
    private const int ShortPassMs = 130_000;

    /// <summary>A fault in mid-pass must be over before the dump line can be due to fall.</summary>
    private const int RoomForAFaultMs = 120_000;

    private readonly LearnerConfig _config;
    private readonly Feedback _feedback;
    private readonly Draws _draws;
    private readonly Fault?[] _faults;
    private readonly Pass[] _passes;
    private readonly OrbitingBoard _victim;
    private readonly OrbitingBoard _twin;
    private readonly FaultResult _result;

    private FaultMission(PassLog log, LearnerConfig config, Feedback feedback)
    {
        (_config, _feedback) = (config, feedback);
        _draws = new Draws(~(long)config.Seed << 1);
        _faults = [.. Enumerable.Range(0, log.Passes.Count).Select(index => Draw(log.Passes, index))];
        _passes = [.. log.Passes.Zip(_faults, (pass, fault) => fault == FaultKinds.ShortPass ? Shortened(pass) : pass)];
        long startMs = _passes[0].AosMs - 3_600_000;
        _victim = new OrbitingBoard(config, startMs, _draws, ChancePerTransfer);
        _twin = new OrbitingBoard(config, startMs, new Draws(0), linkFaultChance: 0);
        _result = new FaultResult(config.Seed);
    }

    /// <summary>The configuration's seed decides every fault.</summary>
    public static FaultResult Run(PassLog log, LearnerConfig config, Feedback feedback)
    {
        var mission = new FaultMission(log, config, feedback);
        try
        {
            mission.FlyAll();
        }
        catch (Exception error) when (error is InputException or SystemException)
        {
            mission._result.Failure ??= error.Message;
        }

        mission._result.Faults[FaultKinds.PowerCut] = mission._victim.Storage.Cuts;
        mission._result.LinkFaults = mission._victim.Port.Disturbances;
        return mission._result;
    }

    private static Pass Shortened(Pass pass) => pass with
    {
        LosMs = pass.AosMs + ShortPassMs,
        DumpMs = 2 * ShortPassMs,
        FirstFrameMs = null,
        LastFrameMs = null,
    };

    private static long Overlap((long FromMs, long ToMs)[] spans, (long FromMs, long ToMs)[] others) =>
        spans.Sum(span => others.Sum(other => Overlap(span, other)));

    private static long Overlap((long FromMs, long ToMs) span, (long FromMs, long ToMs) other) =>
        Math.Max(0, Math.Min(span.ToMs, other.ToMs) - Math.Max(span.FromMs, other.FromMs));

    private static long Length((long FromMs, long ToMs)[] spans) => spans.Sum(span => span.ToMs - span.FromMs);

    /// <summary>Returns for how long a fault took the time away.</summary>
    private static long Strike(Fault? fault, Action<FaultScene>? action, FaultScene scene)
    {
        long startMs = scene.Victim.NowMs;
        action?.Invoke(scene);
        return fault is { TakesTheTime: true } ? scene.Victim.NowMs - startMs : 0;
    }

    private Fault? Draw(IReadOnlyList<Pass> passes, int index)
    {
        Pass pass = passes[index];
        Fault? fault = _draws.Chance(ChancePerPass) ? FaultKinds.All[_draws.Below(FaultKinds.All.Count)] : null;
        bool hasRoom = (pass.LosMs - pass.AosMs) / 2 > (1000 * _config.LosOffsets[^1]) + RoomForAFaultMs;
        bool fits = (fault?.During is null || hasRoom)
            && (fault?.Before is null || IsLongBefore(passes.ElementAtOrDefault(index - 1), pass))
            && (fault?.After is null || IsLongBefore(pass, passes.ElementAtOrDefault(index + 1)));
        return fits ? fault : null;

        // A lock line counts as stuck only after a while, and the other faults between passes take time too.
        static bool IsLongBefore(Pass? one, Pass? next) =>
            one is null || next is null || next.AosMs - one.LosMs > LockWatch.LongestEarlyLockMs + RoomForAFaultMs;
    }

    private void FlyAll()
    {
        foreach (Pass pass in _passes.Take(PassesPlanned))
        {
            Plan(pass);
        }

        for (int index = 0; index < _passes.Length; index++)
        {
            Fly(index);
        }

        _victim.Board.Restart();
        byte[] ours = new byte[_victim.Module.Learner.Table.Grid.PairCount], theirs = new byte[ours.Length];
        foreach (Pass pass in _passes.DistinctBy(pass => pass.Row))
        {
            Status status = _victim.Module.Learner.ReadCounters(pass.ModuleOrbit, pass.StationCode, ours);
            Status twinStatus = _twin.Module.Learner.ReadCounters(pass.ModuleOrbit, pass.StationCode, theirs);
            if (status != twinStatus || !ours.SequenceEqual(theirs))
            {
                _result.Failure ??= $"{pass.Row}: the stored counters differ from those of an undisturbed run";
            }
        }
    }

    private void Plan(Pass pass)
    {
        _twin.Client.Do(Packets.Plan(pass));
        _victim.Client.Do(Packets.Plan(pass));
    }

    private void Fly(int index)
    {
        var (pass, fault) = (_passes[index], _faults[index]);
        var planned = _passes.Skip(index).Take(PassesPlanned);
        var scene = new FaultScene(_victim, _twin, pass, planned, _passes[0].ModuleCycle, _draws);
        bool isBlinded = fault is { BlindsTheWatch: true };
        Feedback feedback = _feedback == Feedback.Lock && isBlinded ? Feedback.Frames : _feedback;
        bool hasLock = feedback == Feedback.Lock && (pass.FirstFrameMs ?? pass.LastFrameMs) is not null;
        _twin.Lock = hasLock ? (pass.FirstFrameMs ?? pass.AosMs, pass.LastFrameMs ?? pass.LosMs) : default;

        // Where a fault interrupts the watch, the lock comes late, so that learning from it would show.
        bool interruptsTheWatch = fault is { BlindsTheWatch: true, During: not null };
        _victim.Lock = interruptsTheWatch ? (pass.AosMs + 100_000, pass.LosMs) : _twin.Lock;

        Approach(_twin, pass);
        _twin.RunTo(pass.LosMs, pass);
        long timelessMs = Strike(fault, fault?.Before, scene);
        Approach(_victim, pass);
        _victim.RunTo((pass.AosMs + pass.LosMs) / 2, pass);
        timelessMs += Strike(fault, fault?.During, scene);
        _victim.RunTo(pass.LosMs - 1, pass);

        // The end of a pass, its report and a new pass write two plan entries, a row and its station, each twice.
        OrbitTable table = _victim.Module.Learner.Table;
        KeyedBank[] written = table.Policy.UsesCounters
            ? [table.Row.Bank, table.Policy.Station!.Bank, table.StationCounters.Bank]
            : [table.Row.Bank, table.Adaptive.Station!.Bank];
        int bytes = 2 * ((2 * _victim.Module.Plan.Records.CopyBytes) + written.Sum(bank => bank.Records.CopyBytes));
        _victim.Storage.BytesToCut = fault == FaultKinds.PowerCut ? 1 + _draws.Below(bytes) : null;
        _victim.RunTo(pass.LosMs, pass);

        Judge(pass, fault, timelessMs);
        Debrief(index, feedback);
        Strike(fault, fault?.After, scene);
        if (fault is not null)
        {
            _result.Faults[fault] = _result.Faults.GetValueOrDefault(fault) + 1;
        }
    }

    private static void Approach(OrbitingBoard board, Pass pass) =>
        board.RunTo(pass.AosMs - (2 * PassTimer.LeadMs), stepMs: long.MaxValue);

    private static bool IsDelivered(Pass pass, (long FromMs, long ToMs) dump)
    {
        var flown = new OffsetPair((int)(dump.FromMs - pass.AosMs), (int)(pass.LosMs - dump.ToMs));
        return pass.OutcomeOf(flown) != Outcome.Lost;
    }

    private void Judge(Pass pass, Fault? fault, long timelessMs)
    {
        var (ours, theirs) = (_victim.TakeDumps(), _twin.TakeDumps());
        long sharedMs = Overlap(ours, theirs), gapMs = Length(theirs) - sharedMs, strayMs = Length(ours) - sharedMs;
        bool follows = gapMs <= timelessMs && strayMs <= timelessMs;
        if (theirs is [var dump] && IsDelivered(pass, dump))
        {
            _result.TwinDumps++;
            _result.Dumps += follows ? 1 : 0;
            _result.GapMs += follows ? gapMs : 0;
        }

        if (!follows)
        {
            _result.Failure ??= $"{pass.Title}, with {fault?.Key ?? "no fault"}: "
                + $"the dump line was low for {gapMs} ms of the twin's dump, and raised for {strayMs} ms outside it";
        }
    }

    /// <summary>
    /// What the ground does after a pass: it reports, plans one more pass, and sets the time if the board has
    /// restarted.
    /// </summary>
    private void Debrief(int index, Feedback feedback)
    {
        Pass pass = _passes[index];
        if (feedback != Feedback.Lock)
        {
            Packet report = _twin.Client.Ask(Packets.Command(RequestPassReport.Id), PassReport.Id);
            var pair = OffsetPair.FromSeconds(report.Get(PassReport.AosSeconds), report.Get(PassReport.LosSeconds));
            if (LinkPilot.Signal(pass, pair, feedback) is { } signal)
            {
                _twin.Client.Send(signal);
                if (_faults[index] == FaultKinds.CycleTypo)
                {
                    signal = signal.With(PassCommand.Cycle, (pass.ModuleCycle + 279) & Learner.MaxNumber);
                }

                _victim.Client.Send(signal);
            }
        }

        if (index + PassesPlanned < _passes.Length)
        {
            Plan(_passes[index + PassesPlanned]);
        }

        _victim.Storage.BytesToCut = null;
        if (_victim.Module.Clock.State == ClockState.Unset)
        {
            _victim.SetClock();
        }
    }
}
