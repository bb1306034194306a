using static OnboardFtl.Flight.Tests.UsualPass;

namespace OnboardFtl.Flight.Tests;

[TestClass]
public class BusFaultTests
{
    [TestMethod]
    public void StorageThatAnswersLateIsLoadedWithNothingOverwritten()
    {
        Rig rig = StartedWithDeadChip();
        int written = rig.Chip.BytesWritten;
        Check.OneEvent(rig, EventId.StorageUnusable, (int)StorageState.Absent, rig.Module.Store.Layout.Bytes);
        rig.ScrubALap();
        Check.Is(Status.NotStored, rig.Do(rig.New(ClaimStorage.Id)));
        Revive(rig);
        Assert.AreEqual(written, rig.Chip.BytesWritten);
        Assert.AreEqual((int)Mode.Off, rig.ReadHousekeeping(Housekeeping.Mode));
        Assert.AreEqual(0, rig.ReadHealth(HealthReport.LockLearning));
        HasPlanned(rig, 2);
        Check.Counters(Taught, rig.Module.Learner, 2, Rig.Station);
    }

    [TestMethod]
    public void AFewFailedReadsAtStartUpCostNothing()
    {
        Rig rig = WithTwoRows();
        rig.Chip.Suffer(Mishap.Silence, 0, 5);
        rig.Restart();
        Check.OneEvent(rig, EventId.Started, (int)StorageState.Ok, 2);
    }

    [TestMethod]
    public void ClaimingStorageThatHasNotBeenReadLoadsIt()
    {
        Rig rig = StartedWithDeadChip();
        rig.Tick(0);
        rig.Chip.IsDead = false;
        Check.Ok(rig.Do(rig.New(ClaimStorage.Id)));
        rig.Restart();
        Check.Counters(Taught, rig.Module.Learner, 1, Rig.Station);
    }

    [TestMethod]
    public void PassesPlannedMeanwhileJoinTheStoredOnesAndWinAnOverlap()
    {
        Rig rig = StartedWithDeadChip();
        Check.Is(Status.NotStored, rig.Do(rig.Pass(7, 250, 350)));
        Check.Is(Status.NotStored, rig.Do(rig.Pass(8, 400, 500)));
        Check.Is(Status.NotStored, rig.Do(rig.New(SetMode.Id, SetMode.Mode, (int)Mode.Active)));
        Revive(rig);
        rig.Restart();
        HasPlanned(rig, 3);
        Assert.AreEqual(-7, rig.ReadHousekeeping(Housekeeping.Seed));
        rig.SetClock(0);
        MovesUntil(rig, 500_000, "+30000 -120000 +260000 -350000 +410000 -500000");
    }

    [TestMethod]
    public void AnUnreadableFirstCopyLeavesTheSecond()
    {
        Rig rig = WithTwoRows();
        rig.Chip.UnreadableAddress = rig.AddressOf(Section.Rows, 0, 0);
        rig.Restart();
        StorageIs(StorageState.Failing, rig);
        Check.Counters(Taught, rig.Module.Learner, 1, Rig.Station);
        Check.Counters(Taught, rig.Module.Learner, 2, Rig.Station);
    }

    [TestMethod]
    public void ABlankChipThatIsWriteProtectedIsReportedOnce()
    {
        var rig = new Rig(Rig.SmallConfig(), new TestChip(Rig.ChipBytes) { IsWriteProtected = true });
        rig.ScrubALap();
        Check.OneEvent(rig, EventId.StorageUnusable, (int)StorageState.Absent, rig.Module.Store.Layout.Bytes);
    }

    [TestMethod]
    public void StoredRowsWinOverRowsMadeMeanwhile()
    {
        for (int third = 1; third <= 3; third += 2)
        {
            Rig rig = StartedWithDeadChip();
            Check.Is(Status.NotStored, rig.Do(rig.Frames(1, 8, 0, 0)));
            Check.Is(Status.NotStored, rig.Do(rig.Frames(1, 9, 0, 0)));
            Check.Is(Status.NotStored, rig.Do(rig.Frames(1, third, 0, 0)));
            Revive(rig);
            Check.Counters(Taught, rig.Module.Learner, 1, Rig.Station);
            rig.Restart();
            Assert.AreEqual(third == 1 ? 2 : 3, rig.ReadHousekeeping(Housekeeping.RowsUsed), "a new row stays if its place is free");
        }
    }

