using static OnboardFtl.Flight.Tests.UsualPass;

namespace OnboardFtl.Flight.Tests;

[TestClass]
public class RamFaultTests
{
    [TestMethod]
    public void EveryRecordThatAChoiceNeedsIsRepairedFirst()
    {
        Section[] sections = new[] { Section.Settings, Section.Options, Section.Stations, Section.Plan, Section.Rows };
        foreach (Section section in sections)
        {
            for (int word = 0; word <= 1; word++)
            {
                Rig rig = Planned();
                Check.Ok(rig.Do(rig.New(SetSettings.Id, SetSettings.Policy, (int)Policy.Adaptive)));
                Check.Ok(rig.Do(rig.Frames(0, Rig.Orbit, 5_000, 0)));
                rig.RunTo(9_999);
                rig.Bank(section).Pages[0][word] ^= 1L << 20;
                rig.Tick(1);
                Check.OneEvent(rig, EventId.RecordRestored, (int)section, 0);
                Reported(rig, PassState.Chosen, 20, 10);
            }
        }
    }

    [TestMethod]
    public void SoIsEveryRecordThatTheEndOfAPassNeeds()
    {
        Rig rig = Planned();
        LockFrom(rig, 35_000, 119_999);
        rig.Bank(Section.Rows).Pages[0][4] ^= 1;
        rig.Bank(Section.Plan).Pages[0][1] ^= 1;
        rig.Tick(1);
        Assert.AreEqual(2, rig.Events(EventId.RecordRestored));
        Check.Counters(Taught, rig.Module.Learner, Rig.Orbit, Rig.Station);
        HasPlanned(rig, 0);
    }

    [TestMethod]
    public void SoIsEveryRecordThatACommandNeeds()
    {
        Rig rig = WithTwoRows();
        Check.Ok(rig.Do(rig.Pass(1, 20, 120)));
        Needs(rig, Section.Settings, 0, rig.New(RequestHousekeeping.Id));
        Needs(rig, Section.Options, 0, rig.New(RequestHealth.Id));
        Needs(rig, Section.Settings, 0, rig.New(SetMode.Id, SetMode.Mode, (int)Mode.Active));
        Needs(rig, Section.Plan, 1, rig.Pass(2, 200, 300));
        Needs(rig, Section.Plan, 0, rig.Clear(0, 100));
        Needs(rig, Section.Rows, 0, rig.ForRow(ReadRow.Id, 1));
        Needs(rig, Section.Rows, 0, rig.New(ReadRecord.Id, ReadRecord.Section, (int)Section.Rows));
        Needs(rig, Section.Rows, 0, rig.Frames(2, 1, 0, 0));
        Needs(rig, Section.Rows, 2, rig.ForRow(PinRow.Id, 3));
        Needs(rig, Section.Rows, 2, rig.ForRow(ReleaseRow.Id, 3));
        Needs(rig, Section.Rows, 1, rig.New(ResetTable.Id));
        HasPlanned(rig, 1);
        Assert.AreEqual(0, rig.ReadHousekeeping(Housekeeping.RowsUsed));
    }

    [TestMethod]
    public void ADamagedKeyHidesNoRowAndMakesNoTwin()
    {
        Rig rig = WithTwoRows();
        Check.Ok(rig.Do(rig.ForRow(PinRow.Id, 3)));
        Check.Ok(rig.Do(rig.ForRow(ResetRow.Id, 1)));
        rig.Restart();
        for (int bit = 0; bit < 64; bit += 9)
        {
            rig.Bank(Section.Rows).Pages[0][rig.Bank(Section.Rows).Words.Length] ^= 1L << bit;
            Check.Is(Status.NoSuchRow, rig.Do(rig.ForRow(ReadRow.Id, 77)));
            Check.Is(Status.AlreadyLearned, rig.Do(rig.Frames(1, 2, 0, 0)));
        }

        Check.Ok(rig.Do(rig.ForRow(PinRow.Id, 77)));
        Check.Ok(rig.Do(rig.ForRow(ReadRow.Id, 77)));
    }

