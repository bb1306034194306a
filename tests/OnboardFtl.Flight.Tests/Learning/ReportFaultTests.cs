namespace OnboardFtl.Flight.Tests;

[TestClass]
public class ReportFaultTests
{
    private const int Roomy = 300_000;

    [TestMethod]
    public void ACycleTypedFarTooHighIsHealedByTheNextReport()
    {
        Learner learner = Small();
        Check.Ok(learner.LearnFrames(30, 1, 0, 0, 0));
        Check.Ok(learner.LearnFrames(310, 1, 0, 0, 0));
        Check.Ok(learner.LearnFrames(32, 1, 0, 15_000, 0));
        Check.Is(Status.AlreadyLearned, learner.LearnFrames(32, 1, 0, 15_000, 0));
        Check.Is(Status.TooOld, learner.LearnFrames(10, 1, 0, 15_000, 0));
        Check.Counters("4 | 4 | 0", learner, 1, 0);
    }

    [TestMethod]
    public void OneOrTwoSmallerMistakesAreHealedByTheNextPassFlown()
    {
        for (int mistakes = 1; mistakes <= 3; mistakes++)
        {
            Learner learner = Small();
            for (int mistake = 0; mistake < mistakes; mistake++)
            {
                Check.Ok(learner.LearnFrames(20 - mistake, 1, 0, 0, 0));
            }

            Check.Is(Status.TooOld, learner.LearnFrames(4, 1, 0, 0, 0));
            Check.Ok(learner.Choose(4, 1, 0, Roomy));
            Check.Is(mistakes <= 2 ? Status.Ok : Status.TooOld, learner.LearnFrames(4, 1, 0, 0, 0));
        }
    }

    [TestMethod]
    public void ALongGapThatWasFlownIsNoMistake()
    {
        for (int way = 0; way < 4; way++)
        {
            Learner learner = Small();
            int cycle = way == 3 ? 64 : 100;
            Check.Ok(learner.LearnFrames(1, 1, 0, 0, 0));
            Check.Ok(learner.Choose(way == 0 ? cycle : 2, 1, 0, Roomy));
            Check.Ok(learner.LearnFrames(cycle, 1, 0, 0, 0));
            if (way == 1 || way == 2)
            {
                Check.Ok(way == 1 ? learner.Choose(101, 1, 0, Roomy) : learner.LearnFrames(101, 1, 0, 0, 0));
            }

            Check.Is(Status.TooOld, learner.LearnFrames(2, 1, 0, 0, 0));
        }
    }

    [TestMethod]
    public void OldReportsDisplaceNothing()
    {
        var learner = new Learner(new LearnerConfig());
        Check.Ok(learner.LearnFrames(10, 1, 0, 55_000, 25_000));
        Check.Ok(learner.Choose(11, 1, 0, Roomy));
        Check.Chose(75, 36, learner);
        for (int cycle = 5; cycle < 10; cycle++)
        {
            Check.Ok(learner.LearnFrames(cycle, 1, 0, 7_000, 1_000));
        }

        Check.Ok(learner.Choose(11, 1, 0, Roomy));
        Check.Chose(75, 36, learner);
    }

    [TestMethod]
    public void AnOldReportsMissesHaveFadedAsIfItHadComeInTime()
    {
        Learner learner = Small();
        Check.Ok(learner.LearnFrames(10, 1, 0, Learner.Unknown, 0));
        Check.Ok(learner.LearnFrames(8, 1, 0, 15_000, 7_000));
        Check.Counters("0 | 0 | 0", learner, 1, 0);
        Assert.AreEqual(150, learner.Table.Row.LateTenths, "it fills in what was unknown");
        Assert.AreEqual(0, learner.Table.Row.EarlyTenths);
        Check.Ok(learner.LearnFrames(9, 1, 0, 15_000, 0));
        Check.Counters("2 | 2 | 0", learner, 1, 0);
        Check.Ok(learner.LearnFrames(11, 1, 0, 0, Learner.Unknown));
        Check.Ok(learner.LearnFrames(7, 1, 0, 5_000, 0));
        Check.Counters("2 | 2 | 0", learner, 1, 0);
    }

    [TestMethod]
    public void OldReportsOfOtherOrbitsDoNotDisplaceAStationsFault()
    {
        for (int way = 0; way < 3; way++)
        {
            Learner learner = Small();
            Check.Ok(learner.LearnFrames(10, 4, 0, 18_000, 0));
            Check.Ok(learner.LearnFrames(10, 5, 0, 18_000, 0));
            if (way == 2)
            {
                Check.Ok(learner.Choose(10, 6, 0, Roomy));
            }

            Check.Ok(way == 0 ? learner.LearnFrames(10, 3, 0, 0, 0) : learner.LearnFrames(way == 1 ? 9 : 65_000, 7, 0, 0, 0));
            Assert.AreEqual(180, FloorTenths(learner));
        }
    }

    [TestMethod]
    public void AStationHearsThePassBeingFlownWhateverItsNumber()
    {
        Learner learner = Small();
        Check.Ok(learner.LearnFrames(10, 4, 0, 18_000, 0));
        Check.Ok(learner.LearnFrames(10, 5, 0, 18_000, 0));
        Check.Ok(learner.Choose(9, 7, 0, Roomy));
        Check.Ok(learner.LearnFrames(9, 7, 0, 3_000, 0));
        Assert.AreEqual(30, FloorTenths(learner));

        learner = Small();
        Check.Ok(learner.LearnFrames(310, 4, 0, 18_000, 0));
        Check.Ok(learner.LearnFrames(31, 5, 0, 17_000, 0));
        Assert.AreEqual(170, FloorTenths(learner));
    }

    private static int FloorTenths(Learner learner)
    {
        Assert.IsTrue(learner.Table.Open(0, 0));
        return learner.Table.Policy.Station.FloorTenths(StationMemory.AosSide);
    }

    private static Learner Small() => new(new LearnerConfig { Rows = 5, AosOffsets = new[] { 0, 10, 20 }, LosOffsets = new[] { 0 }, MemoryPasses = 3 });
}
