using static OnboardFtl.Flight.Tests.LearnerStoreTests;

namespace OnboardFtl.Flight.Tests;

/// <summary>A learner's store on storage that fails, or that a board or an earlier release has written.</summary>
[TestClass]
public class LearnerLoadTests
{
    private const int RoomyBytes = 60_000;
    private const int TightBytes = 36_000;
    private const int SecondFormatBytes = 15_680;

    [TestMethod]
    public void ALoadThatBreaksOffKeepsNoOldRowAndHasToBeRepeated()
    {
        TestChip chip = Holding(Taught(1, 2));
        Learner learner = Taught(3, 4);
        var store = new LearnerStore(learner, chip);
        Check.Ok(store.Load());
        Check.Ok(learner.LearnFrames(1, 4, 0, 15_000, 0));
        chip.Suffer(Mishap.Silence, 20, int.MaxValue);
        Check.Is(Status.NoStorage, store.Load());
        Assert.AreEqual("0 0 0 0", Lessons(learner));
        chip.Recover();
        Check.Is(Status.NotLoaded, store.Save());

        Check.Ok(store.Load());
        Assert.AreEqual(0, learner.Table.Ledger.ChangedSections);
        Assert.IsTrue(learner.Table.Row.Bank.AreKeysIntact());
        Assert.AreEqual("1 1 0 0", Lessons(learner));
    }

    [TestMethod]
    public void AnImageGrowsOverWhateverLiesBehindItWithoutALoss()
    {
        var chip = new TestChip(SecondFormatBytes);
        Check.Ok(new LearnerStore(Taught(1, 2), chip).Save());
        chip = chip.Resized(RoomyBytes);
        LearnerConfig larger = BoardConfig().Learner;
        larger.Rows++;
        var learner = new Learner(larger);
        Check.Ok(new LearnerStore(learner, chip).Load());
        Assert.AreEqual("1 1 0 0", Lessons(learner));
        Assert.AreEqual(ImageHeader.Version, (int)chip.Bytes[2 * ImageHeader.VersionField]);
        var board = new Rig(new ModuleConfig { Learner = larger }, chip);
        Assert.AreEqual(1, board.Reports.Count, "only the start is news");
    }

    [TestMethod]
    public void AnUploadThatABoardHadBegunToInstallIsFinishedAndAnyOtherIsLeftAlone()
    {
        var upload = new TestUpload(BoardConfig(), reshapes: false);
        int[] sizes = new[] { RoomyBytes, TightBytes };
        foreach (int size in sizes)
        {
            var rig = new Rig(BoardConfig(), Holding(Taught(1, 2)).Resized(size));
            Check.Ok(rig.Do(rig.Pass(1, 20, 120)));
            Check.Ok(upload.Send(rig));
            Loaded(rig.Chip.Resized(size), size == TightBytes ? Status.ForeignStorage : Status.Ok);
            rig.Begin(upload.Finish(rig), ticks: 1);
            while (!rig.Module.Store.Upload.IsInstalling)
            {
                rig.Module.Tick(0);
            }

            for (int goodTransfers = 8; goodTransfers < 30; goodTransfers += 3)
            {
                rig.Chip.Suffer(Mishap.Silence, goodTransfers, int.MaxValue);
                Loaded(rig.Chip, Status.NoStorage);
            }

            rig.Chip.Recover();
            Learner learner = Loaded(rig.Chip, Status.Ok);
            Assert.AreEqual("0 0 0 0", Lessons(learner));
            Check.Counters(UsualPass.Taught, learner, TestUpload.Orbit, Rig.Station);
            Assert.AreEqual(1, learner.Table.StationCounters.Bank.CountUsed());
            rig.Restart();
            Assert.AreEqual(1, rig.Reports.Count, "only the start is news");
            UsualPass.HasPlanned(rig, 1);
        }
    }

    [TestMethod]
    public void StorageIsNotTakenForBlankWhileItHasARowOrMayHave()
    {
        TestChip chip = Holding(Taught(1, 2));
        int rowsAddress = new Rig(BoardConfig(), chip).AddressOf(Section.Rows, 0, 0);
        Array.Clear(chip.Bytes, 0, rowsAddress);
        Array.Clear(chip.Bytes, chip.Size - 1000, 1000);
        Check.Is(Status.ForeignStorage, new LearnerStore(Taught(3), chip).Save());

        // Empty rows are nothing to lose.
        chip = Holding(Taught());
        Array.Clear(chip.Bytes, 0, rowsAddress);
        Array.Clear(chip.Bytes, chip.Size - 1000, 1000);
        Check.Ok(new LearnerStore(Taught(3), chip).Save());

        chip = new TestChip(RoomyBytes) { DeadFrom = rowsAddress };
        Check.Is(Status.NoStorage, new LearnerStore(Taught(3), chip).Save());
        Assert.AreEqual(0, chip.BytesWritten);

        chip = Holding(Taught(1, 2));
        chip.Suffer(Mishap.Zeros, 0, int.MaxValue);
        Check.Is(Status.NoStorage, new LearnerStore(Taught(3), chip).Save());
        chip.Recover();
        Assert.AreEqual("1 1 0 0", Lessons(Loaded(chip, Status.Ok)));
    }

