using static System.FormattableString;

namespace OnboardFtl.Cli.Views;

/// <summary>What <c>init</c> has found out about a mission.</summary>
internal static class SurveyView
{
    public static IEnumerable<string> Sentences(Survey survey, string path)
    {
        var (mission, trial, _) = survey;
        LearnerConfig learner = mission.Learner.Impose(new LearnerConfig());
        var (first, last) = (trial.Nodes[0], trial.Nodes[^1]);
        double orbitMs = (double)(last.TimeMs - first.TimeMs) / (last.Index - first.Index);
        string track = mission.Cycle is { } cycle
            ? $"repeats after {cycle.Orbits} orbits, in about {cycle.Days} days"
            : "does not repeat";
        yield return Invariant($"An orbit takes {orbitMs / 60_000:0.0} minutes, and the ground track {track}.");

        string rows = learner.Tracks == 0
            ? "each relative orbit"
            : $"{learner.Tracks} tracks, which are bands of longitude";
        yield return $"The board will learn for {rows}, under the policy {learner.Policy.Word()}.";

        double passesADay = survey.PassesAnOrbit * Utc.DayMs / orbitMs;
        string stations = mission.Stations.Count == 1 ? "its station" : $"{mission.Stations.Count} stations";
        yield return Invariant($"Without overlaps it has {passesADay:0.0} passes a day over {stations}.");
        foreach (string remark in Remarks(survey, learner))
        {
            yield return remark;
        }

        yield return $"Wrote {path}. Next: onboard-ftl passes --no-overlap --output week.csv"
            + (path == MissionFile.UsualName ? "" : $" --mission {UserText.ForShell(path)}");
    }

    private static IEnumerable<string> Remarks(Survey survey, LearnerConfig learner)
    {
        var (mission, trial, _) = survey;
        foreach (Site site in mission.Stations.Where(site => !trial.Passes.Exists(pass => pass.Station == site.Name)))
        {
            yield return $"None of them is over {UserText.Quoted(site.Name)}; check its place and its mask.";
        }

        if (survey.RowsNeeded > learner.Rows)
        {
            yield return $"They would fill about {survey.RowsNeeded} rows, and the table has {learner.Rows}. "
                + "A pass without a row is flown by its station and neighbours.";
        }

        int tooShort = trial.Passes.Count(pass => pass.UsableMs < 1000 * mission.DumpSeconds);
        if (tooShort > 0)
        {
            yield return $"{tooShort} of {trial.Passes.Count} passes are shorter than the dump; "
                + "\"min_seconds\" in the file would leave them out.";
        }

        if (mission.DumpSeconds == 0)
        {
            yield return "The dump has no length yet, so set \"dump_seconds\" in the file.";
        }
    }
}
