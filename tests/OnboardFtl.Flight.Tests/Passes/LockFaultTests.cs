using static OnboardFtl.Flight.Tests.UsualPass;

namespace OnboardFtl.Flight.Tests;

[TestClass]
public class LockFaultTests
{
    [TestMethod]
    public void ALineHighSinceStartUpIsDistrustedAndTheGroundStillTeaches()
    {
        Rig rig = Planned();
        rig.Lock = true;
        rig.Restart();
        rig.SetClock(0);
        MovesUntil(rig, 120_000, "+30000 -110000");
        Reported(rig, PassState.Distrusted, 10, 10);
        Check.OneEvent(rig, EventId.LockDistrusted, Rig.Orbit, Rig.Station);
        Assert.AreEqual(1, rig.ReadHealth(HealthReport.LockDistrusted));
        Check.Ok(rig.Do(rig.Frames(1, Rig.Orbit, 15_000, 0)));
        Check.Counters(Taught, rig.Module.Learner, Rig.Orbit, Rig.Station);
    }

    [TestMethod]
    public void ALockThatRisesBeforeAosIsOrdinaryUpToTenMinutes()
    {
        for (int over = 0; over <= 1; over++)
        {
            Rig rig = Planned();
            rig.SetClock(10_000 - LockWatch.LongestEarlyLockMs - over);
            rig.Lock = true;
            rig.Tick(LockWatch.LongestEarlyLockMs + over);
            rig.RunTo(120_000);
            Reported(rig, over == 0 ? PassState.Measured : PassState.Distrusted, 10, 10);
        }
    }

    [TestMethod]
    public void OneLockCannotServeTwoPassesAndTrustReturnsWhenTheLineFalls()
    {
        Rig rig = Planned();
        Check.Ok(rig.Do(rig.Pass(2, 140, 180)));
        Check.Ok(rig.Do(rig.Pass(3, 200, 300)));
        LockFrom(rig, 25_000, 170_000);
        LockFrom(rig, 171_000, 180_000);
        Reported(rig, PassState.Distrusted, 10, 10);
        LockFrom(rig, 180_000, 195_000);
        LockFrom(rig, 204_000, 300_000);
        Measured(rig, 4_000, 0);
        Assert.AreEqual(0, rig.ReadHealth(HealthReport.LockDistrusted));
    }

    [TestMethod]
    public void AChatteringLineTeachesNothing()
    {
        Rig rig = Planned();
        for (int ms = 20_000; ms < 120_000; ms += 400)
        {
            LockFrom(rig, ms, ms + 100);
        }

        rig.RunTo(120_000);
        Reported(rig, PassState.NoLock, 10, 10);
    }

    [TestMethod]
    public void AWatchThatStartsLateTeachesOnlyIfItMissedNothing()
    {
        for (int way = 0; way < 3; way++)
        {
            Rig rig = Planned();
            rig.Restart();
            rig.Tick(0);
            rig.Lock = way == 1;
            rig.SetClock(way == 2 ? 22_001 : 22_000);
            LockFrom(rig, 25_000, 120_000);
            Reported(rig, way == 0 ? PassState.Measured : PassState.Interrupted, 10, 10);
        }
    }

    [TestMethod]
    public void ALongerDelayFromTheGroundStillCountsOnce()
    {
        Rig rig = Planned();
        LockFrom(rig, 25_000, 115_000);
        rig.RunTo(120_000);
        rig.Restart();
        Check.Is(Status.AlreadyLearned, rig.Do(rig.Frames(1, Rig.Orbit, 5_000, 5_000)));
        Check.Is(Status.AlreadyLearned, rig.Do(rig.ForRow(LearnAck.Id, Rig.Orbit, PassCommand.Cycle, 1, LearnAck.LosSeconds, 20)));
        Check.Ok(rig.Do(rig.Frames(1, Rig.Orbit, 15_000, 0)));
        Check.Is(Status.AlreadyLearned, rig.Do(rig.Frames(1, Rig.Orbit, 15_000, 15_000)));
        Check.Counters("1 1 1 | 1 1 1 | 1 0 0", rig.Module.Learner, Rig.Orbit, Rig.Station);
        Assert.AreEqual(150, rig.Module.Learner.Table.Row.LateTenths);
        Assert.AreEqual(50, rig.Module.Learner.Table.Row.EarlyTenths);
    }

    [TestMethod]
    public void SoDoesAFailedDump()
    {
        Rig rig = Planned();
        LockFrom(rig, 30_000, 120_000);
        Packet failure = rig.ForRow(LearnAck.Id, Rig.Orbit, PassCommand.Cycle, 1, LearnAck.AosSeconds, 10, LearnAck.LosSeconds, 10);
        Check.Ok(rig.Do(failure));
        Check.Is(Status.AlreadyLearned, rig.Do(failure));
        Check.Counters("1 1 1 | 1 1 0 | 0 0 0", rig.Module.Learner, Rig.Orbit, Rig.Station);
    }

    [TestMethod]
    public void TheStationHearsOfALongerDelayToo()
    {
        Rig rig = Planned();
        Check.Ok(rig.Do(rig.New(SetSettings.Id, SetSettings.Policy, (int)Policy.Adaptive, SetSettings.MemoryPasses, 3)));
        Check.Ok(rig.Do(rig.Frames(1, 1, 18_000, 18_000)));
        LockFrom(rig, 15_000, 120_000);
        Check.Ok(rig.Do(rig.Frames(1, Rig.Orbit, 7_000, 15_000)));
        rig.Restart();
        Check.Counters("4 4 4 | 4 4 0 | 4 4 0", rig.Module.Learner, Rig.Orbit, Rig.Station);
        Assert.AreEqual(70, rig.Module.Learner.Table.Policy.Station.FloorTenths(StationMemory.AosSide));
        Assert.AreEqual(150, rig.Module.Learner.Table.Policy.Station.FloorTenths(StationMemory.LosSide));
    }

    [TestMethod]
    public void LockLearningCanBeSwitchedOffForGood()
    {
        Rig rig = Planned();
        Assert.AreEqual(1, rig.ReadHealth(HealthReport.LockLearning));
        Check.Ok(rig.Do(rig.New(SetLockLearning.Id)));
        rig.Restart();
        Assert.AreEqual(0, rig.ReadHealth(HealthReport.LockLearning));
        rig.SetClock(0);
        LockFrom(rig, 35_000, 120_000);
        Measured(rig, 15_000, 0);
        Assert.AreEqual((int)Status.LockLearningOff, rig.Last(PassReport.Id).Get(PassReport.Learning));
        Check.Counters(Untaught, rig.Module.Learner, Rig.Orbit, Rig.Station);
        Check.Ok(rig.Do(rig.New(SetLockLearning.Id, SetLockLearning.Enabled, 1)));
        Assert.AreEqual(1, rig.ReadHealth(HealthReport.LockLearning));
    }
}
