using static OnboardFtl.Flight.Tests.UsualPass;

namespace OnboardFtl.Flight.Tests;

/// <summary>What a starting module makes of the header that it finds.</summary>
[TestClass]
public class HeaderTests
{
    [TestMethod]
    public void AFirstHeaderThatWasCutShortCountsAsBlank()
    {
        Rig made = Rig.Small();
        var chip = new TestChip(Rig.ChipBytes);
        Array.Copy(made.Chip.Bytes, chip.Bytes, made.Bank(Section.Header).CopyBytes - 1);
        StorageIs(StorageState.Ok, new Rig(Rig.SmallConfig(), chip));
    }

    [TestMethod]
    public void OnlyStrayBytesInTheHeadersPlaceCount()
    {
        int end = Rig.Small().AddressOf(Section.Settings, 0, 0);
        for (int last = end - 1; last <= end; last++)
        {
            var chip = new TestChip(Rig.ChipBytes);
            chip.Bytes[last] = chip.Bytes[last - 1] = chip.Bytes[last - 2] = 42;
            StorageIs(last == end ? StorageState.Ok : StorageState.Unrecognised, new Rig(Rig.SmallConfig(), chip));
        }
    }

    [TestMethod]
    public void TheFarHalvesOfItsCopiesMakeAHeader()
    {
        Rig rig = WithTwoRows();
        int copyBytes = rig.Bank(Section.Header).CopyBytes, halfBytes = 8 * (copyBytes / 16);
        for (int at = halfBytes; at < halfBytes + copyBytes; at++)
        {
            rig.Chip.Bytes[at] = 42;
        }

        rig.Restart();
        Check.Counters(Taught, rig.Module.Learner, 1, Rig.Station);
    }

    [TestMethod]
    public void AGridThatDiffersInAnyNumberOfOffsetsIsAnotherShape()
    {
        ModuleConfig other = Rig.SmallConfig();
        for (int offset = 2; offset >= 0; offset--)
        {
            other.Learner.AosOffsets[offset]++;
            StorageIs(StorageState.OtherShape, new Rig(other, Rig.Small().Chip));
        }
    }

    [TestMethod]
    public void SoIsAnotherPlanSizeEvenIfTheTableWouldFit()
    {
        ModuleConfig other = Rig.SmallConfig();
        other.PlanCapacity = 5;
        other.MaxTableBytes = 2000;
        var rig = new Rig(other, Planned().Chip);
        StorageIs(StorageState.OtherShape, rig);
        HasPlanned(rig, 0);
    }

    [TestMethod]
    public void AnIntactHeaderWithoutTheMagicNumberOrAVersionIsUnrecognised()
    {
        ModuleConfig config = Rig.SmallConfig();
        config.MaxTableBytes = 2000;
        ModuleConfig larger = Rig.SmallConfig();
        larger.Learner.Rows = 5;
        foreach (int field in new[] { 0, ImageHeader.VersionField })
        {
            var rig = new Rig(larger, new TestChip(Rig.ChipBytes));
            RecordBank header = rig.Bank(Section.Header);
            Assert.IsTrue(header.Open(0));
            header.Set(field, 0);
            header.Seal();
            rig.Module.Store.Save(header);

            rig = new Rig(config, rig.Chip);
            StorageIs(StorageState.Unrecognised, rig);
            Assert.AreEqual(3, rig.Bank(Section.Rows).Count);
        }
    }

    [TestMethod]
    public void MemoryIsUsedToItsLastByteAndTooLittleIsNeverOverrun()
    {
        ModuleConfig config = Rig.SmallConfig();
        config.MaxTableBytes = 2000;
        int bytes = Rig.Small().Module.Store.Layout.Bytes;
        Assert.AreEqual(2, new Rig(config, new TestChip(bytes)).ReadHealth(HealthReport.ImageFormat));
        Assert.AreEqual(1, new Rig(config, new TestChip(bytes - 1)).ReadHealth(HealthReport.ImageFormat));
        StorageIs(StorageState.TooSmall, new Rig(config, new TestChip(64)));
    }

    [TestMethod]
    public void GrowingAnImageLosesNoRecordAndEndsWithAnEvent()
    {
        ModuleConfig larger = Rig.SmallConfig();
        larger.Learner.Rows = 4;
        var grown = new Rig(larger, WithTwoRows().Chip);
        var upgraded = new Rig(Rig.SmallConfig(), UpgradeTests.InFormat1().Chip.Resized(Rig.ChipBytes));
        foreach (Rig rig in new[] { grown, upgraded })
        {
            Assert.AreEqual(0, rig.Events(EventId.RecordLost));
            Assert.AreEqual(1, rig.Events(EventId.StorageInOrder));
        }
    }
}
