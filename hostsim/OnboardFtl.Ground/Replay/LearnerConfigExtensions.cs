using OnboardFtl.Ground.Logs;

namespace OnboardFtl.Ground.Replay;

internal static class LearnerConfigExtensions
{
    public static OffsetPair InitialPair(this LearnerConfig config) => OffsetPair.FromSeconds(config.InitialAosSeconds, config.InitialLosSeconds);

    public static LearnerConfig WithSeed(this LearnerConfig config, int seed)
    {
        LearnerConfig copy = config.Copy();
        copy.Seed = seed;
        return copy;
    }

    public static bool HasGridOf(this LearnerConfig config, LearnerConfig other) => ShapeFinder.HaveOneGrid(config, other);

    /// <summary>Refuses options whose grid is not that of an image or a board, whose counters would be misread.</summary>
    public static void RequireGridOf(this LearnerConfig config, LearnerConfig other, string whose)
    {
        if (!config.HasGridOf(other))
        {
            throw new InputException($"{whose} has another grid: {string.Join(' ', other.GridOptions().Except(config.GridOptions()))}");
        }
    }

    private static string[] GridOptions(this LearnerConfig config) =>
    [
        $"--aos-offsets {string.Join(',', config.AosOffsets)}",
        $"--los-offsets {string.Join(',', config.LosOffsets)}",
        $"--counter-bits {config.CounterBits}",
    ];

    /// <summary>The grid, in the module's pair order.</summary>
    public static OffsetPair[] Pairs(this LearnerConfig config) =>
        [.. config.AosOffsets.SelectMany(_ => config.LosOffsets, OffsetPair.FromSeconds)];

    /// <summary>Whether any pair of the grid would have saved a pass: the smallest that does not miss has to fit.</summary>
    public static bool CanSave(this LearnerConfig config, Pass pass)
    {
        int a = OffsetGrid.CountBelow(config.AosOffsets, OffsetGrid.SecondsToCover(pass.LateMs ?? 0));
        int l = OffsetGrid.CountBelow(config.LosOffsets, OffsetGrid.SecondsToCover(pass.EarlyMs ?? 0));
        return a < config.AosOffsets.Length && l < config.LosOffsets.Length && pass.Fits(OffsetPair.FromSeconds(config.AosOffsets[a], config.LosOffsets[l]));
    }

    /// <summary>An enum value as the command line and the output files spell it.</summary>
    public static string Word(this Enum value) => value is Outcome.NoLock ? "no_lock" : value.ToString().ToLowerInvariant();
}
