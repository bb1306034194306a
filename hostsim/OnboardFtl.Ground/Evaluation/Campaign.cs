namespace OnboardFtl.Ground.Evaluation;

/// <summary>One way of flying, over all missions of a campaign. Missions whose baseline lost nothing have no saved share.</summary>
internal sealed record CampaignLine(string Name, Estimate? Lost, Estimate? SavedPercent, Estimate? MeanOffsetSeconds, Estimate? OnTimePercent, Estimate? Regret, Estimate? CostSeconds);

internal static class Campaign
{
    /// <summary>
    /// Runs seeds <c>firstSeed</c>, <c>firstSeed + 1</c> and so on in parallel. Each result depends on its seed alone
    /// and has its own place, so nothing depends on the number of threads.
    /// </summary>
    public static T[] RunSeeds<T>(int firstSeed, int count, int threads, Func<int, T> run, Action done)
    {
        var results = new T[count];
        Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = threads }, index =>
        {
            results[index] = run(firstSeed + index);
            done();
        });
        return results;
    }

    public static List<CampaignLine> Summarize(IEnumerable<List<Standing>> missions) =>
        [.. missions.SelectMany(standings => standings).GroupBy(standing => standing.Name).Select(group => new CampaignLine(
            group.Key,
            Estimate.Of(group.Select(standing => (double)standing.Score.Lost)),
            Estimate.Of(group.Select(standing => standing.Score.SavedPercent).OfType<double>()),
            Estimate.Of(group.Select(standing => standing.Score.MeanOffsetSeconds)),
            Estimate.Of(group.Select(standing => standing.Timeliness.OnTimePercent)),
            Estimate.Of(group.Select(standing => (double)standing.Regret)),
            Estimate.Of(group.Select(standing => standing.Score.CostSeconds))))];
}
