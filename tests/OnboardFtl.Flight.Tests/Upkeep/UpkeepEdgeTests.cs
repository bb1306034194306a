using static OnboardFtl.Flight.Tests.UsualPass;

namespace OnboardFtl.Flight.Tests;

/// <summary>The rarer turns of merging, claiming, repairing and scrubbing.</summary>
[TestClass]
public class UpkeepEdgeTests
{
    [TestMethod]
    public void AResetWhileStorageIsSilentHoldsUpARestartAndIsCarriedOut()
    {
        for (int way = 0; way < 2; way++)
        {
            Rig rig = TestUpload.Board(Rig.RoomyChipBytes);
            rig.Chip.DeadFrom = rig.AddressOf(Section.Rows, 0, 0);
            rig.Restart();
            rig.Do(way == 0 ? rig.New(ResetTable.Id) : rig.New(ResetStation.Id, ResetStation.Station, Rig.Station));
            Check.Ok(rig.Do(rig.New(Restart.Id)));
            Assert.IsFalse(rig.Module.WantsRestart);
            rig.Chip.DeadFrom = int.MaxValue;
            rig.Run(1_000);
            Assert.AreEqual(0, rig.ReadHousekeeping(Housekeeping.RowsUsed));
        }
    }

    [TestMethod]
    public void APinMovesToItsStoredRowFromALaterSlotAndARowCanBeForgottenMeanwhile()
    {
        Rig rig = WithTwoRows();
        rig.Chip.IsDead = true;
        rig.Restart();
        rig.Do(rig.Frames(2, 2, 0, 0));
        rig.Do(rig.ForRow(PinRow.Id, 1, PinRow.AosSeconds, 22));
        rig.Do(rig.ForRow(ResetRow.Id, 2));
        rig.Chip.IsDead = false;
        rig.Tick(Pace.RetryMs);
        Assert.Contains("pins 65535 22 65535, 3 rows, lessons 0 1 0", PlainBoard.Of(rig.Module).Whole());
    }

    [TestMethod]
    public void AClaimOfStorageInOrderWritesNothing()
    {
        Rig rig = TestUpload.Board(Rig.RoomyChipBytes);
        int transfers = rig.Chip.Transfers;
        Check.Ok(rig.Do(rig.New(ClaimStorage.Id)));
        Assert.AreEqual(transfers, rig.Chip.Transfers);
    }

    [TestMethod]
    public void AClaimOrABlankImageEndsAnUploadAndTheWishForItsShape()
    {
        for (int way = 0; way < 2; way++)
        {
            ModuleConfig config = Rig.SmallConfig();
            config.MaxTableBytes = 2000;
            Rig rig = TestUpload.Board(Rig.RoomyChipBytes);
            Check.Ok(rig.Do(rig.New(ResetTable.Id)));
            Check.Ok(TestUpload.OfOtherShape().SendAndFinish(rig));
            rig.Chip.IsDead = true;
            rig = new Rig(config, rig.Chip);
            Array.Clear(rig.Chip.Bytes, 0, 500);
            Array.Clear(rig.Chip.Bytes, ImageLayout.SpareAddress(rig.Chip.Size), HeaderReader.CopyBytes);
            rig.Chip.Bytes[0] = rig.Chip.Bytes[1] = rig.Chip.Bytes[2] = (byte)(42 * way);
            rig.Chip.IsDead = false;
            rig.Tick(Pace.RetryMs);
            Check.Ok(rig.Do(rig.New(ClaimStorage.Id)));
            Assert.IsFalse(rig.Module.WantsRestart);
            rig.Restart();
            Assert.AreEqual(3, rig.Bank(Section.Rows).Count);
        }
    }

    [TestMethod]
    public void ARepairedKeyIsFoundAndARestoredPassKeepsThePlansOrder()
    {
        Rig rig = WithTwoRows();
        Check.Ok(rig.Do(rig.Pass(1, 2_000, 2_100)));
        rig.Bank(Section.Plan).Pages[0][2] ^= 1;
        int revision = rig.Module.Plan.Revision;
        rig.ScrubALap();
        Assert.AreEqual(revision, rig.Module.Plan.Revision);

        rig.Chip.IsDead = true;
        rig.Bank(Section.Rows).Pages[0][3] ^= 1;
        rig.ScrubALap();
        Assert.IsTrue(rig.Module.Learner.Table.Row.Bank.AreKeysIntact(), "the lost row's key is gone from the parity");
    }

    [TestMethod]
    public void ARecordIsNeverRestoredFromAnImageThatIsNotOurs()
    {
        ModuleConfig other = Rig.SmallConfig();
        other.Learner.AosOffsets[1]++;
        var rig = new Rig(other, WithTwoRows().Chip);
        rig.Bank(Section.Rows).Pages[0][3] ^= 1;
        rig.ScrubALap();
        Check.OneEvent(rig, EventId.RecordLost, (int)Section.Rows, 0);
        Assert.AreEqual(0, rig.ReadHousekeeping(Housekeeping.RowsUsed));
    }

    [TestMethod]
    public void ADamagedHeaderIsNotCopiedIntoTheGrid()
    {
        Rig rig = Rig.Small();
        rig.Bank(Section.Header).Pages[0][2] ^= 1;
        rig.Chip.IsDead = true;
        rig.ScrubALap();
        Assert.AreEqual(0, rig.Events(EventId.IndexRebuilt));
    }