    [TestMethod]
    public void WithALaterChipDeadThePlanIsFlownAndKept()
    {
        Rig rig = WithTwoRows();
        Check.Ok(rig.Do(rig.Pass(1, 20, 120)));
        rig.Chip.DeadFrom = rig.AddressOf(Section.Rows, 1, 0);
        rig.Restart();
        StorageIs(StorageState.Absent, rig);
        rig.SetClock(0);
        MovesUntil(rig, 121_000, "+30000 -110000");
        rig.Restart();
        HasPlanned(rig, 0);
        rig.Chip.DeadFrom = int.MaxValue;
        Revive(rig);
        Check.Counters(Taught, rig.Module.Learner, 2, Rig.Station);
        rig.Restart();
        HasPlanned(rig, 0);
    }

    [TestMethod]
    public void ABlankChipThatAnswersLateGetsWhatRamHolds()
    {
        var rig = new Rig(Rig.SmallConfig(), new TestChip(Rig.ChipBytes) { IsDead = true });
        Check.Is(Status.NotStored, rig.Do(rig.Frames(1, 1, 15_000, 0)));
        Revive(rig);
        rig.Restart();
        Check.Counters(Taught, rig.Module.Learner, 1, Rig.Station);
    }

    [TestMethod]
    public void StorageIsInOrderOnlyOnceEveryRecordHasBeenChecked()
    {
        Rig rig = WithTwoRows();
        rig.Chip.IsDead = true;
        rig.Tick(Scrubber.StoragePeriodMs);
        Check.OneEvent(rig, EventId.StorageUnusable, (int)StorageState.Failing, rig.Module.Store.Layout.Bytes);
        Array.Clear(rig.Chip.Bytes, 0, rig.Chip.Size);
        Revive(rig);
        rig.Restart();
        Assert.AreEqual(1, rig.Reports.Count, "only the start is an event");
        Check.Counters(Taught, rig.Module.Learner, 2, Rig.Station);
    }

    [TestMethod]
    public void NothingIsScrubbedDuringAPass()
    {
        Rig rig = Planned();
        rig.RunTo(10_000);
        int transfers = rig.Chip.Transfers;
        rig.RunTo(119_900);
        Assert.AreEqual(transfers, rig.Chip.Transfers);
    }

    [TestMethod]
    public void ACommandOverASlowBusLetsTheDumpGoOn()
    {
        Rig rig = Dumping();
        rig.Chip.TransferMs = 1_000;
        Check.Ok(rig.Do(rig.Pass(2, 200, 300)));
        rig.Chip.TransferMs = 0;
        DumpsOnUnwatched(rig);
    }

    [TestMethod]
    public void ABusKnownToBeSlowIsNotWrittenJustBeforeAnEdge()
    {
        Rig rig = Planned();
        rig.Chip.TransferMs = 500;
        int[] edgesMs = new[] { 30_000, 110_000 };
        foreach (int edgeMs in edgesMs)
        {
            rig.RunTo(edgeMs - 8_100);
            Check.Ok(rig.Do(rig.New(SetMode.Id, SetMode.Mode, (int)Mode.Active)));
            rig.RunTo(edgeMs - 1_000);
            rig.Send(rig.New(SetMode.Id, SetMode.Mode, (int)Mode.Active));
            Assert.IsNull(rig.Last(Completed.Id), "it is not stored yet");
            MovesUntil(rig, edgeMs, (edgeMs == edgesMs[0] ? "+" : "-") + edgeMs);
            Assert.IsNotNull(rig.Last(Completed.Id));
        }
    }

    /// <summary>The chip holds two rows, two passes, mode off, a seed and lock learning off.</summary>
    private static Rig StartedWithDeadChip()
    {
        Rig rig = WithTwoRows();
        Check.Ok(rig.Do(rig.Pass(1, 20, 120)));
        Check.Ok(rig.Do(rig.Pass(2, 200, 300)));
        Check.Ok(rig.Do(rig.New(SetSettings.Id, SetSettings.Seed, -7, SetSettings.InitialAosSeconds, 10)));
        Check.Ok(rig.Do(rig.New(SetMode.Id, SetMode.Mode, (int)Mode.Off)));
        Check.Ok(rig.Do(rig.New(SetLockLearning.Id)));
        rig.Chip.IsDead = true;
        rig.Restart();
        return rig;
    }

    private static void Revive(Rig rig)
    {
        rig.Chip.IsDead = false;
        rig.Reports.Clear();
        rig.Tick(Pace.RetryMs);
        Check.OneEvent(rig, EventId.StorageInOrder, (int)StorageState.Ok, rig.Module.Store.Layout.Bytes);
    }
}
