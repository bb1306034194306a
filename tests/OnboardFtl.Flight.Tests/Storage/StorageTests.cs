using static OnboardFtl.Flight.Tests.UsualPass;

namespace OnboardFtl.Flight.Tests;

[TestClass]
public class StorageTests
{
    [TestMethod]
    public void ABlankChipStartsClean()
    {
        for (int blank = 0; blank <= 0xFF; blank += 0xFF)
        {
            var chip = new TestChip(Rig.ChipBytes);
            for (int at = 0; at < chip.Size; at++)
            {
                chip.Bytes[at] = (byte)blank;
            }

            var rig = new Rig(Rig.SmallConfig(), chip);
            rig.Restart();
            Assert.AreEqual(1, rig.Reports.Count, "only the start is an event");
            StorageIs(StorageState.Ok, rig);
            Assert.AreEqual(0, rig.ReadHousekeeping(Housekeeping.RowsUsed));
        }
    }

    [TestMethod]
    public void TableSettingsPinsAndPlanSurviveARestart()
    {
        Rig rig = WithTwoRows();
        Check.Ok(rig.Do(rig.New(SetSettings.Id, SetSettings.Policy, (int)Policy.Safe, SetSettings.Seed, -7)));
        Check.Ok(rig.Do(rig.New(SetMode.Id, SetMode.Mode, (int)Mode.Shadow)));
        Check.Ok(rig.Do(rig.ForRow(PinRow.Id, Rig.Orbit, PinRow.AosSeconds, 33)));
        Check.Ok(rig.Do(rig.Pass(1, 20, 120)));
        rig.Restart();
        Check.Counters(Taught, rig.Module.Learner, 2, Rig.Station);
        Assert.AreEqual((int)Policy.Safe, rig.ReadHousekeeping(Housekeeping.Policy));
        Assert.AreEqual(-7, rig.ReadHousekeeping(Housekeeping.Seed));
        Assert.AreEqual((int)Mode.Shadow, rig.ReadHousekeeping(Housekeeping.Mode));
        rig.SetClock(15_000);
        Assert.AreEqual(33, rig.Last(PassReport.Id).Get(PassReport.AosSeconds));
    }

    [TestMethod]
    public void WithBothCopiesBadThatRowAloneFallsBack()
    {
        Rig rig = WithTwoRows();
        rig.Chip.Bytes[rig.AddressOf(Section.Rows, 0, 0) + 30] ^= 1;
        rig.Chip.Bytes[rig.AddressOf(Section.Rows, 0, 1) + 31] ^= 1;
        rig.Restart();
        Check.OneEvent(rig, EventId.RecordLost, (int)Section.Rows, 0);
        Assert.AreEqual(1, rig.ReadHousekeeping(Housekeeping.Losses));
        rig.Restart();
        Assert.AreEqual(1, rig.Reports.Count, "the lost row is mended");
        Check.Ok(rig.Module.Learner.Choose(2, 1, Rig.Station, 100_000));
        Check.Chose(10, 10, rig.Module.Learner);
        Check.Counters(Taught, rig.Module.Learner, 2, Rig.Station);
    }

    [TestMethod]
    public void WithoutStorageADamagedRecordStartsAnew()
    {
        var rig = new Rig(Rig.SmallConfig(), null);
        StorageIs(StorageState.Absent, rig);
        Check.Is(Status.NotStored, rig.Do(rig.New(SetSettings.Id, SetSettings.Policy, (int)Policy.Safe)));
        Check.Is(Status.NotStored, rig.Do(rig.Pass(1, 20, 30)));
        Check.Is(Status.NotStored, rig.Do(rig.Pass(2, 40, 50)));
        rig.Module.Learner.Table.Settings.Record.Pages[0][0] ^= 4;
        rig.Module.Plan.Records.Pages[0][1] ^= 1L << 30;
        rig.ScrubALap();
        Assert.AreEqual(2, rig.Events(EventId.RecordLost));
        Assert.AreEqual((int)Policy.Sticky, rig.ReadHousekeeping(Housekeeping.Policy));
        rig.SetClock(35_000);
        Assert.AreEqual(2, rig.Last(PassReport.Id).Get(PassReport.Cycle));
    }

    [TestMethod]
    public void AnImageOfAnotherShapeIsLeftAloneUntilClaimed()
    {
        for (int change = 0; change < 4; change++)
        {
            ModuleConfig other = Rig.SmallConfig();
            other.Learner.AosOffsets = change == 0 ? new[] { 0, 10, 21 } : change == 1 ? new[] { 0, 1, 2, 3, 4, 5, 6 } : other.Learner.AosOffsets;
            other.Learner.Rows -= change == 2 ? 1 : 0;
            other.PlanCapacity += change == 3 ? 1 : 0;
            LeftAloneUntilClaimed(StorageState.OtherShape, other, WithTwoRows().Chip);
        }
    }

