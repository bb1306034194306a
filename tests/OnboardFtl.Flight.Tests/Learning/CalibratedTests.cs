namespace OnboardFtl.Flight.Tests;

[TestClass]
public class CalibratedTests
{
    private const int Roomy = 300_000;

    [TestMethod]
    public void ATallyStartsFromItsPriorAndFollowsWhatItCounts()
    {
        var tally = new SurpriseTally(new long[SurpriseTally.Words + 1], 1);
        Assert.AreEqual(2048, Chance(tally, true, Evidence.SteadyRow, 0), "half of all passes surprise");
        Assert.AreEqual(512, Chance(tally, false, Evidence.RestlessRow, 15), "an eighth go beyond the scale");
        Assert.AreEqual(512, Chance(tally, true, Evidence.Neighbours, 60));
        Assert.AreEqual(512, Chance(tally, false, Evidence.None, 400));

        for (int pass = 0; pass < 4; pass++)
        {
            tally.Select(true, Evidence.Neighbours);
            tally.Count(pass < 2 ? 90 : pass == 2 ? 5_000 : -10);
        }

        // Beyond 5 s are three passes and beyond 9 s one; the prior's four passes add 512 at 6 s.
        Assert.AreEqual(((3 * 4096) - (2 * 4096 / 40 * 10) + (4 * 512)) / 8, Chance(tally, false, Evidence.Neighbours, 60));
        Assert.AreEqual(4096 / 8, Chance(tally, true, Evidence.Neighbours, 30_000));
        Assert.AreEqual(512, Chance(tally, true, Evidence.None, 400), "the other tallies are as they were");
    }

    [TestMethod]
    public void AFullTallyFades()
    {
        var tally = new SurpriseTally(new long[SurpriseTally.Words], 0);
        for (int pass = 0; pass < 255 + 128; pass++)
        {
            tally.Select(false, Evidence.SteadyRow);
            tally.Count(pass < 255 ? 2_000 : 0);
        }

        Assert.AreEqual(127 * 4096 / (255 + 12), Chance(tally, false, Evidence.SteadyRow, 30_000));
        Assert.AreEqual(0, Chance(tally, true, Evidence.SteadyRow, 30_000));
    }

    [TestMethod]
    public void EachStationGetsTheMarginThatItHasNeeded()
    {
        Learner learner = New(1800);
        for (int cycle = 0; cycle < 100; cycle++)
        {
            Check.Ok(learner.LearnFrames(cycle, 1, 0, 2_000, 1_000));
            Check.Ok(learner.LearnFrames(cycle, 1, 1, 2_000, 1_000));
            Check.Ok(learner.LearnFrames(cycle, 2, 1, cycle % 10 == 0 ? 17_000 : 2_000, 1_000));
        }

        Chooses(learner, 1, 0, 10, 6);
        Chooses(learner, 1, 1, 25, 6);
    }

    [TestMethod]
    public void TheLossCostPricesTheMargin()
    {
        int[] lossCosts = new[] { 0, 60, 1800, 86_400 };
        int[] aosSeconds = new[] { 0, 10, 16, 50 };
        for (int i = 0; i < lossCosts.Length; i++)
        {
            Learner learner = New(lossCosts[i]);
            Settle(learner, 1, 7_000);
            Check.Ok(learner.Choose(20, 1, 0, Roomy));
            Assert.AreEqual(aosSeconds[i], learner.AosSeconds);
        }
    }

    [TestMethod]
    public void AnUnseenOrbitStartsFromItsNearestNeighbours()
    {
        // Of 127 orbits in 10 days, orbit r + 89 lies one track west of r. So 51 and 13 are 2 and 3 west of 0, and 76 is 2 east.
        Learner learner = New(1800);
        Teach(learner, 13, 0, 100_000, 1_000);
        Teach(learner, 51, 0, 40_000, 1_000);
        Teach(learner, 89, 1, 100_000, 1_000);
        Teach(learner, 76, 0, 2_000, 20_000);
        Teach(learner, 114, 0, 2_000, 90_000);
        Check.Ok(learner.LearnFrames(1, 38, 0, 100_000, Learner.Unknown));
        ExpectsOfNeighbours(learner, 0, 400, 200);

        Learner far = New(1800);
        Teach(far, 26, 0, 40_000, 1_000);
        ExpectsOfNeighbours(far, 0, 400, 10);
        ExpectsOfNeighbours(far, 38, OrbitRow.Unset, OrbitRow.Unset);
        ExpectsOfNeighbours(far, 52, 400, 10);
        ExpectsOfNeighbours(far, 14, OrbitRow.Unset, OrbitRow.Unset);
    }

