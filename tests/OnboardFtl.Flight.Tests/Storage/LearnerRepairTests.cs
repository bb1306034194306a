using static OnboardFtl.Flight.Tests.LearnerStoreTests;

namespace OnboardFtl.Flight.Tests;

/// <summary>A learner with a store, and a bit that flips in its RAM.</summary>
[TestClass]
public class LearnerRepairTests
{
    [TestMethod]
    public void AFlipInAnyWordOfAnyRecordIsRestoredWithinTheCallThatNeedsIt()
    {
        for (Policy policy = Policy.Adaptive; policy <= Policy.Hedged; policy++)
        {
            Learner learner = New(policy);
            Check.Ok(learner.LearnFrames(1, 1, 0, 15_000, 0));
            var chip = new TestChip(Rig.RoomyChipBytes);
            var store = new LearnerStore(learner, chip);
            Check.Ok(learner.Choose(2, 1, 0, 60_000));
            Check.Ok(store.Save());
            int aosSeconds = learner.AosSeconds, losSeconds = learner.LosSeconds, written = chip.BytesWritten;
            foreach (RecordBank bank in BanksUsedBy(policy, learner.Table))
            {
                for (int word = 0; word < bank.Words.Length; word++)
                {
                    long sound = bank.Pages[0][word];
                    bank.Pages[0][word] ^= 1L << (7 * word);
                    Check.Ok(learner.Choose(2, 1, 0, 60_000));
                    Check.Chose(aosSeconds, losSeconds, learner);
                    Check.Ok(store.Save());
                    Assert.AreEqual(sound, bank.Pages[0][word], "the word is restored");
                }
            }

            Assert.AreEqual(written, chip.BytesWritten);
        }
    }

    [TestMethod]
    public void ALessonThatHadNotBeenSavedIsReportedAsLostOnceAndTheStoredRowStays()
    {
        for (int chooses = 0; chooses <= 1; chooses++)
        {
            var chip = new TestChip(Rig.RoomyChipBytes);
            Learner learner = Taught(1, 2);
            var store = new LearnerStore(learner, chip);
            Check.Ok(store.Save());
            Check.Ok(learner.LearnFrames(2, 1, 0, 15_000, 0));
            FlipInRow(learner, 0);
            Check.Ok(chooses == 1 ? learner.Choose(3, 1, 0, 60_000) : Status.Ok);
            Check.Is(Status.RecordsLost, store.Save());
            Check.Ok(store.Save());
            Assert.AreEqual("1 1 0 0", Lessons(learner));
            Assert.AreEqual("1 1 0 0", Lessons(Loaded(chip, Status.Ok)));
        }
    }

    [TestMethod]
    public void AnUnchangedRowBetweenTwoChangedOnesIsNoLoss()
    {
        Learner learner = Taught(1, 2, 3);
        var store = new LearnerStore(learner, new TestChip(Rig.RoomyChipBytes));
        Check.Ok(store.Save());
        Check.Ok(learner.LearnFrames(2, 1, 0, 15_000, 0));
        Check.Ok(learner.LearnFrames(2, 3, 0, 15_000, 0));
        FlipInRow(learner, 1);
        Check.Ok(store.Save());
        Assert.AreEqual("2 1 2 0", Lessons(learner));
    }

    [TestMethod]
    public void IfStorageIsSilentJustThenTheRowIsNotSavedOverUntilItHasBeenLoaded()
    {
        for (int chooses = 0; chooses <= 1; chooses++)
        {
            var chip = new TestChip(Rig.RoomyChipBytes);
            Learner learner = Taught(1, 2);
            var store = new LearnerStore(learner, chip);
            Check.Ok(store.Save());
            Check.Ok(chooses == 0 ? learner.LearnFrames(2, 1, 0, 15_000, 0) : Status.Ok);
            FlipInRow(learner, 0);
            chip.Suffer(Mishap.Silence, 0, 3);
            Check.Ok(chooses == 1 ? learner.Choose(3, 1, 0, 60_000) : Status.Ok);
            int written = chip.BytesWritten;
            Check.Is(Status.NotLoaded, store.Save());
            Check.Is(Status.NotLoaded, store.Save());
            Assert.AreEqual(written, chip.BytesWritten);
            Check.Ok(store.Load());
            Assert.AreEqual("1 1 0 0", Lessons(learner));
        }
    }

    [TestMethod]
    public void ARowThatStorageNeverHadStartsAnewAndIsReported()
    {
        var chip = new TestChip(Rig.RoomyChipBytes);
        Learner learner = Taught(1, 2);
        var store = new LearnerStore(learner, chip);
        FlipInRow(learner, 0);
        Assert.AreEqual("0 1 0 0", Lessons(learner));
        Assert.AreEqual(0, chip.Transfers);
        Check.Is(Status.RecordsLost, store.Save());
    }

    [TestMethod]
    public void RamThatWillNotHoldARepairIsAFaultOfOursAndNotOfStorage()
    {
        Learner learner = Taught(1);
        learner.Table.Keeper = new IdleKeeper();
        FlipInRow(learner, 0);
        Check.Is(Status.BoundExceeded, learner.Choose(2, 1, 0, 60_000));
        Check.Is(Status.BoundExceeded, learner.LearnFrames(2, 1, 0, 0, 0));
        Check.Is(Status.BoundExceeded, learner.ReadCounters(1, 0, new byte[9]));
    }

    private static RecordBank[] BanksUsedBy(Policy policy, OrbitTable table)
    {
        StationMemory station = policy == Policy.Adaptive ? table.Adaptive.Station : table.Calibrated.Station;
        RecordBank rows = table.Row.Bank.Records;
        RecordBank counters = policy == Policy.Hedged ? table.StationCounters.Bank.Records : rows;
        return new[] { table.Settings.Record, table.Settings.Options, station.Bank.Records, counters, rows };
    }

    private static void FlipInRow(Learner learner, int slot)
    {
        RecordBank rows = learner.Table.Row.Bank.Records;
        rows.Pages[0][(slot * rows.Words.Length) + 3] ^= 1;
    }

    /// <summary>It claims to have restored a record, and has not.</summary>
    private sealed class IdleKeeper : IRecordKeeper
    {
        public bool Restore(RecordBank bank) => true;
    }
}
