namespace OnboardFtl.Flight.Tests;

/// <summary>What one end of a row expects, and on which evidence.</summary>
[TestClass]
public class ForecastTests
{
    [TestMethod]
    public void EachKindOfEvidenceFillsItsOwnTally()
    {
        Learner learner = HedgeTests.New(Policy.Calibrated, 1800);
        Check.Ok(learner.LearnFrames(1, 0, 0, 5_000, 1_000));
        Assert.AreEqual("0 0 1 0", TalliedPasses(learner), "with nothing to go by");
        Check.Ok(learner.LearnFrames(1, 89, 0, 5_000, Learner.Unknown));
        Assert.AreEqual("0 0 1 1", TalliedPasses(learner), "by its neighbour");
        Check.Ok(learner.LearnFrames(2, 0, 0, 40_000, 1_000));
        Assert.AreEqual("1 0 1 1", TalliedPasses(learner), "by a steady row");
        Check.Ok(learner.LearnFrames(3, 0, 0, 40_000, 1_000));
        Assert.AreEqual("1 1 1 1", TalliedPasses(learner), "after a jump");
    }

    [TestMethod]
    public void ADelayThatIsUnknownOrBeyondTheGridChangesNoExpectation()
    {
        int[] delaysMs = new[] { Learner.Unknown, 25_001, 25_000 };
        foreach (int earlyMs in delaysMs)
        {
            Learner learner = HedgeTests.New(Policy.Calibrated, 1800);
            for (int cycle = 0; cycle < 8; cycle++)
            {
                Check.Ok(learner.LearnFrames(cycle, 0, 0, 0, cycle < 4 ? 3_000 : earlyMs));
            }

            int expected = earlyMs == 25_000 ? 250 : 30;
            Assert.AreEqual(expected, learner.Table.Row.EarlyTenths, "the row");
            Assert.AreEqual(expected, Expected(learner, orbit: 1, isAos: false), "the station's floor");
        }
    }

    [TestMethod]
    public void OnlyTwoSurprisesOfOverEightSecondsShiftTheStation()
    {
        for (int overMs = 0; overMs <= 100; overMs += 100)
        {
            Learner learner = HedgeTests.New(Policy.Calibrated, 1800);
            for (int pass = 0; pass < 8; pass++)
            {
                Check.Ok(learner.LearnFrames(pass / 3, pass % 3, 0, pass < 6 ? 1_000 : 9_000 + overMs, 0));
            }

            Assert.AreEqual(overMs == 0 ? 10 : 91, Expected(learner, orbit: 2, isAos: true));
        }
    }

    [TestMethod]
    public void ARowsFirstDelayIsNoJumpAndARowWithOnlyOneStillAsksItsNeighbours()
    {
        Learner learner = HedgeTests.New(Policy.Hedged, 1800);
        Check.Ok(learner.LearnFrames(1, 0, 0, Learner.Unknown, 1_000));
        Check.Ok(learner.LearnFrames(1, 89, 0, 45_000, 1_000));
        Assert.IsFalse(learner.Table.Row.IsRestless(isAos: true));
        Assert.AreEqual(450, Expected(learner, orbit: 0, isAos: true));

        // A nearer neighbour takes over at once, also when the same row is asked for again.
        Check.Ok(learner.LearnFrames(1, 38, 0, 49_000, 1_000));
        Assert.AreEqual(490, Expected(learner, orbit: 0, isAos: true));
    }

    [TestMethod]
    public void TheTraceOfALockIsWhatRelease3WroteAndEarlierToolsDoNotSeeIt()
    {
        Learner learner = HedgeTests.New(Policy.Calibrated, 1800);
        OrbitRow row = learner.Table.Row;
        int[] lateMs = new[] { 2_000, 3_000, 45_000, 46_000, 46_000 };
        string[] traces = new[] { "-1 -1 0", "30 10 0", "22 10 0", "460 10 1", "460 10 0" };
        for (int cycle = 0; cycle < lateMs.Length; cycle++)
        {
            Check.Ok(learner.Choose(cycle, 0, 0, 100_000));
            Check.Ok(learner.Teacher.LearnLock(cycle, lateMs[cycle], 1_000));
            int wasRestless = (row.Bank.Records.Get(5) >> 12) & 3;
            string bothEnds = row.TraceOfLock(isAos: true) + " " + row.TraceOfLock(isAos: false);
            Assert.AreEqual(traces[cycle], bothEnds + " " + wasRestless);
        }

        Assert.AreEqual(OrbitRow.Unset, row.LastAosSeconds);
        row.HideTraceOfLock();
        Assert.AreEqual(0, row.Bank.Records.Get(5));
    }

    [TestMethod]
    public void ADelayThatItsRowExplainsIsNoJitter()
    {
        var station = new StationMemory(Section.Stations, 0, new Ledger());
        for (int pass = 0; pass < 100; pass++)
        {
            int tenths = pass % 2 * 300;
            station.Record(StationMemory.AosSide, tenths, rowTenths: tenths);
            station.Record(StationMemory.LosSide, tenths, OrbitRow.Unset);
        }

        Assert.AreEqual(0, station.JitterTenths(StationMemory.AosSide));
        Assert.IsTrue(station.JitterTenths(StationMemory.LosSide) > 200);
    }

    [TestMethod]
    public void AShortfallOutranksASumAndTheWorseSideOutranksBoth()
    {
        var covering = new CoveringRule { AimAos = 20, AimLos = 20 };
        int[][] ranked = new[]
        {
            new[] { 20, 20 }, new[] { 20, 25 }, new[] { 30, 20 }, new[] { 15, 100 }, new[] { 15, 19 }, new[] { 16, 15 },
            new[] { 14, 20 },
        };
        for (int i = 1; i < ranked.Length; i++)
        {
            long before = covering.Cost(ranked[i - 1][0], ranked[i - 1][1]);
            Assert.IsTrue(before < covering.Cost(ranked[i][0], ranked[i][1]), "rank " + i);
        }
    }

    private static int Expected(Learner learner, int orbit, bool isAos)
    {
        Check.Ok(learner.Choose(100, orbit, 0, 100_000));
        Forecast forecast = HedgeTests.HedgeOf(learner.Table, isAos).Forecast;
        forecast.FillInChances();
        return forecast.ExpectedTenths;
    }

    /// <summary>The passes in each AOS tally, in the order of <see cref="Evidence"/>.</summary>
    private static string TalliedPasses(Learner learner)
    {
        string passes = "";
        for (int evidence = 0; evidence < 4; evidence++)
        {
            long[] words = learner.Table.Calibrated.Station.Bank.Records.Words;
            passes += " " + (words[Forecast.FirstTallyWord + (4 * evidence) + 1] >>> 56);
        }

        return passes.Trim();
    }
}
