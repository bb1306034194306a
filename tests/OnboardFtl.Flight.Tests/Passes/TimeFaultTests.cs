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
            DumpsAt(rig, 30_000, true);
            DumpsAt(rig, 210_000, true);
            rig.RunTo(300_000);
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
        DumpsAt(rig, 30_000, true);
        rig.RunTo(120_000);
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
        DumpsAt(rig, 410_000, true);
        DumpsAt(rig, 520_000, true);
        DumpsAt(rig, 610_000, true);
    }

    [TestMethod]
    public void ACorrectionEitherWayLetsTheDumpGoOn()
    {
        int[] timesMs = new[] { 42_100, 37_900, 31_000, 100_000 };
        foreach (int timeMs in timesMs)
        {
            Rig rig = Planned();
            DumpsAt(rig, timeMs == 31_000 ? 100_000 : 40_000, true);
            long roseMs = rig.DumpMovedMs;
            rig.SetClock(timeMs);
            Assert.AreEqual(roseMs, rig.DumpMovedMs, "the line did not move");
            DumpsOnUnwatched(rig);
        }
    }

    [TestMethod]
    public void ASmallCorrectionNeitherMovesTheLineTwiceNorEndsTheWatch()
    {
        Rig rig = Planned();
        rig.RunTo(25_000);
        rig.Lock = true;
        DumpsAt(rig, 30_000, true);
        rig.SetClock(28_000);
        DumpsAt(rig, 28_500, true);
        rig.SetClock(30_500);
        rig.Tick(2_000);
        rig.RunTo(120_000);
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
            EndedEarly(rig);
            rig.SetClock(41_000);
            DumpsOnUnwatched(rig);
        }
    }

    [TestMethod]
    public void AWrongTimeWithinThePassDoesNotShortenIt()
    {
        Rig rig = Dumping();
        rig.SetClock(115_000);
        rig.Tick(1_000);
        rig.SetClock(41_000);
        DumpsOnUnwatched(rig);
    }

    [TestMethod]
    public void ADumpDoesNotWaitForTheReportsOfMissedPasses()
    {
        Rig rig = Planned();
        Check.Ok(rig.Do(rig.Pass(2, 200, 300)));
        rig.Restart();
        rig.SetClock(250_000);
        Assert.IsTrue(rig.Dump);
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

        Assert.IsTrue(rig.Dump);
        rig.Tick(1);
        EndedEarly(rig);
        HasPlanned(rig, 0);
    }

    [TestMethod]
    public void NorCanOneThatJumpsBackAgainAndAgain()
    {
        Rig rig = Dumping();
        for (int jump = 0; jump < 20; jump++)
        {
            Assert.IsTrue(rig.Dump);
            rig.RunTo(45_000);
            rig.SetClock(40_000);
        }

        Assert.IsFalse(rig.Dump);
    }

    [TestMethod]
    public void AGapOrAStepBackInTheTicksLetsTheDumpGoOn()
    {
        Rig rig = Dumping();
        rig.Tick(2_001);
        DumpsOnUnwatched(rig);
        rig = Dumping();
        rig.Tick(-1_000_000);
        Assert.AreEqual(Rig.Epoch + 40_000, rig.Module.Clock.NowMs);
        DumpsOnUnwatched(rig);
    }

    [TestMethod]
    public void AfterAResetTheDumpResumesOnceTheTimeIsSet()
    {
        Rig rig = Dumping();
        rig.Restart();
        Assert.IsFalse(rig.Dump);
        rig.Tick(5_000);
        Assert.IsFalse(rig.Dump);
        rig.SetClock(45_000);
        DumpsOnUnwatched(rig);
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
    public void SoAreTicksThatBringTheSameTimeAgainAndAgain()
    {
        Rig rig = Planned();
        for (int tick = 0; tick < OnboardClock.FrozenTicks - 1; tick++)
        {
            Assert.AreEqual(0, rig.Events(EventId.WaitingForTime));
            rig.Tick(0);
        }

        Check.OneEvent(rig, EventId.WaitingForTime, (int)ClockState.Running, 1);
    }

    [TestMethod]
    public void AClockThatABenchLeavesHeldDropsTheLine()
    {
        Rig rig = Planned();
        rig.SetClock(20_000, StepClock.Id);
        rig.SetClock(40_000, StepClock.Id);
        rig.Tick(OnboardClock.LongestHoldMs);
        Assert.IsTrue(rig.Dump);
        rig.Tick(1);
        EndedEarly(rig);
        rig.SetClock(50_000);
        DumpsOnUnwatched(rig);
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
