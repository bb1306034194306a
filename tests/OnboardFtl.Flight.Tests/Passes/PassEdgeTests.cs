using static OnboardFtl.Flight.Tests.UsualPass;

namespace OnboardFtl.Flight.Tests;

/// <summary>Where one rule of flying or planning a pass ends and the next begins.</summary>
[TestClass]
public class PassEdgeTests
{
    [TestMethod]
    public void ABenchMayTakeLongerOverAPassThanThePassLasts()
    {
        Rig rig = Planned();
        for (int ms = 20_000; ms <= 100_000; ms += 20_000)
        {
            rig.SetClock(ms, StepClock.Id);
            rig.Tick(OnboardClock.LongestHoldMs);
        }

        Moved(rig, "+40000");
    }

    [TestMethod]
    public void EachPassMayBeProlongedOnceByATimeThatIsSetBack()
    {
        Rig rig = Planned();
        Check.Ok(rig.Do(rig.Pass(2, 220, 320)));
        for (int startMs = 0; startMs <= 200_000; startMs += 200_000)
        {
            rig.RunTo(startMs + 60_000);
            rig.SetClock(startMs + 63_000);
            rig.SetClock(startMs + 60_000);
            rig.RunTo(startMs + 100_000);
            rig.SetClock(startMs + 40_000);
            MovesUntil(rig, startMs + 120_000, "+" + (startMs + 30_000) + " -" + (startMs + 110_000));
        }
    }

    [TestMethod]
    public void AJumpLeavesAPassOnlyBeyondTenSecondsFromItsEnds()
    {
        int[] timesMs = new[] { 10_000, 130_000 };
        foreach (int timeMs in timesMs)
        {
            Rig rig = Dumping();
            rig.SetClock(timeMs);
            Assert.AreEqual(0, rig.Events(EventId.PassAborted));
        }
    }

    [TestMethod]
    public void APassIsMissedFromItsLosOnUnlessItsAosIsWithinTwoSeconds()
    {
        int[] timesMs = new[] { 22_000, 22_001, 119_999, 120_000 };
        for (int i = 0; i < timesMs.Length; i++)
        {
            Rig rig = Rig.Small();
            Check.Ok(rig.Do(rig.Pass(1, 20, i < 2 ? 21 : 120)));
            rig.Tick(timesMs[i]);
            Assert.AreEqual(i % 2, rig.Events(EventId.PassMissed));
        }
    }

    [TestMethod]
    public void APassThatIsDueGoesBeforeTheReportOfAMissedOne()
    {
        for (int early = 0; early <= 1; early++)
        {
            Rig rig = Planned();
            Check.Ok(rig.Do(rig.Pass(2, 200, 300)));
            rig.Tick(190_000 - early);
            Assert.AreEqual(early, rig.Events(EventId.PassMissed));
        }
    }

    [TestMethod]
    public void TheNextPassIsChosenOnTimeByTicksThatCoast()
    {
        Rig rig = Rig.Small();
        Check.Ok(rig.Do(rig.Pass(1, 20, 120, laterMs: 300)));
        rig.RunTo(10_200);
        Assert.IsNull(rig.Last(PassReport.Id));
        rig.RunTo(10_300);
        Reported(rig, PassState.Chosen, 10, 10);
    }

    [TestMethod]
    public void AReportHoldsNothingOfThePassBefore()
    {
        Rig rig = Planned();
        Check.Ok(rig.Do(rig.New(SetLockLearning.Id)));
        LockFrom(rig, 25_000, 120_000);
        Check.Ok(rig.Do(rig.Pass(2, 125, 225)));
        Assert.AreEqual(Learner.Unknown, rig.Last(PassReport.Id).Get(PassReport.LateMs));
        Check.Ok((Status)rig.Last(PassReport.Id).Get(PassReport.Learning));
        Assert.AreEqual(0, rig.ReadHousekeeping(Housekeeping.DumpLine));
    }

    [TestMethod]
    public void AnEdgeThatHasJustComeIsNotMovedByNewTimes()
    {
        int[] edgesMs = new[] { 30_000, 110_000 };
        foreach (int edgeMs in edgesMs)
        {
            Rig rig = Planned();
            rig.RunTo(edgeMs);
            Check.Ok(rig.Do(rig.Clear(0, 1_000)));
            Check.Ok(rig.Do(rig.Pass(1, 20, 120, laterMs: 400)));
            MovesUntil(rig, 121_000, edgeMs == 30_000 ? "+30000 -110400" : "+30000 -110000");
        }
    }

    [TestMethod]
    public void OnlyTheVerySamePassMayBePlannedTwice()
    {
        for (int field = 0; field < 4; field++)
        {
            Rig rig = Planned();
            Packet pass = rig.Pass(1, field == 0 ? 19 : 20, field == 1 ? 121 : 120);
            pass.Set(RowCommand.Orbit, field == 2 ? 1 : Rig.Orbit);
            pass.Set(PlanPass.DumpMs, field == 3 ? 1001 : 1000);
            Check.Is(Status.Overlap, rig.Do(pass));
        }

        Rig empty = Planned();
        Check.Is(Status.Overlap, empty.Do(empty.Pass(2, 20, 20)));
    }

    [TestMethod]
    public void APassMayLastADayAndEndInTheLastSecondOfTheClock()
    {
        for (int over = 0; over <= 1; over++)
        {
            Rig rig = Rig.Small();
            Packet longest = rig.Pass(1, 20, 20), last = rig.Pass(2, 0, 0), now = rig.New(SetTime.Id);
            longest.SetTime(PlanPass.Los, Rig.Epoch + 20_000 + PassPlan.LongestPassMs + over);
            last.SetTime(PlanPass.Aos, OnboardClock.LastMs - 1000);
            last.SetTime(PlanPass.Los, OnboardClock.LastMs + over);
            now.SetTime(SetTime.Now, OnboardClock.LastMs + over);
            foreach (Packet command in new[] { longest, last, now })
            {
                Check.Is(over == 0 ? Status.Ok : Status.BadArgument, rig.Do(command));
            }
        }
    }

    [TestMethod]
    public void OnlyThePassUnderWayMayComeBackWithAnAosInThePast()
    {
        Rig rig = Planned();
        rig.RunTo(20_000);
        Check.Ok(rig.Do(rig.Clear(0, 1_000)));
        rig.RunTo(40_000);
        Packet other = rig.Pass(1, 20, 120);
        other.Set(RowCommand.Orbit, 1);
        Check.Is(Status.InThePast, rig.Do(other));

        // One of the same name that starts at its LOS is another pass.
        Check.Ok(rig.Do(rig.Pass(1, 120, 200)));
        MovesUntil(rig, 120_000, "+30000 -110000");
    }
}
