using static OnboardFtl.Flight.Tests.UsualPass;

namespace OnboardFtl.Flight.Tests;

[TestClass]
public class TimeFaultTests
{
    private const long MonthMs = 30 * 86_400_000L;

    [TestMethod]
    public void ATimeFarAheadOrBehindUsesUpNoPass()
    {
        for (int sign = -1; sign <= 1; sign += 2)
        {
            Rig rig = Planned();
            Check.Ok(rig.Do(rig.Pass(2, 200, 300)));
            int written = rig.Chip.BytesWritten;
            rig.SetClock(sign * MonthMs);
            rig.Tick(1_000);
            rig.Tick(20_000);
            Assert.AreEqual(sign > 0 ? 2 : 0, rig.Events(EventId.PassMissed), "each is missed once");
            Assert.AreEqual(written, rig.Chip.BytesWritten);
            rig.SetClock(1_000);
            MovesUntil(rig, 300_000, "+30000 -110000 +210000 -290000");
            HasPlanned(rig, 0);
        }
    }

    [TestMethod]
    public void APassThatAWrongTimeLandsInIsFlownAgain()
    {
        Rig rig = Planned();
        rig.SetClock(119_500);
        rig.RunTo(121_000);
        Reported(rig, PassState.Interrupted, 10, 10);
        rig.SetClock(2_000);
        MovesUntil(rig, 120_000, "+30000 -110000");
        HasPlanned(rig, 0);
    }

    [TestMethod]
    public void MissedPassesGiveWayWhenThePlanIsFull()
    {
        Rig rig = Planned();
        for (int cycle = 2; cycle <= 4; cycle++)
        {
            Check.Ok(rig.Do(rig.Pass(cycle, 200 * cycle, (200 * cycle) + 100)));
        }

        rig.SetClock(350_000);
        Reported(rig, PassState.Missed, 0, 0);
        Check.Ok(rig.Do(rig.Pass(5, 510, 590)));
        Check.Is(Status.PlanFull, rig.Do(rig.Pass(6, 1_000, 1_100)));
        MovesUntil(rig, 610_000, "+410000 -490000 +520000 -580000 +610000");
    }

    [TestMethod]
    public void ACorrectionEitherWayLetsTheDumpGoOn()
    {
        int[] timesMs = new[] { 42_100, 37_900, 31_000, 100_000 };
        foreach (int timeMs in timesMs)
        {
            Rig rig = Planned();
            MovesUntil(rig, timeMs == 31_000 ? 100_000 : 40_000, "+30000");
            rig.SetClock(timeMs);
            DumpsOnUnwatched(rig);
        }
    }

    [TestMethod]
    public void ASmallCorrectionNeitherMovesTheLineTwiceNorEndsTheWatch()
    {
        Rig rig = Planned();
        rig.RunTo(25_000);
        rig.Lock = true;
        rig.RunTo(30_000);
        rig.SetClock(28_000);
        rig.RunTo(28_500);
        rig.SetClock(30_500);
        rig.Tick(2_000);
        MovesUntil(rig, 120_000, "+30000 -110000");
        Measured(rig, 5_000, 0);
    }

    [TestMethod]
    public void AWrongTimeInAPassDropsTheLineUntilItIsPutRight()
    {
        long[] timesMs = new[] { MonthMs, 130_001, 9_999, -MonthMs };
        foreach (long timeMs in timesMs)
        {
            Rig rig = Dumping();
            rig.SetClock(timeMs);
            EndedEarly(rig, "-" + timeMs);
            rig.SetClock(41_000);
            DumpsOnUnwatched(rig, "+41000");
        }
    }

    [TestMethod]
    public void AWrongTimeWithinThePassDoesNotShortenIt()
    {
        Rig rig = Dumping();
        rig.SetClock(115_000);
        rig.Tick(1_000);
        rig.SetClock(41_000);
        DumpsOnUnwatched(rig, "-115000 +41000");
    }

    [TestMethod]
    public void ADumpDoesNotWaitForTheReportsOfMissedPasses()
    {
        Rig rig = Planned();
        Check.Ok(rig.Do(rig.Pass(2, 200, 300)));
        rig.Restart();
        rig.SetClock(250_000);
        Moved(rig, "+250000");
        Assert.AreEqual(0, rig.Events(EventId.PassMissed));
        rig.RunTo(301_000);
        Check.OneEvent(rig, EventId.PassMissed, Rig.Orbit, Rig.Station);
    }

