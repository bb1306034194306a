namespace OnboardFtl.Flight.Tests;

/// <summary>The edge cases of one pass's lock, on a grid whose widest offsets are 20 s.</summary>
[TestClass]
public class LockWatchTests
{
    [TestMethod]
    public void ALockCountsIfTheWidestOffsetsReachIt()
    {
        Assert.AreEqual("20000 20000", Watched(100_000, 20_000, 80_000));
        Assert.AreEqual("drop-out", Watched(100_000, 20_001, 80_000));
        Assert.AreEqual("drop-out", Watched(100_000, 20_000, 79_999));
    }

    [TestMethod]
    public void ALossJustBeforeLosCountsUnprovenButAGainDoesNot()
    {
        Assert.AreEqual("5000 100", Watched(100_000, 5_000, 99_900));
        Assert.AreEqual("none", Watched(100_000, 99_900));
    }

    [TestMethod]
    public void ALockThatEndsAtAosIsNoneAndALaterOneCountsAfresh()
    {
        Assert.AreEqual("none", Watched(100_000, -5_000, 0));
        Assert.AreEqual("16000 0", Watched(30_000, -5_000, 0, 16_000));
        Assert.AreEqual("16000 0", Watched(30_000, 16_000));
    }

    [TestMethod]
    public void AGapBelongsToTheNearerEndOfAShortPass()
    {
        Assert.AreEqual("15000 0", Watched(30_000, 1_000, 14_000, 15_000));
        Assert.AreEqual("1000 16000", Watched(30_000, 1_000, 14_000, 15_001));
    }

    [TestMethod]
    public void ALineThatWasStuckIsTrustedIfItFallsByAos()
    {
        for (int fallMs = 0; fallMs <= 1; fallMs++)
        {
            LockWatch watch = New();
            watch.Read(true, 0);
            watch.Begin(10_000, 110_000, 0);
            Assert.AreEqual(fallMs == 0 ? "5000 0" : "distrusted", Finish(watch, 100_000, new[] { fallMs, 5_000 }));
        }
    }

    [TestMethod]
    public void AWatchOwesNothingToTheOneBeforeIt()
    {
        LockWatch watch = New();
        watch.Read(false, 0);
        watch.Begin(10_000, 110_000, 0);
        Assert.AreEqual("5000 0", Finish(watch, 100_000, new[] { 5_000 }));
        watch.Read(false, 110_000);
        watch.Begin(120_000, 220_000, 110_000);
        watch.Retime(-400, 50_000);
        Assert.AreEqual("none", Finish(watch, 50_000, new int[0]));

        // The line was low at that LOS, so a lock right after it is the next pass's.
        watch.Read(true, 220_000);
        watch.Begin(230_000, 330_000, 220_000);
        watch.Retime(0, 50_000);
        Assert.AreEqual("0 2000", Finish(watch, 50_000, new[] { 48_000 }));
    }

    private static LockWatch New() => new(new OffsetGrid(new[] { 0, 20 }, new[] { 0, 20 }));

    /// <summary>The line starts low, and moves at each of some times from AOS.</summary>
    private static string Watched(int lengthMs, params int[] edgesMs)
    {
        LockWatch watch = New();
        watch.Read(false, 0);
        watch.Begin(10_000, 10_000 + lengthMs, 0);
        return Finish(watch, lengthMs, edgesMs);
    }

    private static string Finish(LockWatch watch, int lengthMs, int[] edgesMs)
    {
        foreach (int edgeMs in edgesMs)
        {
            watch.Read(!watch.IsHigh, 10_000 + edgeMs);
            watch.Follow(edgeMs);
        }

        watch.Follow(lengthMs);
        return watch.Finish() switch
        {
            PassState.Measured => watch.LateMs + " " + watch.EarlyMs,
            PassState.DropOut => "drop-out",
            PassState.NoLock => "none",
            PassState.Distrusted => "distrusted",
            _ => "interrupted",
        };
    }
}
