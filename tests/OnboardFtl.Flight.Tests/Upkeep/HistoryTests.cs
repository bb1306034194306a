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

        rig.SetClock(400_000);
        Assert.AreEqual("2m 1m", Listed(rig));
        Fly(rig, 5);
        int events = rig.Module.History.Events.NextNumber;
        rig.Restart();
        rig.SetClock(600_000);
        Assert.AreEqual("5 2m 1m", Listed(rig));
        Assert.AreEqual(events + 2, rig.Module.History.Events.NextNumber, "the start, and its wait for the time");
    }

    [TestMethod]
    public void ATimeThatIsFarAheadForAWhileLeavesTheHistoryTrue()
    {
        // The second lands in the last planned pass.
        foreach (long wrongMs in new[] { 31 * 86_400_000L, 530_000 })
        {
            Rig rig = WithHistory();
            Fly(rig, 1);
            for (int cycle = 3; cycle <= 5; cycle++)
            {
                Check.Ok(rig.Do(rig.Pass(cycle, (cycle * 100) + 20, (cycle * 100) + 80)));
            }

            int events = rig.Module.History.Events.NextNumber;
            rig.SetClock(wrongMs);
            rig.Tick(1_000);
            Assert.AreEqual(wrongMs == 530_000 ? "4m 3m 1" : "5m 4m 3m 1", Listed(rig));
            rig.SetClock(200_000);
            Assert.AreEqual("1", Listed(rig));
            Assert.AreEqual(events + 1, rig.Module.History.Events.NextNumber, "one event for all");
            rig.RunTo(600_000);
            Assert.AreEqual("5 4 3 1", Listed(rig));
        }
    }

    [TestMethod]
    public void APassThatALeapLandsInAndEndsIsKeptOnlyIfTheTimeStands()
    {
        for (int stands = 0; stands <= 1; stands++)
        {
            Rig rig = WithHistory();
            Check.Ok(rig.Do(rig.Pass(1, 120, 180)));
            Check.Ok(rig.Do(rig.Pass(2, 220, 280)));
            rig.SetClock(279_500);
            rig.Tick(1_000);
            Assert.AreEqual("1m", Listed(rig), "meanwhile it is not listed as missed");
            rig.SetClock(stands * 280_500);
            rig.Tick(60_000);
            Assert.AreEqual(stands == 1 ? "2 1m" : "", Listed(rig));
        }
    }

    [TestMethod]
    public void AMissedPassIsDescribedInFullAndStoredBeforeItLeavesThePlan()
    {
        Rig rig = WithHistory();
        for (int cycle = 1; cycle <= 4; cycle++)
        {
            Check.Ok(rig.Do(rig.Pass(cycle, (cycle * 100) + 20, (cycle * 100) + 80)));
        }

        rig.Restart();
        rig.SetClock(430_000);
        Check.Ok(rig.Do(rig.Pass(5, 520, 580)));
        Assert.AreEqual(1, rig.Module.History.Passes.NextNumber, "the one that gave way");
        Check.Ok(rig.Do(rig.Clear(0, 220)));
        Assert.AreEqual(2, rig.Module.History.Passes.NextNumber, "and the one that was cleared");
        Assert.AreEqual("3m 2m 1m", Listed(rig));

        rig.RunTo(481_000);
        Packet missed = rig.Last(PassReport.Id);
        Check.Ok(Read(rig, ReadPassHistory.Id, 2));
        Packet past = rig.Last(PastPass.Id);
        for (int at = Field.StartOf(PassReport.Orbit); at < (PassReport.EarlyMs & Field.End); at++)
        {
            Assert.AreEqual(missed.Bytes[at], past.Bytes[at], "byte " + at);
        }

        Assert.AreEqual(Rig.Epoch + 320_000, past.GetTime(PastPass.Aos));
        Assert.AreEqual(60_000, past.Get(PastPass.LengthMs));
        Assert.AreEqual(1000, past.Get(PastPass.DumpMs));
    }

    [TestMethod]
    public void ASlotWithABadCellIsPassedOver()
    {
        Rig rig = WithHistory();
        Fly(rig, 1);
        rig.Chip.Stick(rig.Module.Store.Layout.HistoryAddress + PassEntryBytes, 0x80);
        Fly(rig, 2);
        rig.Tick(History.RetryMs);
        Assert.AreEqual("2 1", Listed(rig));
        Assert.AreEqual(3, rig.Module.History.Passes.NextNumber);
    }

    [TestMethod]
    public void AScanThatReadsZerosNeitherHidesNorOverwritesAnEntry()
    {
        for (int way = 0; way < 2; way++)
        {
            // In format 2 no record lies behind the history, so the start goes well all the same.
            var rig = new Rig(Rig.SmallConfig(), new TestChip(Rig.SecondFormatChipBytes));
            Fly(rig, 1);
            Fly(rig, 2);
            rig.Chip.Suffer(Mishap.Zeros, 0, int.MaxValue, rig.Module.Store.Layout.HistoryAddress);
            rig.Restart();
            rig.Chip.Recover();
            if (way == 1)
            {
                Fly(rig, 3);
            }

            Assert.AreEqual(way == 0 ? "2 1" : "3 2 1", Listed(rig));
        }
    }

    [TestMethod]
    public void PassesFlownWhileStorageIsSilentDoNotComeBackAsMissed()
    {
        Rig rig = WithHistory();
        for (int cycle = 1; cycle <= 4; cycle++)
        {
            Check.Ok(rig.Do(rig.Pass(cycle, (cycle * 100) + 20, (cycle * 100) + 80)));
        }

        rig.Chip.IsDead = true;
        rig.Restart();
        for (int cycle = 1; cycle <= 4; cycle++)
        {
            Fly(rig, cycle);
        }

        rig.Chip.IsDead = false;
        rig.Tick(Pace.RetryMs);
        HasPlanned(rig, 0);
        Assert.AreEqual("4 3 2", Listed(rig));
    }

    [TestMethod]
    public void ItNeedsExactlyItsOwnRoomAndWaitsForAnUploadThatLiesOverIt()
    {
        int end = WithHistory().Module.Store.Layout.HistoryEnd;
        Check.Is(Status.NoSuchEntry, Read(new Rig(Rig.SmallConfig(), new TestChip(end)), ReadPassHistory.Id, 0));
        Check.Is(Status.TooLargeForStorage, Read(new Rig(Rig.SmallConfig(), new TestChip(end - 1)), ReadPassHistory.Id, 0));

        Rig rig = TestUpload.Board(Rig.SecondFormatChipBytes);
        Check.Ok(rig.Do(rig.Clear(0, 1_000)));
        Check.Ok(TestUpload.OfOtherShape(hasCounters: false).Send(rig, 96));
        Fly(rig, 1);
        Assert.AreEqual(0, rig.Module.History.Passes.NextNumber);
        Check.Ok(rig.Do(rig.New(ClaimStorage.Id)));
        Assert.AreEqual("1", Listed(rig));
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
    public void MissesRepeatWhateverTheirRowAndBadCopiesOnlyInTheSamePlace()
    {
        Assert.AreEqual(1, KeptOfTwo(EventId.PassMissed, 1, 2));
        Assert.AreEqual(1, KeptOfTwo(EventId.FirstCopyBad, 1, 1));
        Assert.AreEqual(2, KeptOfTwo(EventId.FirstCopyBad, 1, 2));
        Assert.AreEqual(2, KeptOfTwo(EventId.RecordRestored, 1, 1));
    }

    [TestMethod]
    public void MissesAreNotListedFromADamagedPlan()
    {
        Rig rig = WithHistory();
        Check.Ok(rig.Do(rig.Pass(1, 20, 120)));
        rig.SetClock(200_000);
        History history = rig.Module.History;
        Assert.AreEqual(1, history.CountMisses());
        rig.Bank(Section.Plan).Pages[0][1] ^= 1;
        Assert.AreEqual((int)Result.Damaged, (int)history.Read(history.Passes, 0));
        Assert.AreEqual(History.Unknown, history.CountMisses());
        Assert.AreEqual("1m", Listed(rig));
        Assert.AreEqual((int)ChoiceSource.Initial, LatestPass(rig).Get(PastPass.Source));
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
            Fly(rig, cycle);
        }

        Check.Is(Status.NoStorage, Read(rig, ReadPassHistory.Id, 0));
        rig.Chip.IsDead = false;
        rig.Tick(Pace.RetryMs);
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
        Fly(rig, 0);
        Check.Is(Status.NoStorage, Read(rig, ReadPassHistory.Id, 0));
        StorageIs(StorageState.Ok, rig);
        rig.Chip.DeadFrom = int.MaxValue;
        rig.Tick(History.RetryMs - 1);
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

    /// <summary>Flies a pass in the cycle's own 100 s, to its LOS.</summary>
    private static void Fly(Rig rig, int cycle)
    {
        rig.SetClock(cycle * 100_000L);
        rig.Do(rig.Pass(cycle, (cycle * 100) + 20, (cycle * 100) + 80));
        rig.RunTo((cycle * 100_000) + 80_000);
    }

    /// <summary>The cycles in the history, newest first, with an m for a missed pass.</summary>
    private static string Listed(Rig rig)
    {
        string listed = "";
        for (int number = int.MaxValue; Read(rig, ReadPassHistory.Id, number) == Status.Ok; number = rig.Last(PastPass.Id).Get(PastPass.Number) - 1)
        {
            Packet past = rig.Last(PastPass.Id);
            listed += " " + past.Get(PastPass.Cycle) + (past.Get(PastPass.State) == (int)PassState.Missed ? "m" : "");
        }

        return listed.Trim();
    }

    private static Packet LatestPass(Rig rig)
    {
        Check.Ok(Read(rig, ReadPassHistory.Id, int.MaxValue));
        return rig.Last(PastPass.Id);
    }

    private static int KeptOfTwo(EventId id, int detail, int nextDetail)
    {
        Rig rig = WithHistory();
        int before = rig.Module.History.Events.NextNumber;
        rig.Module.Events.Note(id, 0, detail);
        rig.Tick(0);
        rig.Module.Events.Note(id, 0, nextDetail);
        rig.Tick(0);
        return rig.Module.History.Events.NextNumber - before;
    }

    private static Status Read(Rig rig, int id, int number) => rig.Do(rig.New(id, HistoryCommand.Number, number));
}
