namespace OnboardFtl.Flight.Tests;

/// <summary>Steps and checks for the usual pass. It runs from 20 s to 120 s, and its initial pair dumps from 30 s to 110 s.</summary>
internal static class UsualPass
{
    public const string Untaught = "0 0 0 | 0 0 0 | 0 0 0";

    /// <summary>The counters after a lock 15 s late.</summary>
    public const string Taught = "1 1 1 | 1 1 1 | 0 0 0";

    public static Rig Planned()
    {
        Rig rig = Rig.Small();
        Check.Ok(rig.Do(rig.Pass(1, 20, 120)));
        return rig;
    }

    public static Rig Dumping()
    {
        Rig rig = Planned();
        MovesUntil(rig, 40_000, "+30000");
        return rig;
    }

    /// <summary>Orbits 1 and 2 are <see cref="Taught"/>.</summary>
    public static Rig WithTwoRows()
    {
        Rig rig = Rig.Small();
        Check.Ok(rig.Do(rig.Frames(1, 1, 15_000, 0)));
        Check.Ok(rig.Do(rig.Frames(1, 2, 15_000, 0)));
        return rig;
    }

    /// <summary>Runs on, and checks all the edges of the dump line since the last check.</summary>
    public static void MovesUntil(Rig rig, int ms, string edges)
    {
        rig.RunTo(ms);
        Moved(rig, edges);
    }

    public static void Moved(Rig rig, string edges) => Assert.AreEqual(edges, rig.Line.Take(), "the dump line's edges");

    public static void LockFrom(Rig rig, int fromMs, int toMs)
    {
        rig.RunTo(fromMs);
        rig.Lock = true;
        rig.RunTo(toMs);
        rig.Lock = false;
    }

    public static void EndedEarly(Rig rig, string edges)
    {
        Moved(rig, edges);
        Check.OneEvent(rig, EventId.PassAborted, Rig.Orbit, Rig.Station);
        Check.Counters(Untaught, rig.Module.Learner, Rig.Orbit, Rig.Station);
    }

    /// <summary>The dump is on now and ends on time, and a late lock teaches nothing.</summary>
    public static void DumpsOnUnwatched(Rig rig, string edgesSoFar = "")
    {
        rig.Lock = true;
        MovesUntil(rig, 109_999, edgesSoFar);
        MovesUntil(rig, 110_000, "-110000");
        MovesUntil(rig, 120_000, "");
        Reported(rig, PassState.Interrupted, 10, 10);
        Check.Counters(Untaught, rig.Module.Learner, Rig.Orbit, Rig.Station);
    }

    public static void Reported(Rig rig, PassState state, int aosSeconds, int losSeconds)
    {
        Packet report = rig.Last(PassReport.Id);
        Assert.AreEqual((int)state, report.Get(PassReport.State), "state");
        Assert.AreEqual(aosSeconds, report.Get(PassReport.AosSeconds), "AOS offset");
        Assert.AreEqual(losSeconds, report.Get(PassReport.LosSeconds), "LOS offset");
    }

    public static void Measured(Rig rig, int lateMs, int earlyMs)
    {
        Reported(rig, PassState.Measured, 10, 10);
        Assert.AreEqual(lateMs, rig.Last(PassReport.Id).Get(PassReport.LateMs), "late");
        Assert.AreEqual(earlyMs, rig.Last(PassReport.Id).Get(PassReport.EarlyMs), "early");
    }

    public static void HasPlanned(Rig rig, int passes) =>
        Assert.AreEqual(passes, rig.ReadHousekeeping(Housekeeping.PlannedPasses), "planned passes");

    public static void StorageIs(StorageState expected, Rig rig) =>
        Assert.AreEqual((int)expected, rig.ReadHousekeeping(Housekeeping.Storage), "storage state");
}
