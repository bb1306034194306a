namespace OnboardFtl.Flight.Tests;

[TestClass]
public class HedgedTests
{
    private const int Roomy = 300_000;
    private const int Tight = 60_000;

    [TestMethod]
    public void CountersThatStartAfterTheForecastDoNotWidenThePair()
    {
        Learner learner = Shipped.Learner(Policy.Hedged);
        for (int pass = 0; pass < 200; pass++)
        {
            Check.Ok(learner.LearnFrames(1 + (pass / 10), pass % 10, 0, 4_000 + (pass % 3 * 500), 2_000));
        }

        // As in an image of format 2.
        learner.Table.StationCounters.Bank.Remove(0);
        for (int orbit = 0; orbit < 10; orbit++)
        {
            Check.Ok(learner.Choose(21, orbit, 0, 300_000));
            Assert.IsTrue(learner.AosSeconds + learner.LosSeconds <= 30
                && learner.LossBasisPoints < 300, "orbit " + orbit);
            Check.Ok(learner.LearnFrames(21, orbit, 0, 4_500, 2_000));
        }
    }

    [TestMethod]
    public void OnATightPassNeitherPolicyGivesAnEndUp()
    {
        for (Policy policy = Policy.Calibrated; policy <= Policy.Hedged; policy++)
        {
            Learner learner = Shipped.Learner(policy);
            var dice = new Dice(1);
            for (int pass = 0; pass < 200; pass++)
            {
                Check.Ok(learner.Choose(pass / 50, pass % 50, 0, Tight));
                Assert.IsTrue(pass < 5 || (learner.AosSeconds > 20 && learner.LosSeconds > 6), "pass " + pass);
                int lateMs = 20_000 + dice.Below(30_000), earlyMs = 6_000 + dice.Below(14_000);
                Check.Ok(learner.LearnFrames(pass / 50, pass % 50, 0, lateMs, earlyMs));
            }
        }
    }

    [TestMethod]
    public void RowsWinWhereAHillRepeatsAndTheStationWhereDelaysAreChance()
    {
        Learner hilly = Shipped.Learner(Policy.Hedged), noisy = Shipped.Learner(Policy.Hedged);
        var dice = new Dice(2);
        for (int pass = 0; pass < 600; pass++)
        {
            Check.Ok(hilly.LearnFrames(pass / 20, pass % 20, 0, pass % 20 < 5 ? 60_000 : 4_000, 1_000));
            Check.Ok(noisy.LearnFrames(pass / 20, pass % 20, 0, dice.Below(4) == 0 ? 60_000 : 4_000, 1_000));
        }

        Assert.IsTrue(hilly.Table.StationCounters.Score(isAos: true, rowHasDelay: true) > Numbers.Certain / 2);
        Assert.IsTrue(noisy.Table.StationCounters.Score(isAos: true, rowHasDelay: true) < -Numbers.Certain);
        for (int orbit = 0; orbit < 20; orbit++)
        {
            Check.Ok(hilly.Choose(30, orbit, 0, Roomy));
            Assert.IsTrue(orbit < 5 ? hilly.AosSeconds > 60 : hilly.AosSeconds < 20, "orbit " + orbit);
            Check.Ok(noisy.Choose(30, orbit, 0, Roomy));
            Check.Chose(65, noisy.LosSeconds, noisy);
        }
    }

    [TestMethod]
    public void TheChanceOfALossJoinsBothEnds()
    {
        Learner learner = Shipped.Learner(Policy.Hedged);
        var dice = new Dice(3);
        for (int pass = 0; pass < 1_500; pass++)
        {
            int lateMs = dice.Below(2) == 0 ? 100_000 : 9_000, earlyMs = dice.Below(2) == 0 ? 100_000 : 9_000;
            Check.Ok(learner.LearnFrames(pass / 20, pass % 20, 0, lateMs, earlyMs));
        }

        // Each end misses half the time, so three dumps in four are lost.
        Check.Ok(learner.Choose(100, 0, 0, 20_000));
        Check.Chose(10, 10, learner);
        Assert.IsTrue(Numbers.Distance(learner.LossBasisPoints, 7_500) < 400, "chance " + learner.LossBasisPoints);
        Check.Ok(learner.Choose(100, 0, 0, Roomy));
        Assert.IsTrue(learner.LossBasisPoints < 10);
        Check.Is(Status.NothingFits, learner.Choose(100, 0, 0, -1));
        Assert.AreEqual(10_000, learner.LossBasisPoints);
    }

    [TestMethod]
    public void APinHasTheChanceOfTheOffsetsBelowItAndAnEarlierPolicyHasNone()
    {
        Rig rig = WithPolicy(Policy.Hedged);
        Learner learner = rig.Module.Learner;
        Assert.AreEqual(Learner.Unknown, learner.LossBasisPoints);
        Check.Ok(rig.Do(rig.ForRow(PinRow.Id, 1, PinRow.AosSeconds, 9, PinRow.LosSeconds, 0)));
        Check.Ok(learner.Choose(1, 1, Rig.Station, Roomy));
        Assert.AreEqual(7_500, learner.LossBasisPoints, "the first guess for 0,0");

        learner = WithPolicy(Policy.Adaptive).Module.Learner;
        Check.Ok(learner.Choose(1, 1, Rig.Station, Roomy));
        Assert.AreEqual(Learner.Unknown, learner.LossBasisPoints);
    }

    [TestMethod]
    public void TheStationThatHasGoneUnheardLongestGivesWayWithAnEvent()
    {
        Rig rig = WithPolicy(Policy.Hedged);
        for (int station = 1; station <= StationCounters.Slots; station++)
        {
            Hear(rig, 1, station);
            Assert.AreEqual(0, rig.Events(EventId.StationReplaced));
        }

        Hear(rig, 2, 1);
        rig.Restart();
        Hear(rig, 2, 77);
        Check.OneEvent(rig, EventId.StationReplaced, 2, 77);
        Hear(rig, 3, 1);
        Assert.AreEqual(0, rig.Events(EventId.StationReplaced));
        Hear(rig, 3, 2);
        Check.OneEvent(rig, EventId.StationReplaced, 3, 2);
    }

    [TestMethod]
    public void AStationsCountersGoWithItAndWithTheTable()
    {
        Rig rig = WithPolicy(Policy.Hedged);
        Hear(rig, 1, 1);
        Hear(rig, 1, 2);
        Check.Ok(rig.Do(rig.New(ResetStation.Id, ResetStation.Station, 1)));
        rig.Restart();
        Assert.AreEqual(1, rig.Module.Learner.Table.StationCounters.Bank.CountUsed());
        Check.Ok(rig.Do(rig.New(ResetTable.Id)));
        Assert.AreEqual(0, rig.Module.Learner.Table.StationCounters.Bank.CountUsed());
    }

    private static void Hear(Rig rig, int cycle, int station)
    {
        Packet report = rig.Frames(cycle, 1, 5_000, 1_000);
        report.Set(RowCommand.Station, station);
        Check.Ok(rig.Do(report));
    }

    private static Rig WithPolicy(Policy policy)
    {
        ModuleConfig config = Rig.SmallConfig();
        config.Learner.Policy = policy;
        return new Rig(config, new TestChip(Rig.TightChipBytes));
    }
}
