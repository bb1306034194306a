namespace OnboardFtl.Flight.Tests;

[TestClass]
public class AdaptiveTests
{
    private const int Roomy = 300_000;

    [TestMethod]
    public void AnOrbitStartsWideAndTightensOnEvidence()
    {
        var learner = new Learner(new LearnerConfig());
        Check.Ok(learner.Choose(1, 1, 0, Roomy));
        Check.Chose(75, 60, learner);
        Check.Ok(learner.LearnFrames(1, 1, 0, 7_000, Learner.Unknown));
        Check.Ok(learner.Choose(2, 1, 0, Roomy));
        Check.Chose(20, 60, learner);
    }

    [TestMethod]
    public void AShortPassSharesItsSlackBetweenTheSides()
    {
        var learner = new Learner(new LearnerConfig());
        Check.Ok(learner.Choose(1, 1, 0, 86_000));
        Check.Chose(50, 36, learner);
    }

    [TestMethod]
    public void WhereNothingFitsItFliesItsNarrowestLeader()
    {
        var learner = new Learner(new LearnerConfig());
        Check.Is(Status.NothingFits, learner.Choose(1, 1, 0, -710_000));
        Check.Chose(0, 0, learner);
        Check.Ok(learner.LearnFrames(1, 1, 0, 7_000, 2_000));
        Check.Is(Status.NothingFits, learner.Choose(2, 1, 0, -710_000));
        Check.Chose(10, 3, learner);
    }

    [TestMethod]
    public void AGlitchIsForgottenAfterTheMemorysPasses()
    {
        Assert.AreEqual(3, PassesWideAfterAGlitch(3));
        Assert.AreEqual(8, PassesWideAfterAGlitch(8));
        Assert.AreEqual(20, PassesWideAfterAGlitch(0));
    }

    [TestMethod]
    public void HalfAPassFadesNothing()
    {
        var learner = new Learner(new LearnerConfig { AosOffsets = new[] { 10 }, LosOffsets = new[] { 0, 50 }, MemoryPasses = 3 });
        Check.Ok(learner.LearnFrames(1, 1, 0, 0, 40_000));
        Check.Ok(learner.LearnFrames(2, 1, 0, 0, Learner.Unknown));
        Check.Counters("4 0", learner, 1, 0);
        Check.Ok(learner.LearnFrames(3, 1, 0, 0, 0));
        Check.Counters("2 0", learner, 1, 0);
    }

    [TestMethod]
    public void TwoLateLocksInARowRaiseThatStationsOtherOrbits()
    {
        Learner learner = Settled(new LearnerConfig());
        Check.Ok(learner.LearnFrames(2, 1, 0, 40_000, 1_000));
        Check.Ok(learner.Choose(2, 9, 0, Roomy));
        Check.Chose(16, 10, learner);
        Check.Ok(learner.LearnFrames(2, 2, 0, 41_000, 1_000));
        Check.Ok(learner.Choose(2, 9, 0, Roomy));
        Check.Chose(50, 10, learner);
        Check.Ok(learner.Choose(2, 9, 1, Roomy));
        Check.Chose(16, 10, learner);
    }

    [TestMethod]
    public void TheMarginGrowsWithTheSettingAndWithTheStationsJitter()
    {
        Learner cautious = Settled(new LearnerConfig { MarginSeconds = 20 });
        Check.Ok(cautious.Choose(2, 1, 0, Roomy));
        Check.Chose(30, 25, cautious);

        Learner noisy = Settled(new LearnerConfig());
        for (int cycle = 2; cycle < 100; cycle++)
        {
            Check.Ok(noisy.LearnFrames(cycle, 2, 0, cycle % 2 == 0 ? 13_000 : 7_000, 1_000));
        }

        Check.Ok(noisy.Choose(100, 1, 0, Roomy));
        Check.Chose(43, 10, noisy);
    }

    [TestMethod]
    public void WithSuccessBitsItTriesTheInitialPairAndGoesWideIfThatFails()
    {
        var learner = new Learner(new LearnerConfig());
        Check.Ok(learner.LearnAck(1, 1, 0, 75, 60, success: true));
        Check.Ok(learner.Choose(2, 1, 0, Roomy));
        Check.Chose(30, 10, learner);
        Check.Ok(learner.LearnAck(2, 1, 0, 30, 10, success: false));
        Check.Ok(learner.Choose(3, 1, 0, Roomy));
        Check.Chose(75, 60, learner);
    }

    private static int PassesWideAfterAGlitch(int memoryPasses)
    {
        Learner learner = Settled(new LearnerConfig { MemoryPasses = memoryPasses });
        Check.Ok(learner.LearnFrames(2, 1, 0, 55_000, 1_000));
        int wide = 0;
        for (int cycle = 3; cycle < 23; cycle++)
        {
            Check.Ok(learner.Choose(cycle, 1, 0, Roomy));
            wide += learner.AosSeconds >= 60 ? 1 : 0;
            Check.Ok(learner.LearnFrames(cycle, 1, 0, 7_000, 1_000));
        }

        return wide;
    }

    /// <summary>A learner after one calm cycle of 20 orbits at stations 0 and 1.</summary>
    private static Learner Settled(LearnerConfig config)
    {
        var learner = new Learner(config);
        for (int pass = 0; pass < 40; pass++)
        {
            Check.Ok(learner.LearnFrames(1, pass / 2, pass % 2, 7_000, 1_000));
        }

        return learner;
    }
}
