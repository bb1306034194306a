using OnboardFtl.Flight;

namespace OnboardFtl.Board;

/// <summary>What a board flies until its storage says otherwise. A test holds it to firmware/board.json.</summary>
internal static class ShippedConfig
{
    public static LearnerConfig Learner() =>
        new() { Policy = Policy.Hedged, CounterBits = 3, AosOffsets = Offsets(), LosOffsets = Offsets() };

    /// <summary>Some real stations lock minutes late.</summary>
    private static int[] Offsets() => new[] { 0, 3, 6, 10, 13, 16, 20, 25, 31, 39, 50, 65, 88, 120, 170, 240 };
}
