using static OnboardFtl.Flight.Tests.UsualPass;

namespace OnboardFtl.Flight.Tests;

[TestClass]
public class ReplanTests
{
    [TestMethod]
    public void ClearingAndReplanningLeavesThePassUnderWayAlone()
    {
        for (int resends = 0; resends <= 1; resends++)
        {
            Rig rig = Planned();
            rig.RunTo(25_000);
            rig.Lock = true;
            rig.RunTo(40_000);
            Check.Ok(rig.Do(rig.Clear(0, 1_000)));
            HasPlanned(rig, 0);
            Check.Ok(rig.Do(resends == 1 ? rig.Pass(1, 20, 120) : rig.Pass(3, 400, 500)));
            Check.Ok(rig.Do(rig.Pass(2, 120, 300)));
            MovesUntil(rig, 120_000, "+30000 -110000");
            Check.Counters("1 1 1 | 0 0 0 | 0 0 0", rig.Module.Learner, Rig.Orbit, Rig.Station);
            HasPlanned(rig, 2 - resends);
        }
    }

    [TestMethod]
    public void APassThatComesBackWithOtherTimesIsRetimedInPlaceAndStillTeaches()
    {
        int[] shiftsMs = new[] { 400, -400, 9_000, -PassTimer.LeadMs };
        foreach (int laterMs in shiftsMs)
        {
            Rig rig = Planned();
            LockFrom(rig, 15_000, 16_000);
            LockFrom(rig, 29_500, 35_000);
            rig.Lock = true;
            Replan(rig, rig.Pass(1, 20, 120, laterMs));
            rig.RunTo(100_000);
            rig.Lock = false;
            MovesUntil(rig, 120_000 + laterMs, "+30000 -" + (110_000 + laterMs));
            Assert.AreEqual(0, rig.Events(EventId.PassAborted));
            Reported(rig, laterMs > 0 ? PassState.DropOut : PassState.Measured, 10, 10);
            HasPlanned(rig, 0);
        }
    }

    [TestMethod]
    public void TheLockOfARetimedPassIsMeasuredFromItsNewTimes()
    {
        // Before the lock, within its debounce, during it, and after it.
        int[] momentsMs = new[] { 21_000, 25_100, 60_000, 118_000 };
        foreach (int momentMs in momentsMs)
        {
            Rig rig = Planned();
            for (int ms = 0; ms <= 120_400; ms += 100)
            {
                rig.RunTo(ms);
                rig.Lock = ms >= 25_000 && ms < 117_000;
                if (ms == momentMs)
                {
                    Replan(rig, rig.Pass(1, 20, 120, laterMs: 400));
                }
            }

            Measured(rig, 4_600, 3_400);
            Moved(rig, (momentMs < 30_000 ? "+30400" : "+30000") + (momentMs < 110_000 ? " -110400" : " -110000"));
            Check.Counters("1 1 1 | 1 0 0 | 1 0 0", rig.Module.Learner, Rig.Orbit, Rig.Station);
        }
    }

    [TestMethod]
    public void APassThatNowBeganBeforeItWasWatchedIsFlownOnButTeachesNothing()
    {
        Rig rig = Dumping();
        Check.Is(Status.Overlap, rig.Do(rig.Pass(1, 19, 130)));
        Check.Ok(rig.Do(rig.Clear(0, 1_000)));
        Check.Is(Status.InThePast, rig.Do(rig.Pass(2, 19, 130)));
        Check.Is(Status.InThePast, rig.Do(rig.Pass(1, 19, 40)));
        Check.Ok(rig.Do(rig.Pass(1, 9, 120)));
        DumpsOnUnwatched(rig);
    }

    [TestMethod]
    public void ARetimedPassMayEndMuchLaterOrAtOnce()
    {
        Rig rig = Dumping();
        Replan(rig, rig.Pass(1, 20, 500));
        MovesUntil(rig, 500_000, "-490000");

        rig = Dumping();
        Replan(rig, rig.Pass(1, 20, 45));
        MovesUntil(rig, 200_000, "-40000");
    }

    [TestMethod]
    public void APassThatByItsNewTimesIsNotYetDueIsFlownAnewWhenItIs()
    {
        Rig rig = Dumping();
        Replan(rig, rig.Pass(1, 50, 150));
        MovesUntil(rig, 150_000, "-140000");

        rig = Dumping();
        Replan(rig, rig.Pass(1, 51, 151));
        EndedEarly(rig, "-40000");
        MovesUntil(rig, 151_000, "+61000 -141000");
    }

    [TestMethod]
    public void AnotherPassThatOverlapsAClearedOneWaitsForItsEnd()
    {
        Rig rig = Dumping();
        Check.Ok(rig.Do(rig.Clear(0, 1_000)));
        Check.Ok(rig.Do(rig.Pass(2, 100, 300)));
        MovesUntil(rig, 300_000, "-110000 +120000 -290000");
    }

    [TestMethod]
    public void ClearingOtherPassesLeavesThePassAlone()
    {
        Rig rig = Planned();
        Check.Ok(rig.Do(rig.Pass(2, 200, 300)));
        Check.Ok(rig.Do(rig.Pass(3, 400, 500)));
        rig.RunTo(15_000);
        Check.Ok(rig.Do(rig.Clear(21, 200)));
        Assert.AreEqual(0, rig.Events(EventId.PassAborted));
        Check.Ok(rig.Do(rig.Clear(0, 19)));
        Assert.AreEqual(0, rig.Events(EventId.PassAborted));
        Check.Is(Status.Overlap, rig.Do(rig.Pass(4, 16, 17)));
        HasPlanned(rig, 2);
        MovesUntil(rig, 500_000, "+30000 -110000 +410000 -490000");
    }

    [TestMethod]
    public void APassIsAbortedIfClearedByNameOrBeforeItsAos()
    {
        Rig rig = Dumping();
        Check.Ok(rig.Do(rig.Clear(20, 20)));
        EndedEarly(rig, "-40000");
        rig.RunTo(50_000);
        Check.Ok(rig.Do(rig.Pass(1, 20, 120)));
        DumpsOnUnwatched(rig, "+50000");

        rig = Planned();
        rig.RunTo(19_900);
        Check.Ok(rig.Do(rig.Clear(0, 1_000)));
        EndedEarly(rig, "");
        MovesUntil(rig, 120_000, "");
    }

    [TestMethod]
    public void SwitchingOffDropsTheLine()
    {
        Rig rig = Dumping();
        Check.Ok(rig.Do(rig.New(SetMode.Id, SetMode.Mode, (int)Mode.Shadow)));
        Assert.AreEqual(0, rig.Events(EventId.PassAborted));
        Check.Ok(rig.Do(rig.New(SetMode.Id, SetMode.Mode, (int)Mode.Off)));
        EndedEarly(rig, "-40000");
        MovesUntil(rig, 120_000, "");
    }

    private static void Replan(Rig rig, Packet pass)
    {
        Check.Ok(rig.Do(rig.Clear(0, 1_000)));
        Check.Ok(rig.Do(pass));
    }
}
