using static OnboardFtl.Flight.Tests.UsualPass;

namespace OnboardFtl.Flight.Tests;

[TestClass]
public class UploadTests
{
    [TestMethod]
    public void AnUploadReplacesTableAndSettingsButNotPlanModeOrHousekeeping()
    {
        foreach (int chipBytes in new[] { Rig.RoomyChipBytes, Rig.TightChipBytes })
        {
            Rig rig = TestUpload.Board(chipBytes, maxTableBytes: 0);
            Check.Ok(rig.Do(rig.New(EnableHousekeeping.Id, HousekeepingCommand.Count, 1, HousekeepingCommand.StructureId, 1)));
            var upload = TestUpload.OfSameShape();
            Check.Ok(upload.Send(rig));
            HasOldTable(rig);
            Check.Ok(rig.Do(upload.Finish(rig)));
            Check.OneEvent(rig, EventId.TableLoaded, upload.Digest, 3);
            Assert.AreEqual(0, rig.Module.Events.Repairs);
            HasNewTable(rig, Taught);

            // The freed rows can be used, and a repeated command does not undo that.
            Check.Ok(rig.Do(rig.Frames(1, 8, 0, 0)));
            Check.Ok(rig.Do(rig.Frames(1, 9, 0, 0)));
            rig.Restart();
            rig.Tick(0);
            Assert.IsNotNull(rig.Last(Housekeeping.Id));
            Check.Ok(rig.Do(upload.Finish(rig)));
            Assert.AreEqual((int)UploadState.None, rig.Last(LoadReport.Id).Get(LoadReport.State));
            Assert.AreEqual(3, rig.ReadHousekeeping(Housekeeping.RowsUsed));
        }
    }

    [TestMethod]
    public void AfterAResetItResumesWhileTheOldTableFlies()
    {
        Rig rig = TestUpload.Board(Rig.RoomyChipBytes);
        var upload = TestUpload.OfSameShape();
        Check.Ok(upload.Send(rig, 960));
        rig.Restart();
        HasOldTable(rig);
        StorageIs(StorageState.Ok, rig);
        Assert.AreEqual((int)UploadState.Receiving, rig.ReadHealth(HealthReport.Upload));
        Check.Ok(rig.Do(upload.Chunk(rig, 96)));
        Check.Ok(rig.Do(upload.Begin(rig)));
        Assert.AreEqual(960, rig.Last(LoadReport.Id).Get(LoadReport.ReceivedBytes));
        Assert.AreEqual(upload.Bytes.Length, rig.Last(LoadReport.Id).Get(LoadReport.TotalBytes));
        Assert.AreEqual(0, rig.Last(LoadReport.Id).Get(LoadReport.DisplacesTable));
        Check.Ok(upload.SendAndFinish(rig));
        HasNewTable(rig, Taught);
    }

    [TestMethod]
    public void WithoutRoomForBothAResetLeavesThePlanAndNoTable()
    {
        Rig rig = TestUpload.Board(Rig.TightChipBytes);
        var upload = TestUpload.OfSameShape();
        Check.Ok(rig.Do(rig.New(SetCalibration.Id, SetCalibration.Tracks, 180)));
        Check.Ok(rig.Do(upload.Begin(rig)));
        Assert.AreEqual(1, rig.Last(LoadReport.Id).Get(LoadReport.DisplacesTable));
        Check.Ok(upload.Send(rig, 960));
        Check.Is(Status.NotStored, rig.Do(rig.Frames(2, 1, 0, 0)));
        rig.ScrubALap();
        rig.Restart();
        StorageIs(StorageState.Uploading, rig);
        Assert.AreEqual(180, rig.Module.Learner.Table.Settings.Tracks);
        Assert.AreEqual(0, rig.ReadHousekeeping(Housekeeping.RowsUsed));
        KeptItsOwn(rig);
        Check.Is(Status.NotStored, rig.Do(rig.Frames(2, 1, 0, 0)));
        Check.Ok(upload.SendAndFinish(rig));
        HasNewTable(rig, Taught);
    }

