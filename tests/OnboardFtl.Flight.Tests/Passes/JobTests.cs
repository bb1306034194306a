namespace OnboardFtl.Flight.Tests;

/// <summary>The jobs of a tick must neither starve each other nor change the order of what the ground hears.</summary>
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
        TickTo(rig, 43_200);
        UsualPass.Moved(rig, "+21000 -23000");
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

    [TestMethod]
    public void OnABusThatIsStuckForASecondATransferACommandIsStillAnswered()
    {
        Rig rig = Rig.Small();
        rig.Chip.IsDead = true;
        rig.Chip.TransferMs = 1_000;
        Check.Is(Status.NotStored, rig.Do(rig.New(SetMode.Id, SetMode.Mode, (int)Mode.Shadow)));
        Check.Is(Status.NotStored, rig.Do(rig.New(SetMode.Id, SetMode.Mode, (int)Mode.Active)));
    }

    [TestMethod]
    public void AStepOfTheClockIsAnsweredAfterThePassThatItBeginsEvenIfThatWaitsForNeighbours()
    {
        ModuleConfig config = Rig.SmallConfig();
        config.Learner.Policy = Policy.Calibrated;
        var rig = new Rig(config, new TestChip(Rig.ChipBytes));
        rig.SetClock(0, StepClock.Id);
        Check.Ok(rig.Do(rig.Pass(1, 20, 120)));
        rig.SetClock(10_000, StepClock.Id);
        Assert.AreEqual(1, rig.Reports.IndexOf(rig.Last(PassReport.Id)));
        Assert.AreEqual(2, rig.Reports.IndexOf(rig.Last(Completed.Id)));
    }

    [TestMethod]
    public void AMissedPassThatIsDamagedStillGivesWayInAFullPlan()
    {
        Rig rig = Rig.Small();
        for (int pass = 0; pass < 4; pass++)
        {
            Check.Ok(rig.Do(rig.Pass(pass, 100 + (200 * pass), 200 + (200 * pass))));
        }

        rig.SetClock(450_000);
        rig.Bank(Section.Plan).Pages[0][(rig.Module.Plan.Order.SlotAt(0) * 4) + 2] ^= 1L << 40;
        Check.Ok(rig.Do(rig.Pass(9, 2_000, 2_100)));
    }

    [TestMethod]
    public void TheSearchForADamagedKeyDoesNotWaitForASlowLap()
    {
        ModuleConfig config = Rig.SmallConfig();
        config.Learner.Rows = 40;
        var rig = new Rig(config, new TestChip(Rig.RoomyChipBytes));
        rig.SetClock(0);
        Check.Ok(rig.Do(rig.Pass(1, 12, 120)));
        rig.Chip.IsDead = true;
        Check.Is(Status.NotStored, rig.Do(rig.New(SetMode.Id, SetMode.Mode, (int)Mode.Active)));
        rig.Chip.IsDead = false;
        rig.Chip.TransferMs = 500;
        RecordBank rows = rig.Bank(Section.Rows);
        rows.Pages[0][20 * rows.Words.Length] ^= 2;

        TickTo(rig, 12_000);
        Assert.IsNotNull(rig.Last(PassReport.Id), "chosen by AOS");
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
