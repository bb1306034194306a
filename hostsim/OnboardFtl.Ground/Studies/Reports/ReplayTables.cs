using OnboardFtl.Ground.Flying;
using static System.FormattableString;

namespace OnboardFtl.Ground.Studies;

/// <summary>What a replay shows to people.</summary>
internal static class ReplayTables
{
    public const int RowsShown = 5;

    /// <summary>The result in words, then its cost, then what was replayed.</summary>
    public static string[] Sentences(ReplaySummary replay)
    {
        Score score = replay.Score;
        LearnerConfig config = replay.Config;
        double moreSeconds = score.MeanOffsetSeconds - score.BaselineMeanOffsetSeconds;
        string baseline = replay.Log.Passes.Any(pass => pass.Flown is not null)
            ? "The offsets in the log (the baseline)"
            : $"Fixed offsets of {config.InitialAosSeconds} s and {config.InitialLosSeconds} s (the baseline)";
        string signal = replay.Feedback switch
        {
            Feedback.Frames => "the stations' frame times",
            Feedback.Ack => "one success bit a pass",
            _ => "the lock line",
        };
        string[] caveat = replay.Unrecorded == 0
            ? []
            : [$"Where a frame time is missing, as in {replay.Unrecorded} of the passes, "
                + "that end of the dump counts as good."];
        return
        [
            Invariant($"{baseline} lost {score.BaselineLost} of {score.Passes} dumps."),
            Invariant($"The learner lost {score.Lost}, and left {Math.Abs(moreSeconds):0.0} s ")
                + $"{(moreSeconds < 0 ? "less" : "more")} of each pass unused.",
            Invariant($"If a lost dump is worth {config.LossCostSeconds:N0} s, ")
                + Invariant($"a pass cost {score.CostSeconds:0.0} s instead of {score.BaselineCostSeconds:0.0} s."),
            .. ChanceSentences(replay),
            $"The log is {replay.Log.Title}, flown under the policy {config.Policy.Word()}, learning from {signal}"
                + (config.Tracks == 0 ? "." : $". It learns for {config.Tracks} bands of longitude, called tracks."),
            .. caveat,
        ];
    }

    public static TextTable Stations(ReplaySummary replay) => new TextTable(
        "Stations, in seconds; 1 pass in 20 is worse than the bad delay",
        "Station", "Passes", "Late, usual / bad", "Early, usual / bad", "Dumps lost", "Best fixed pair").AddEach(
        StationSummary.Of(replay),
        station => [
            station.Name, station.Score.Passes, Say(station.Late), Say(station.Early),
            $"{station.Score.BaselineLost} → {station.Score.Lost}", station.BestFixed]);

    public static TextTable Learned(ReplaySummary replay)
    {
        var table = new TextTable(
            "What was learned: the largest moves, from the baseline to the last pass",
            Capital(replay.RowWord), "Station", "Start (s into the pass)", "Stop (s before its end)", "Dumps lost");
        return table.AddEach(replay.MostMoved(RowsShown), row =>
        [
            $"{row.Last.Pass.Row.Orbit}",
            row.Last.Pass.Station,
            Move(row.Last.Baseline.AosMs, row.Last.Pair.AosMs),
            Move(row.Last.Baseline.LosMs, row.Last.Pair.LosMs),
            $"{row.Score.BaselineLost} → {row.Score.Lost}",
        ]);
    }

    public static TextTable Totals(ReplaySummary replay)
    {
        Score score = replay.Score;
        Score best = replay.FixedScore;
        return new TextTable("Totals", "", "Learner", "Baseline", "Best fixed, in hindsight")
            .Add("Dumps lost", score.Lost, score.BaselineLost, best.Lost)
            .Add("… that the baseline did not lose", replay.NewlyLost, null, null)
            .Add("… that no offsets on offer would save", replay.BeyondGrid, null, null)
            .Add("Passes with a frame time missing", replay.Unrecorded, null, null)
            .Add("Passes with no lock at all", replay.NoLock, replay.NoLock, replay.NoLock)
            .Add(
                "Seconds of a pass left unused",
                score.MeanOffsetSeconds, score.BaselineMeanOffsetSeconds, best.MeanOffsetSeconds)
            .Add("Cost of a pass (s)", score.CostSeconds, score.BaselineCostSeconds, best.CostSeconds);
    }

    public static TextTable Timeliness(ReplaySummary replay)
    {
        var (ours, theirs) = (replay.Timeliness, replay.BaselineTimeliness);
        const string Title = "When data arrives, if a lost dump is repeated on the next good pass";
        var table = new TextTable(Title, "", "Learner", "Baseline")
            .Add("On its own pass: near real time (NRT), in %", ours.OnTimePercent, theirs.OnTimePercent)
            .Add("Within a day: short time critical (STC)", ours.Stc, theirs.Stc)
            .Add("… with a mean delay in hours of", ours.StcMeanHours, theirs.StcMeanHours)
            .Add("Later: non time critical (NTC)", ours.Ntc, theirs.Ntc)
            .Add("… with a mean delay in days of", ours.NtcMeanDays, theirs.NtcMeanDays)
            .Add("Not by the end of the log", ours.Undelivered, theirs.Undelivered);
        table.Rows.RemoveAll(row => row is [_, "", ""]);
        return table;
    }

    public static TextTable Standings(IEnumerable<Standing> standings)
    {
        var table = new TextTable(
            "Comparison; regret is the dumps lost beyond those of the best pair per row",
            "", "Lost", "Saved (%)", "Unused (s)", "Cost (s)", "Regret");
        return table.AddEach(standings, standing =>
        [
            standing.Name,
            standing.Score.Lost,
            standing.Score.SavedPercent,
            standing.Score.MeanOffsetSeconds,
            standing.Score.CostSeconds,
            standing.Regret,
        ]);
    }

    public static TextTable History(ReplaySummary replay, int orbit)
    {
        bool hasCycle = replay.Log.HasCycle;
        var table = new TextTable(
            $"{Capital(replay.RowWord)} {orbit}, in seconds",
            hasCycle ? "Cycle" : "Date", "Station", "Late", "Early", "AOS offset", "LOS offset", "Outcome", "Baseline");
        return table.AddEach(replay.History(orbit), decision =>
        [
            hasCycle ? $"{decision.Pass.Cycle}" : Utc.Date(decision.Pass.AosMs),
            decision.Pass.Station,
            decision.Pass.LateMs / 1000.0,
            decision.Pass.EarlyMs / 1000.0,
            decision.Pair.AosMs / 1000,
            decision.Pair.LosMs / 1000,
            decision.Outcome.Word(),
            decision.BaselineOutcome.Word(),
        ]);
    }

    public static string Capital(string word) => char.ToUpperInvariant(word[0]) + word[1..];

    private static IEnumerable<string> ChanceSentences(ReplaySummary replay)
    {
        if (replay.ExpectedLost is { } expected)
        {
            yield return Invariant($"Its own chances add up to {expected:0.0} losses, and it had {replay.Score.Lost}.");
        }

        if (replay.LostAfterTheDump is var (learner, baseline))
        {
            yield return $"In {baseline} of the baseline's losses and {learner} of the learner's, "
                + "the signal went before the stop, but only once the dump was over.";
        }
    }

    private static string? Say(Delays? delays) =>
        delays is null ? null : Invariant($"{delays.UsualSeconds:0.0} / {delays.BadSeconds:0.0}");

    private static string Move(int fromMs, int toMs) => Invariant($"{fromMs / 1000.0:0.#} → {toMs / 1000.0:0.#}");
}
