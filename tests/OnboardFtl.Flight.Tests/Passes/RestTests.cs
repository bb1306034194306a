using static OnboardFtl.Flight.Tests.UsualPass;

namespace OnboardFtl.Flight.Tests;

/// <summary>A caller who sleeps as long as the module allows.</summary>
[TestClass]
public class RestTests
{
    [TestMethod]
    public void BothLinesKeepTheirTimingWhereverTheLongRestsFall()
    {
        for (int phaseMs = 0; phaseMs < 100; phaseMs += 10)
        {
            Rig rig = Planned();
            rig.Tick(5_000 + phaseMs);
            RestUntil(rig, 25_020);
            rig.Lock = true;
            RestUntil(rig, 116_540);
            rig.Lock = false;
            RestUntil(rig, 121_000);
            Moved(rig, "+30000 -110000");
            Measured(rig, 5_030, 3_450);
        }
    }

    [TestMethod]
    public void TheRestIsShortForAMomentAfterACommandAndThenLong()
    {
        Rig rig = Rig.Small();
        rig.RunTo(5_400);
        Assert.AreEqual(100, rig.Module.RestMs);
        Check.Ok(rig.Do(rig.New(Ping.Id)));
        rig.Tick(199);
        Assert.AreEqual(10, rig.Module.RestMs);
        rig.Tick(1);
        Assert.AreEqual(100, rig.Module.RestMs);
    }

    [TestMethod]
    public void BetweenPassesTheLockLineIsReadOnlyAFewTimesASecond()
    {
        Rig rig = Rig.Small();
        int before = rig.LockReadings;
        rig.Lock = true;
        RestUntil(rig, 60_000);
        int readings = rig.LockReadings - before;
        Assert.IsTrue(readings is >= 60 and <= 240, readings + " readings in a minute");
    }

    private static void RestUntil(Rig rig, int ms)
    {
        while (rig.Module.Clock.NowMs < Rig.Epoch + ms)
        {
            rig.Tick(rig.Module.RestMs);
        }
    }
}
