namespace OnboardFtl.Flight.Tests;

/// <summary>These tick once at a time, as a caller does that never asks whether more work waits.</summary>
[TestClass]
public class JobTests
{
    [TestMethod]
    public void APassIsFlownOnTimeWhileCommandsFloodInAndWantOtherNeighbours()
    {
        ModuleConfig config = Rig.SmallConfig();
        config.Learner.Policy = Policy.Calibrated;
        config.Learner.Tracks = 200;
        var rig = new Rig(config, new TestChip(Rig.ChipBytes));
        rig.SetClock(0);
        Check.Ok(rig.Do(rig.ForRow(PinRow.Id, Rig.Orbit, PinRow.AosSeconds, 10, PinRow.LosSeconds, 20)));
        Check.Ok(rig.Do(rig.Pass(1, 11, 43)));
        Packet command = rig.ForRow(PinRow.Id, 7);
        command.SealCommand(1, 0, 0);
        rig.Endless = Rig.Frame(command);

        TickTo(rig, 1_100);
        Assert.AreEqual((int)PassState.Chosen, rig.Last(PassReport.Id).Get(PassReport.State));
        TickTo(rig, 22_000);
        Assert.IsTrue(rig.Dump && rig.DumpMovedMs == 21_000, "raised");
        TickTo(rig, 43_200);
        Assert.IsTrue(!rig.Dump && rig.DumpMovedMs == 23_000, "dropped");
        Assert.AreEqual((int)PassState.NoLock, rig.Last(PassReport.Id).Get(PassReport.State));
    }

    [TestMethod]
    public void ACommandThatChangesOneRecordIsAnsweredInFourTicks()
    {
        Rig rig = Rig.Small();
        Packet command = rig.New(SetMode.Id);
        command.SealCommand(1, 0, HeaderBits.AckAcceptanceAndCompletion);
        rig.Reports.Clear();
        rig.Endless = Rig.Frame(command);

        TickTo(rig, 30);
        Assert.IsTrue(rig.Last(Accepted.Id) != null && rig.Last(Completed.Id) == null, "received, done and stored");
        TickTo(rig, 40);
        Assert.IsNotNull(rig.Last(Completed.Id));
    }

    private static void TickTo(Rig rig, int monotonicMs)
    {
        while (rig.MonotonicMs < monotonicMs)
        {
            rig.Idle(10);
            rig.Module.Tick(rig.MonotonicMs);
        }
    }
}
