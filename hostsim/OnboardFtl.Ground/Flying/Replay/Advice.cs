using OnboardFtl.Ground.Studies;
using static System.FormattableString;

namespace OnboardFtl.Ground.Flying;

/// <summary>What a user should be told about a replay that went badly, and what to try.</summary>
internal static class Advice
{
    /// <summary>Real stations lose a percent or so of their contacts outright, which no grid covers.</summary>
    private const double ManyPasses = 0.03;

    /// <param name="learner">The learner as the replay left it.</param>
    public static IEnumerable<string> On(ReplaySummary replay, Learner learner)
    {
        Score score = replay.Score;
        LearnerConfig config = replay.Config;
        string remedy = config.Policy == Policy.Hedged
            ? "try 'onboard-ftl tune'" : "try --shipped, or 'onboard-ftl tune'";
        if (replay.Log.Passes.All(pass => pass is { FirstFrameMs: null, LastFrameMs: null }))
        {
            yield return "no pass has a frame time, so nothing was learned and the costs tell little";
        }
        else if (2 * replay.Unrecorded > score.Passes)
        {
            yield return $"{replay.Unrecorded} of {score.Passes} passes lack a frame time, so the costs tell little";
        }
        else if (score.CostSeconds > score.BaselineCostSeconds)
        {
            yield return "the learner cost more than the baseline: "
                + Invariant($"{score.CostSeconds:0.0} s a pass against {score.BaselineCostSeconds:0.0} s; {remedy}")
                + Invariant($". The {FixedPairs.Name} costs {replay.FixedScore.CostSeconds:0.0} s");
        }

        int widestAos = config.AosOffsets[^1];
        int widestLos = config.LosOffsets[^1];
        int beyond = replay.Log.Passes.Count(pass => pass.LateMs > 1000 * widestAos || pass.EarlyMs > 1000 * widestLos);
        (int Count, string What)[] troubles =
        [
            (beyond >= ManyPasses * score.Passes ? beyond : 0,
                Invariant($"lie beyond the grid, which ends at {widestAos},{widestLos}; ")
                + "widen --aos-offsets and --los-offsets, or let 'onboard-ftl tune' choose them"),
            (replay.TableFull, $"found the table of {config.Rows} rows full and " + (config.HasForecast()
                ? "were flown by their station and neighbours, which costs a little; 'onboard-ftl tune' sizes a table"
                : "flew the initial pair; raise --rows, or share rows with a small --tracks")),
            (replay.NothingFits, "had no pair that leaves room for the dump"),
            (replay.LearnedBefore, "had been learned from before, or are too old to tell, so their score is hindsight"),
        ];
        foreach (var (count, what) in troubles.Where(trouble => trouble.Count > 0))
        {
            yield return $"{count} of {score.Passes} passes {what}";
        }

        var fullRows = replay.TableFull > 0 ? learner.RowStations() : [];
        foreach (string idle in IdleStations.Advice(fullRows, replay.Log, replay.Names))
        {
            yield return idle;
        }

        if (config.Tracks == 0 && AbsoluteOrbits.WarningIfNothingRepeats(replay.Log) is { } warning)
        {
            yield return warning;
        }

        bool lacksNeighbours = config.HasForecast() && config is { Tracks: 0, CycleOrbits: 0 };
        if (lacksNeighbours && replay.Log.Passes.DistinctBy(pass => pass.Orbit).Skip(1).Any())
        {
            yield return "the log does not show which orbits are neighbours, so each starts on its own; "
                + "add the column anx_longitude, or give --repeat ORBITS,DAYS";
        }
    }
}
