using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Ground.Studies;

/// <summary>Ways of flying that do not learn, against which a learner is judged.</summary>
internal static class Yardsticks
{
    public static IPilot Baseline(LearnerConfig config) => new Rule(pass => pass.Flown ?? config.InitialPair());

    /// <summary>The fitting pair whose smaller offset is largest, then the one with the largest sum.</summary>
    public static IPilot WidestThatFits(LearnerConfig config)
    {
        OffsetPair[] widestFirst =
        [
            .. config.Pairs()
                .OrderByDescending(pair => Math.Min(pair.AosMs, pair.LosMs))
                .ThenByDescending(pair => pair.SumMs)
                .ThenByDescending(pair => pair.AosMs),
        ];
        return new Rule(pass => widestFirst.FirstOrDefault(pass.Fits, widestFirst[^1]));
    }

    /// <summary>The one pair, and the pair for each row, that would have lost least; the narrowest such.</summary>
    public static (IPilot Single, IPilot PerRow) BestInHindsight(PassLog log, LearnerConfig config)
    {
        OffsetPair[] pairs = [.. config.Pairs().OrderBy(pair => pair.SumMs)];
        int[] allLosses = new int[pairs.Length];
        Dictionary<RowId, OffsetPair> bestOfRow = [];
        foreach (var row in log.Passes.GroupBy(pass => pass.Row))
        {
            int[] losses = new int[pairs.Length];
            foreach (Pass pass in row)
            {
                for (int index = 0; index < pairs.Length; index++)
                {
                    int lost = pass.OutcomeOf(pairs[index]) == Outcome.Lost ? 1 : 0;
                    losses[index] += lost;
                    allLosses[index] += lost;
                }
            }

            bestOfRow[row.Key] = pairs[losses.IndexOf(losses.Min())];
        }

        OffsetPair best = pairs[allLosses.IndexOf(allLosses.Min())];
        return (new Rule(_ => best), new Rule(pass => bestOfRow[pass.Row]));
    }

    private sealed class Rule(Func<Pass, OffsetPair> choose) : IPilot
    {
        public FlownPair Fly(Pass pass) => new(choose(pass));
    }
}
