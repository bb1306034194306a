using System.Reflection;
using OnboardFtl.Flight.Tests;

namespace OnboardFtl.Flight.HostTests;

[TestClass]
public class BitFlipTests
{
    [TestMethod]
    public void EveryFlipInTheTableIsRepairedAndReportedBeforeItSwaysAChoice()
    {
        Rig rig = RigExtensions.Full();
        rig.SetClock(0);
        RecordBank rows = rig.Module.Learner.Table.Row.Bank.Records;
        int word = 0;
        foreach (long[] page in rows.Pages)
        {
            for (int at = 0; at < page.Length; at++)
            {
                FlipEachBit(rig, page, at, word++ / rows.Words.Length);
            }
        }

        Assert.AreEqual(127 * 36 * 64, rig.Module.Events.Repairs);
    }

    [TestMethod]
    public void TheScrubberRepairsEveryFlipInRamThatNothingElseTouches()
    {
        Rig rig = SmallInUse(Rig.TightChipBytes);
        foreach (long[] words in rig.Module.Store.Layout.Banks.SelectMany(bank => bank.Pages))
        {
            for (int bit = 0; bit < 64 * words.Length; bit++)
            {
                var (good, repairs) = (words[bit / 64], rig.Module.Events.Repairs);
                words[bit / 64] ^= 1L << bit;
                rig.ScrubALap();
                Assert.AreEqual((good, repairs + 1), (words[bit / 64], rig.Module.Events.Repairs));
            }
        }
    }

    [TestMethod]
    [DoNotParallelize]
    public void AFlipInTheCrcTableIsRepaired()
    {
        var table = (ushort[])typeof(Packet).GetField("SharedCrcTable", BindingFlags.NonPublic | BindingFlags.Static).GetValue(null);
        Rig rig = SmallInUse();
        rig.SetClock(-1_000_000);
        ushort[] good = [.. table];
        table[0] ^= 1;
        table[255] ^= 0x100;
        for (int step = 0; step < 256; step++)
        {
            rig.Tick(Scrubber.RamPeriodMs);
        }

        CollectionAssert.AreEqual(good, table);
    }

    [TestMethod]
    public void EveryFlipInTheStoredImageIsMendedByTheScrubberOrAtStartUp()
    {
        Rig rig = SmallInUse();
        var (image, records) = (rig.Chip.Bytes.ToArray(), rig.Records());
        foreach (Action notice in new Action[] { rig.ScrubALap, rig.Restart })
        {
            for (int bit = 0; bit < 8 * rig.Module.Store.Layout.Bytes; bit++)
            {
                rig.Reports.Clear();
                rig.Chip.Bytes[bit / 8] ^= (byte)(1 << (bit % 8));
                notice();
                Assert.AreEqual(1, rig.Events(EventId.CopyMended), $"bit {bit}");
                Assert.IsTrue(image.AsSpan().SequenceEqual(rig.Chip.Bytes) && records.SequenceEqual(rig.Records()), $"bit {bit}");
            }
        }
    }

    [TestMethod]
    public void EveryFlipInTheStoredImageOfTheDefaultSizeIsCaught()
    {
        Rig rig = RigExtensions.Full();
        RecordStore store = rig.Module.Store;
        byte[] image = [.. rig.Chip.Bytes];
        foreach (RecordBank bank in store.Layout.Banks)
        {
            for (int bit = 0; bit < 8 * bank.Count * 2 * bank.CopyBytes; bit++)
            {
                rig.Chip.Bytes[store.Layout.AddressOf(bank, 0) + (bit / 8)] ^= (byte)(1 << (bit % 8));
                rig.Module.Reconciler.Scrub(bank, bit / (128 * bank.Words.Length));
            }
        }

        Assert.AreEqual(16 * store.Layout.UploadBytes(hasCounters: true), rig.Module.Events.Repairs);
        Assert.IsTrue(image.AsSpan().SequenceEqual(rig.Chip.Bytes));
    }

    private static Rig SmallInUse(int chipBytes = Rig.ChipBytes)
    {
        Rig rig = new(Rig.SmallConfig(), new TestChip(chipBytes));
        Check.Ok(rig.Do(rig.New(SetSettings.Id, SetSettings.Policy, (int)Policy.Adaptive)));
        Check.Ok(rig.Do(rig.Frames(1, 1, 15_000, 0)));
        Check.Ok(rig.Do(rig.Pass(1, 20, 120)));
        return rig;
    }

    /// <summary>The choice is that of a pass which is planned, begun and cleared again.</summary>
    private static void FlipEachBit(Rig rig, long[] words, int at, int orbit)
    {
        Packet pass = rig.Pass(3, 0, 151), clear = rig.Clear(0, 0);
        pass.Set(RowCommand.Orbit, orbit);
        var (good, choice) = (words[at], Choose().Pair);
        for (int bit = 0; bit < 64; bit++)
        {
            words[at] ^= 1L << bit;
            Assert.AreEqual((choice, 1), Choose());
            Assert.AreEqual(good, words[at]);
        }

        ((int, int) Pair, int Repairs) Choose()
        {
            rig.Send(pass);
            var (report, repairs) = (rig.Last(PassReport.Id), rig.Events(EventId.RecordRestored));
            rig.Send(clear);
            return ((report.Get(PassReport.AosSeconds), report.Get(PassReport.LosSeconds)), repairs);
        }
    }
}
