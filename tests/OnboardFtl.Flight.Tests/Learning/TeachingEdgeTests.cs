namespace OnboardFtl.Flight.Tests;

/// <summary>Where one rule of teaching ends and the next begins.</summary>
[TestClass]
public class TeachingEdgeTests
{
    private const int Roomy = 100_000;

    [TestMethod]
    public void WithoutARowOnlyAFailureTeachesAndOnlyAStationThatIsKnown()
    {
        Learner learner = WithOneRow(Policy.Hedged);
        Check.Is(Status.TableFull, learner.LearnAck(1, 2, 7, 10, 10, success: false));
        Check.Is(Status.TableFull, learner.LearnAck(1, 2, 0, 10, 10, success: true));
        Check.Ok(learner.LearnAck(1, 2, 0, 10, 10, success: false));
        StationCounters counters = learner.Table.StationCounters;
        Assert.IsTrue(counters.HasAlwaysMissed(isAos: true, 1) && counters.HasAlwaysMissed(isAos: false, 1));

        // With a row, the failure goes to its counters instead.
        Check.Ok(learner.LearnAck(2, 1, 0, 20, 20, success: false));
        Assert.AreEqual(150, learner.Table.Row.LateTenths);
    }

    [TestMethod]
    public void WithoutARowAnEarlierPolicyFliesTheInitialPairAndSaysSo()
    {
        Learner learner = WithOneRow(Policy.Sticky);
        Check.Ok(learner.Choose(2, 1, 0, Roomy));
        Check.Is(Status.TableFull, learner.Choose(2, 2, 0, Roomy));
        Assert.AreEqual((int)ChoiceSource.Initial, (int)learner.Chooser.Source);
        Assert.AreEqual("30 10", learner.Chooser.LeaderAosSeconds + " " + learner.Chooser.LeaderLosSeconds);
        Check.Is(Status.TableFull, learner.LearnAck(2, 2, 0, 10, 10, success: false));

        learner.Table.Settings.CommitMode(Mode.Off);
        Check.Is(Status.ModeOff, learner.LearnAck(2, 1, 0, 10, 10, success: false));
    }

    [TestMethod]
    public void AFlownPassStrikesOutItsOwnCycleAndLaterOnesButNoEarlier()
    {
        Learner learner = WithOneRow(Policy.Sticky);
        int[] cycles = new[] { 3, 5, 6 };
        foreach (int cycle in cycles)
        {
            Check.Ok(learner.LearnFrames(cycle, 1, 0, 0, 0));
        }

        Check.Ok(learner.Choose(7, 1, 0, Roomy));
        Check.Ok(learner.Teacher.LearnLock(7, 0, 0));
        Assert.IsTrue(learner.Book.IsAheadOf(7) && !learner.Book.IsAheadOf(8));
        Check.Ok(learner.NoteFlying(5, 1, 0));
        OrbitRow row = learner.Table.Row;
        Assert.AreEqual((1 << 2) | (1 << 4), row.LearnedCycles, "cycles 3 and 1");
        Assert.IsFalse(row.IsNewestFromLock || row.IsNewestDoubted || learner.Book.IsAheadOf(5));
    }

    [TestMethod]
    public void TheBooksOfAStationAloneCanBeAheadOfAPass()
    {
        for (Policy policy = Policy.Adaptive; policy <= Policy.Hedged; policy++)
        {
            Learner learner = WithOneRow(policy);
            learner.Choose(1, 0, 0, Roomy);
            Assert.IsTrue(learner.Book.IsAheadOf(1), "an earlier orbit of the latest cycle");
            learner.Choose(1, 2, 0, Roomy);
            Assert.IsFalse(learner.Book.IsAheadOf(1));
            learner.Choose(40_000, 2, 7, Roomy);
            Assert.IsFalse(learner.Book.IsAheadOf(40_000), "a station without a pass");
        }
    }

    [TestMethod]
    public void APassWithoutARowThatIsFlownAgainTeachesAgain()
    {
        Learner learner = WithOneRow(Policy.Hedged);
        for (int flights = 0; flights < 2; flights++)
        {
            Check.Ok(learner.NoteFlying(2, 2, 0));
            Check.Ok(learner.Teacher.LearnLock(2, 3_000, 1_000));
            Assert.AreEqual(2, learner.Table.Calibrated.Station.LatestCycle);
        }
    }

