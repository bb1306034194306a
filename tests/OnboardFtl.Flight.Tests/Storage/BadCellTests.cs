using static OnboardFtl.Flight.Tests.UsualPass;

namespace OnboardFtl.Flight.Tests;

[TestClass]
public class BadCellTests
{
    [TestMethod]
    public void WithABitStuckInOneCopyItRunsOnTheOtherAndSaysWhich()
    {
        for (int copy = 0; copy <= 1; copy++)
        {
            EventId bad = copy == 0 ? EventId.FirstCopyBad : EventId.SecondCopyBad;
            Rig rig = WithTwoRows();
            rig.Chip.Stick(rig.AddressOf(Section.Rows, 1, copy) + 2, 0x40);
            rig.Restart();
            Check.OneEvent(rig, bad, (int)Section.Rows, 1);
            Assert.AreEqual(2, rig.Reports.Count, "that and the start");
            rig.Reports.Clear();
            rig.ScrubALap();
            Check.OneEvent(rig, bad, (int)Section.Rows, 1);
            Assert.AreEqual(copy + 1, rig.ReadHealth(HealthReport.BadCopy));
            Packet health = rig.Last(HealthReport.Id);
            Assert.AreEqual(2, health.Get(HealthReport.BadCopyFinds));
            Assert.AreEqual((int)Section.Rows, health.Get(HealthReport.BadCopySection));
            Assert.AreEqual(1, health.Get(HealthReport.BadCopySlot));

            Check.Ok(rig.Do(rig.Frames(2, 2, 15_000, 0)));
            Check.Ok(rig.Do(rig.New(ClaimStorage.Id)));
            rig.Restart();
            Check.Counters("2 2 2 | 2 2 2 | 0 0 0", rig.Module.Learner, 2, Rig.Station);
        }
    }

    [TestMethod]
    public void AStuckChecksumIsFoundAsItIsWritten()
    {
        Rig rig = WithTwoRows();
        rig.Chip.Stick(rig.AddressOf(Section.Rows, 0, 1) - 4, -1);
        Check.Ok(rig.Do(rig.Frames(2, 1, 15_000, 0)));
        Check.OneEvent(rig, EventId.FirstCopyBad, (int)Section.Rows, 0);
    }

    [TestMethod]
    public void BadBytesWhereTwoCopiesMeetAreSurvived()
    {
        Section[] sections = new[] { Section.Header, Section.Rows };
        foreach (Section section in sections)
        {
            Rig rig = WithTwoRows();
            rig.Chip.Stick(rig.AddressOf(section, 0, 1) - 1, 0x5AA5);
            rig.Restart();
            Assert.AreEqual(1, rig.Events(EventId.FirstCopyBad));
            Assert.AreEqual(1, rig.Events(EventId.SecondCopyBad));
            StorageIs(StorageState.Ok, rig);
            Check.Counters(Taught, rig.Module.Learner, 1, Rig.Station);
        }
    }

    [TestMethod]
    public void ABlankChipWithABadSpotInItsHeaderIsTakenIntoUse()
    {
        var chip = new TestChip(Rig.ChipBytes);
        chip.Stick(5, 0x4242);
        StorageIs(StorageState.Ok, new Rig(Rig.SmallConfig(), chip));
    }

    [TestMethod]
    public void AFlippedCopyIsMendedAndCounted()
    {
        Rig rig = WithTwoRows();
        rig.Chip.Bytes[rig.AddressOf(Section.Plan, 2, 1)] ^= 1;
        rig.ScrubALap();
        rig.ScrubALap();
        Check.OneEvent(rig, EventId.CopyMended, (int)Section.Plan, 2);
        Assert.AreEqual(1, rig.ReadHousekeeping(Housekeeping.Repairs));
    }

    [TestMethod]
    public void AChipThatComesBackBlankIsFilledAgain()
    {
        Rig rig = WithTwoRows();
        Array.Clear(rig.Chip.Bytes, 0, rig.Chip.Size);
        rig.ScrubALap();
        rig.Restart();
        Check.Counters(Taught, rig.Module.Learner, 2, Rig.Station);
    }
}