    [TestMethod]
    public void ClaimingStorageGivesAnUploadUpAndStoresTheOldTableAgain()
    {
        Rig rig = TestUpload.Board(Rig.TightChipBytes);
        var upload = TestUpload.OfSameShape();
        Check.Ok(upload.Send(rig));
        Check.Ok(rig.Do(rig.New(ClaimStorage.Id)));
        rig.Restart();
        HasOldTable(rig);
        StorageIs(StorageState.Ok, rig);
        Check.Is(Status.OutOfTurn, rig.Do(upload.Finish(rig)));
    }

    [TestMethod]
    public void ADamagedOrMislabelledUploadNeverTakesEffect()
    {
        Rig rig = TestUpload.Board(Rig.RoomyChipBytes);
        var upload = TestUpload.OfSameShape();
        upload.Bytes[upload.Bytes.Length - 1] ^= 1;
        Check.Is(Status.BadUpload, upload.SendAndFinish(rig));
        HasOldTable(rig);

        ModuleConfig other = Rig.SmallConfig();
        other.Learner.AosOffsets = new[] { 0, 10, 21 };
        Check.Is(Status.BadUpload, new TestUpload(other, reshapes: false).SendAndFinish(rig));
        HasOldTable(rig);

        upload.Bytes[upload.Bytes.Length - 1] ^= 1;
        Check.Ok(upload.SendAndFinish(rig));
        HasNewTable(rig, Taught);
    }

    [TestMethod]
    public void ItsNoteKeepsEveryField()
    {
        Rig rig = TestUpload.Board(Rig.RoomyChipBytes);
        Check.Ok(TestUpload.OfOtherShape().Send(rig, 200));
        Upload before = rig.Module.Store.Upload;
        rig.Restart();
        Upload upload = rig.Module.Store.Upload;
        Assert.IsTrue(upload.Reshapes);
        Assert.AreEqual(before.HeaderWords, upload.HeaderWords);
        Assert.AreEqual(3 * TestUpload.ChunkBytes, upload.ReceivedBytes);

        int end = upload.Address + upload.Bytes;
        Assert.IsTrue(upload.Covers(upload.Address - 8, 9) && upload.Covers(end - 1, 8));
        Assert.IsFalse(upload.Covers(upload.Address - 8, 8) || upload.Covers(end, 8));

        Array.Clear(rig.Chip.Bytes, ImageLayout.NoteAddress(rig.Chip.Size), Upload.NoteBytes);
        upload.LoadNote();
        Assert.IsFalse(upload.Covers(end - 1, 8), "nothing is left of a note that is gone");
    }

    [TestMethod]
    public void ANoteThatIsGoneIsWrittenAgainToSayThatThereIsNoUpload()
    {
        Rig rig = TestUpload.Board(Rig.RoomyChipBytes);
        Array.Clear(rig.Chip.Bytes, ImageLayout.NoteAddress(rig.Chip.Size), Upload.NoteBytes);
        rig.Restart();
        Assert.AreEqual((int)Result.Done, (int)rig.Module.Store.Upload.LoadNote());
    }

    [TestMethod]
    public void ItsDigestIsTheReleasedOne() => Assert.AreEqual(1_704_880_976, (int)Upload.Hash(0, new byte[16], 16));

    [TestMethod]
    public void ARecordsRoomIsLeftAfterTheImage()
    {
        ImageLayout layout = Rig.Small().Module.Store.Layout;
        Assert.AreEqual(800, layout.GapWith(100));
        Assert.AreEqual(layout.Banks[(int)Section.Calibrations].CopyBytes, layout.GapWith(1));
    }

    [TestMethod]
    public void PartsMustComeInTurn()
    {
        Rig rig = TestUpload.Board(Rig.RoomyChipBytes);
        var upload = TestUpload.OfSameShape();
        Check.Is(Status.OutOfTurn, rig.Do(upload.Chunk(rig, 0)));
        Check.Is(Status.OutOfTurn, rig.Do(rig.New(FinishLoad.Id)));
        Check.Ok(upload.Send(rig, 192));
        Check.Is(Status.OutOfTurn, rig.Do(upload.Chunk(rig, 288)));
        Check.Is(Status.OutOfTurn, rig.Do(upload.Chunk(rig, 8)));
        Check.Is(Status.OutOfTurn, rig.Do(rig.New(LoadChunk.Id, LoadChunk.Offset, -96)));
        Check.Is(Status.OutOfTurn, rig.Do(upload.Finish(rig)));
        Check.Ok(upload.Send(rig));
        upload.Digest++;
        Check.Is(Status.OutOfTurn, rig.Do(upload.Finish(rig)));
        Check.Ok(rig.Do(upload.Begin(rig)));
        Assert.AreEqual(0, rig.Last(LoadReport.Id).Get(LoadReport.ReceivedBytes));
    }

