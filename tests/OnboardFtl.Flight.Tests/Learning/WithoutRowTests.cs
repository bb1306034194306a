namespace OnboardFtl.Flight.Tests;

/// <summary>The rules of teaching, for the shipped learner once its table is full.</summary>
[TestClass]
public class WithoutRowTests
{
    private const int Roomy = 300_000;
    private const int Orbits = 127;
    private const int FirstNewStation = 100;

    [TestMethod]
    public void ANewStationStartsWideWithARowOrWithout()
    {
        Learner empty = Shipped.Learner(Policy.Hedged);
        Learner full = Full(Policy.Hedged, stations: 1, tracks: 0);
        Check.Ok(empty.Choose(2, 1, FirstNewStation, Roomy));
        Check.Is(Status.TableFull, full.Choose(2, 1, FirstNewStation, Roomy));
        Check.Chose(88, 65, empty);
        Check.Chose(88, 65, full);
    }

    [TestMethod]
    public void TwentyLateStationsInTurnLoseHardlyADump()
    {
        Assert.IsTrue(LossesOfLateStations(Full(Policy.Hedged, stations: 1, tracks: 0), 20, 1_000) <= 10);

        // That policy still flies the initial pair on each station's first pass.
        Assert.IsTrue(LossesOfLateStations(Full(Policy.Calibrated, stations: 1, tracks: 0), 20, 1_000) <= 20 + 10);
    }

    [TestMethod]
    public void NorDoTwoNewStationsAfterManyRetiredOnes()
    {
        Assert.IsTrue(LossesOfLateStations(Full(Policy.Hedged, stations: 16, tracks: 0), 2, 400) <= 8);
        Assert.IsTrue(LossesOfLateStations(Full(Policy.Hedged, stations: 40, tracks: 0), 2, 400) <= 8);
    }

    [TestMethod]
    public void ALockLineThatRisesTooSoonIsCorrectedByLateBatches()
    {
        for (Policy policy = Policy.Calibrated; policy <= Policy.Hedged; policy++)
        {
            Learner learner = Full(policy, stations: 1, tracks: 0);
            int lost = 0;
            for (int pass = 0; pass < 508; pass++)
            {
                Check.Ok(learner.NoteFlying(CycleOf(pass), pass % Orbits, FirstNewStation));
                learner.Choose(CycleOf(pass), pass % Orbits, FirstNewStation, Roomy);
                lost += pass >= 90 && learner.AosSeconds * 1000 < LateMs(pass, 20_000, 40_000) ? 1 : 0;
                Check.Ok(learner.Teacher.LearnLock(CycleOf(pass), 3_000, 1_000));
                for (int earlier = pass - 89; (pass + 1) % 90 == 0 && earlier <= pass; earlier++)
                {
                    Check.Ok(Report(learner, earlier, LateMs(earlier, 20_000, 40_000)));
                }
            }

            Assert.IsTrue(lost <= 15, "lost " + lost);
        }
    }

    [TestMethod]
    public void TheLinesLatestPassCountsAgainOnlyIfItWasLongerOrFailed()
    {
        for (int way = 0; way < 3; way++)
        {
            Learner learner = Full(Policy.Hedged, stations: 1, tracks: 0);
            learner.Choose(2, 0, FirstNewStation, Roomy);
            Check.Ok(learner.Teacher.LearnLock(2, 3_000, 1_000));
            Check.Is(Status.AlreadyLearned, Report(learner, 0, 3_000));
            for (int repeat = 0; repeat < 2; repeat++)
            {
                Status status = way == 2
                    ? learner.LearnAck(2, 0, FirstNewStation, 10, 10, success: false)
                    : learner.LearnFrames(2, 0, FirstNewStation, way == 0 ? 3_001 : 0, way == 0 ? 0 : 1_001);
                Check.Is(repeat == 0 ? Status.Ok : Status.AlreadyLearned, status);
            }
        }
    }

    [TestMethod]
    public void ALogThatIsSentAgainChangesNothingOnTracksOrOrbits()
    {
        for (int tracks = 0; tracks <= 180; tracks += 180)
        {
            Learner learner = Full(Policy.Hedged, stations: 1, tracks);
            long firstState = 0;
            for (int round = 0; round < 2; round++)
            {
                // Fourteen passes a day at one station, whose tracks come in no order.
                for (int pass = 0; pass < 150; pass++)
                {
                    int orbit = tracks == 0 ? pass % 14 : pass * 77 % tracks;
                    Status status = learner.LearnFrames(2 + (pass / 14), orbit, FirstNewStation, 9_000, 1_000);
                    Check.Is(round == 0 ? Status.Ok : Status.AlreadyLearned, status);
                }

                firstState = round == 0 ? StateOf(learner) : firstState;
                Assert.AreEqual(firstState, StateOf(learner));
            }
        }
    }

