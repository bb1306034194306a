using static OnboardFtl.Flight.Tests.UsualPass;

namespace OnboardFtl.Flight.Tests;

/// <summary>The dump line under a caller whose clock is frozen or coarse.</summary>
[TestClass]
public class DumpGuardTests
{
    [TestMethod]
    public void AFrozenClockDropsTheLineUntilItMovesAgain()
    {
        Rig rig = Dumping();
        rig.Tick(1_500);
        rig.Reports.Clear();
        TickInPlace(rig, DumpGuard.FrozenTicks - 1);
        Moved(rig, "");
        Assert.AreEqual(0, rig.Events(EventId.WaitingForTime));
        TickInPlace(rig, DumpGuard.FrozenTicks);
        Moved(rig, "-41500");
        Check.OneEvent(rig, EventId.WaitingForTime, (int)ClockState.Running, 1);
        rig.Tick(500);
        MovesUntil(rig, 120_000, "+42000 -110000");
    }

    [TestMethod]
    public void AClockThatFreezesAgainAMinuteLaterIsNoticedAsSoon()
    {
        Rig rig = Dumping();
        TickInPlace(rig, 2 * DumpGuard.FrozenTicks);
        rig.Tick(1_500);
        MovesUntil(rig, 100_000, "-40000 +41500");
        TickInPlace(rig, DumpGuard.FrozenTicks + 2);
        Moved(rig, "-100000");
    }

    [TestMethod]
    public void AFrozenClockIsNoNewsWithoutAPlanNorUnderABenchThatHoldsTheTime()
    {
        Rig rig = Rig.Small();
        TickInPlace(rig, 2 * DumpGuard.FrozenTicks);
        Assert.AreEqual(0, rig.Events(EventId.WaitingForTime));

        rig = Dumping();
        rig.SetClock(40_000, StepClock.Id);
        TickInPlace(rig, 2 * DumpGuard.FrozenTicks);
        Assert.AreEqual(0, rig.Events(EventId.WaitingForTime));
        Moved(rig, "");
    }

    [TestMethod]
    public void TicksThatWorkOrFollowWorkDoNotCountTowardsAFreeze()
    {
        Rig rig = Dumping();
        for (int ping = 0; ping < DumpGuard.FrozenTicks - 10; ping++)
        {
            Check.Ok(rig.Do(rig.New(Ping.Id)));
            rig.Tick(0);
        }

        Moved(rig, "");
        TickInPlace(rig, 20);
        Moved(rig, "-40000");
    }

    [TestMethod]
    public void ACallerThatTicksFasterThanItsClockStepsIsNoFault()
    {
        Rig rig = Rig.Small();
        Check.Ok(rig.Do(rig.Pass(1, 0, 25)));
        for (int ms = 0; ms < 25_000; ms += 10)
        {
            TickInPlace(rig, 9);
            rig.Tick(10);
        }

        Assert.AreEqual(0, rig.Events(EventId.WaitingForTime));
        Moved(rig, "+10000 -15000");
    }

    [TestMethod]
    public void NorIsOneThatNeverRestsOnceItsHabitIsKnown()
    {
        Rig rig = Rig.Small();
        TickInPlace(rig, 2 * DumpGuard.FrozenTicks);
        rig.Tick(1_500);
        Check.Ok(rig.Do(rig.Pass(1, 2, 25)));
        for (int second = 2; second <= 16; second += 2)
        {
            TickInPlace(rig, 2 * DumpGuard.FrozenTicks);
            rig.Tick(1_750);
        }

        Assert.AreEqual(0, rig.Events(EventId.WaitingForTime));
        Moved(rig, "+12000 -15500");
    }

    [TestMethod]
    public void ByItselfTheGuardEndsWhatWasAllowedWhateverIsWanted()
    {
        var rig = new Rig(Rig.SmallConfig(), null);
        var guard = new DumpGuard(rig) { IsWanted = true };
        guard.Begin(5_000);
        Assert.IsFalse(guard.IsHigh, "nothing is allowed at first");
        guard.Allow(1_000);
        guard.Begin(5_400);

        // The caller's clock wraps.
        guard.Begin(100);
        Assert.AreEqual(600L, guard.LeftMs);
        guard.WriteAt(699);
        Assert.IsTrue(rig.Line.IsHigh && guard.IsHigh);
        guard.WriteAt(700);
        Moved(rig, "+0 -0");

        guard.IsWanted = false;
        Assert.IsFalse(guard.IsHigh);
    }

    private static void TickInPlace(Rig rig, int ticks)
    {
        for (int tick = 0; tick < ticks; tick++)
        {
            rig.Tick(0);
        }
    }
}
