using static OnboardFtl.Flight.Tests.UsualPass;

namespace OnboardFtl.Flight.Tests;

/// <summary>What <see cref="ModelTests"/> cannot show: timing, lasting faults, and what a restart waits for.</summary>
[TestClass]
public class RecoveryTests
{
    [TestMethod]
    public void OneFailedTransferIsNotEvenAnEvent()
    {
        for (int after = 0; after < 3; after++)
        {
            Rig rig = Dumping();
            rig.Chip.Suffer(Mishap.Silence, after, 1);
            Check.Ok(rig.Do(rig.Pass(2, 200, 300)));
            Assert.IsTrue(rig.Chip.HasHadMishap && rig.Events(EventId.StorageUnusable) == 0);
        }
    }

    [TestMethod]
    public void AFailureInContactPausesStorageForAQuarterOfASecond()
    {
        Rig rig = Dumping();
        rig.Chip.Suffer(Mishap.Silence, 0, 2);
        Check.Is(Status.NotStored, rig.Do(rig.Pass(2, 200, 300)));
        rig.Tick(Pace.RetryMs - 1);
        Assert.AreEqual(0, rig.Events(EventId.StorageInOrder));
        rig.Tick(1);
        Assert.AreEqual(1, rig.Events(EventId.StorageInOrder));
        Check.Ok(rig.Do(rig.Pass(3, 400, 500)));
        MovesUntil(rig, 120_000, "-110050");
    }

    [TestMethod]
    public void ABusThatHangsIsTriedSoRarelyThatAPassIsStillWatched()
    {
        Rig rig = Planned();
        rig.Chip.IsDead = true;
        rig.Chip.TransferMs = 1_000;
        Check.Is(Status.NotStored, rig.Do(rig.New(SetMode.Id, SetMode.Mode, (int)Mode.Active)));
        LockFrom(rig, 35_000, 120_000);
        Reported(rig, PassState.Measured, 10, 10);
        Assert.IsTrue(rig.Chip.BusyMs > 10_000 && rig.Chip.BusyMs < 30_000, "a fifth of the time");
    }

    [TestMethod]
    public void ARestartWaitsForFailingStorageUnlessItIsAskedForAgain()
    {
        Rig rig = TestUpload.Board(Rig.RoomyChipBytes);
        rig.Chip.IsDead = true;
        Check.Is(Status.NotStored, rig.Do(rig.Clear(0, 100)));
        Check.Ok(rig.Do(rig.New(Restart.Id)));
        rig.Tick(5_000);
        Assert.IsFalse(rig.Module.WantsRestart);
        Check.Ok(rig.Do(rig.New(Restart.Id)));
        Assert.IsTrue(rig.Module.WantsRestart);
    }

    [TestMethod]
    public void ALinkThatNeverFallsSilentDoesNotHoldUpARestart()
    {
        Rig rig = TestUpload.Board(Rig.RoomyChipBytes);
        Packet command = rig.New(Restart.Id);
        command.SealCommand(1, 0, HeaderBits.AckAcceptanceAndCompletion);
        rig.Reports.Clear();
        rig.Endless = Rig.Frame(command);
        rig.Tick(0);
        Assert.IsTrue(rig.Module.WantsRestart);
        Assert.AreEqual(2, rig.Reports.Count, "one command is accepted and completed");
    }

    [TestMethod]
    public void ItDoesNotWaitForStorageThatIsForeignOrNotFitted()
    {
        ModuleConfig config = Rig.SmallConfig();
        config.MaxTableBytes = 2000;
        var foreign = new TestChip(Rig.ChipBytes);
        foreign.Bytes[0] = foreign.Bytes[1] = foreign.Bytes[2] = 42;
        foreach (TestChip chip in new[] { null, foreign })
        {
            var rig = new Rig(config, chip);
            Check.Is(Status.NotStored, rig.Do(rig.Pass(1, 20, 120)));
            Check.Ok(rig.Do(rig.New(Restart.Id)));
            Assert.IsTrue(rig.Module.WantsRestart);
        }
    }

    [TestMethod]
    public void AReshapedBoardWithLateStorageRestartsByItselfWithThePlanAndTheTime()
    {
        Rig rig = ReshapedAndSilent();
        Check.Is(Status.NotStored, rig.Do(rig.Pass(3, 400, 500)));
        rig.Chip.IsDead = false;
        rig.Run(1_000);
        Assert.AreEqual(5, rig.Bank(Section.Rows).Count);
        HasPlanned(rig, 3);
        MovesUntil(rig, 450_000, "+20000 -120000 +200000 -300000 +400000");
    }

