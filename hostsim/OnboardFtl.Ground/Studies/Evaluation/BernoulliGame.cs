using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Ground.Studies;

/// <summary>One run of the game. The regret is its mistakes less those of the best pair in hindsight.</summary>
internal readonly record struct GameResult(int Mistakes, int Regret);

/// <summary>
/// The paper's protocol: each pair succeeds independently with its own probability, and all outcomes are revealed.
/// </summary>
internal sealed class BernoulliGame(double[] probabilities)
{
    /// <summary>The paper's bound on mistakes at any horizon. It holds only if some pair never fails.</summary>
    public int? MistakeBound =>
        probabilities.Contains(1) ? 1 + probabilities.Count(probability => probability is > 0 and < 1) : null;

    /// <summary>One pair has the best probability; the others are spread evenly below it.</summary>
    public static BernoulliGame Seeded(int pairs, double best, int seed)
    {
        // Runs are seeded with the low 32 bits; these draws must not repeat theirs.
        var draws = new Draws(seed + (1L << 40));
        double[] probabilities = [.. Enumerable.Range(0, pairs).Select(_ => draws.Between(0, best))];
        probabilities[draws.Below(pairs)] = best;
        return new BernoulliGame(probabilities);
    }

    public static BernoulliGame On(
        LearnerConfig config, IReadOnlyDictionary<OffsetPair, double> probabilities, string source)
    {
        OffsetPair[] pairs = config.Pairs();
        var unlisted = pairs.Where(pair => !probabilities.ContainsKey(pair));
        string[] problems =
        [
            .. unlisted.Take(1)
                .Select(pair => $"{source}: pair {pair} of the grid has no probability; list every pair"),
            .. probabilities.Keys.Except(pairs).Take(1).Select(pair => $"{source}: pair {pair} is not on the grid"),
        ];
        if (problems.Length > 0)
        {
            throw new InputException(problems);
        }

        return new BernoulliGame([.. pairs.Select(pair => probabilities[pair])]);
    }

    public static Dictionary<OffsetPair, double> ReadProbabilities(InputFile file, ReadOptions options)
    {
        Column aos = new("aos_offset", Quantity.Duration, "a"), los = new("los_offset", Quantity.Duration, "l");
        Column chance = new("probability", Quantity.Number, "p", "success probability");
        var table = new Table(file, [aos, los, chance], options);
        table.Require([aos], [los], [chance]);
        Dictionary<OffsetPair, (double Probability, int Line)> rows = [];
        table.Read(row =>
        {
            var pair = OffsetPair.FromSeconds(
                row.Whole(aos, 0, LearnerConfig.MaxSeconds), row.Whole(los, 0, LearnerConfig.MaxSeconds));
            double probability = row.Number(chance, 0, 1) ?? throw Row.Missing(chance);
            return rows.TryAdd(pair, (probability, row.Line)) || rows[pair].Probability == probability
                ? pair
                : throw new FormatException($"pair {pair} is also on line {rows[pair].Line}, with another probability");
        });
        table.Finish();
        if (rows.Count == 0)
        {
            throw new InputException($"{file.Name}: the file lists no pairs");
        }

        return rows.ToDictionary(row => row.Key, row => row.Value.Probability);
    }

    /// <summary>Plays through the flight module. The outcomes depend on the configuration's seed alone.</summary>
    public GameResult Play(LearnerConfig config, int horizon)
    {
        var learner = new Learner(config);
        var draws = new Draws(config.Seed);
        byte[] successBits = new byte[learner.Table.Grid.BitmapBytes];
        int[] failures = new int[probabilities.Length];
        int mistakes = 0;
        for (int step = 0; step < horizon; step++)
        {
            learner.Choose(step & Learner.MaxNumber, 1, 0, int.MaxValue);
            int aosIndex = config.AosOffsets.IndexOf(learner.AosSeconds);
            int losIndex = config.LosOffsets.IndexOf(learner.LosSeconds);
            int chosen = (aosIndex * config.LosOffsets.Length) + losIndex;
            Array.Clear(successBits);
            for (int pair = 0; pair < probabilities.Length; pair++)
            {
                int success = draws.Chance(probabilities[pair]) ? 1 : 0;
                successBits[pair / 8] |= (byte)(success << (pair % 8));
                failures[pair] += 1 - success;
                mistakes += pair == chosen ? 1 - success : 0;
            }

            learner.LearnOutcomes(step & Learner.MaxNumber, 1, 0, successBits, 0);
        }

        return new GameResult(mistakes, mistakes - failures.Min());
    }
}
