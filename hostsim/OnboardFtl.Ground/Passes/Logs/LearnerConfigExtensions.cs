namespace OnboardFtl.Ground.Passes;

internal static class LearnerConfigExtensions
{
    public static OffsetPair InitialPair(this LearnerConfig config) =>
        OffsetPair.FromSeconds(config.InitialAosSeconds, config.InitialLosSeconds);

    public static RepeatCycle? Cycle(this LearnerConfig config) =>
        config.CycleOrbits == 0 ? null : new RepeatCycle(config.CycleOrbits, config.CycleDays);

    public static LearnerConfig WithSeed(this LearnerConfig config, int seed)
    {
        LearnerConfig copy = config.Copy();
        copy.Seed = seed;
        return copy;
    }

    /// <summary>Whether the policy goes by a forecast, so that it needs no row and knows its chances.</summary>
    public static bool HasForecast(this LearnerConfig config) => config.Policy is Policy.Hedged or Policy.Calibrated;

    public static bool HasGridOf(this LearnerConfig config, LearnerConfig other) =>
        ShapeFinder.HaveOneGrid(config, other);

    /// <summary>Where this shape differs from another, in words, such as "8-bit counters, not 3".</summary>
    public static string ShapeBeside(this LearnerConfig config, LearnerConfig other) =>
        string.Join("; ", config.ShapeDifferences(other).Select(part => $"{part.Phrase}, not {part.Other}"));

    /// <summary>The options that would give the other configuration this shape.</summary>
    public static string OptionsBeside(this LearnerConfig config, LearnerConfig other) =>
        string.Join(' ', config.ShapeDifferences(other).Select(part => $"--{part.Option} {part.Value}"));

    private static IEnumerable<(string Option, string Value, string Phrase, string Other)> ShapeDifferences(
        this LearnerConfig config, LearnerConfig other)
    {
        foreach (var (own, theirs) in config.ShapeParts().Zip(other.ShapeParts()))
        {
            if (own.Value != theirs.Value)
            {
                yield return (own.Option, own.Value, own.Before + own.Value + own.After, theirs.Value);
            }
        }
    }

    private static (string Option, string Before, string Value, string After)[] ShapeParts(this LearnerConfig config) =>
    [
        ("rows", "", $"{config.Rows}", " rows"),
        ("counter-bits", "", $"{config.CounterBits}", "-bit counters"),
        ("aos-offsets", "the AOS offsets ", string.Join(',', config.AosOffsets), ""),
        ("los-offsets", "the LOS offsets ", string.Join(',', config.LosOffsets), ""),
    ];

    /// <summary>The grid, in the module's pair order.</summary>
    public static OffsetPair[] Pairs(this LearnerConfig config) =>
        [.. config.AosOffsets.SelectMany(_ => config.LosOffsets, OffsetPair.FromSeconds)];

    /// <summary>
    /// Whether any pair of the grid would have saved a pass: the smallest that does not miss has to fit.
    /// </summary>
    public static bool CanSave(this LearnerConfig config, Pass pass)
    {
        int a = OffsetGrid.CountBelow(config.AosOffsets, OffsetGrid.SecondsToCover(pass.LateMs ?? 0));
        int l = OffsetGrid.CountBelow(config.LosOffsets, OffsetGrid.SecondsToCover(pass.EarlyMs ?? 0));
        return a < config.AosOffsets.Length
            && l < config.LosOffsets.Length
            && pass.Fits(OffsetPair.FromSeconds(config.AosOffsets[a], config.LosOffsets[l]));
    }

    public static string Phrase(this Section section) =>
        section == Section.StationCounters ? "stations' counters" : section.Word();

    /// <summary>An enum value as the command line and the output files spell it.</summary>
    public static string Word(this Enum value) =>
        value is Outcome.NoLock ? "no_lock" : value.ToString().ToLowerInvariant();
}
