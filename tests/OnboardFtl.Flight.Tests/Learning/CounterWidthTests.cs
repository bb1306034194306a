namespace OnboardFtl.Flight.Tests;

[TestClass]
public class CounterWidthTests
{
    [TestMethod]
    public void NarrowCountersStopAtTheirHighestValue()
    {
        for (int bits = 1; bits <= 4; bits++)
        {
            Learner learner = New(Policy.Sticky, bits, memoryPasses: 0);
            for (int cycle = 0; cycle < 20; cycle++)
            {
                Check.Ok(learner.LearnFrames(cycle, 1, 0, 5_000, 0));
            }

            int most = (1 << bits) - 1;
            Check.Counters(most + " " + most + " " + most + " | 0 0 0 | 0 0 0", learner, 1, 0);
        }
    }

    [TestMethod]
    public void AFadingPolicyChoosesAsWithEightBitsAndAMemoryOfTheWidth()
    {
        Learner narrow = New(Policy.Adaptive, bits: 3, memoryPasses: 5);
        Learner wide = New(Policy.Adaptive, bits: 8, memoryPasses: 3);
        var dice = new Dice(1);
        for (int cycle = 0; cycle < 200; cycle++)
        {
            narrow.Choose(cycle, 1, 0, 100_000);
            wide.Choose(cycle, 1, 0, 100_000);
            Check.Chose(wide.AosSeconds, wide.LosSeconds, narrow);
            int lateMs = dice.OneIn(5) ? dice.Below(20_000) : 0;
            narrow.LearnFrames(cycle, 1, 0, lateMs, 0);
            wide.LearnFrames(cycle, 1, 0, lateMs, 0);
        }
    }

    [TestMethod]
    public void AWidthOutOfRangeIsAProblem()
    {
        Assert.IsNotNull(new LearnerConfig { CounterBits = 0 }.FindProblem());
        Assert.IsNotNull(new LearnerConfig { CounterBits = 9 }.FindProblem());
    }

    private static Learner New(Policy policy, int bits, int memoryPasses)
    {
        LearnerConfig config = Rig.SmallConfig().Learner;
        config.Policy = policy;
        config.CounterBits = bits;
        config.MemoryPasses = memoryPasses;
        config.MarginSeconds = 0;
        return new Learner(config);
    }
}
