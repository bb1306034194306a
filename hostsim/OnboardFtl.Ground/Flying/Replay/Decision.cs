namespace OnboardFtl.Ground.Flying;

/// <summary>What was flown on one pass and how it went, beside the baseline.</summary>
internal sealed class Decision(Pass pass, FlownPair flown, OffsetPair initial)
{
    public Pass Pass => pass;

    public FlownPair Flown => flown;

    public OffsetPair Pair => flown.Pair;

    public Outcome Outcome { get; } = pass.OutcomeOf(flown.Pair);

    public OffsetPair Baseline { get; } = pass.Flown ?? initial;

    public Outcome BaselineOutcome { get; } = pass.OutcomeOf(pass.Flown ?? initial);

    public bool IsLost => Outcome == Outcome.Lost;

    public bool IsBaselineLost => BaselineOutcome == Outcome.Lost;

    public static List<Decision> Replay(PassLog log, IPilot pilot, LearnerConfig config)
    {
        OffsetPair initial = config.InitialPair();
        return [.. log.Passes.Select(pass => new Decision(pass, pilot.Fly(pass), initial))];
    }
}
