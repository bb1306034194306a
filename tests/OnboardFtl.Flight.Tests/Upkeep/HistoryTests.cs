using static OnboardFtl.Flight.Tests.UsualPass;

namespace OnboardFtl.Flight.Tests;

[TestClass]
public class HistoryTests
{
    private const int PassEntryBytes = 48;

    [TestMethod]
    public void APassThatEndsIsKeptWithItsPlanAcrossAReset()
    {
        Rig rig = WithHistory();
        Check.Ok(rig.Do(rig.Pass(1, 20, 120)));
        LockFrom(rig, 35_000, 118_000);
        Check.Is(Status.NoSuchEntry, Read(rig, ReadPassHistory.Id, int.MaxValue));
        rig.RunTo(120_000);
        rig.Restart();

        Check.Ok(Read(rig, ReadPassHistory.Id, int.MaxValue));
        Packet past = rig.Last(PastPass.Id);
        Assert.AreEqual(0, past.Get(PastPass.Number));
        Assert.AreEqual(Rig.Orbit, past.Get(PastPass.Orbit));
        Assert.AreEqual((int)PassState.Measured, past.Get(PastPass.State));
        Assert.AreEqual(15_000, past.Get(PastPass.LateMs));
        Assert.AreEqual(2_000, past.Get(PastPass.EarlyMs));
        Assert.AreEqual(Rig.Epoch + 20_000, past.GetTime(PastPass.Aos));
        Assert.AreEqual(100_000, past.Get(PastPass.LengthMs));
        Assert.AreEqual(1000, past.Get(PastPass.DumpMs));
        Check.Is(Status.NoSuchEntry, Read(rig, ReadPassHistory.Id, -1));
    }

    [TestMethod]
    public void TheLatest160PassesAnd64EventsAreKeptWhateverTheResets()
    {
        Rig rig = WithHistory();
        for (int cycle = 0; cycle < 170; cycle++)
        {
            Miss(rig, cycle);
            if (cycle % 40 == 39)
            {
                rig.Restart();
            }
        }

        for (int number = 169; number >= 10; number--)
        {
            Check.Ok(Read(rig, ReadPassHistory.Id, number == 169 ? int.MaxValue : number));
            Assert.AreEqual(number, rig.Last(PastPass.Id).Get(PastPass.Cycle));
        }

        Check.Is(Status.NoSuchEntry, Read(rig, ReadPassHistory.Id, 9));

        // The claim of a blank chip, five starts and 170 missed passes.
        Check.Ok(Read(rig, ReadEventHistory.Id, int.MaxValue));
        Assert.AreEqual(175, rig.Last(PastEvent.Id).Get(PastEvent.Number));
        Assert.AreEqual((int)EventId.PassMissed, rig.Last(PastEvent.Id).Get(PastEvent.Event));
        Assert.AreEqual(Rig.Station, rig.Last(PastEvent.Id).Get(PastEvent.Second));
        Assert.AreEqual(Rig.Epoch + 17_000_000, rig.Last(PastEvent.Id).GetTime(PastEvent.At));
        Assert.AreEqual((int)ClockState.Running, rig.Last(PastEvent.Id).Get(PastEvent.Clock));
        Check.Ok(Read(rig, ReadEventHistory.Id, 175 - 63));
    }

    [TestMethod]
    public void ASpoiltEntryCostsOnlyItself()
    {
        Rig rig = WithHistory();
        for (int cycle = 0; cycle < 4; cycle++)
        {
            Miss(rig, cycle);
        }

        rig.Chip.Bytes[rig.Module.Store.Layout.HistoryAddress + PassEntryBytes + 3] ^= 1;
        rig.Chip.Bytes[rig.Module.Store.Layout.HistoryAddress + (3 * PassEntryBytes) + 3] ^= 1;
        rig.Restart();
        Miss(rig, 9);
        Check.Ok(Read(rig, ReadPassHistory.Id, 3));
        Assert.AreEqual(9, rig.Last(PastPass.Id).Get(PastPass.Cycle));
        Check.Ok(Read(rig, ReadPassHistory.Id, 1));
        Assert.AreEqual(0, rig.Last(PastPass.Id).Get(PastPass.Number));
    }

