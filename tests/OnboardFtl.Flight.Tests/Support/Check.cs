namespace OnboardFtl.Flight.Tests;

/// <summary>Assertions for flight types. nanoFramework's <c>Assert</c> has no overloads for enums.</summary>
public static class Check
{
    public static void Is(Status expected, Status actual) => Assert.AreEqual((int)expected, (int)actual, "status");

    public static void Ok(Status actual) => Is(Status.Ok, actual);

    public static void Chose(int aosSeconds, int losSeconds, Learner learner)
    {
        Assert.AreEqual(aosSeconds, learner.AosSeconds, "AOS offset");
        Assert.AreEqual(losSeconds, learner.LosSeconds, "LOS offset");
    }

    internal static void OneEvent(Rig rig, EventId id, int first, int second)
    {
        Assert.AreEqual(1, rig.Events(id), "events");
        Assert.AreEqual(first, rig.LastEvent(id).Get(EventReport.First), "first detail");
        Assert.AreEqual(second, rig.LastEvent(id).Get(EventReport.Second), "second detail");
    }

    public static void Counters(string expected, Learner learner, int orbit, int station)
    {
        byte[] counters = new byte[learner.Table.Grid.PairCount];
        Ok(learner.ReadCounters(orbit, station, counters));
        string actual = "";
        for (int pair = 0; pair < counters.Length; pair++)
        {
            actual += (pair == 0 ? "" : pair % learner.Table.Grid.LosSeconds.Length == 0 ? " | " : " ") + counters[pair];
        }

        Assert.AreEqual(expected, actual);
    }
}