    [TestMethod]
    public void StorageThatFailsDelaysAnUploadAndSpoilsNothing()
    {
        Rig rig = TestUpload.Board(Rig.RoomyChipBytes);
        var upload = TestUpload.OfSameShape();
        Check.Ok(upload.Send(rig, 96));
        rig.Chip.IsDead = true;
        Check.Is(Status.NoStorage, rig.Do(upload.Chunk(rig, 96)));
        Check.Is(Status.NoStorage, rig.Do(upload.Begin(rig)));
        rig.Chip.IsDead = false;
        rig.Tick(Pace.RetryMs);
        Check.Ok(upload.Send(rig));

        rig.Chip.BytesToCut = 200;
        Check.Is(Status.NotStored, rig.Do(upload.Finish(rig)));
        rig.Chip.RestorePower();
        rig.Tick(Pace.RetryMs);
        HasNewTable(rig, Taught);
    }

    [TestMethod]
    public void AnUploadInAPassLeavesTheDumpAloneAndARestartWaitsForLos()
    {
        Rig rig = TestUpload.Board(Rig.RoomyChipBytes);
        rig.RunTo(40_000);
        Check.Ok(TestUpload.OfSameShape().SendAndFinish(rig));
        Check.Ok(rig.Do(rig.New(Restart.Id)));
        MovesUntil(rig, 119_999, "+30000 -110000");
        Assert.IsFalse(rig.Module.WantsRestart);
        rig.RunTo(120_000);
        Assert.IsTrue(rig.Module.WantsRestart);
        rig.Restart();
        HasPlanned(rig, 1);
        Check.Counters(Taught, rig.Module.Learner, TestUpload.Orbit, Rig.Station);
    }

    [TestMethod]
    public void AnotherShapeTakesEffectAtARestartWithThePlanAndModeOfThatMoment()
    {
        foreach (int chipBytes in new[] { Rig.RoomyChipBytes, Rig.TightChipBytes })
        {
            Rig rig = TestUpload.Board(chipBytes);
            Check.Ok(rig.Do(rig.Clear(200, 200)));
            Check.Ok(TestUpload.OfOtherShape().SendAndFinish(rig));
            Assert.AreEqual((int)UploadState.Checked, rig.Last(LoadReport.Id).Get(LoadReport.State));
            HasOldTable(rig, planned: 1);
            rig.Do(rig.Pass(2, 200, 300));
            for (int starts = 0; starts < 2; starts++)
            {
                rig.Restart();
                Assert.AreEqual(1, rig.Events(EventId.Started));
                Assert.AreEqual(5, rig.Bank(Section.Rows).Count);
                HasNewTable(rig, "1 1 1 1 1 1 | 1 1 1 1 1 1 | 0 0 0 0 0 0");
            }

            // And back again.
            Check.Ok(new TestUpload(Rig.SmallConfig(), reshapes: true).SendAndFinish(rig));
            rig.Restart();
            HasNewTable(rig, Taught);
        }
    }

    [TestMethod]
    public void AShapeThatWouldNotFitIsRefusedBeforeAnythingIsWritten()
    {
        var upload = TestUpload.OfOtherShape();
        Refuses(Status.FixedShape, TestUpload.Board(Rig.RoomyChipBytes, maxTableBytes: 0), upload);
        Refuses(Status.TooLargeForRam, TestUpload.Board(Rig.RoomyChipBytes, maxTableBytes: (9 * 96) - 1), upload);
        Check.Ok(upload.Send(TestUpload.Board(Rig.RoomyChipBytes, maxTableBytes: 9 * 96), 0));
        Refuses(Status.TooLargeForStorage, TestUpload.Board(Rig.ChipBytes), upload);
        upload.Reshapes = false;
        Refuses(Status.BadArgument, TestUpload.Board(Rig.RoomyChipBytes), upload);

        Rig rig = TestUpload.Board(Rig.TightChipBytes, maxTableBytes: int.MaxValue);
        Check.Is(Status.TooLargeForStorage, rig.Do(Announce(rig, 65_535, 128, 1)));
        Check.Is(Status.TooLargeForStorage, rig.Do(Announce(rig, 60, 3, 1)));
        Check.Is(Status.BadArgument, rig.Do(Announce(rig, 0, 3, 1)));
        Check.Is(Status.BadArgument, rig.Do(Announce(rig, 1, 0, 1)));
        Check.Is(Status.BadArgument, rig.Do(Announce(rig, 1, 129, 1)));
        Check.Is(Status.BadArgument, rig.Do(Announce(rig, 3, 3, 2)));
        rig = Rig.Small();
        Check.Is(Status.FixedShape, rig.Do(rig.New(Restart.Id)));
        Assert.IsFalse(rig.Module.WantsRestart);
    }