    [TestMethod]
    public void TheStationsAreFoundAgainAfterAReset()
    {
        Rig rig = Rig.Small();
        Check.Ok(rig.Do(rig.New(SetSettings.Id, SetSettings.Policy, (int)Policy.Adaptive)));
        Check.Ok(rig.Do(rig.Frames(1, 1, 15_000, 0)));
        rig.Restart();
        Check.Ok(rig.Do(rig.Frames(1, 2, 16_000, 0)));
        StationMemory station = rig.Module.Learner.Table.Policy.Station;
        Assert.AreEqual(1, station.Bank.CountUsed());
        Assert.AreEqual(150, station.FloorTenths(StationMemory.AosSide));
        Check.Ok(rig.Do(rig.New(ResetTable.Id)));
        Assert.AreEqual(0, station.Bank.CountUsed());
    }

    [TestMethod]
    public void AFlipInThePlansOrderOrItsCountIsRepaired()
    {
        for (int flip = 0; flip < (4 * 16) + 8; flip += 3)
        {
            Rig rig = Rig.Small();
            Check.Ok(rig.Do(rig.Pass(2, 15, 18)));
            Check.Ok(rig.Do(rig.Pass(3, 30, 60)));
            Check.Ok(rig.Do(rig.Clear(15, 15)));
            Check.Ok(rig.Do(rig.Pass(1, 70, 100)));
            PlanOrder order = rig.Module.Plan.Order;
            if (flip < 4 * 16)
            {
                order.Entries[flip / 16] ^= (ushort)(1 << (flip % 16));
            }
            else
            {
                order.Count ^= 1 << (flip % 16);
            }

            rig.ScrubALap();
            Check.OneEvent(rig, EventId.IndexRebuilt, (int)Section.Plan, 0);
            HasPlanned(rig, 2);
            rig.SetClock(40_000);
            rig.SetClock(80_000);
            Moved(rig, "+40000 -80000 +80000");
        }
    }

    [TestMethod]
    public void SoIsOneThatStrikesDuringAPass()
    {
        for (int bit = 0; bit < 32; bit += 7)
        {
            Rig rig = Dumping();
            Check.Ok(rig.Do(rig.Pass(2, 121, 200)));
            rig.Module.Plan.Order.Count ^= 1 << bit;
            rig.Tick(80_000);
            Check.OneEvent(rig, EventId.IndexRebuilt, (int)Section.Plan, 0);
            MovesUntil(rig, 131_000, "-120000 +131000");
            HasPlanned(rig, 1);
        }
    }

    [TestMethod]
    public void AFlipInTheGridOrTheHeaderIsRepaired()
    {
        Rig rig = Rig.Small();
        OffsetGrid grid = rig.Module.Learner.Table.Grid;
        grid.AosSeconds[1] ^= 64;
        grid.LosSeconds[2] ^= 1;
        rig.Bank(Section.Header).Pages[0][0] ^= 1;
        rig.ScrubALap();
        rig.ScrubALap();
        Check.OneEvent(rig, EventId.RecordRestored, (int)Section.Header, 0);
        Assert.AreEqual(3, rig.ReadHousekeeping(Housekeeping.Repairs));
        Assert.AreEqual(30, grid.AosSeconds[1] + grid.LosSeconds[2]);
    }

    [TestMethod]
    public void ThatTakesOneLapAndASoundLapRepairsNothing()
    {
        Rig rig = WithTwoRows();
        rig.ScrubALap();
        Assert.AreEqual(0, rig.ReadHousekeeping(Housekeeping.Repairs));

        int[] axis = rig.Module.Learner.Table.Grid.AosSeconds;
        axis[0] ^= 1;
        axis[1] ^= 1;
        rig.ScrubALap();
        Check.OneEvent(rig, EventId.IndexRebuilt, (int)Section.Header, 0);
    }

