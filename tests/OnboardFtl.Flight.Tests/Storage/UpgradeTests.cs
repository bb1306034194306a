using static OnboardFtl.Flight.Tests.UsualPass;

namespace OnboardFtl.Flight.Tests;

[TestClass]
public class UpgradeTests
{
    [TestMethod]
    public void MemoryWithRoomForFormat1AloneGoesOnInIt()
    {
        Rig rig = InFormat1();
        rig.Restart();
        Assert.AreEqual(1, rig.Reports.Count, "only the start is an event");
        Assert.AreEqual(1, rig.ReadHealth(HealthReport.ImageFormat));
        Check.Is(Status.NotStored, rig.Do(rig.New(SetLockLearning.Id)));
        Check.Ok(rig.Do(rig.Pass(1, 20, 120)));
        rig.ScrubALap();
        rig.ScrubALap();
        StorageIs(StorageState.Ok, rig);
    }

    [TestMethod]
    public void AnUpgradeMovesNothing()
    {
        Rig old = InFormat1();
        var rig = new Rig(Rig.SmallConfig(), old.Chip.Resized(Rig.ChipBytes));
        Assert.AreEqual(2, rig.ReadHealth(HealthReport.ImageFormat));
        Assert.AreEqual(0, rig.ReadHousekeeping(Housekeeping.Losses));
        Assert.AreEqual(2, (int)rig.Chip.Bytes[2 * ImageHeader.VersionField]);
        for (int at = rig.AddressOf(Section.Settings, 0, 0); at < old.Chip.Size; at++)
        {
            Assert.AreEqual(old.Chip.Bytes[at], rig.Chip.Bytes[at]);
        }

        rig.Restart();
        Assert.AreEqual(1, rig.Reports.Count, "only the start is an event");
        Check.Counters(Taught, rig.Module.Learner, 1, Rig.Station);
    }

    [TestMethod]
    public void RowsThatAreAddedLaterGoBehindTheNewSections()
    {
        Rig rig = WithTwoRows();
        Check.Ok(rig.Do(rig.New(SetLockLearning.Id)));
        int optionsAddress = rig.AddressOf(Section.Options, 0, 0), end = rig.Module.Store.Layout.Bytes;
        ModuleConfig larger = Rig.SmallConfig();
        larger.Learner.Rows = 4;
        rig = new Rig(larger, rig.Chip);
        Assert.AreEqual(optionsAddress, rig.AddressOf(Section.Options, 0, 0));
        Assert.AreEqual(end, rig.AddressOf(Section.Rows, 3, 0));
        Check.Ok(rig.Do(rig.Frames(1, 3, 15_000, 0)));
        Check.Ok(rig.Do(rig.Frames(1, 4, 15_000, 0)));
        rig.Restart();
        Assert.AreEqual(0, rig.ReadHealth(HealthReport.LockLearning));
        Check.Counters(Taught, rig.Module.Learner, 4, Rig.Station);
    }

    [TestMethod]
    public void Format3AddsItsCountersBehindTheHistoryAndLaterRowsBehindThem()
    {
        // Two rows are added in format 2, so format 3 leaves room for three.
        var old = new Rig(WithRows(5), WithTwoRows().Chip.Resized(Rig.SecondFormatChipBytes));
        Check.Ok(old.Do(old.Frames(1, 3, 15_000, 0)));
        Check.Ok(old.Do(old.Frames(1, 4, 15_000, 0)));
        int pastEvents = old.Module.History.Events.NextNumber;
        int historyEnd = old.Module.Store.Layout.HistoryEnd;
        var rig = new Rig(WithRows(5), old.Chip.Resized(Rig.RoomyChipBytes));
        Assert.AreEqual(3, rig.ReadHealth(HealthReport.ImageFormat));
        Assert.IsTrue(pastEvents > 0 && rig.Module.History.Events.NextNumber > pastEvents, "the history goes on");
        int counters = rig.AddressOf(Section.StationCounters, 0, 0);
        Assert.AreEqual(historyEnd + (2 * rig.Bank(Section.Rows).CopyBytes), counters);

        Check.Ok(rig.Do(rig.New(SetSettings.Id, SetSettings.Policy, (int)Policy.Hedged)));
        Check.Ok(rig.Do(rig.Frames(1, 5, 15_000, 0)));
        int end = rig.Module.Store.Layout.Bytes;
        rig = new Rig(WithRows(8), rig.Chip);
        Assert.AreEqual(counters, rig.AddressOf(Section.StationCounters, 0, 0));
        Assert.AreEqual(end, rig.AddressOf(Section.Rows, 6, 0));
        for (int orbit = 6; orbit <= 8; orbit++)
        {
            Check.Ok(rig.Do(rig.Frames(1, orbit, 15_000, 0)));
        }

        rig.Restart();
        Assert.AreEqual(1, rig.Reports.Count, "only the start is an event");
        Assert.AreEqual(8, rig.ReadHousekeeping(Housekeeping.RowsUsed));
        Assert.AreEqual(1, rig.Module.Learner.Table.StationCounters.Bank.CountUsed());
        Assert.AreEqual(2, ReadField(rig, 13, Section.Header, ImageHeader.VersionField), "as earlier tools need it");
        Assert.AreEqual(3, ReadField(rig, 13, Section.Header, ImageHeader.AosCountField));
    }