    [TestMethod]
    public void ABusThatRecoversAtAnyMomentOfAFirstSaveLosesNoStoredRow()
    {
        for (int transfers = 1; transfers < 60; transfers++)
        {
            TestChip chip = Holding(Taught(1, 2));
            chip.Suffer(Mishap.Zeros, 0, transfers);
            Assert.IsTrue(new LearnerStore(Taught(3), chip).Save() != Status.Ok, "saved after " + transfers);
            chip.Recover();
            Assert.AreEqual("1 1 0 0", Lessons(Loaded(chip, Status.Ok)));
        }
    }

    [TestMethod]
    public void ALoadThatFailsAtAnyOneTransferNeverCallsARowLost()
    {
        for (int goodTransfers = 0; goodTransfers < 40; goodTransfers++)
        {
            TestChip chip = Holding(Taught(1, 2));
            chip.Suffer(Mishap.Silence, goodTransfers, 4);
            var store = new LearnerStore(Taught(), chip);
            Assert.IsTrue(store.Load() is Status.Ok or Status.NoStorage, "after " + goodTransfers);
            chip.Recover();
            Assert.AreEqual("1 1 0 0", Lessons(Loaded(chip, Status.Ok)));
        }
    }

    [TestMethod]
    public void StorageThatComesBackBlankGetsAllThatTheLearnerHolds()
    {
        var chip = new TestChip(RoomyBytes);
        var store = new LearnerStore(Taught(1, 2), chip);
        Check.Ok(store.Save());
        Array.Clear(chip.Bytes, 0, chip.Size);
        Check.Is(Status.BlankStorage, store.Load());
        Check.Ok(store.Save());

        // The spare header is there too.
        Array.Clear(chip.Bytes, 0, new Rig(BoardConfig(), chip.Resized(RoomyBytes)).AddressOf(Section.Settings, 0, 0));
        Assert.AreEqual("1 1 0 0", Lessons(Loaded(chip, Status.Ok)));
    }

    [TestMethod]
    public void AnUploadOutlastsNoImage()
    {
        var rig = new Rig(BoardConfig(), new TestChip(RoomyBytes));
        Check.Ok(new TestUpload(BoardConfig(), reshapes: false).Send(rig, end: 200));
        Array.Clear(rig.Chip.Bytes, 0, ImageLayout.NoteAddress(RoomyBytes));
        var store = new LearnerStore(Taught(1), rig.Chip);
        rig.Chip.IsWriteProtected = true;
        Check.Is(Status.NoStorage, store.Save());
        rig.Chip.IsWriteProtected = false;
        Check.Ok(store.Save());
        rig.Restart();
        Assert.AreEqual((int)UploadState.None, (int)rig.Module.Store.Upload.State);
    }

    [TestMethod]
    public void WithoutRoomForTheCountersOnlyTheHedgedPolicyCannotBeSaved()
    {
        ModuleConfig hedged = BoardConfig();
        hedged.Learner.Policy = Policy.Hedged;
        var rig = new Rig(hedged, new TestChip(SecondFormatBytes));
        Check.Ok(rig.Do(rig.New(SetSettings.Id, SetSettings.Policy, (int)Policy.Hedged)));
        var store = new LearnerStore(Taught(), rig.Chip);
        Check.Ok(store.Load());
        Check.Is(Status.TooLargeForStorage, store.Save());

        Learner learner = New(Policy.Calibrated);
        var chip = new TestChip(SecondFormatBytes);
        store = new LearnerStore(learner, chip);
        Check.Ok(store.Save());
        learner.Table.StationCounters.Bank.Records.Pages[0][1] ^= 1;
        int transfers = chip.Transfers;
        Check.Ok(learner.Choose(1, 1, 0, 60_000));
        Assert.AreEqual(transfers, chip.Transfers, "storage has no copy to ask for");
        Check.Is(Status.RecordsLost, store.Save());
    }
}