    [TestMethod]
    public void TracksAreNeighboursAllTheWayRound()
    {
        var learner = new Learner(new LearnerConfig { Policy = Policy.Calibrated, Tracks = 180 });
        Teach(learner, 178, 0, 40_000, 1_000);
        ExpectsOfNeighbours(learner, 6, 400, 10);
        ExpectsOfNeighbours(learner, 7, OrbitRow.Unset, OrbitRow.Unset);
        Check.Ok(learner.Choose(2, 1, 0, Roomy));
        Assert.IsTrue(learner.AosSeconds > 40);

        learner = new Learner(new LearnerConfig { Policy = Policy.Calibrated, CycleOrbits = 0 });
        Teach(learner, 89, 0, 40_000, 1_000);
        ExpectsOfNeighbours(learner, 0, OrbitRow.Unset, OrbitRow.Unset);
    }

    [TestMethod]
    public void ADamagedNeighbourIsRepairedBeforeItCounts()
    {
        int[] bits = new[] { 17, 40, 64 + 50 };
        foreach (int bit in bits)
        {
            ModuleConfig config = Rig.SmallConfig();
            config.Learner.Policy = Policy.Calibrated;
            var rig = new Rig(config, new TestChip(Rig.ChipBytes));
            Check.Ok(rig.Do(rig.Frames(1, 87, 15_000, 0)));
            rig.Bank(Section.Rows).Pages[0][bit / 64] ^= 1L << bit;
            rig.SetClock(0);
            Check.Ok(rig.Do(rig.Pass(1, 0, 100)));
            Check.OneEvent(rig, EventId.RecordRestored, (int)Section.Rows, 0);
            Assert.AreEqual(150, rig.Module.Learner.Table.Neighbours.LateTenths);
        }
    }

    [TestMethod]
    public void ARowSmoothsSmallChangesAndFollowsAJump()
    {
        Learner learner = New(1800);
        Settle(learner, 1, 7_000);
        RowExpects(learner, 20, 15_000, 90, false);
        RowExpects(learner, 21, 50_000, 500, true);
        RowExpects(learner, 22, 121_000, 500, true);
        RowExpects(learner, 23, 46_000, 490, false);
    }

    [TestMethod]
    public void TwoJumpsInARowShiftEveryOrbitOfTheStation()
    {
        Learner learner = New(200);
        Settle(learner, 1, 7_000);
        Settle(learner, 2, 7_000);
        Settle(learner, 3, 40_000);
        Settle(learner, 4, 7_000);
        Check.Ok(learner.Choose(20, 1, 0, Roomy));
        Check.Ok(learner.LearnFrames(20, 1, 0, 37_000, 1_000));
        Check.Ok(learner.Choose(20, 3, 0, Roomy));
        Assert.AreEqual(43, learner.AosSeconds);
        Check.Ok(learner.LearnFrames(20, 4, 0, 57_000, 1_000));
        Check.Ok(learner.Choose(20, 3, 0, Roomy));
        Assert.AreEqual(75, learner.AosSeconds, "40 s of its own, 30 s more, and a margin");
    }

    [TestMethod]
    public void WhatTheLastFourPassesAllNeededIsAFloor()
    {
        Learner learner = New(60);
        Settle(learner, 1, 7_000);
        for (int pass = 0; pass < 4; pass++)
        {
            Check.Ok(learner.Choose(20 + pass, 1, 0, Roomy));
            Assert.AreEqual(10, learner.AosSeconds);
            Check.Ok(learner.LearnFrames(20 + pass, 2, 0, 22_000, 1_000));
        }

        Check.Ok(learner.Choose(24, 1, 0, Roomy));
        Assert.AreEqual(25, learner.AosSeconds);
    }

