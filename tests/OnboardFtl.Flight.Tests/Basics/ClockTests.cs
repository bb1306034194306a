namespace OnboardFtl.Flight.Tests;

[TestClass]
public class ClockTests
{
    [TestMethod]
    public void TicksCoastUntilTheEarliestAlarmOrForASecond()
    {
        OnboardClock clock = Running();
        Assert.IsTrue(clock.Coast(6_023));
        Assert.IsFalse(clock.Coast(6_024));
        Assert.AreEqual(101_023L, clock.NowMs);

        clock = Running();
        Assert.IsFalse(clock.HasReached(5_301) || clock.HasReached(5_300) || clock.HasReached(5_700));
        Assert.IsTrue(clock.HasReached(5_000), "what is past sets no alarm");
        Assert.IsTrue(clock.Coast(5_299));
        Assert.IsFalse(clock.Coast(5_300) || clock.Coast(5_299));
    }

    [TestMethod]
    public void ATimerBeyondAnHourHasBeenUpsetAndCountsAsReached()
    {
        Assert.IsFalse(Running().HasReached(5_000 + 3_600_000));
        Assert.IsTrue(Running().HasReached(5_001 + 3_600_000));
    }

    [TestMethod]
    public void OnlyAStepOfOverTenSecondsForwardIsALeapAndOneBackTakesItBack()
    {
        for (int over = 0; over <= 1; over++)
        {
            OnboardClock set = Running(), stepped = Running();
            long timeMs = 100_000 + OnboardClock.LeapMs + over;
            Assert.IsTrue(set.Set(timeMs) && stepped.Step(timeMs), "both are jumps");
            Assert.AreEqual(over * timeMs, set.LeapedToMs);
            Assert.AreEqual(over * timeMs, stepped.LeapedToMs);

            set.Set(500_000);
            set.Set(500_000 - OnboardClock.LeapMs - over);
            Assert.AreEqual(over == 0 ? 500_000L : 0L, set.LeapedToMs);
        }
    }

    [TestMethod]
    public void AHeldClockIsLostWhenTheTicksGoBack()
    {
        OnboardClock clock = Running();
        clock.Step(900_000);
        Assert.IsTrue(clock.Advance(4_999));
        Assert.AreEqual(0L, clock.KnownMs);
        clock.Set(900_000);
        Assert.AreEqual(0L, clock.LeapedToMs);
    }

    [TestMethod]
    public void ATimeSourceStandsStillIfItStaysWithinTwoSecondsOfOneTime()
    {
        int[] driftsMs = new[] { -2_001, -2_000, 2_000, 2_001 };
        foreach (int driftMs in driftsMs)
        {
            OnboardClock clock = Running();
            clock.Advance(5_000 + OnboardClock.ReminderMs);
            clock.Set(100_000 + driftMs);
            Assert.AreEqual(driftMs is 2_000 or -2_000, clock.TakeReminder());
        }
    }

    [TestMethod]
    public void ATickThatCoastsStillDrivesTheLineAndSeesTheLock()
    {
        Rig rig = UsualPass.Dumping();
        rig.Tick(1_500);
        ((ILines)rig).WriteDump(false);
        rig.Idle(10);
        Assert.IsFalse(rig.Module.Tick(rig.MonotonicMs));
        UsualPass.Moved(rig, "-41500 +41510");

        rig = UsualPass.Planned();
        rig.RunTo(25_000);
        rig.Lock = true;
        rig.Tick(7);
        rig.RunTo(120_000);
        UsualPass.Measured(rig, 5_007, 0);
    }

    /// <summary>It says 100 s, at 5 s of the caller's clock.</summary>
    private static OnboardClock Running()
    {
        var clock = new OnboardClock();
        clock.Advance(5_000);
        clock.Set(100_000);
        return clock;
    }
}
