using OnboardFtl.Ground.Studies;

namespace OnboardFtl.Ground.Flying;

internal sealed record CycleScore(int Cycle, Score Score);

internal sealed record RowScore(RowId Row, Score Score);

/// <summary>A finished replay and the figures drawn from it.</summary>
internal sealed class ReplaySummary(
    PassLog log, LearnerConfig config, Feedback feedback, IReadOnlyList<Decision> decisions)
{
    public PassLog Log => log;

    public LearnerConfig Config => config;

    public Feedback Feedback => feedback;

    public IReadOnlyList<Decision> Decisions => decisions;

    /// <summary>For stations that a table holds, but the log does not.</summary>
    public StationNames Names { get; init; } = new([]);

    public Score Score { get; } = Score.Of(decisions, config);

    public FixedPairs FixedPairs { get; } = new(log, config);

    public Score FixedScore => field ??= Score.Of(Decision.Replay(log, FixedPairs, config), config);

    /// <summary>What a row of the table is called.</summary>
    public string RowWord => config.Tracks == 0 ? "orbit" : "track";

    public int NoLock => decisions.Count(decision => decision.Outcome == Outcome.NoLock);

    public Timeliness Timeliness => Timeliness.Of(decisions, decision => decision.IsLost);

    public Timeliness BaselineTimeliness => Timeliness.Of(decisions, decision => decision.IsBaselineLost);

    public int Unrecorded => decisions.Count(decision => decision.Outcome == Outcome.Unrecorded);

    public int Saved => decisions.Count(decision => decision.IsBaselineLost && !decision.IsLost);

    public int NewlyLost => decisions.Count(decision => decision.IsLost && !decision.IsBaselineLost);

    /// <summary>The sum of the learner's chances of a loss, or null if it keeps none.</summary>
    /// <remarks>A pass with no frame time at all cannot show a miss, so it is left out.</remarks>
    public double? ExpectedLost => decisions.Any(decision => decision.Flown.LossPercent is not null)
        ? decisions.Where(CanShowALoss).Sum(decision => decision.Flown.LossPercent) / 100
        : null;

    /// <summary>Null unless the log has dump lengths.</summary>
    public (int Learner, int Baseline)? LostAfterTheDump => log.Passes.Any(pass => pass.DumpMs > 0)
        ? (decisions.Count(decision => decision.Pass.IsLostOnlyAfterTheDump(decision.Pair)),
            decisions.Count(decision => decision.Pass.IsLostOnlyAfterTheDump(decision.Baseline)))
        : null;

    public int BeyondGrid => decisions.Count(decision => !decision.Pass.HasNoLock && !config.CanSave(decision.Pass));

    public int TableFull => decisions.Count(decision => decision.Flown.Choice == Status.TableFull);

    public int NothingFits => decisions.Count(decision => decision.Flown.Choice == Status.NothingFits);

    public int LearnedBefore =>
        decisions.Count(decision => decision.Flown.Learning is Status.AlreadyLearned or Status.TooOld);

    public List<CycleScore> ByCycle() =>
        [.. decisions.GroupBy(decision => decision.Pass.Cycle)
            .OrderBy(cycle => cycle.Key)
            .Select(cycle => new CycleScore(cycle.Key, Score.Of(cycle, config)))];

    /// <summary>The rows where either flyer lost a pass, the learner's worst first.</summary>
    public List<RowScore> WorstRows(int count) =>
        [.. decisions.GroupBy(decision => decision.Pass.Row).Select(row => new RowScore(row.Key, Score.Of(row, config)))
            .Where(row => row.Score.Lost + row.Score.BaselineLost > 0)
            .OrderByDescending(row => row.Score.Lost)
            .ThenByDescending(row => row.Score.BaselineLost)
            .ThenBy(row => row.Row.Orbit)
            .Take(count)];

    /// <summary>
    /// The rows whose last pair lies furthest from the baseline's. One that has been flown only once has learned
    /// nothing by then.
    /// </summary>
    public IEnumerable<(Decision Last, Score Score)> MostMoved(int count) =>
        decisions.GroupBy(decision => decision.Pass.Row)
            .Where(row => row.Count() > 1)
            .Select(row => (Last: row.Last(), Score: Score.Of(row, config)))
            .OrderByDescending(row => MovedMs(row.Last))
            .Take(count);

    public IEnumerable<Decision> History(int orbit) => decisions.Where(decision => decision.Pass.ModuleOrbit == orbit);

    private static int MovedMs(Decision decision) =>
        Math.Abs(decision.Pair.AosMs - decision.Baseline.AosMs)
        + Math.Abs(decision.Pair.LosMs - decision.Baseline.LosMs);

    private static bool CanShowALoss(Decision decision) =>
        decision.IsLost || (decision.Pass.FirstFrameMs ?? decision.Pass.LastFrameMs) is not null;
}