    [TestMethod]
    public void ButNotIfThatWouldDropAPin()
    {
        Rig rig = ReshapedAndSilent();
        Check.Is(Status.NotStored, rig.Do(rig.ForRow(PinRow.Id, Rig.Orbit, PinRow.AosSeconds, 33)));
        rig.Chip.IsDead = false;
        rig.Run(1_000);
        Check.OneEvent(rig, EventId.StorageUnusable, (int)StorageState.OtherShape, rig.Module.Store.Layout.Bytes);
        rig.RunTo(15_000);
        Assert.AreEqual(33, rig.Last(PassReport.Id).Get(PassReport.AosSeconds));
    }

    [TestMethod]
    public void APinThatAStoredTableLeavesNoRowForIsAnEvent()
    {
        Rig rig = WithTwoRows();
        Check.Ok(rig.Do(rig.Frames(1, 3, 15_000, 0)));
        rig.Chip.IsDead = true;
        rig.Restart();
        Check.Is(Status.NotStored, rig.Do(rig.ForRow(PinRow.Id, 4)));
        rig.Chip.IsDead = false;
        rig.Tick(Pace.RetryMs);
        Check.OneEvent(rig, EventId.TableFull, 4, Rig.Station);
    }

    [TestMethod]
    public void OnlyAModuleOnTheSameLinkGetsTheTimeAndOnlyOnce()
    {
        ModuleConfig config = Rig.SmallConfig();
        config.MaxTableBytes = 2000;
        var rig = new Rig(config, null);
        rig.SetClock(0);
        Check.Ok(rig.Do(rig.New(Restart.Id)));
        Assert.AreEqual((int)ClockState.Unset, (int)new Rig(config, null).Module.Clock.State);
        rig.Restart();
        Assert.AreEqual((int)ClockState.Running, (int)rig.Module.Clock.State);
        rig.Restart();
        Assert.AreEqual((int)ClockState.Unset, (int)rig.Module.Clock.State);
    }

    [TestMethod]
    public void AnUploadWhoseNoteCouldNotBeReadTakesEffectOnceItCan()
    {
        Rig rig = TestUpload.Board(Rig.RoomyChipBytes);
        Check.Ok(rig.Do(rig.Clear(0, 1_000)));
        Check.Ok(TestUpload.OfOtherShape().SendAndFinish(rig));
        rig.Chip.DeadFrom = rig.Module.Store.Upload.Address;
        rig.Restart();
        rig.Run(0);
        StorageIs(StorageState.Ok, rig);
        rig.Chip.DeadFrom = int.MaxValue;
        rig.Run(Scrubber.StoragePeriodMs);
        Assert.AreEqual(5, rig.Bank(Section.Rows).Count);
    }

    [TestMethod]
    public void AnUploadOverTheTableIsNotTakenForLostRowsWhileItsNoteCannotBeRead()
    {
        foreach (Mishap mishap in new[] { Mishap.Silence, Mishap.Zeros })
        {
            Rig rig = TestUpload.Board(Rig.TightChipBytes);
            Check.Ok(rig.Do(rig.Clear(0, 1_000)));
            Check.Ok(TestUpload.OfOtherShape().SendAndFinish(rig));
            rig.Chip.Suffer(mishap, 0, int.MaxValue, ImageLayout.NoteAddress(rig.Chip.Size));
            rig.Restart();
            StorageIs(StorageState.Absent, rig);
            rig.Chip.Recover();
            rig.Run(1_000);
            Assert.AreEqual(5, rig.Bank(Section.Rows).Count);
            Assert.AreEqual(1, rig.ReadHousekeeping(Housekeeping.RowsUsed));
        }
    }

    [TestMethod]
    public void AnInstallGoesOnIfTheEndOfTheUploadIsWipedWithItsNote()
    {
        Rig rig = TestUpload.Board(Rig.RoomyChipBytes);
        var upload = TestUpload.OfSameShape();
        Check.Ok(upload.Send(rig));
        rig.Chip.UnreadableAddress = rig.Module.Store.Upload.Address + rig.Module.Store.Layout.OffsetInUpload((int)Section.Rows);
        Check.Is(Status.NotStored, rig.Do(upload.Finish(rig)));
        rig.Chip.UnreadableAddress = -1;
        Array.Clear(rig.Chip.Bytes, rig.Chip.Size - 700, 700);
        rig.Tick(Pace.RetryMs);
        Check.OneEvent(rig, EventId.RecordLost, (int)Section.StationCounters, StationCounters.Slots - 1);
        StorageIs(StorageState.Ok, rig);
    }