    [TestMethod]
    public void AReportThatIsALittleLateCounts()
    {
        Learner learner = Full(Policy.Hedged, stations: 1, tracks: 0);
        for (int pass = 0; pass < 60; pass += 2)
        {
            Check.Ok(Report(learner, pass, 9_000));
        }

        // The sixteen newest reports go back to pass 28.
        Check.Is(Status.AlreadyLearned, Report(learner, 27, 9_000));
        Check.Ok(Report(learner, 29, 9_000));
        Check.Is(Status.AlreadyLearned, Report(learner, 29, 9_000));
    }

    [TestMethod]
    public void AMistypedCycleHidesNoLaterReport()
    {
        for (int way = 0; way < 4; way++)
        {
            Learner learner = Full(Policy.Hedged, stations: 1, tracks: 0);
            int typos = way >= 2 ? 40 : 1, before = way == 3 ? 0 : 20;
            for (int pass = 0; pass < before + typos + 80; pass++)
            {
                int typo = way == 0 ? 20 : 200;
                int cycle = pass >= before && pass < before + typos ? typo : CycleOf(pass);
                Check.Ok(learner.LearnFrames(cycle, pass % Orbits, FirstNewStation, 9_000, 1_000));
            }
        }
    }

    [TestMethod]
    public void OnlyAListOfOneCycleThatIsFarAheadIsDoubted()
    {
        for (int way = 0; way < 3; way++)
        {
            Learner learner = Full(Policy.Hedged, stations: 1, tracks: 0);
            for (int orbit = 0; orbit < 16; orbit++)
            {
                Check.Ok(learner.LearnFrames(way == 2 && orbit == 0 ? 99 : 100, orbit, FirstNewStation, 9_000, 1_000));
            }

            int cycle = 100 - PassBook.SuspectLeap + (way == 1 ? 1 : 0);
            Status status = learner.LearnFrames(cycle, 0, FirstNewStation, 9_000, 1_000);
            Check.Is(way == 0 ? Status.Ok : Status.AlreadyLearned, status);
        }
    }

    [TestMethod]
    public void ReportsAfterALongGapAreListedLikeAnyOthers()
    {
        Learner learner = Full(Policy.Hedged, stations: 1, tracks: 0);
        Check.Ok(Report(learner, 0, 9_000));
        Check.Ok(learner.LearnFrames(200, 1, FirstNewStation, 9_000, 1_000));
        Check.Ok(learner.LearnFrames(200, 2, FirstNewStation, 9_000, 1_000));
        Check.Is(Status.AlreadyLearned, learner.LearnFrames(200, 1, FirstNewStation, 9_000, 1_000));
    }

    [TestMethod]
    public void APassThatIsFlownTeachesWhateverCyclesItsStationCameWith()
    {
        Learner learner = Full(Policy.Hedged, stations: 1, tracks: 0);
        for (int pass = 0; pass < 30; pass++)
        {
            Check.Ok(learner.LearnFrames(50, pass, FirstNewStation, 9_000, 1_000));
        }

        Check.Is(Status.AlreadyLearned, Report(learner, 0, 9_000));
        Check.Ok(learner.NoteFlying(CycleOf(0), 0, FirstNewStation));
        Check.Ok(Report(learner, 0, 9_000));
    }

    private static int CycleOf(int pass) => 2 + (pass / Orbits);

    private static int LateMs(int pass, int leastMs, int mostMs) =>
        leastMs + (int)((Numbers.Mix(1, pass) >>> 1) % (mostMs - leastMs));

    private static Status Report(Learner learner, int pass, int lateMs) =>
        learner.LearnFrames(CycleOf(pass), pass % Orbits, FirstNewStation, lateMs, 1_000);

    /// <summary>Flies new stations in turn, each of which locks after 35 to 44 s.</summary>
    private static int LossesOfLateStations(Learner learner, int stations, int passes)
    {
        int lost = 0;
        for (int pass = 0; pass < passes; pass++)
        {
            int station = FirstNewStation + (pass % stations), lateMs = LateMs(pass, 35_000, 44_000);
            Check.Is(Status.TableFull, learner.Choose(CycleOf(pass), pass % Orbits, station, Roomy));
            lost += learner.AosSeconds * 1000 < lateMs || learner.LosSeconds < 1 ? 1 : 0;
            Check.Ok(learner.LearnFrames(CycleOf(pass), pass % Orbits, station, lateMs, 1_000));
        }

        return lost;
    }

    private static long StateOf(Learner learner)
    {
        long state = 0;
        foreach (KeyedBank bank in learner.Table.Banks)
        {
            for (int slot = 0; slot < bank.Records.Count; slot++)
            {
                state ^= bank.Records.Peek(slot, bank.Records.Words.Length - 1);
            }
        }

        return state;
    }

    private static Learner Full(Policy policy, int stations, int tracks)
    {
        Learner learner = Shipped.Learner(policy, tracks);
        for (int orbit = 0; orbit < Orbits; orbit++)
        {
            Check.Ok(learner.LearnFrames(1, orbit, orbit % stations, 5_000, 1_000));
        }

        return learner;
    }
}
