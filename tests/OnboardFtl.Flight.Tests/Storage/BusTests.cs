namespace OnboardFtl.Flight.Tests;

/// <summary>The layers that every transfer goes through, each on its own.</summary>
[TestClass]
public class BusTests
{
    [TestMethod]
    public void EvenTheFirstTransferGetsASecondTry()
    {
        var chip = new TestChip(64);
        chip.Suffer(Mishap.Silence, 0, 1);
        Assert.IsTrue(new Bus(chip, 8).Read(0, new byte[8], 8));
    }

    [TestMethod]
    public void AWrongReadBackIsABadCellUnlessItIsAllBlank()
    {
        Assert.AreEqual((int)Result.Damaged, WriteOver(0x0101, new byte[] { 2, 4, 6, 8, 10 }), "two bad cells");
        Assert.AreEqual((int)Result.Damaged, WriteOver(0x0101, new byte[] { 2, 4, 6, 8 }), "likewise");
        Assert.AreEqual((int)Result.Damaged, WriteOver(0x01, new byte[] { 0, 1, 1, 1 }), "one that makes all bytes equal");

        var chip = new TestChip(64);
        chip.Suffer(Mishap.Zeros, 0, 2);
        Assert.AreEqual((int)Result.TryLater, (int)new Bus(chip, 8).WriteChecked(0, new byte[] { 2, 4, 6, 8 }, 0, 4));
    }

    [TestMethod]
    public void ABusEchoesThrough24BadBitsButNot25OrSilence()
    {
        Assert.IsTrue(Echoes(0x00FF_FFFF));
        Assert.IsFalse(Echoes(0x01FF_FFFF));
        Assert.IsFalse(new Bus(new TestChip(64) { IsDead = true }, 8).Echoes(0));
    }

    [TestMethod]
    public void AStepNeedsTwiceTheTimeOfItsReadsOrOfItsWrites()
    {
        var bus = new Bus(new TestChip(64), 8);
        var clock = new OnboardClock();
        var pace = new Pace(bus, clock);
        Needs(pace, 720, "as on flash, until a write has been timed");

        bus.Write(0, bus.Buffer, 8);
        bus.Write(8, bus.Buffer, 8);
        Elapse(clock, pace, 20);
        Needs(pace, 120, "six writes of 10 ms");

        bus.Read(0, bus.Buffer, 8);
        bus.Read(8, bus.Buffer, 8);
        Elapse(clock, pace, 100);
        Needs(pace, 300, "three reads of 50 ms");
        Assert.IsFalse(pace.IsPaused, "slow transfers that succeed");

        bus.Read(0, bus.Buffer, 8);
        Elapse(clock, pace, 5_000);
        Needs(pace, 8_000, "never more than the lead of a pass");
    }

    [TestMethod]
    public void MendingLeavesAWholeRecordWhereverThePowerFails()
    {
        RecordBank bank = RecordBank.Single(Section.Settings, 3, new Ledger());
        for (int badCopy = 0; badCopy < 2; badCopy++)
        {
            for (int cut = 0; cut < 2 * bank.CopyBytes; cut += 5)
            {
                var chip = new TestChip(2 * bank.CopyBytes);
                var mirror = new Mirror(new Bus(chip, bank.CopyBytes), bank.CopyBytes);
                Fill(bank, 1);
                mirror.Save(bank, 0);
                Array.Clear(chip.Bytes, badCopy * bank.CopyBytes, bank.CopyBytes);
                Fill(bank, 2);
                chip.BytesToCut = cut;
                Assert.AreEqual((int)Result.TryLater, (int)mirror.Mend(bank, 0));
                chip.RestorePower();
                Assert.AreEqual((int)Result.Done, (int)mirror.Load(bank, 0, 0), "bad copy " + badCopy + ", cut at " + cut);
            }
        }
    }

    [TestMethod]
    public void SavingTakesThreeTransfersAndAnUnreadCopyIsNeitherDamagedNorOverwritten()
    {
        RecordBank bank = RecordBank.Single(Section.Settings, 3, new Ledger());
        var chip = new TestChip(2 * bank.CopyBytes);
        var mirror = new Mirror(new Bus(chip, bank.CopyBytes), bank.CopyBytes);
        Fill(bank, 1);
        Assert.AreEqual((int)Result.Done, (int)mirror.Save(bank, 0));
        Assert.AreEqual(3, chip.Transfers);

        chip.Bytes[0] ^= 1;
        chip.UnreadableAddress = bank.CopyBytes;
        Assert.AreEqual((int)Result.TryLater, (int)mirror.Load(bank, 0, 0));
        Assert.AreEqual((int)Result.TryLater, (int)mirror.Mend(bank, 0));
        Assert.AreEqual(2 * bank.CopyBytes, chip.BytesWritten);
    }

    private static int WriteOver(int stuckMask, byte[] bytes)
    {
        var chip = new TestChip(64);
        chip.Stick(0, stuckMask);
        return (int)new Bus(chip, 8).WriteChecked(0, bytes, 0, bytes.Length);
    }

    private static bool Echoes(int stuckMask)
    {
        var chip = new TestChip(64);
        chip.Stick(0, stuckMask);
        return new Bus(chip, 8).Echoes(0);
    }

    private static void Elapse(OnboardClock clock, Pace pace, int ms)
    {
        clock.Advance(clock.UpMs + ms);
        pace.BeginTick();
    }

    private static void Needs(Pace pace, int ms, string why) => Assert.IsTrue(pace.HasTime(ms) && !pace.HasTime(ms - 1), why);

    private static void Fill(RecordBank bank, int value)
    {
        bank.Words[0] = bank.Words[1] = bank.Words[2] = value * Numbers.Scatter;
        bank.Seal();
    }
}