    [TestMethod]
    public void AMissedPassIsKeptOnceHoweverOftenItIsReported()
    {
        Rig rig = WithHistory();
        Check.Ok(rig.Do(rig.Pass(1, 20, 120)));
        Check.Ok(rig.Do(rig.Pass(2, 200, 300)));
        for (int starts = 0; starts < 3; starts++)
        {
            rig.SetClock(400_000);
            Assert.AreEqual(2, rig.Events(EventId.PassMissed));
            rig.SetClock(0);
            rig.SetClock(400_000);
            rig.Restart();
        }

        // The claim of a blank chip, four starts and two missed passes.
        Assert.AreEqual(2, rig.Module.History.Passes.NextNumber);
        Assert.AreEqual(7, rig.Module.History.Events.NextNumber);
    }

    [TestMethod]
    public void AnEventThatRepeatsItselfIsKeptOnce()
    {
        Rig rig = WithHistory();
        Check.Ok(rig.Do(rig.Pass(1, 20, 120)));
        rig.Restart();
        for (int reminders = 0; reminders < 5; reminders++)
        {
            rig.Tick(OnboardClock.ReminderMs);
        }

        Assert.AreEqual(5, rig.Events(EventId.WaitingForTime));
        Check.Ok(Read(rig, ReadEventHistory.Id, int.MaxValue));
        Assert.AreEqual((int)EventId.WaitingForTime, rig.Last(PastEvent.Id).Get(PastEvent.Event));
        Assert.AreEqual(3, rig.Last(PastEvent.Id).Get(PastEvent.Number));
    }

    [TestMethod]
    public void TheLatestEntriesWaitForStorageThatIsAway()
    {
        Rig rig = WithHistory();
        Miss(rig, 0);
        rig.Chip.IsDead = true;
        Check.Is(Status.NoStorage, Read(rig, ReadPassHistory.Id, 0));
        rig.Restart();
        for (int cycle = 1; cycle <= 5; cycle++)
        {
            Miss(rig, cycle);
        }

        Check.Is(Status.NoStorage, Read(rig, ReadPassHistory.Id, 0));
        rig.Chip.IsDead = false;
        rig.Tick(Caretaker.ScrubPeriodMs);
        int[] cycles = new[] { 0, 3, 4, 5 };
        for (int number = 0; number < cycles.Length; number++)
        {
            Check.Ok(Read(rig, ReadPassHistory.Id, number));
            Assert.AreEqual(cycles[number], rig.Last(PastPass.Id).Get(PastPass.Cycle));
        }
    }

    [TestMethod]
    public void AFailureOfItsOwnCellsOnlyDelaysIt()
    {
        Rig rig = WithHistory();
        rig.Chip.DeadFrom = rig.Module.Store.Layout.HistoryAddress;
        Miss(rig, 0);
        StorageIs(StorageState.Ok, rig);
        rig.Chip.DeadFrom = int.MaxValue;
        rig.Tick(OnboardClock.ReminderMs - 1);
        Check.Is(Status.NoSuchEntry, Read(rig, ReadPassHistory.Id, 0));
        rig.Tick(1);
        Check.Ok(Read(rig, ReadPassHistory.Id, 0));
    }

    [TestMethod]
    public void NothingOfItIsWrittenInAPassOrWithoutRoom()
    {
        Rig rig = WithHistory();
        Check.Ok(rig.Do(rig.ForRow(PinRow.Id, Rig.Orbit, PinRow.AosSeconds, 60)));
        Check.Ok(rig.Do(rig.Pass(1, 20, 30)));
        rig.RunTo(29_000);
        Assert.AreEqual(1, rig.Events(EventId.NothingFits));
        Assert.AreEqual(2, rig.Module.History.Events.NextNumber);
        rig.RunTo(30_000);
        Assert.AreEqual(3, rig.Module.History.Events.NextNumber);

        Check.Is(Status.TooLargeForStorage, Read(Rig.Small(), ReadPassHistory.Id, 0));
    }

    private static Rig WithHistory()
    {
        var rig = new Rig(Rig.SmallConfig(), new TestChip(Rig.TightChipBytes));
        rig.SetClock(0);
        return rig;
    }

    /// <summary>Plans a pass in the cycle's own 100 s, and sets the time to their end.</summary>
    private static void Miss(Rig rig, int cycle)
    {
        rig.SetClock(cycle * 100_000L);
        rig.Do(rig.Pass(cycle, (cycle * 100) + 20, (cycle * 100) + 80));
        rig.SetClock((cycle + 1) * 100_000L);
        rig.Do(rig.Clear(cycle * 100, (cycle + 1) * 100));
    }

    private static Status Read(Rig rig, int id, int number) => rig.Do(rig.New(id, HistoryCommand.Number, number));
}
