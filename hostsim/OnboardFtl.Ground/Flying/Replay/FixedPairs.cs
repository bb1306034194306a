namespace OnboardFtl.Ground.Flying;

/// <summary>The sceptic's yardstick: for each station, the one pair of the grid that would have cost least.</summary>
internal sealed class FixedPairs(PassLog log, LearnerConfig config) : IPilot
{
    public const string Name = "best pair per station in hindsight";

    public Dictionary<string, OffsetPair> ByStation { get; } = log.Passes
        .GroupBy(pass => pass.Station)
        .ToDictionary(station => station.Key, station => Cheapest([.. station], config));

    public FlownPair Fly(Pass pass) => new(ByStation[pass.Station]);

    private static OffsetPair Cheapest(Pass[] passes, LearnerConfig config)
    {
        // For one AOS offset the pairs that save a pass form a run, so only its two ends are noted.
        var (aos, los) = (config.AosOffsets, config.LosOffsets);
        int[,] savedSteps = new int[aos.Length, los.Length + 1];
        foreach (Pass pass in passes.Where(pass => !pass.HasNoLock))
        {
            int leastLos = OffsetGrid.CountBelow(los, OffsetGrid.SecondsToCover(pass.EarlyMs ?? 0)), end = los.Length;
            for (int a = OffsetGrid.CountBelow(aos, OffsetGrid.SecondsToCover(pass.LateMs ?? 0)); a < aos.Length; a++)
            {
                while (end > leastLos && 1000 * (aos[a] + los[end - 1]) > pass.SlackMs)
                {
                    end--;
                }

                savedSteps[a, leastLos]++;
                savedSteps[a, end]--;
            }
        }

        (long Cost, OffsetPair Pair) best = (long.MaxValue, default);
        for (int a = 0; a < aos.Length; a++)
        {
            for (int l = 0, saved = 0; l < los.Length; l++)
            {
                saved += savedSteps[a, l];
                long cost = ((long)(aos[a] + los[l]) * passes.Length) - ((long)config.LossCostSeconds * saved);
                best = cost < best.Cost ? (cost, OffsetPair.FromSeconds(aos[a], los[l])) : best;
            }
        }

        return best.Pair;
    }
}