    [TestMethod]
    public void AFrozenTimeSourceCannotProlongAPass()
    {
        Rig rig = Dumping();
        for (int second = 0; second < 90; second++)
        {
            rig.Tick(1_000);
            rig.SetClock(40_000);
        }

        Moved(rig, "");
        rig.Tick(1);
        EndedEarly(rig, "-40001");
        HasPlanned(rig, 0);
    }

    [TestMethod]
    public void NorCanOneThatJumpsBackAgainAndAgain()
    {
        Rig rig = Dumping();
        for (int jump = 0; jump < 20; jump++)
        {
            Moved(rig, "");
            rig.RunTo(45_000);
            rig.SetClock(40_000);
        }

        Moved(rig, "-40100");
    }

    [TestMethod]
    public void AGapOrAStepBackInTheTicksLetsTheDumpGoOn()
    {
        Rig rig = Dumping();
        rig.Tick(2_001);
        DumpsOnUnwatched(rig);
        rig = Dumping();
        rig.StepTheTicksBack(1_000_000);
        Assert.AreEqual(Rig.Epoch + 40_000, rig.Module.Clock.NowMs);
        DumpsOnUnwatched(rig);
    }

    [TestMethod]
    public void AfterAResetTheDumpResumesOnceTheTimeIsSet()
    {
        Rig rig = Dumping();
        rig.Restart();
        rig.Tick(5_000);
        rig.SetClock(45_000);
        DumpsOnUnwatched(rig, "-40000 +45000");
        HasPlanned(rig, 0);
    }

    [TestMethod]
    public void APlanThatWaitsForTheTimeSaysSoAgainAndAgain()
    {
        Rig rig = Planned();
        rig.Restart();
        RemindsEvery10Seconds(rig, ClockState.Unset);
        rig.SetClock(0, StepClock.Id);
        RemindsEvery10Seconds(rig, ClockState.Held);
        rig.SetClock(0);
        rig.RunTo(30_000);
        Assert.AreEqual(0, rig.Events(EventId.WaitingForTime));

        rig = new Rig(Rig.SmallConfig(), null);
        rig.Tick(60_000);
        Assert.AreEqual(0, rig.Events(EventId.WaitingForTime), "nothing is planned");
    }

    [TestMethod]
    public void ATimeSourceThatStandsStillBetweenPassesIsReported()
    {
        for (int runs = 0; runs <= 1; runs++)
        {
            Rig rig = Rig.Small();
            Check.Ok(rig.Do(rig.Pass(1, 200, 300)));
            int reminders = 0;
            for (int second = 1; second <= 30; second++)
            {
                rig.Tick(1_000);
                rig.SetClock(runs * second * 1_000L);
                reminders += rig.Events(EventId.WaitingForTime);
            }

            Assert.AreEqual(runs == 0 ? 3 : 0, reminders);
        }
    }

    [TestMethod]
    public void AClockThatABenchLeavesHeldDropsTheLine()
    {
        Rig rig = Planned();
        rig.SetClock(20_000, StepClock.Id);
        rig.SetClock(40_000, StepClock.Id);
        rig.Tick(OnboardClock.LongestHoldMs);
        Moved(rig, "+40000");
        rig.Tick(1);
        EndedEarly(rig, "-100001");
        rig.SetClock(50_000);
        DumpsOnUnwatched(rig, "+50000");
    }

    [TestMethod]
    public void AStepOfTheBenchInterruptsTheWatchOnlyIfItGoesBack()
    {
        for (int back = 0; back <= 1; back++)
        {
            Rig rig = Planned();
            rig.SetClock(20_000, StepClock.Id);
            rig.SetClock(25_000, StepClock.Id);
            rig.Lock = true;
            rig.SetClock(25_000 - back, StepClock.Id);
            rig.SetClock(500_000, StepClock.Id);
            Reported(rig, back == 0 ? PassState.Measured : PassState.Interrupted, 10, 10);
            HasPlanned(rig, 0);
        }
    }

    private static void RemindsEvery10Seconds(Rig rig, ClockState state)
    {
        for (int reminder = 0; reminder < 3; reminder++)
        {
            rig.Reports.Clear();
            rig.Tick(9_999);
            Assert.AreEqual(0, rig.Events(EventId.WaitingForTime));
            rig.Tick(1);
            Check.OneEvent(rig, EventId.WaitingForTime, (int)state, 1);
        }
    }
}
