using OnboardFtl.Ground.Replay;

namespace OnboardFtl.Ground.Resources;

internal sealed record BudgetLine(string Name, long Found, long Limit)
{
    public bool Holds => Found <= Limit;
}

/// <summary>The most that a review may find. The defaults are for the default configuration on an ESP32.</summary>
internal sealed record Budgets
{
    public int RamBytes { get; init; } = 64 * 1024;

    public int ArrayBytes { get; init; } = (30 * 1024) - 1;

    public int PassInstructions { get; init; } = 42_000;

    public int PlainPercent { get; init; } = 50;

    /// <summary>Not 100, because means over different passes never agree exactly.</summary>
    public int GrowthPercent { get; init; } = 102;

    public List<BudgetLine> Apply(ResourceReview review) =>
    [
        new("RAM, bytes", review.RamBytes, RamBytes),
        new("Largest array, bytes", review.LargestArrayBytes, ArrayBytes),
        new("Places that allocate after start-up", review.Allocations, 0),
        new("Instructions of a whole pass, worst observed", review.WholePass.Worst, PassInstructions),
        .. review.Comparisons.Select(line => new BudgetLine($"Choose and learn with {line.Policy.Word()}, % of plain loops", Up(line.Percent), PlainPercent)),
        new("Choose and learn in cycles 181-200, % of cycles 21-40", Up(100 * review.LateInMission / review.EarlyInMission), GrowthPercent),
        .. review.Sizes.Zip(review.Sizes.Skip(1), (small, large) => new BudgetLine(
            $"Worst pass at {large.Offsets} × {large.Offsets}, % of {small.Offsets} × {small.Offsets}",
            Up(100.0 * large.Pass.Worst / small.Pass.Worst), 100 * large.Offsets * large.Offsets / (small.Offsets * small.Offsets))),
    ];

    private static long Up(double value) => (long)Math.Ceiling(value);
}
