namespace OnboardFtl.Flight.Tests;

/// <summary>A learner of the shape that a flashed board has.</summary>
internal static class Shipped
{
    public static Learner Learner(Policy policy, int tracks = 0)
    {
        int[] offsets = new[] { 0, 3, 6, 10, 13, 16, 20, 25, 31, 39, 50, 65, 88, 120, 170, 240 };
        var config = new LearnerConfig { Policy = policy, CounterBits = 3, Tracks = tracks };
        config.AosOffsets = config.LosOffsets = offsets;
        return new Learner(config);
    }
}