    [TestMethod]
    public void ANewerFormatOrOtherDataIsLeftAloneUntilClaimed()
    {
        Rig newer = WithTwoRows();
        RecordBank header = newer.Bank(Section.Header);
        header.OpenDefault(0);
        header.Set(ImageHeader.VersionField, ImageHeader.Version + 1);
        header.KeepAsDefault();
        newer.ScrubALap();
        LeftAloneUntilClaimed(StorageState.NewerFormat, Rig.SmallConfig(), newer.Chip);

        var other = new TestChip(Rig.ChipBytes);
        other.Bytes[0] = other.Bytes[1] = other.Bytes[70] = 42;
        LeftAloneUntilClaimed(StorageState.Unrecognised, Rig.SmallConfig(), other);
    }

    [TestMethod]
    public void RowsUnderABlankHeaderAreLeftAloneUntilClaimed()
    {
        Rig rig = WithTwoRows();
        Array.Clear(rig.Chip.Bytes, 0, rig.AddressOf(Section.Settings, 0, 0));
        LeftAloneUntilClaimed(StorageState.Unrecognised, Rig.SmallConfig(), rig.Chip);
    }

    [TestMethod]
    public void AnImageWithFewerRowsGrows()
    {
        ModuleConfig larger = Rig.SmallConfig();
        larger.Learner.Rows = 5;
        var rig = new Rig(larger, WithTwoRows().Chip);
        rig.Restart();
        Assert.AreEqual(1, rig.Reports.Count, "only the start is an event");
        StorageIs(StorageState.Ok, rig);
        Check.Counters(Taught, rig.Module.Learner, 2, Rig.Station);
    }

    [TestMethod]
    public void StorageThatFailsInFlightCatchesUpWhenItReturns()
    {
        Rig rig = WithTwoRows();
        rig.Chip.IsDead = true;
        Check.Is(Status.NotStored, rig.Do(rig.Frames(1, 3, 15_000, 0)));
        Assert.AreEqual(1, rig.Events(EventId.StorageUnusable));
        rig.ScrubALap();
        Check.Is(Status.NotStored, rig.Do(rig.New(ClaimStorage.Id)));
        StorageIs(StorageState.Failing, rig);
        rig.Chip.IsDead = false;
        rig.ScrubALap();
        Assert.AreEqual(1, rig.Events(EventId.StorageInOrder));
        rig.Restart();
        Check.Counters(Taught, rig.Module.Learner, 3, Rig.Station);
    }

    [TestMethod]
    public void AChipThatIsWriteProtectedOrTooSmallIsNoticed()
    {
        Rig rig = Rig.Small();
        rig.Chip.IsWriteProtected = true;
        Check.Is(Status.NotStored, rig.Do(rig.Frames(1, 3, 15_000, 0)));
        rig.ScrubALap();
        StorageIs(StorageState.Failing, rig);
        int leastBytes = rig.AddressOf(Section.Options, 0, 0);
        StorageIs(StorageState.TooSmall, new Rig(Rig.SmallConfig(), new TestChip(leastBytes - 1)));
        StorageIs(StorageState.TooSmall, new Rig(Rig.SmallConfig(), rig.Chip.Resized(rig.Module.Store.Layout.Bytes - 1)));
        StorageIs(StorageState.Ok, new Rig(Rig.SmallConfig(), new TestChip(rig.Module.Store.Layout.Bytes)));
    }

    private static void LeftAloneUntilClaimed(StorageState expected, ModuleConfig config, TestChip chip)
    {
        int written = chip.BytesWritten;
        var rig = new Rig(config, chip);
        Check.OneEvent(rig, EventId.StorageUnusable, (int)expected, rig.Module.Store.Layout.Bytes);
        StorageIs(expected, rig);
        Assert.AreEqual(0, rig.ReadHousekeeping(Housekeeping.RowsUsed));
        Check.Is(Status.NotStored, rig.Do(rig.Frames(1, 9, 0, 0)));
        rig.ScrubALap();
        Assert.AreEqual(written, chip.BytesWritten);

        Check.Ok(rig.Do(rig.New(ClaimStorage.Id)));
        rig.Restart();
        StorageIs(StorageState.Ok, rig);
        Assert.AreEqual(1, rig.ReadHousekeeping(Housekeeping.RowsUsed));
    }
}
