namespace OnboardFtl.Flight.Tests;

[TestClass]
public class LearnerStoreTests
{
    private const int ChipBytes = 20_000;

    /// <summary>What LearnerStore.Bytes was for these learners in release 0.3.0.</summary>
    private const int BytesOfEarlierReleases = 15_680;

    [TestMethod]
    public void StorageOfTheSizeThatAReleaseAskedForServesAllButTheHedgedPolicy()
    {
        Check.Ok(new LearnerStore(New(Policy.Calibrated), new TestChip(BytesOfEarlierReleases)).Save());
        var store = new LearnerStore(New(Policy.Hedged), new TestChip(BytesOfEarlierReleases));
        Check.Is(Status.TooLargeForStorage, store.Load());
        Check.Is(Status.TooLargeForStorage, store.Save());
    }

    [TestMethod]
    public void ALearnerThatIsMadeAnewBeforeEveryPassChoosesAsOneThatNeverWas()
    {
        for (Policy policy = Policy.Sticky; policy <= Policy.Hedged; policy++)
        {
            Learner lasting = New(policy);
            var chip = new TestChip(new LearnerStore(New(policy), new TestChip(0)).Bytes);
            var dice = new Dice(3);
            for (int pass = 0; pass < 30; pass++)
            {
                Learner fresh = New(policy);
                var store = new LearnerStore(fresh, chip);
                Check.Is(pass == 0 ? Status.BlankStorage : Status.Ok, store.Load());

                // Five orbits and two stations overfill the table.
                int cycle = pass / 5, orbit = 13 * (pass % 5), station = pass % 2, lateMs = dice.Below(25_000), earlyMs = dice.Below(25_000);
                Check.Is(lasting.Choose(cycle, orbit, station, 35_000), fresh.Choose(cycle, orbit, station, 35_000));
                Check.Chose(lasting.AosSeconds, lasting.LosSeconds, fresh);
                Check.Is(lasting.LearnFrames(cycle, orbit, station, lateMs, earlyMs), fresh.LearnFrames(cycle, orbit, station, lateMs, earlyMs));
                Check.Ok(store.Save());
            }
        }
    }

    [TestMethod]
    public void SavingWritesOnlyTheRowsThatChanged()
    {
        var chip = new TestChip(ChipBytes);
        Learner learner = Taught(1, 2, 3, 4);
        var store = new LearnerStore(learner, chip);
        Check.Ok(store.Save());
        int written = chip.BytesWritten, transfers = chip.Transfers;
        Check.Ok(store.Save());
        Assert.AreEqual(transfers, chip.Transfers);

        Check.Ok(learner.LearnFrames(2, 1, 0, 15_000, 0));
        Check.Ok(learner.LearnFrames(2, 4, 0, 15_000, 0));
        Check.Ok(store.Save());
        Assert.AreEqual(2 * 2 * learner.Table.Row.Bank.Records.CopyBytes, chip.BytesWritten - written);
    }

    [TestMethod]
    public void StorageThatIsForeignOrUnfitIsNamedAndLeftAlone()
    {
        var text = new TestChip(ChipBytes);
        text.Bytes[0] = text.Bytes[1] = text.Bytes[2] = 42;
        Refuses(Status.ForeignStorage, text);
        Refuses(Status.NoStorage, new TestChip(ChipBytes) { IsDead = true });
        Refuses(Status.TooLargeForStorage, new TestChip(100));
        Refuses(Status.TooLargeForStorage, new TestChip(BytesOfEarlierReleases - 1));

        var otherGrid = new TestChip(ChipBytes);
        Check.Ok(new LearnerStore(new Learner(new LearnerConfig { Rows = 1 }), otherGrid).Save());
        Refuses(Status.OtherShape, otherGrid);
    }

    [TestMethod]
    public void AnImageThatHasNotBeenLoadedIsNotSavedOverAndLoadingReplacesTheTable()
    {
        TestChip chip = Holding(Taught(1, 2));
        Learner learner = Taught(3, 2, 4);
        var store = new LearnerStore(learner, chip);
        int written = chip.BytesWritten;
        Check.Is(Status.NotLoaded, store.Save());
        Assert.AreEqual(written, chip.BytesWritten);
        for (int loads = 0; loads < 2; loads++)
        {
            Check.Ok(store.Load());
            Assert.AreEqual("1 1 0 0", Lessons(learner));
            Check.Ok(learner.LearnFrames(2, 1, 0, 15_000, 0));
        }

        Check.Ok(store.Save());
        Assert.AreEqual("2 1 0 0", Lessons(Loaded(chip, Status.Ok)));
    }

    [TestMethod]
    public void WhatAFailureLeavesUnwrittenGoesWithTheNextSave()
    {
        for (int goodTransfers = 0; goodTransfers < 1500; goodTransfers += goodTransfers < 30 ? 3 : 211)
        {
            var chip = new TestChip(ChipBytes);
            Learner learner = Taught(1, 2);
            var store = new LearnerStore(learner, chip);
            chip.Suffer(Mishap.Silence, goodTransfers, int.MaxValue);
            Status status = store.Save();
            Check.Is(chip.HasHadMishap ? Status.NoStorage : Status.Ok, status);
            chip.Suffer(Mishap.Silence, 0, 0);
            Check.Ok(store.Save());
            Assert.AreEqual("1 1 0 0", Lessons(Loaded(chip, Status.Ok)));
        }
    }