    [TestMethod]
    public void Format3WaitsForRoomThatNoUploadNeeds()
    {
        int bytes = new Rig(WithRows(3), new TestChip(Rig.RoomyChipBytes)).Module.Store.Layout.Bytes;
        int leastBytes = bytes + HeaderReader.CopyBytes + Upload.NoteBytes;
        Assert.AreEqual(3, new Rig(WithRows(3), new TestChip(leastBytes)).ReadHealth(HealthReport.ImageFormat));

        // In format 2 an upload takes the end of storage, which is where the counters would go.
        Rig old = TestUpload.Board(leastBytes - 1);
        Assert.AreEqual(2, old.ReadHealth(HealthReport.ImageFormat));
        var upload = TestUpload.OfSameShape(hasCounters: false);
        Check.Ok(upload.Send(old));
        TestChip chip = old.Chip.Resized(leastBytes);
        int note = ImageLayout.NoteAddress(old.Chip.Size);
        Array.Copy(old.Chip.Bytes, note, chip.Bytes, note + 1, Upload.NoteBytes);
        var rig = new Rig(WithRows(3), chip);
        Assert.AreEqual(2, rig.ReadHealth(HealthReport.ImageFormat));
        Check.Ok(rig.Do(upload.Finish(rig)));
        Assert.AreEqual(3, rig.ReadHealth(HealthReport.ImageFormat));
        Check.Counters(Taught, rig.Module.Learner, TestUpload.Orbit, Rig.Station);
    }

    [TestMethod]
    public void TheFirstReleasesToolIsShownFormat1AndNoOtherIs()
    {
        Rig rig = Planned();
        Check.Ok(rig.Do(rig.New(EnableHousekeeping.Id, HousekeepingCommand.Count, 1, HousekeepingCommand.StructureId, 1)));
        LockFrom(rig, 35_000, 120_000);
        for (int flags = 1; flags <= 9; flags += 8)
        {
            bool isFirst = flags == 1;
            Assert.AreEqual(isFirst ? 1 : 2, ReadField(rig, flags, Section.Header, ImageHeader.VersionField));
            Assert.AreEqual(isFirst ? 0 : 3, ReadField(rig, flags, Section.Header, ImageHeader.BaseRowsField));
            Assert.AreEqual(isFirst ? 0 : 0x800A, ReadField(rig, flags, Section.Settings, 9), "housekeeping");
            Assert.AreEqual(isFirst ? 11 : 0x1000 + 11, ReadField(rig, flags, Section.Rows, 4), "the last choice and its flags");
        }
    }

    private static ModuleConfig WithRows(int rows)
    {
        ModuleConfig config = Rig.SmallConfig();
        config.Learner.Rows = rows;
        return config;
    }

    /// <summary>Reads a section's first record over the link, and checks that it is intact.</summary>
    private static int ReadField(Rig rig, int ackFlags, Section section, int field)
    {
        Packet command = rig.New(ReadRecord.Id, ReadRecord.Section, (int)section);
        command.SealCommand(1, 0, ackFlags);
        rig.Feed(Rig.Frame(command));
        long[] words = new long[12];
        for (int word = 0; word < words.Length; word++)
        {
            words[word] = BitConverter.ToInt64(rig.Last(RecordReport.Id).Bytes, Field.StartOf(RecordReport.Bytes) + (8 * word));
        }

        Assert.IsTrue(rig.Bank(section).IsIntact(0, words));
        return RecordBank.FieldOf(words, field);
    }

    /// <summary>Orbit 1 is taught.</summary>
    internal static Rig InFormat1()
    {
        int bytes = Rig.Small().AddressOf(Section.Options, 0, 0);
        var rig = new Rig(Rig.SmallConfig(), new TestChip(bytes));
        Check.Ok(rig.Do(rig.Frames(1, 1, 15_000, 0)));
        return rig;
    }
}
