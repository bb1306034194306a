namespace OnboardFtl.Flight.Tests;

[TestClass]
public class BasicsTests
{
    [TestMethod]
    public void ABitLengthCountsTheBinaryDigits()
    {
        for (int digits = 0; digits <= 16; digits++)
        {
            Assert.AreEqual(digits, Numbers.BitLength(1 << digits >> 1));
            Assert.AreEqual(digits, Numbers.BitLength((1 << digits) - 1));
        }
    }

    [TestMethod]
    public void SpansThatTouchAreJoinedAndOthersStayApart()
    {
        var spans = new Spans();
        spans.Add(10, 20);
        spans.Add(20, 25);
        spans.Add(5, 10);
        Assert.AreEqual(1, spans.Count);
        spans.Add(27, 28);
        spans.Add(2, 3);
        Assert.AreEqual("..xx.xxxxxxxxxxxxxxxxxxxxx.xx.", Covered(spans, 0, 30));
    }

    [TestMethod]
    public void WithoutRoomTheNarrowestSpanGivesWay()
    {
        var spans = new Spans();
        for (int span = 0; span < 8; span++)
        {
            spans.Add(100 * span, (100 * span) + (span == 5 ? 4 : 40 - span));
        }

        spans.Add(-50, -40);
        Assert.AreEqual(8, spans.Count);
        for (int span = 0; span < 8; span++)
        {
            Assert.AreEqual(span != 5, spans.Covers(100 * span));
        }

        Assert.IsTrue(spans.Covers(-45));
    }

    [TestMethod]
    public void AFullQueueKeepsItsOldestEventsAndStillCounts()
    {
        var events = new EventQueue();
        for (int slot = 0; slot <= EventQueue.Capacity; slot++)
        {
            events.Note(EventId.RecordLost, 0, slot);
        }

        Assert.AreEqual(EventQueue.Capacity, events.Count);
        Assert.AreEqual(EventQueue.Capacity + 1, events.Losses);
        Assert.AreEqual(0, events.Second);
    }

    [TestMethod]
    public void ChangesAreKeptAsTheLeastRangeOfSlotsThatHoldsThem()
    {
        var ledger = new Ledger();
        var bank = new RecordBank(Section.Rows, 9, 1, ledger);
        bank.NoteChange(5);
        bank.NoteChange(3);
        bank.NoteChange(6);
        bank.NoteChange(4);
        Assert.AreEqual("...xxxx..", Changed(bank));
        bank.ForgetChanges();
        Assert.IsFalse(bank.HasChanges || ledger.ChangedSections != 0);
        bank.NoteChange(7);
        Assert.AreEqual(".......x.", Changed(bank));
    }

    [TestMethod]
    public void ARecordInAnotherPlaceIsNotIntactAndNoPageIsLarge()
    {
        var rows = new RecordBank(Section.Rows, 700, 3, new Ledger());
        Assert.IsTrue(rows.Open(1) && rows.IsIntact(1, rows.Words));
        Assert.IsFalse(rows.IsIntact(2, rows.Words));
        Assert.IsFalse(new RecordBank(Section.Plan, 2, 3, new Ledger()).IsIntact(1, rows.Words));
        string lengths = rows.Pages[0].Length + " " + rows.Pages[1].Length + " " + rows.Pages[2].Length;
        Assert.AreEqual("1280 1280 240", lengths);
        Assert.AreEqual(0, new RecordBank(Section.Plan, 700, 3, new Ledger(), isKept: false).Pages.Length);
    }

    [TestMethod]
    public void TheCountersAreStoredFirstAndARowLast()
    {
        Assert.AreEqual((int)Section.StationCounters, Sections.FirstToStore(Sections.Table));
        int rowsAndCalibrations = Sections.Rows | (1 << (int)Section.Calibrations);
        Assert.AreEqual((int)Section.Calibrations, Sections.FirstToStore(rowsAndCalibrations));
        Assert.AreEqual((int)Section.Rows, Sections.FirstToStore(Sections.Rows));
    }

    private static string Covered(Spans spans, int from, int to)
    {
        string covered = "";
        for (int value = from; value < to; value++)
        {
            covered += spans.Covers(value) ? "x" : ".";
        }

        return covered;
    }

    private static string Changed(RecordBank bank)
    {
        string changed = "";
        for (int slot = 0; slot < bank.Count; slot++)
        {
            changed += bank.MayHaveChanged(slot) ? "x" : ".";
        }

        return changed;
    }
}