    [TestMethod]
    public void ThePlansOrderIsMadeAnewFourSlotsAStepAndOnlyIfAPassWasLost()
    {
        ModuleConfig config = Rig.SmallConfig();
        config.PlanCapacity = 10;
        var rig = new Rig(config, null);
        rig.Do(rig.Pass(1, 20, 120));
        rig.Do(rig.Frames(1, 1, 15_000, 0));
        var repairer = new Repairer(rig.Module.Store, rig.Module.Reconciler, rig.Module.Learner.Table, rig.Module.Plan, rig.Module.Events);
        Assert.AreEqual(1, StepsToRepair(repairer, rig.Bank(Section.Settings)));
        Assert.AreEqual(1 + 3, StepsToRepair(repairer, rig.Bank(Section.Plan)));
    }

    [TestMethod]
    public void SteadyNoiseOrCommandsDoNotStarveTheScrubber()
    {
        for (int way = 0; way < 2; way++)
        {
            Rig rig = WithTwoRows();
            Packet command = rig.New(SetMode.Id);
            command.SealCommand(1, 0, 0);
            rig.Endless = way == 0 ? new byte[] { 1, 2, 3 } : Rig.Frame(command);
            rig.Chip.Bytes[rig.AddressOf(Section.Rows, 0, 0)] ^= 1;
            for (int tick = 0; tick <= rig.Module.Store.Layout.RecordCount * 6; tick++)
            {
                Assert.IsTrue(rig.Module.Tick(tick * Scrubber.StoragePeriodMs / 2));
            }

            Assert.AreEqual(1, rig.Events(EventId.CopyMended));
        }
    }

    [TestMethod]
    public void ARecordDamagedWhileStorageIsBehindIsReportedLost()
    {
        Rig rig = WithTwoRows();
        rig.Chip.IsWriteProtected = true;
        Check.Is(Status.NotStored, rig.Do(rig.Frames(2, 1, 15_000, 0)));
        rig.Bank(Section.Rows).Pages[0][4] ^= 1;
        Check.Ok(rig.Do(rig.ForRow(ReadRow.Id, 1)));
        Check.OneEvent(rig, EventId.RecordLost, (int)Section.Rows, 0);
        Check.Counters(Taught, rig.Module.Learner, 1, Rig.Station);
    }

    [TestMethod]
    public void ALearnerOnItsOwnStartsWhatIsDamagedAnew()
    {
        var learner = new Learner(new LearnerConfig { Rows = 1 });
        Check.Ok(learner.LearnFrames(1, 1, 0, 7_000, 1_000));
        OrbitTable table = learner.Table;
        table.Settings.Record.Pages[0][0] ^= 2;
        table.Settings.Options.Pages[0][0] ^= 2;
        table.Policy.Station.Bank.Records.Pages[0][1] ^= 2;
        table.Row.Bank.Records.Pages[0][0] ^= 2;
        Check.Ok(learner.Choose(2, 1, 0, 300_000));
        Check.Chose(75, 60, learner);
        Assert.AreEqual(0, table.Ledger.DamagedSections);
    }

    private static int StepsToRepair(Repairer repairer, RecordBank bank)
    {
        bank.Pages[0][1] ^= 1;
        Assert.IsFalse(bank.Open(0));
        int steps = 0;
        for (; repairer.HasWork; steps++)
        {
            repairer.Step();
        }

        return steps;
    }

    private static void Needs(Rig rig, Section section, int slot, Packet command)
    {
        RecordBank bank = rig.Bank(section);
        bank.Pages[0][(slot * bank.Words.Length) + 1] ^= 1;
        Check.Ok(rig.Do(command));
        Check.OneEvent(rig, EventId.RecordRestored, (int)section, slot);
    }
}
