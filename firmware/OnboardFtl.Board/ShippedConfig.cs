using OnboardFtl.Flight;

namespace OnboardFtl.Board;

/// <summary>What a board flies until its storage says otherwise. A test holds it to firmware/board.json.</summary>
internal static class ShippedConfig
{
    public static LearnerConfig Learner() => new() { Policy = Policy.Calibrated, CounterBits = 3 };
}
