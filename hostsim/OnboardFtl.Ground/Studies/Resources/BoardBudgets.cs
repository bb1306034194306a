using static System.FormattableString;

namespace OnboardFtl.Ground.Studies;

/// <summary>What the whole firmware may take, each for a reason that lies in the boards.</summary>
internal static class BoardBudgets
{
    public const int HeapBytes = FirmwareModel.Esp32HeapBytes * HeapPercent / 100;
    public const int TickInstructions = 65_000;
    public const int OrbitInstructions = 80_000_000;

    /// <summary>On the emulated Pico, with an estimate for the misses of its flash cache.</summary>
    public const double MicrosPerInstruction = 2.1;

    private const int HeapPercent = 75;

    public static string[] Reasons =>
    [
        $"The heap may be {HeapPercent}% of the smallest, an ESP32's, so that the collector always has room to work.",
        Invariant($"At a Pico's {MicrosPerInstruction} µs an instruction, such a tick and one sleep ")
            + "move the dump line within 150 ms.",
        Invariant($"At that speed such an orbit keeps the core busy for {BusyPercent:0.#}% of the time."),
    ];

    private static double BusyPercent => OrbitInstructions * MicrosPerInstruction / 1e6 / WholeOrbit.Seconds * 100;

    public static List<BudgetLine> Apply(ResourceReview review) =>
    [
        new("Heap of the whole firmware, bytes", Budgets.Modelled, review.FlashFirmwareHeapBytes, HeapBytes),
        new("Instructions of the longest tick", Budgets.Proven, review.ProvenTick, TickInstructions),
        new("Instructions of a whole orbit", Budgets.Observed, review.FirmwareOrbitInstructions, OrbitInstructions),
    ];
}