    [TestMethod]
    public void AShapeThatProvesUnfitAtTheRestartLeavesTheOldOne()
    {
        ModuleConfig otherPlan = Rig.SmallConfig();
        otherPlan.PlanCapacity = 1;
        otherPlan.Learner.Rows = 4;
        var upload = new TestUpload(otherPlan, reshapes: true);
        Rig rig = TestUpload.Board(Rig.RoomyChipBytes);
        Packet begin = upload.Begin(rig);

        // Three slots less of the plan are as long as one row more.
        begin.Set(BeginLoad.Rows, 3);
        Check.Ok(rig.Do(begin));
        for (int offset = 0; offset < upload.Bytes.Length; offset += TestUpload.ChunkBytes)
        {
            Check.Ok(rig.Do(upload.Chunk(rig, offset)));
        }

        Check.Ok(rig.Do(upload.Finish(rig)));
        rig.Restart();
        Check.OneEvent(rig, EventId.ShapeRefused, upload.Digest, 0);
        HasOldTable(rig);

        Check.Ok(TestUpload.OfOtherShape().SendAndFinish(rig));
        HasOldTable(new Rig(Limited(800), rig.Chip));
    }

    [TestMethod]
    public void AnUploadThatGoesBadBeforeTheRestartIsSentAgain()
    {
        var upload = TestUpload.OfOtherShape();
        foreach (int offset in new[] { 3, 60, 1000, upload.Bytes.Length - 1 })
        {
            Rig rig = TestUpload.Board(Rig.RoomyChipBytes);
            Check.Ok(upload.SendAndFinish(rig));
            rig.Chip.Bytes[rig.Module.Store.Upload.Address + offset] ^= 1;
            rig.Restart();
            Check.OneEvent(rig, EventId.ShapeRefused, upload.Digest, 0);
            HasOldTable(rig);
            Check.Ok(upload.SendAndFinish(rig));
            rig.Restart();
            Assert.AreEqual(5, rig.Bank(Section.Rows).Count);
        }
    }

    [TestMethod]
    public void AnInstallThatCannotBeReadWaitsAndNeverGoesOnInTheOldShape()
    {
        ModuleConfig moreRows = Rig.SmallConfig();
        moreRows.Learner.Rows = 5;
        Rig rig = TestUpload.Board(Rig.RoomyChipBytes);
        Check.Ok(new TestUpload(moreRows, reshapes: true).SendAndFinish(rig));
        int address = rig.Module.Store.Upload.Address;
        rig.Chip.BytesToCut = (rig.Bank(Section.Plan).Count * rig.Bank(Section.Plan).CopyBytes) + Upload.NoteBytes;
        rig.Restart();
        rig.Chip.RestorePower();

        rig.Chip.UnreadableAddress = address;
        rig.Restart();
        StorageIs(StorageState.Absent, rig);
        rig.Chip.UnreadableAddress = -1;
        rig.Chip.Bytes[address] ^= 1;
        rig.Tick(Pace.RetryMs);
        StorageIs(StorageState.OtherShape, rig);
        rig.Chip.Bytes[address] ^= 1;
        rig.Restart();
        HasNewTable(rig, Taught);
    }

