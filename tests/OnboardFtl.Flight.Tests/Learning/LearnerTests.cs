namespace OnboardFtl.Flight.Tests;

[TestClass]
public class LearnerTests
{
    private const int Orbit = 125;
    private const int Station = 7;
    private const int Roomy = 300_000;

    [TestMethod]
    public void StickyFollowsThePapersOrbit125()
    {
        var learner = new Learner(new LearnerConfig { Policy = Policy.Sticky });
        int[] earlyMs = new[] { 12_400, 11_800, Learner.Unknown, 15_200, 14_100, 15_600 };
        int[] expectedLos = new[] { 10, 13, 13, 13, 16, 16 };
        for (int cycle = 0; cycle < earlyMs.Length; cycle++)
        {
            Check.Ok(learner.Choose(cycle, Orbit, Station, Roomy));
            Check.Chose(30, expectedLos[cycle], learner);
            Check.Ok(learner.LearnFrames(cycle, Orbit, Station, Learner.Unknown, earlyMs[cycle]));
        }
    }

    [TestMethod]
    public void EveryPolicyAgreesWithThePlainReference()
    {
        new ReferenceRace(new LearnerConfig { Rows = 3, Policy = Policy.Sticky }, 1).Run(12);
        new ReferenceRace(new LearnerConfig { Rows = 3, Policy = Policy.Safe }, 2).Run(12);
        new ReferenceRace(new LearnerConfig { Rows = 3, Policy = Policy.Uniform }, 3).Run(12);
    }

    [TestMethod]
    public void AnUnknownFrameTimeTeachesNothingAboutItsSide()
    {
        Learner learner = Small();
        Check.Ok(learner.LearnFrames(1, Orbit, Station, 10_001, Learner.Unknown));
        Check.Counters("1 1 1 | 1 1 1 | 0 0 0", learner, Orbit, Station);
        Check.Ok(learner.LearnFrames(2, Orbit, Station, Learner.Unknown, 10_000));
        Check.Counters("2 1 1 | 2 1 1 | 1 0 0", learner, Orbit, Station);
    }

    [TestMethod]
    public void AFailureCountsAgainstNoLargerPairAndASuccessAgainstNone()
    {
        Learner learner = Small();
        Check.Ok(learner.LearnAck(1, Orbit, Station, 10, 19, success: false));
        Check.Ok(learner.LearnAck(2, Orbit, Station, 20, 20, success: true));
        Check.Counters("1 1 0 | 1 1 0 | 0 0 0", learner, Orbit, Station);
    }

    [TestMethod]
    public void CountersAreMissesBehindTheBest()
    {
        Learner learner = Small();
        Check.Ok(learner.LearnOutcomes(1, Orbit, Station, new byte[] { 0b0000_0001, 0 }, 0));
        Check.Ok(learner.LearnOutcomes(2, Orbit, Station, new byte[] { 0b0000_0000, 0b1111_1111 }, 0));
        Check.Counters("0 1 1 | 1 1 1 | 1 1 0", learner, Orbit, Station);
    }

    [TestMethod]
    public void CountersStopAt255()
    {
        Learner learner = Small();
        for (int cycle = 0; cycle < 300; cycle++)
        {
            Check.Ok(learner.LearnFrames(cycle, Orbit, Station, 1, cycle < 100 ? 1 : 0));
        }

        Check.Counters("255 255 255 | 100 0 0 | 100 0 0", learner, Orbit, Station);
    }

    [TestMethod]
    public void WhenNothingFitsAllPairsAreCandidates()
    {
        Learner learner = Small();
        Check.Is(Status.NothingFits, learner.Choose(1, Orbit, Station, -1));
        Check.Chose(20, 10, learner);
        Check.Ok(learner.Choose(2, Orbit, Station, 0));
        Check.Chose(0, 0, learner);
    }