    [TestMethod]
    public void TheCountersBlameOutlastsAJumpAndThePairFits()
    {
        Learner learner = New(1800);
        Settle(learner, 1, 7_000);
        Settle(learner, 2, 7_000);
        Check.Ok(learner.LearnAck(20, 1, 0, 60, 120, success: false));
        Chooses(learner, 1, 0, 75, 10);
        Chooses(learner, 2, 0, 16, 10);
        Check.Ok(learner.Choose(21, 2, 0, 19_000));
        Check.Chose(13, 6, learner);
        Check.Is(Status.NothingFits, learner.Choose(21, 2, 0, -1));
        Check.Chose(10, 3, learner);
    }

    [TestMethod]
    public void WithoutFrameTimesItFliesAsAdaptiveDoes()
    {
        Learner learner = New(1800);
        Chooses(learner, 1, 0, 75, 60);
        Check.Ok(learner.LearnAck(1, 1, 0, 75, 60, success: true));
        Chooses(learner, 1, 0, 30, 10);
    }

    [TestMethod]
    public void ItsSettingsAndStationsAreStoredAndReset()
    {
        Rig rig = Rig.Small();
        Check.Ok(rig.Do(rig.New(SetSettings.Id, SetSettings.Policy, (int)Policy.Calibrated)));
        Check.Ok(rig.Do(rig.New(
            SetCalibration.Id, SetCalibration.LossCostSeconds, 86_400, SetCalibration.CycleOrbits, 227, SetCalibration.CycleDays, 16, SetCalibration.Tracks, 3)));
        Check.Ok(rig.Do(rig.Frames(1, 1, 15_000, 0)));
        rig.Restart();
        OrbitTable table = rig.Module.Learner.Table;
        Assert.IsTrue(table.Open(1, Rig.Station) && table.Policy.Station.HasPass);
        Assert.AreEqual("86400 227 16 3", table.Settings.LossCostSeconds + " " + table.Settings.CycleOrbits + " " + table.Settings.CycleDays + " " + table.Settings.Tracks);
        Check.Ok(rig.Do(rig.New(ResetTable.Id)));
        Assert.AreEqual(0, table.Calibrated.Station.Bank.CountUsed());
    }

    private static int Chance(SurpriseTally tally, bool isAos, Evidence evidence, int marginTenths)
    {
        tally.Select(isAos, evidence);
        int[] chances = new int[1];
        tally.FillInChances(new[] { 0 }, -marginTenths, chances);
        return chances[0];
    }

    private static Learner New(int lossCost) => new(new LearnerConfig { Policy = Policy.Calibrated, LossCostSeconds = lossCost });

    private static void Teach(Learner learner, int orbit, int station, int lateMs, int earlyMs) =>
        Check.Ok(learner.LearnFrames(1, orbit, station, lateMs, earlyMs));

    /// <summary>Flies cycles 0 to 19 of an orbit at station 0.</summary>
    private static void Settle(Learner learner, int orbit, int lateMs)
    {
        for (int cycle = 0; cycle < 20; cycle++)
        {
            Check.Ok(learner.Choose(cycle, orbit, 0, Roomy));
            Check.Ok(learner.LearnFrames(cycle, orbit, 0, lateMs, 1_000));
        }
    }

    private static void Chooses(Learner learner, int orbit, int station, int aosSeconds, int losSeconds)
    {
        Check.Ok(learner.Choose(100, orbit, station, Roomy));
        Check.Chose(aosSeconds, losSeconds, learner);
    }

    private static void ExpectsOfNeighbours(Learner learner, int orbit, int lateTenths, int earlyTenths)
    {
        Check.Ok(learner.Choose(100, orbit, 0, Roomy));
        Assert.AreEqual(OrbitRow.KeyOf(orbit, 0), learner.Table.Row.Key);
        Assert.IsFalse(learner.Table.Row.HasFrameTime, "its own row is open");
        Assert.AreEqual(lateTenths, learner.Table.Neighbours.LateTenths, "late");
        Assert.AreEqual(earlyTenths, learner.Table.Neighbours.EarlyTenths, "early");
    }

    private static void RowExpects(Learner learner, int cycle, int lateMs, int expectedTenths, bool isRestless)
    {
        Check.Ok(learner.LearnFrames(cycle, 1, 0, lateMs, 1_000));
        Assert.AreEqual(expectedTenths, learner.Table.Row.LateTenths);
        Assert.AreEqual(isRestless, learner.Table.Row.IsRestless(isAos: true));
        Assert.IsFalse(learner.Table.Row.IsRestless(isAos: false));
    }
}
