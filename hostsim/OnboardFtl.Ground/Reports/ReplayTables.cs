using OnboardFtl.Ground.Evaluation;
using OnboardFtl.Ground.Replay;
using static System.FormattableString;

namespace OnboardFtl.Ground.Reports;

/// <summary>What a replay shows to people.</summary>
internal static class ReplayTables
{
    public const int WorstRowsShown = 5;

    private const int MaxCycleLines = 12;

    public static string Heading(ReplaySummary replay) =>
        $"{replay.Log.Title}: {replay.Score.Passes} passes, policy {replay.Config.Policy.Word()}, feedback {replay.Feedback.Word()}"
        + (replay.Config.Tracks == 0 ? "" : $", rows are {replay.Config.Tracks} tracks");

    public static string Verdict(Score score) =>
        Invariant($"Lost {score.Lost} where the baseline lost {score.BaselineLost}")
        + (score.SavedPercent is { } saved ? Invariant($": {saved:0.0}% saved") : "")
        + Invariant($", giving up {score.MeanOffsetSeconds:0.0} s a pass (baseline {score.BaselineMeanOffsetSeconds:0.0} s).");

    public static string CostVerdict(ReplaySummary replay) =>
        Invariant($"At {replay.Config.LossCostSeconds:N0} s a loss, a pass cost {replay.Score.CostSeconds:0.0} s (baseline {replay.Score.BaselineCostSeconds:0.0} s, ")
        + Invariant($"{FixedPairs.Name} {replay.FixedScore.CostSeconds:0.0} s).");

    public static TextTable Totals(ReplaySummary replay) => new TextTable("Totals", "", "Learner", "Baseline", "Best pair per station")
        .Add("Passes", replay.Score.Passes, replay.Score.Passes, replay.Score.Passes)
        .Add("Unrecorded", replay.Unrecorded, null, null)
        .Add("No lock", replay.NoLock, replay.NoLock, replay.NoLock)
        .Add("Lost", replay.Score.Lost, replay.Score.BaselineLost, replay.FixedScore.Lost)
        .Add("Saved", replay.Saved, null, null)
        .Add("Newly lost", replay.NewlyLost, null, null)
        .Add("Beyond any pair of the grid", replay.BeyondGrid, null, null)
        .Add("Mean visibility given up (s)", replay.Score.MeanOffsetSeconds, replay.Score.BaselineMeanOffsetSeconds, replay.FixedScore.MeanOffsetSeconds)
        .Add("Cost (s)", replay.Score.CostSeconds, replay.Score.BaselineCostSeconds, replay.FixedScore.CostSeconds);

    public static TextTable Timeliness(ReplaySummary replay) =>
        new TextTable("Timeliness, if a lost dump is repeated on the next good pass", "", "NRT (%)", "STC", "Delay (h)", "NTC", "Delay (d)", "Undelivered").AddEach(
            [(Name: "Learner", Of: replay.Timeliness), (Name: "Baseline", Of: replay.BaselineTimeliness)],
            line => [line.Name, line.Of.OnTimePercent, line.Of.Stc, line.Of.StcMeanHours, line.Of.Ntc, line.Of.NtcMeanDays, line.Of.Undelivered]);

    public static TextTable Standings(IEnumerable<Standing> standings) =>
        new TextTable("Comparison; regret is against the best pair per row in hindsight", "", "Lost", "Saved (%)", "Given up (s)", "Cost (s)", "Regret").AddEach(
            standings, standing => [standing.Name, standing.Score.Lost, standing.Score.SavedPercent, standing.Score.MeanOffsetSeconds, standing.Score.CostSeconds, standing.Regret]);

    /// <summary>A long mission is shown in groups of cycles, so that the table stays a glance.</summary>
    public static TextTable ByCycle(ReplaySummary replay)
    {
        var cycles = replay.ByCycle();
        return new TextTable($"Losses by {CycleWord(replay)}", Capital(CycleWord(replay)), "Passes", "Lost", "Baseline lost").AddEach(
            cycles.Chunk(((cycles.Count - 1) / MaxCycleLines) + 1),
            group => [
                group.Length == 1 ? $"{group[0].Cycle}" : $"{group[0].Cycle}-{group[^1].Cycle}",
                group.Sum(cycle => cycle.Score.Passes), group.Sum(cycle => cycle.Score.Lost), group.Sum(cycle => cycle.Score.BaselineLost)]);
    }

    public static TextTable WorstRows(ReplaySummary replay) =>
        new TextTable($"Worst {replay.RowWord}s", Capital(replay.RowWord), "Station", "Passes", "Lost", "Baseline lost", "Given up (s)").AddEach(
            replay.WorstRows(WorstRowsShown),
            row => [$"{row.Row.Orbit}", row.Row.Station, row.Score.Passes, row.Score.Lost, row.Score.BaselineLost, row.Score.MeanOffsetSeconds]);

    public static TextTable History(ReplaySummary replay, int orbit) =>
        new TextTable($"{Capital(replay.RowWord)} {orbit}, in seconds", Capital(CycleWord(replay)), "Station", "Late", "Early", "AOS offset", "LOS offset", "Outcome", "Baseline").AddEach(
            replay.History(orbit),
            decision => [
                $"{decision.Pass.Cycle}", decision.Pass.Station, decision.Pass.LateMs / 1000.0, decision.Pass.EarlyMs / 1000.0,
                decision.Pair.AosMs / 1000, decision.Pair.LosMs / 1000, decision.Outcome.Word(), decision.BaselineOutcome.Word()]);

    public static string CycleWord(ReplaySummary replay) => replay.Log.HasOrbits ? "cycle" : "day";

    public static string Capital(string word) => char.ToUpperInvariant(word[0]) + word[1..];
}
