using OnboardFtl.Flight.Tests;

namespace OnboardFtl.Flight.HostTests;

[TestClass]
public class EveryCellTests
{
    [TestMethod]
    public void AnyOneStuckBitIsNamedAndCostsNothing()
    {
        Rig healthy = InUse(new TestChip(Rig.ChipBytes));
        string[] expected = healthy.Records();
        for (int bit = 0; bit < 8 * healthy.Module.Store.Layout.Bytes; bit += 3)
        {
            // Stuck at the wrong value for the final image, and from before the chip's first use.
            var chip = new TestChip(Rig.ChipBytes);
            chip.Bytes[bit / 8] = (byte)(healthy.Chip.Bytes[bit / 8] & (1 << (bit % 8)));
            chip.Stick(bit / 8, 1 << (bit % 8));
            Rig rig = InUse(chip);
            rig.Restart();
            Assert.AreEqual(1, rig.Events(EventId.FirstCopyBad) + rig.Events(EventId.SecondCopyBad), $"bit {bit}");
            RecordStore store = rig.Module.Store;
            int copyAddress = rig.AddressOf(store.BadSection, store.BadSlot, store.BadCopy - 1);
            Assert.IsInRange(copyAddress, copyAddress + (8 * rig.Bank(store.BadSection).Words.Length) - 1, bit / 8);
            Assert.IsTrue(rig.Module.Reconciler.State == StorageState.Ok && expected.SequenceEqual(rig.Records()), $"bit {bit}");
        }
    }

    [TestMethod]
    [DataRow(2)]
    [DataRow(8)]
    public void AnyBurstOfBadBytesIsMended(int length)
    {
        Rig rig = InUse(new TestChip(Rig.ChipBytes));
        var (image, records) = (rig.Chip.Bytes.ToArray(), rig.Records());
        for (int start = 0; start <= rig.Module.Store.Layout.Bytes - length; start++)
        {
            for (int at = start; at < start + length; at++)
            {
                rig.Chip.Bytes[at] ^= 0xA5;
            }

            rig.Restart();
            Assert.IsTrue(image.AsSpan().SequenceEqual(rig.Chip.Bytes) && records.SequenceEqual(rig.Records()), $"from byte {start}");
        }
    }

    private static Rig InUse(TestChip chip)
    {
        var rig = new Rig(Rig.SmallConfig(), chip);
        Check.Ok(rig.Do(rig.New(SetSettings.Id, SetSettings.Policy, (int)Policy.Adaptive)));
        Check.Ok(rig.Do(rig.Frames(1, 1, 15_000, 0)));
        Check.Ok(rig.Do(rig.Pass(1, 20, 120)));
        return rig;
    }
}