    [TestMethod]
    public void ARowThatIsLostInStorageIsReportedOnce()
    {
        TestChip chip = Holding(Taught(1, 2));
        var rig = new Rig(BoardConfig(), chip);
        Array.Clear(chip.Bytes, rig.AddressOf(Section.Rows, 0, 0), 2 * rig.Bank(Section.Rows).CopyBytes);
        Assert.AreEqual("0 1 0 0", Lessons(Loaded(chip, Status.RecordsLost)));
        Loaded(chip, Status.Ok);
    }

    [TestMethod]
    public void ABoardsImageLoadsHoweverManyPassesItPlansAndKeepsThem()
    {
        var rig = new Rig(BoardConfig(), Holding(Taught(1, 2)));
        for (int passes = 1; passes <= ModuleConfig.UsualPlanCapacity; passes++)
        {
            Check.Ok(rig.Do(rig.Pass(passes, 1000 * passes, (1000 * passes) + 100)));
            if (passes is 1 or 37 or ModuleConfig.UsualPlanCapacity)
            {
                Learner learner = Taught();
                var store = new LearnerStore(learner, rig.Chip);
                Check.Ok(store.Load());
                Check.Ok(learner.LearnFrames(passes + 1, 3, 0, 15_000, 0));
                Check.Ok(store.Save());
                rig.Restart();
                UsualPass.HasPlanned(rig, passes);
            }
        }

        Assert.AreEqual("1 1 3 0", Lessons(rig.Module.Learner));
    }

    [TestMethod]
    public void ATrackIsCountedWestwardsFromGreenwich()
    {
        var learner = new Learner(new LearnerConfig { Rows = 1, Tracks = 180 });
        Assert.AreEqual(0, learner.TrackOf(0));
        Assert.AreEqual(0, learner.TrackOf(-1_999_999));
        Assert.AreEqual(1, learner.TrackOf(-2_000_000));
        Assert.AreEqual(1, learner.TrackOf(358_000_000));
        Assert.AreEqual(179, learner.TrackOf(1));
        Assert.AreEqual(173, learner.TrackOf(int.MinValue));
        Check.Is(Status.BadArgument, Taught().NoteFlying(1, Taught().TrackOf(0), 0));
    }

    [TestMethod]
    public void APassThatIsSaidToBeFlownTeachesATableFromLaterCycles()
    {
        Learner learner = Taught();
        for (int cycle = 101; cycle <= 120; cycle++)
        {
            Check.Ok(learner.LearnFrames(cycle, 1, 0, 0, 0));
        }

        Check.Is(Status.TooOld, learner.LearnFrames(21, 1, 0, 15_000, 0));
        Check.Ok(learner.NoteFlying(21, 1, 0));
        Check.Ok(learner.LearnFrames(21, 1, 0, 15_000, 0));
    }

    /// <summary>Each of the orbits has one lesson, in cycle 1 at station 0.</summary>
    internal static Learner Taught(params int[] orbits)
    {
        Learner learner = New(Policy.Sticky);
        foreach (int orbit in orbits)
        {
            Check.Ok(learner.LearnFrames(1, orbit, 0, 15_000, 0));
        }

        return learner;
    }

    internal static TestChip Holding(Learner learner)
    {
        var chip = new TestChip(ChipBytes);
        Check.Ok(new LearnerStore(learner, chip).Save());
        return chip;
    }

    /// <summary>How many lessons orbits 1 to 4 have had.</summary>
    internal static string Lessons(Learner learner)
    {
        string lessons = "";
        for (int orbit = 1; orbit <= 4; orbit++)
        {
            byte[] counters = new byte[9];
            learner.ReadCounters(orbit, 0, counters);
            lessons += " " + counters[0];
        }

        return lessons.Trim();
    }

    internal static Learner New(Policy policy) => new(Config(policy));

    internal static Learner Loaded(TestChip chip, Status expected)
    {
        Learner learner = Taught();
        Check.Is(expected, new LearnerStore(learner, chip).Load());
        return learner;
    }

    internal static ModuleConfig BoardConfig() => new() { Learner = Config(Policy.Sticky) };

    private static LearnerConfig Config(Policy policy) =>
        new() { Rows = 6, AosOffsets = new[] { 0, 10, 20 }, LosOffsets = new[] { 0, 10, 20 }, Policy = policy };

    private static void Refuses(Status expected, TestChip chip)
    {
        Learner learner = Taught(1);
        var store = new LearnerStore(learner, chip);
        int written = chip.BytesWritten;
        Check.Is(expected, store.Load());
        Check.Is(expected, store.Save());
        Assert.AreEqual(written, chip.BytesWritten);
        Assert.AreEqual("1 0 0 0", Lessons(learner));
    }
}