    [TestMethod]
    public void AStoredShapeIsTakenOnlyWithinTheLimitAndEvenFromLateStorage()
    {
        TestChip chip = TestUpload.OfOtherShape().Trainer.Chip;
        StorageIs(StorageState.OtherShape, new Rig(Limited(863), chip));
        Assert.AreEqual(5, new Rig(Limited(864), chip).Bank(Section.Rows).Count);

        chip.IsDead = true;
        var rig = new Rig(Limited(864), chip);
        chip.IsDead = false;
        rig.Tick(Pace.RetryMs);
        Assert.IsTrue(rig.Module.WantsRestart);
        chip.Stick(2 * ImageHeader.LosCountField, 0x40);
        rig.Restart();
        Assert.AreEqual(1, rig.ReadHousekeeping(Housekeeping.RowsUsed));
    }

    [TestMethod]
    public void OnTheFirmwaresOwnGridAStoredTableGrowsButNeverShrinks()
    {
        ModuleConfig config = Limited(2000);
        TestChip chip = WithTwoRows().Chip;
        config.Learner.Rows = 2;
        Assert.AreEqual(3, new Rig(config, chip).Bank(Section.Rows).Count);
        config.Learner.Rows = 4;
        Assert.AreEqual(4, new Rig(config, chip).Bank(Section.Rows).Count);
        config.Learner.Rows = 6;
        config.Learner.AosOffsets = new[] { 0, 11, 20 };
        Assert.AreEqual(4, new Rig(config, chip).Bank(Section.Rows).Count);
    }

    [TestMethod]
    public void AnImageKeepsItsCounterWidthUntilAnUploadChangesIt()
    {
        ModuleConfig narrow = Limited(2000);
        narrow.Learner.CounterBits = 3;
        var rig = new Rig(narrow, TestUpload.Board(Rig.RoomyChipBytes).Chip);
        Assert.AreEqual(8, rig.Module.Learner.Table.Row.Counters.Bits);
        HasOldTable(rig);

        Check.Ok(new TestUpload(narrow, reshapes: true).SendAndFinish(rig));
        rig = new Rig(Limited(2000), rig.Chip);
        Assert.AreEqual(3, rig.Module.Learner.Table.Row.Counters.Bits);
        HasNewTable(rig, Taught);
        StorageIs(StorageState.OtherShape, new Rig(Rig.SmallConfig(), rig.Chip));
    }

    private static ModuleConfig Limited(int maxTableBytes)
    {
        ModuleConfig config = Rig.SmallConfig();
        config.MaxTableBytes = maxTableBytes;
        return config;
    }

    private static Packet Announce(Rig rig, int rows, int offsets, int reshapes) =>
        rig.New(
            BeginLoad.Id, BeginLoad.Rows, rows, BeginLoad.AosCount, offsets, BeginLoad.LosCount, offsets,
            BeginLoad.CounterBits, 8, BeginLoad.Reshapes, reshapes);

    private static void Refuses(Status expected, Rig rig, TestUpload upload)
    {
        int written = rig.Chip.BytesWritten;
        Check.Is(expected, rig.Do(upload.Begin(rig)));
        Assert.AreEqual(written, rig.Chip.BytesWritten);
    }

    private static void KeptItsOwn(Rig rig, int planned = 2)
    {
        HasPlanned(rig, planned);
        Assert.AreEqual((int)Mode.Shadow, rig.ReadHousekeeping(Housekeeping.Mode));
        Assert.AreEqual(0, rig.Module.Events.Losses);
    }

    private static void HasOldTable(Rig rig, int planned = 2)
    {
        KeptItsOwn(rig, planned);
        Assert.AreEqual(2, rig.ReadHousekeeping(Housekeeping.RowsUsed));
        Assert.AreEqual((int)Policy.Sticky, rig.ReadHousekeeping(Housekeeping.Policy));
        Check.Counters(Taught, rig.Module.Learner, 2, Rig.Station);
    }

    private static void HasNewTable(Rig rig, string counters)
    {
        KeptItsOwn(rig);
        StorageIs(StorageState.Ok, rig);
        Assert.AreEqual(1, rig.ReadHousekeeping(Housekeeping.RowsUsed));
        Assert.AreEqual((int)Policy.Safe, rig.ReadHousekeeping(Housekeeping.Policy));
        Assert.AreEqual(0, rig.ReadHealth(HealthReport.LockLearning));
        Check.Counters(counters, rig.Module.Learner, TestUpload.Orbit, Rig.Station);
    }
}