    [TestMethod]
    public void OrdersThatComeWhileAnInstallIsPausedWinOverIt()
    {
        Rig rig = TestUpload.Board(Rig.RoomyChipBytes);
        var upload = TestUpload.OfSameShape();
        Check.Ok(rig.Do(rig.ForRow(PinRow.Id, 1, PinRow.AosSeconds, 11)));
        Check.Ok(upload.Send(rig));
        rig.Chip.IsWriteProtected = true;
        Check.Is(Status.NotStored, rig.Do(upload.Finish(rig)));
        Check.Is(Status.NotStored, rig.Do(rig.ForRow(PinRow.Id, Rig.Orbit, PinRow.AosSeconds, 33)));
        Check.Is(Status.NotStored, rig.Do(rig.New(SetCalibration.Id, SetCalibration.LossCostSeconds, 5)));
        rig.Chip.IsWriteProtected = false;
        rig.Run(1_000);
        rig.Restart();
        Assert.AreEqual("mode 1, plan 1 2, seed 0, loss cost 5, pins 65535 65535 33, 3 rows, lessons 1 0 0", PlainBoard.Of(rig.Module).Whole());
    }

    [TestMethod]
    public void ADeadLastChipRefusesUploadsAndCostsNothingElse()
    {
        Rig rig = TestUpload.Board(Rig.RoomyChipBytes);
        rig.Chip.DeadFrom = rig.Module.Store.Layout.HistoryEnd;
        Check.Is(Status.NoStorage, TestUpload.OfSameShape().Send(rig));
        Check.Ok(rig.Do(rig.Pass(3, 400, 500)));
    }

    [TestMethod]
    public void ARestartFirstPutsBackWhatWasWipedUnnoticed()
    {
        Rig rig = TestUpload.Board(Rig.RoomyChipBytes);
        Array.Clear(rig.Chip.Bytes, 0, rig.AddressOf(Section.Rows, 0, 0));
        Check.Ok(rig.Do(rig.New(Restart.Id)));
        rig.Restart();
        Assert.AreEqual(0, rig.Events(EventId.RecordLost));
        HasPlanned(rig, 2);
    }

    [TestMethod]
    public void AnUploadOfMoreRowsThatIsRefusedLeavesTheTableAsLargeAsItWas()
    {
        ModuleConfig moreRows = Rig.SmallConfig();
        moreRows.Learner.Rows = 5;
        Rig rig = TestUpload.Board(Rig.RoomyChipBytes);
        Check.Ok(new TestUpload(moreRows, reshapes: true).SendAndFinish(rig));
        int plan = rig.Module.Store.Upload.Address + rig.Module.Store.Layout.OffsetInUpload((int)Section.Plan);
        rig.Chip.Stick(plan + 1, 0x80);
        rig.Restart();
        Check.OneEvent(rig, EventId.UploadCellBad, plan, rig.Bank(Section.Plan).CopyBytes);
        Assert.AreEqual(3, rig.Bank(Section.Rows).Count);
    }

    [TestMethod]
    public void ABadCellUnderAnUploadIsNamed()
    {
        Rig rig = TestUpload.Board(Rig.RoomyChipBytes);
        var upload = TestUpload.OfSameShape();
        Check.Ok(upload.Send(rig));
        int address = rig.Module.Store.Upload.Address;
        Check.Ok(rig.Do(rig.New(ClaimStorage.Id)));
        rig.Chip.Stick(address + 200, 1);
        Check.Is(Status.BadUpload, upload.Send(rig));
        Check.OneEvent(rig, EventId.UploadCellBad, address + 192, TestUpload.ChunkBytes);
    }

    [TestMethod]
    public void ALostStartOfStorageCostsOnlyItsOwnRecordsInAnyShape()
    {
        for (int rows = 3; rows <= 5; rows += 2)
        {
            Rig rig = TestUpload.Board(Rig.RoomyChipBytes);
            Check.Ok((rows == 3 ? TestUpload.OfSameShape() : TestUpload.OfOtherShape()).SendAndFinish(rig));
            rig.Restart();
            Array.Clear(rig.Chip.Bytes, 0, rig.AddressOf(Section.Plan, 1, 0));
            rig.Restart();
            Assert.AreEqual(1 + StationMemory.Slots + 1, rig.Events(EventId.RecordLost), "the settings, the stations and one pass");
            rig.Restart();
            Check.OneEvent(rig, EventId.Started, (int)StorageState.Ok, 1);
            Assert.AreEqual(rows, rig.Bank(Section.Rows).Count);
            HasPlanned(rig, 1);
        }
    }

