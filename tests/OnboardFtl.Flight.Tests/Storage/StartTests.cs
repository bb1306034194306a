using static OnboardFtl.Flight.Tests.UsualPass;

namespace OnboardFtl.Flight.Tests;

/// <summary>A start takes long on flash, and no tick drives the dump line meanwhile.</summary>
[TestClass]
public class StartTests
{
    [TestMethod]
    public void ARestartOnSlowStorageWaitsForAGapThatIsLongEnough()
    {
        Rig rig = TestUpload.Board(Rig.RoomyChipBytes);
        Check.Ok(rig.Do(rig.Clear(200, 200)));
        Check.Ok(rig.Do(rig.Pass(2, 131, 200)));
        Check.Ok(rig.Do(rig.Pass(3, 500, 600)));
        rig.RunTo(35_000);
        Check.Ok(TestUpload.OfOtherShape().SendAndFinish(rig));
        rig.Chip.TransferMs = 50;
        Check.Ok(rig.Do(rig.New(Restart.Id)));
        for (int ms = 50_000; ms < 200_000; ms += 100)
        {
            rig.RunTo(ms);
            Assert.IsFalse(rig.Module.WantsRestart, "neither in a pass nor in the gap of 11 s");
        }

        Moved(rig, "+30000 -110000 +141000 -190000");
        rig.Run(20_000);
        Assert.AreEqual(5, rig.Bank(Section.Rows).Count);
        rig.Chip.TransferMs = 0;
        rig.SetClock(490_000);
        MovesUntil(rig, 600_000, "+500000 -600000");
    }

    [TestMethod]
    public void ARestartTakesTheFirstGapThatLeavesTimeToWriteEveryRecord()
    {
        for (int spareSeconds = -1; spareSeconds <= 1; spareSeconds += 2)
        {
            Rig rig = TestUpload.Board(Rig.RoomyChipBytes);
            Check.Ok(rig.Do(rig.Clear(0, 1_000)));

            // Until it has timed a write, the module takes storage for flash, where a record may need 0.72 s.
            int aosSeconds = ((PassTimer.LeadMs + (720 * rig.Module.Store.Layout.RecordCount)) / 1000) + spareSeconds;
            Check.Ok(rig.Do(rig.Pass(1, aosSeconds, 1_000)));
            rig.Restart();
            rig.SetClock(0);
            Check.Ok(rig.Do(rig.New(Restart.Id)));
            Assert.AreEqual(spareSeconds > 0, rig.Module.WantsRestart);
        }
    }

    [TestMethod]
    public void AStartThatRunsOutOfStepsBlamesItselfAndTheTicksFinishIt()
    {
        Rig rig = WithTwoRows();
        Assert.AreEqual(0, new Rig(Rig.SmallConfig(), rig.Chip).Events(EventId.BoundExceeded));

        ModuleConfig config = Rig.SmallConfig();
        config.MostLapsOfAStart = 0;
        rig = new Rig(config, rig.Chip);
        Check.OneEvent(rig, EventId.BoundExceeded, (int)StorageState.Absent, 0);
        Assert.AreEqual(0, rig.Events(EventId.StorageUnusable));
        rig.Tick(10);
        StorageIs(StorageState.Ok, rig);
        Check.Counters(Taught, rig.Module.Learner, 2, Rig.Station);

        rig.Chip.IsDead = true;
        Assert.AreEqual(0, new Rig(Rig.SmallConfig(), rig.Chip).Events(EventId.BoundExceeded));
    }
}
