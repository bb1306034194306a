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
            DumpsAt(rig, 40_000, true);
            long roseMs = rig.DumpMovedMs;
            Check.Ok(rig.Do(rig.Clear(0, 1_000)));
            HasPlanned(rig, 0);
            Check.Ok(rig.Do(resends == 1 ? rig.Pass(1, 20, 120) : rig.Pass(3, 400, 500)));
            Check.Ok(rig.Do(rig.Pass(2, 120, 300)));
            Assert.AreEqual(roseMs, rig.DumpMovedMs, "the line did not move");
            DumpsAt(rig, 110_000, false);
            rig.RunTo(120_000);
            Check.Counters("1 1 1 | 0 0 0 | 0 0 0", rig.Module.Learner, Rig.Orbit, Rig.Station);
            HasPlanned(rig, 2 - resends);
        }
    }

    [TestMethod]
    public void APassThatComesBackWithOtherTimesTakesOver()
    {
        Rig rig = Dumping();
        Check.Is(Status.Overlap, rig.Do(rig.Pass(1, 19, 130)));
        Assert.IsTrue(rig.Dump);
        Check.Ok(rig.Do(rig.Clear(0, 1_000)));
        Check.Is(Status.InThePast, rig.Do(rig.Pass(2, 19, 130)));
        Check.Is(Status.InThePast, rig.Do(rig.Pass(1, 19, 40)));
        Check.Ok(rig.Do(rig.Pass(1, 20, 130)));
        DumpsAt(rig, 40_000, true);
        DumpsAt(rig, 119_999, true);
        DumpsAt(rig, 120_000, false);
    }

    [TestMethod]
    public void AnotherPassThatOverlapsAClearedOneWaitsForItsEnd()
    {
        Rig rig = Dumping();
        Check.Ok(rig.Do(rig.Clear(0, 1_000)));
        Check.Ok(rig.Do(rig.Pass(2, 100, 300)));
        DumpsAt(rig, 109_999, true);
        DumpsAt(rig, 119_999, false);
        DumpsAt(rig, 120_000, true);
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
        DumpsAt(rig, 30_000, true);
    }

    [TestMethod]
    public void APassIsAbortedIfClearedByNameOrBeforeItsAos()
    {
        Rig rig = Dumping();
        Check.Ok(rig.Do(rig.Clear(20, 20)));
        EndedEarly(rig);
        DumpsAt(rig, 50_000, false);
        Check.Ok(rig.Do(rig.Pass(1, 20, 120)));
        DumpsOnUnwatched(rig);

        rig = Planned();
        rig.RunTo(19_900);
        Check.Ok(rig.Do(rig.Clear(0, 1_000)));
        EndedEarly(rig);
        DumpsAt(rig, 50_000, false);
    }

    [TestMethod]
    public void SwitchingOffDropsTheLine()
    {
        Rig rig = Dumping();
        Check.Ok(rig.Do(rig.New(SetMode.Id, SetMode.Mode, (int)Mode.Shadow)));
        Assert.AreEqual(0, rig.Events(EventId.PassAborted));
        Check.Ok(rig.Do(rig.New(SetMode.Id, SetMode.Mode, (int)Mode.Off)));
        EndedEarly(rig);
        DumpsAt(rig, 50_000, false);
    }
}
