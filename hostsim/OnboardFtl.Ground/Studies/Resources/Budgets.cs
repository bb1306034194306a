using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Ground.Studies;

/// <param name="Basis">How the figure is known.</param>
/// <param name="Limit">Null where no budget is set.</param>
internal sealed record BudgetLine(string Name, string Basis, long Found, long? Limit)
{
    public long? Margin => Limit - Found;

    public double? MarginPercent => Limit > 0 ? 100.0 * Margin / Limit : null;

    public bool Holds => Margin is not < 0;
}

/// <summary>Limits on the module's own figures, which a user may set to notice when it grows.</summary>
internal sealed record Budgets
{
    public const string Modelled = "modelled";
    public const string Proven = "proven";
    public const string Observed = "observed";

    public int? HeapBytes { get; init; }

    public int? TickInstructions { get; init; }

    public int? TypicalInstructions { get; init; }

    public int? OrbitInstructions { get; init; }

    public int RamBytes { get; init; } = 64 * 1024;

    public int ArrayBytes { get; init; } = (30 * 1024) - 1;

    public int PassInstructions { get; init; } = 150_000;

    public int PlainPercent { get; init; } = 50;

    /// <summary>Not 100, because means over different passes never agree exactly.</summary>
    public int GrowthPercent { get; init; } = 102;

    public List<BudgetLine> Apply(ResourceReview review) =>
    [
        new("Heap with the runtime's share, bytes", Modelled, review.HeapBytes, HeapBytes),
        new("Heap of the whole firmware with FRAM, bytes", Modelled, review.FramFirmwareHeapBytes, null),
        new("Heap of the whole firmware with flash, bytes", Modelled, review.FlashFirmwareHeapBytes, null),
        new("Garbage of a pass on flash, bytes", Modelled, review.FlashPassAllocatedBytes, null),
        new("RAM, bytes", Modelled, review.RamBytes, RamBytes),
        new("Largest array, bytes", Modelled, review.LargestArrayBytes, ArrayBytes),
        new("Places that allocate after start-up", Proven, review.Allocations, 0),
        new("Instructions of any tick", Proven, review.ProvenTick, TickInstructions),
        new("Instructions of the worst tick seen", Observed, review.ObservedTick, TickInstructions),
        new("Instructions of an orbit", Observed, review.OrbitInstructions, OrbitInstructions),
        new("Instructions of a typical whole pass", Observed, review.WholePass.Typical, TypicalInstructions),
        new("Instructions of a whole pass, worst observed", Observed, review.WholePass.Worst, PassInstructions),
        .. review.Comparisons.Select(PlainLine),
        GrowthLine(review),
        .. review.Sizes.Zip(review.Sizes.Skip(1), ScalingLine),
    ];

    private BudgetLine PlainLine(PlainComparison line) =>
        new($"Choose and learn with {line.Policy.Word()}, % of plain loops", Observed, Up(line.Percent), PlainPercent);

    private BudgetLine GrowthLine(ResourceReview review)
    {
        long percent = Up(100 * review.LateInMission / review.EarlyInMission);
        return new("Choose and learn in cycles 181-200, % of cycles 21-40", Observed, percent, GrowthPercent);
    }

    private static BudgetLine ScalingLine(GridSize small, GridSize large)
    {
        string name = $"Worst pass at {large.Offsets} × {large.Offsets}, % of {small.Offsets} × {small.Offsets}";
        long costPercent = Up(100.0 * large.Pass.Worst / small.Pass.Worst);
        int pairsPercent = 100 * large.Offsets * large.Offsets / (small.Offsets * small.Offsets);
        return new(name, Observed, costPercent, pairsPercent);
    }

    private static long Up(double value) => (long)Math.Ceiling(value);
}