    [TestMethod]
    public void AShapeDiffersByItsCounterWidthOrEitherAxis()
    {
        for (int way = 0; way < 3; way++)
        {
            ModuleConfig stored = Rig.SmallConfig(), own = Rig.SmallConfig();
            stored.Learner.CounterBits = way == 0 ? 3 : 8;
            stored.Learner.AosOffsets[2] += way == 1 ? 1 : 0;
            stored.Learner.LosOffsets[2] += way == 2 ? 1 : 0;
            own.Learner.Rows = 4;
            own.MaxTableBytes = 2000;
            var rig = new Rig(own, new Rig(stored, new TestChip(Rig.RoomyChipBytes)).Chip);
            StorageIs(StorageState.Ok, rig);
            Assert.AreEqual(3, rig.Bank(Section.Rows).Count);
        }
    }

    [TestMethod]
    public void AShapeThatIsTooLargeOrANewerFormatIsNotTakenOn()
    {
        ModuleConfig stored = Rig.SmallConfig(), own = Rig.SmallConfig();
        stored.Learner.Rows = 30;
        own.MaxTableBytes = 2000;
        var made = new Rig(stored, new TestChip(Rig.RoomyChipBytes));
        Check.Ok(made.Do(made.Pass(1, 20, 120)));
        var rig = new Rig(own, made.Chip);
        StorageIs(StorageState.OtherShape, rig);
        HasPlanned(rig, 0);

        own.MaxTableBytes = 20_000;
        int[] fields = new[] { ImageHeader.VersionField, ImageHeader.OffsetsField };
        foreach (int field in fields)
        {
            // Version 99, or offsets that do not ascend.
            RecordBank header = made.Bank(Section.Header);
            Assert.IsTrue(header.Open(0));
            header.Set(field, 99);
            header.Seal();
            made.Module.Store.Save(header);
            Assert.AreEqual(3, new Rig(own, made.Chip).Bank(Section.Rows).Count);
        }
    }

    [TestMethod]
    public void AnUploadWhoseHeaderIsNotQuiteTheModulesIsRefused()
    {
        int[] fields = new[]
        {
            ImageHeader.MagicField, ImageHeader.VersionField, ImageHeader.RowsField, ImageHeader.BaseRowsField,
            ImageHeader.OffsetsField,
        };
        foreach (int field in fields)
        {
            Rig rig = TestUpload.Board(Rig.RoomyChipBytes);
            var upload = TestUpload.OfSameShape();
            upload.ChangeHeader(field, 1);
            Check.Is(Status.BadUpload, upload.SendAndFinish(rig));
            Check.Counters(Taught, rig.Module.Learner, 1, Rig.Station);
        }
    }

    [TestMethod]
    public void AChangeOfShapeThatGrowsOverItsUploadGoesOnAfterACut()
    {
        Rig board = TestUpload.Board(Rig.TightChipBytes);
        Check.Ok(TestUpload.OfOtherShape().SendAndFinish(board));
        ModuleConfig config = Rig.SmallConfig();
        config.MaxTableBytes = 2000;
        for (int cut = 0; cut < 20_000; cut += 1_999)
        {
            TestChip chip = board.Chip.Resized(Rig.TightChipBytes);
            chip.BytesToCut = cut;
            var rig = new Rig(config, chip);
            chip.RestorePower();
            rig.Restart();
            rig.Tick(0);
            Assert.IsFalse(rig.Module.WantsRestart);
            StorageIs(StorageState.Ok, rig);
            string whole = PlainBoard.Of(rig.Module).Whole();
            Assert.Contains("plan 1 2, seed 0, loss cost 1800, pins 65535 65535 65535, 5 rows", whole);
        }
    }

    [TestMethod]
    public void RowsOrAFormatThatAreAddedOverTheirOwnEmptyRecordsStillEndWithAnEvent()
    {
        ModuleConfig larger = Rig.SmallConfig();
        larger.Learner.Rows = 4;
        for (int way = 0; way < 2; way++)
        {
            TestChip old = way == 0 ? Rig.Small().Chip : UpgradeTests.InFormat1().Chip.Resized(Rig.ChipBytes);
            ModuleConfig config = way == 0 ? larger : Rig.SmallConfig();
            var grown = new Rig(config, old.Resized(old.Size));

            // As after a power cut just before the header was written.
            Array.Copy(old.Bytes, grown.Chip.Bytes, grown.AddressOf(Section.Settings, 0, 0));
            grown.Chip.Bytes[grown.AddressOf(way == 0 ? Section.Rows : Section.Calibrations, 3, 1)] ^= 1;
            grown.Restart();
            Assert.AreEqual(1, grown.Events(EventId.StorageInOrder));
            Assert.AreEqual(0, grown.Mendings);
        }
    }

    [TestMethod]
    public void ChangesThatLieApartLeaveTheRecordsBetweenThemUnwritten()
    {
        Rig rig = WithTwoRows();
        int written = rig.Chip.BytesWritten;
        rig.Bank(Section.Rows).NoteChange(0);
        rig.Bank(Section.Rows).NoteChange(2);
        rig.Tick(0);
        Assert.AreEqual(2 * rig.Bank(Section.Rows).CopyBytes, rig.Chip.BytesWritten - written, "only the last");
    }
}
