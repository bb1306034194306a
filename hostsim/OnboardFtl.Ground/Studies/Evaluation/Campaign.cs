using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Ground.Studies;

/// <summary>
/// One way of flying, over all missions of a campaign. Missions whose baseline lost nothing have no saved share.
/// </summary>
internal sealed record CampaignLine(
    string Name,
    Estimate? Lost,
    Estimate? SavedPercent,
    Estimate? MeanOffsetSeconds,
    Estimate? OnTimePercent,
    Estimate? Regret,
    Estimate? CostSeconds);

/// <summary>A policy's cost as a multiple of the plain learner's, over the missions of a campaign.</summary>
internal sealed record BesidePlain(double GeometricMean, double Worst, int WorstSeed);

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

    /// <summary>Null unless the plain learner was flown. A mission that costs it nothing has no ratio.</summary>
    public static BesidePlain? CompareWithPlain(IEnumerable<List<Standing>> missions, Policy policy, int firstSeed)
    {
        var ratios = missions.Index()
            .Where(mission => CostOf(mission.Item, PlainLearner.Name) > 0)
            .Select(mission => (Seed: firstSeed + mission.Index, Ratio: RatioOf(mission.Item)))
            .ToList();
        if (ratios is [])
        {
            return null;
        }

        var worst = ratios.MaxBy(mission => mission.Ratio);
        return new BesidePlain(Math.Exp(ratios.Average(mission => Math.Log(mission.Ratio))), worst.Ratio, worst.Seed);

        double RatioOf(List<Standing> mission) => CostOf(mission, policy.Word()) / CostOf(mission, PlainLearner.Name);

        static double CostOf(List<Standing> mission, string name) =>
            mission.Find(standing => standing.Name == name)?.Score.CostSeconds ?? 0;
    }

    public static List<CampaignLine> Summarize(IEnumerable<List<Standing>> missions) =>
        [.. missions.SelectMany(standings => standings).GroupBy(standing => standing.Name).Select(LineOf)];

    private static CampaignLine LineOf(IGrouping<string, Standing> group) => new(
        group.Key,
        Estimate.Of(group.Select(standing => (double)standing.Score.Lost)),
        Estimate.Of(group.Select(standing => standing.Score.SavedPercent).OfType<double>()),
        Estimate.Of(group.Select(standing => standing.Score.MeanOffsetSeconds)),
        Estimate.Of(group.Select(standing => standing.Timeliness.OnTimePercent)),
        Estimate.Of(group.Select(standing => (double)standing.Regret)),
        Estimate.Of(group.Select(standing => standing.Score.CostSeconds)));
}
