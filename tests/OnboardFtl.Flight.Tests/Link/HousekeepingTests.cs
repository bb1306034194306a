namespace OnboardFtl.Flight.Tests;

[TestClass]
public class HousekeepingTests
{
    [TestMethod]
    public void PeriodicReportsAreOffUntilAskedForAndTheSwitchIsStored()
    {
        Rig rig = Rig.Small();
        Assert.AreEqual(0, ReportsIn(rig, 30));
        Check.Ok(rig.Do(Command(rig, EnableHousekeeping.Id)));
        Assert.IsNotNull(rig.Last(Housekeeping.Id));
        Assert.AreEqual(3, ReportsIn(rig, 30));

        rig.Restart();
        rig.Tick(0);
        Assert.AreEqual(3, ReportsIn(rig, 30));
        Check.Ok(rig.Do(Command(rig, DisableHousekeeping.Id)));
        rig.Restart();
        Assert.AreEqual(0, ReportsIn(rig, 30));
    }

    [TestMethod]
    public void ThePeriodCanBeSetWithoutMovingTheSwitch()
    {
        Rig rig = Rig.Small();
        Check.Is(Status.BadArgument, rig.Do(Period(rig, 0)));
        Check.Is(Status.BadArgument, rig.Do(Period(rig, 3601)));
        Check.Ok(rig.Do(Period(rig, 2)));
        Assert.AreEqual(0, ReportsIn(rig, 10));
        Check.Ok(rig.Do(Command(rig, EnableHousekeeping.Id)));
        Assert.AreEqual(5, ReportsIn(rig, 10));
        Check.Ok(rig.Do(Period(rig, 5)));
        Assert.AreEqual(2, ReportsIn(rig, 10));
    }

    [TestMethod]
    public void APeriodicReportIsForNobodyEvenInTheMidstOfACommand()
    {
        Rig rig = Rig.Small();
        Check.Ok(rig.Do(Command(rig, EnableHousekeeping.Id)));
        rig.Idle(10_000);
        Check.Ok(rig.Do(rig.New(ResetTable.Id, Telecommand.SourceId, 7)));
        Assert.AreEqual(0, rig.Last(Housekeeping.Id).Get(Telemetry.DestinationId));
        Assert.AreEqual(7, rig.Last(Completed.Id).Get(Telemetry.DestinationId));
    }

    [TestMethod]
    public void ASwitchMadeWhileStorageWasAbsentJoinsTheStoredSettings()
    {
        Rig rig = Rig.Small();
        Check.Ok(rig.Do(rig.New(SetMode.Id, SetMode.Mode, (int)Mode.Shadow)));
        rig.Chip.IsDead = true;
        rig.Restart();
        Check.Is(Status.NotStored, rig.Do(Command(rig, EnableHousekeeping.Id)));
        rig.Chip.IsDead = false;
        Assert.AreEqual(3, ReportsIn(rig, 30));
        Assert.AreEqual((int)Mode.Shadow, rig.Last(Housekeeping.Id).Get(Housekeeping.Mode));
    }

    private static Packet Command(Rig rig, int id) => rig.New(id, HousekeepingCommand.Count, 1, HousekeepingCommand.StructureId, 1);

    private static Packet Period(Rig rig, int seconds)
    {
        Packet command = Command(rig, SetHousekeepingPeriod.Id);
        command.Set(SetHousekeepingPeriod.PeriodSeconds, seconds);
        return command;
    }

    private static int ReportsIn(Rig rig, int seconds)
    {
        rig.Reports.Clear();
        for (int second = 0; second < seconds; second++)
        {
            rig.Tick(1000);
        }

        int count = 0;
        foreach (Packet report in rig.Reports)
        {
            count += report.Get(SpacePacket.MessageType) == Housekeeping.Id ? 1 : 0;
        }

        return count;
    }
}