    [TestMethod]
    public void APassIsLearnedOnceEvenIfItsReportIsLateOrRepeated()
    {
        Learner learner = Small();
        Check.Ok(learner.LearnFrames(20, Orbit, Station, Learner.Unknown, Learner.Unknown));
        Check.Ok(learner.LearnFrames(20, Orbit, Station, 1, 0));
        Check.Is(Status.AlreadyLearned, learner.LearnAck(20, Orbit, Station, 10, 10, success: false));
        Check.Ok(learner.LearnFrames(5, Orbit, Station, 1, 0));
        Check.Is(Status.AlreadyLearned, learner.LearnFrames(5, Orbit, Station, 1, 0));
        Check.Is(Status.TooOld, learner.LearnFrames(4, Orbit, Station, 1, 0));
        Check.Counters("2 2 2 | 0 0 0 | 0 0 0", learner, Orbit, Station);
    }

    [TestMethod]
    public void CycleNumbersMayWrap()
    {
        Learner learner = Small();
        Check.Ok(learner.LearnFrames(65535, Orbit, Station, 1, 0));
        Check.Ok(learner.LearnFrames(0, Orbit, Station, 1, 0));
        Check.Is(Status.AlreadyLearned, learner.LearnFrames(65535, Orbit, Station, 1, 0));
    }

    [TestMethod]
    public void ABadArgumentChangesNothing()
    {
        Learner learner = Small();
        Check.Is(Status.BadArgument, learner.Choose(-1, Orbit, Station, Roomy));
        Check.Is(Status.BadArgument, learner.Choose(1, 65536, Station, Roomy));
        Check.Is(Status.BadArgument, learner.LearnFrames(65536, Orbit, Station, 1, 1));
        Check.Is(Status.BadArgument, learner.LearnAck(1, Orbit, Station, -1, 10, success: false));
        Check.Is(Status.BadArgument, learner.LearnOutcomes(1, Orbit, Station, null, 0));
        Check.Is(Status.BadArgument, learner.LearnOutcomes(1, Orbit, Station, new byte[2], 1));
        Check.Is(Status.BadArgument, learner.LearnOutcomes(1, Orbit, Station, new byte[2], int.MinValue));
        Check.Is(Status.BadArgument, learner.ReadCounters(Orbit, Station, new byte[8]));
        Check.Is(Status.NoSuchRow, learner.ReadCounters(Orbit, Station, new byte[9]));
    }

    [TestMethod]
    public void ExtremeTimesDoNotOverflow()
    {
        Learner learner = Small();
        Check.Ok(learner.LearnFrames(1, Orbit, Station, int.MaxValue, int.MinValue + 1));
        Check.Counters("0 0 0 | 0 0 0 | 0 0 0", learner, Orbit, Station);
        Check.Ok(learner.Choose(2, Orbit, Station, int.MaxValue));
        Check.Is(Status.NothingFits, learner.Choose(2, Orbit, Station, int.MinValue));
    }

    [TestMethod]
    public void ABadConfigurationIsNamed()
    {
        Assert.IsNull(new LearnerConfig().FindProblem());
        Assert.Contains("rows", new LearnerConfig { Rows = 0 }.FindProblem());
        Assert.Contains("AOS offsets", new LearnerConfig { AosOffsets = new[] { 5, 5 } }.FindProblem());
        Assert.Contains("LOS offsets", new LearnerConfig { LosOffsets = null }.FindProblem());
        Assert.Contains("initial", new LearnerConfig { InitialLosSeconds = -1 }.FindProblem());
        Assert.Contains("memory", new LearnerConfig { MemoryPasses = 9 }.FindProblem());
        Assert.Contains("loss cost", new LearnerConfig { LossCostSeconds = 86_401 }.FindProblem());
        Assert.Contains("tracks", new LearnerConfig { Tracks = -1 }.FindProblem());
        Assert.Contains("cycle", new LearnerConfig { CycleOrbits = 65_536 }.FindProblem());
        Assert.Contains("cycle", new LearnerConfig { CycleDays = -1 }.FindProblem());
        Assert.Contains("policy", new LearnerConfig { Policy = (Policy)9 }.FindProblem());
    }

    private static Learner Small() =>
        new(new LearnerConfig { Rows = 2, AosOffsets = new[] { 0, 10, 20 }, LosOffsets = new[] { 0, 10, 20 }, Policy = Policy.Sticky });
}