    [TestMethod]
    public void ALeapOfSixteenCyclesForgetsTheOldOnesAndOneOf64IsDoubted()
    {
        int[] leaps = new[] { 15, 16, 33, 63, 64 };
        foreach (int leap in leaps)
        {
            Learner learner = WithOneRow(Policy.Sticky);
            Check.Ok(learner.LearnFrames(1 + leap, 1, 0, 0, 0));
            Assert.AreEqual(leap == 15 ? 0x8001 : 1, learner.Table.Row.LearnedCycles);
            Assert.AreEqual(leap == 64, learner.Table.Row.IsNewestDoubted);

            // A doubt does not let a near cycle take the newest one's place.
            Check.Ok(learner.LearnFrames(leap, 1, 0, 0, 0));
            Assert.AreEqual(1 + leap, learner.Table.Row.NewestCycle);
        }
    }

    [TestMethod]
    public void ACorrectionOfEitherEndCountsOnlyWhatTheLockDidNot()
    {
        for (int policy = 0; policy < 2; policy++)
        {
            Learner learner = WithOneRow(policy == 0 ? Policy.Adaptive : Policy.Hedged);
            Check.Ok(learner.Choose(2, 1, 0, Roomy));
            Check.Ok(learner.Teacher.LearnLock(2, 14_000, 10_100));
            Check.Is(Status.AlreadyLearned, learner.Teacher.LearnLock(2, 19_000, 19_000));
            Check.Is(Status.AlreadyLearned, learner.LearnAck(2, 1, 0, 20, 10, success: false));
            int before = learner.Table.Row.EarlyTenths;
            Check.Ok(learner.LearnFrames(2, 1, 0, 0, 13_000));
            Assert.IsTrue(policy == 0 ? learner.Table.Row.EarlyTenths == 130 : learner.Table.Row.EarlyTenths < before);
        }
    }

    [TestMethod]
    public void ALateReportFillsInOnlyTheDelayThatItsRowLacks()
    {
        Learner learner = LearnerStoreTests.New(Policy.Adaptive);
        Check.Ok(learner.LearnFrames(2, 1, 0, 5_000, Learner.Unknown));
        Check.Ok(learner.LearnFrames(1, 1, 0, 9_000, 7_000));
        Assert.AreEqual("50 70", learner.Table.Row.LateTenths + " " + learner.Table.Row.EarlyTenths);
    }

    [TestMethod]
    public void HalfAPassFadesNoMiss()
    {
        Learner learner = WithOneRow(Policy.Adaptive);
        int misses = learner.Table.Row.Counters.Get(0);
        Check.Ok(learner.LearnFrames(2, 1, 0, Learner.Unknown, 0));
        Assert.AreEqual(misses, learner.Table.Row.Counters.Get(0));
    }

    [TestMethod]
    public void TheStationThatGivesWayIsFoundInWhateverOrderTheyWereHeard()
    {
        StationCounters counters = WithOneRow(Policy.Sticky).Table.StationCounters;
        for (int round = 0; round < 2; round++)
        {
            for (int turn = 0; turn < StationCounters.Slots; turn++)
            {
                counters.Open(round == 0 ? turn : (9 + (turn * 13)) % StationCounters.Slots);
                counters.CommitAsHeard();
            }
        }

        for (int turn = 0; turn < 4; turn++)
        {
            counters.Open(100 + turn);
            counters.CommitAsHeard();
            Assert.AreEqual((9 + (turn * 13)) % StationCounters.Slots, OrbitRow.StationOf(counters.OustedKey));
        }
    }

    [TestMethod]
    public void ASetOfPairsFindsEachMemberByItsRank()
    {
        var set = new PairSet(150);
        byte[] successBits = new byte[19];
        for (int at = 0; at < successBits.Length; at++)
        {
            successBits[at] = 0b1011_0110;
        }

        set.SetToClearBits(successBits, 0);
        for (int rank = 0, pair = set.First(0, 150); pair != PairSet.None; rank++, pair = set.First(pair + 1, 150))
        {
            Assert.AreEqual((8 * (rank / 3)) + (3 * (rank % 3)), pair);
            Assert.AreEqual(pair, set.At(rank));
            Assert.AreEqual(pair, set.Last(0, pair + 2));
        }
    }

    /// <summary>Its one row, of orbit 1 at station 0, has learned delays of 15 s in cycle 1.</summary>
    private static Learner WithOneRow(Policy policy)
    {
        int[] offsets = new[] { 0, 10, 20 };
        var config = new LearnerConfig { Rows = 1, AosOffsets = offsets, LosOffsets = offsets, Policy = policy };
        var learner = new Learner(config);
        Check.Ok(learner.LearnFrames(1, 1, 0, 15_000, 15_000));
        return learner;
    }
}