    [TestMethod]
    public void TheScrubberRenewsTheSpareHeader()
    {
        var rig = new Rig(Rig.SmallConfig(), new TestChip(Rig.RoomyChipBytes));
        int spare = ImageLayout.SpareAddress(rig.Chip.Size);
        rig.Chip.Bytes[spare] ^= 1;
        rig.ScrubALap();
        Assert.AreEqual(rig.Chip.Bytes[0], rig.Chip.Bytes[spare]);
        int written = rig.Chip.BytesWritten;
        rig.ScrubALap();
        Assert.AreEqual(written, rig.Chip.BytesWritten);
    }

    [TestMethod]
    public void AClaimThatThePowerCutsShortDoesNotBringTheOldHeaderBack()
    {
        ModuleConfig other = Rig.SmallConfig();
        other.Learner.AosOffsets = new[] { 0, 10, 21 };
        var rig = new Rig(other, TestUpload.Board(Rig.RoomyChipBytes).Chip);
        rig.Chip.BytesToCut = 200;
        Check.Is(Status.NotStored, rig.Do(rig.New(ClaimStorage.Id)));
        rig.Chip.RestorePower();
        StorageIs(StorageState.Unrecognised, new Rig(Rig.SmallConfig(), rig.Chip));
    }

    [TestMethod]
    public void BlankMemoryIsClaimedOnlyOnceEveryRowsPlaceHasBeenRead()
    {
        Rig rig = WithTwoRows();
        Array.Clear(rig.Chip.Bytes, 0, rig.AddressOf(Section.Rows, 1, 0));
        Array.Clear(rig.Chip.Bytes, rig.AddressOf(Section.Rows, 2, 0), rig.Chip.Size - rig.AddressOf(Section.Rows, 2, 0));
        rig.Chip.UnreadableAddress = rig.AddressOf(Section.Rows, 0, 1);
        int written = rig.Chip.BytesWritten;
        rig.Restart();
        StorageIs(StorageState.Absent, rig);
        rig.Chip.UnreadableAddress = -1;
        rig.Run(1_000);
        StorageIs(StorageState.Unrecognised, rig);
        Assert.AreEqual(written, rig.Chip.BytesWritten);
    }

    [TestMethod]
    public void EmptyRowsUnderABlankHeaderAreWorthNothing()
    {
        Rig rig = Rig.Small();
        Array.Clear(rig.Chip.Bytes, 0, rig.AddressOf(Section.Settings, 0, 0));
        rig.Restart();
        StorageIs(StorageState.Ok, rig);
    }

    [TestMethod]
    public void AChangeIsSavedInThreeTransfersOnceStorageIsInStep()
    {
        Rig rig = Rig.Small();
        int transfers = rig.Chip.Transfers;
        Check.Ok(rig.Do(rig.Pass(1, 20, 120)));
        Assert.AreEqual(3, rig.Chip.Transfers - transfers);
    }

    [TestMethod]
    public void AChangedRecordThatIsDamagedBeforeItIsStoredNeverReachesStorage()
    {
        Rig rig = WithTwoRows();
        rig.Chip.IsDead = true;
        Check.Is(Status.NotStored, rig.Do(rig.Frames(2, 1, 15_000, 0)));
        rig.Bank(Section.Rows).Pages[0][4] ^= 1;
        rig.Chip.IsDead = false;
        rig.Tick(Pace.RetryMs);
        rig.Restart();
        Check.Counters(Taught, rig.Module.Learner, 1, Rig.Station);
    }

    [TestMethod]
    public void AnIdleBoardReadsOneRecordEvery32SecondsAndForeignStorageNoMore()
    {
        var foreign = new TestChip(Rig.ChipBytes);
        foreign.Bytes[0] = foreign.Bytes[1] = foreign.Bytes[2] = 42;
        foreach (TestChip chip in new[] { new TestChip(Rig.ChipBytes), foreign })
        {
            var rig = new Rig(Rig.SmallConfig(), chip);
            rig.Run(70_000);
            int transfers = chip.Transfers;
            rig.Run(3 * Scrubber.StoragePeriodMs);
            Assert.AreEqual(chip == foreign ? 9 : 6, chip.Transfers - transfers);
        }
    }

    /// <summary>The chip holds a table of five rows and two passes; the module has three rows and the time.</summary>
    private static Rig ReshapedAndSilent()
    {
        Rig rig = TestUpload.Board(Rig.RoomyChipBytes);
        Check.Ok(TestUpload.OfOtherShape().SendAndFinish(rig));
        rig.Restart();
        Assert.AreEqual(1, rig.Starts, "a change of shape takes one start");
        rig.Chip.IsDead = true;
        rig.Restart();
        rig.SetClock(0);
        return rig;
    }
}
