namespace OnboardFtl.Flight;

/// <summary>The planned passes, in order of AOS. <see cref="Find"/> a time first; the properties speak of the open pass.</summary>
/// <remarks>A pass stays in its slot, so that adding or removing one changes one record. Only their order is kept apart.</remarks>
internal sealed class PassPlan(int capacity, Ledger ledger, EventQueue events)
{
    public const int LongestPassMs = 86_400_000;
    public const int DataWords = 3;

    // Word 0 is the key of the pass's row; word 1 is the AOS above the cycle.
    private const int AosWord = 1;
    private const int CycleField = 4;
    private const int LengthField = 8;
    private const int DumpField = 10;

    public readonly RecordBank Records = new(Section.Plan, capacity, DataWords, ledger);
    public readonly PlanOrder Order = new(capacity);

    /// <summary>The AOS times that have been cleared or flown since start-up, at which an earlier plan must not come back.</summary>
    public readonly Spans Gone = new();

    /// <summary>How many passes start before the time that was found last.</summary>
    public int Rank;

    /// <summary>Changes whenever the passes may have.</summary>
    public int Revision;

    private long _firstFlownMs = long.MaxValue;

    /// <summary>How many slots, from the first, are still to be put in the order.</summary>
    private int _unordered = capacity;

    public int Count => Order.Count;

    public bool IsInOrder => _unordered == 0;

    public long Key => Records.Words[0];

    public int Cycle => Records.Get(CycleField);

    public long AosMs => Records.Words[AosWord] >>> 16;

    public long LosMs => AosMs + Records.GetWide(LengthField);

    public int DumpMs => Records.GetWide(DumpField);

    /// <summary>Sets <see cref="Rank"/>, checking the passes on either side. False if a record or the order needs repair first.</summary>
    public bool Find(long timeMs)
    {
        if (!Order.IsCountIntact)
        {
            NoteDamagedOrder();
        }

        return IsInOrder && Search(timeMs);
    }

    /// <summary>Like <see cref="Find"/>, and checks the slot that a new pass would take.</summary>
    public bool FindPlace(long aosMs) =>
        Find(aosMs) && (Count == Records.Count ? OpenRank(0, isUsed: true) : OpenRank(Count, isUsed: false));

    /// <summary>After a search: the rank of the pass before that time if it lasts beyond another, or else of the one after.</summary>
    public int RankUnderWay(long timeMs) => Open(Rank - 1) && LosMs > timeMs ? Rank - 1 : Rank;

    /// <summary>Opens the pass at a rank, if there is one.</summary>
    public bool Open(int rank) => rank >= 0 && rank < Count && OpenRank(rank, isUsed: true);

    /// <summary>
    /// Adds a pass whose place has been found. A full plan gives up its earliest pass if that ended before
    /// <paramref name="nowMs"/>. Adding the very same pass again is no error, so a command can be repeated.
    /// </summary>
    public Status Add(long key, int cycle, long aosMs, long losMs, int dumpMs, long nowMs)
    {
        if (Open(Rank) && (AosMs < losMs || AosMs == aosMs))
        {
            bool isSame = Key == key && Cycle == cycle && AosMs == aosMs && LosMs == losMs && DumpMs == dumpMs;
            return isSame ? Status.Ok : Status.Overlap;
        }

        if (Open(Rank - 1) && LosMs > aosMs)
        {
            return Status.Overlap;
        }

        if (Count == Records.Count && Rank > 0 && Open(0) && LosMs < nowMs)
        {
            Remove(0);
            Rank--;
        }

        int slot = Order.SlotAt(Count);
        if (slot == PlanOrder.Damaged)
        {
            return Status.PlanFull;
        }

        Records.OpenBlank(slot);
        Records.Words[0] = key;
        Records.Words[AosWord] = aosMs << 16;
        Records.Set(CycleField, cycle);
        Records.SetWide(LengthField, (int)(losMs - aosMs));
        Records.SetWide(DumpField, dumpMs);
        Records.Commit();
        Order.Insert(Rank, slot);
        Revision++;
        return Status.Ok;
    }

    /// <summary>Removes the open pass, which is at a rank.</summary>
    public void Remove(int rank)
    {
        Order.Remove(rank, Records.Slot);
        Records.Reset(Records.Slot);
        Revision++;
    }

    /// <summary>Removes the open pass because it has been flown.</summary>
    public void RemoveFlown(int rank)
    {
        _firstFlownMs = Numbers.Earlier(_firstFlownMs, AosMs);
        Gone.Add(_firstFlownMs, AosMs);
        Remove(rank);
    }

    /// <summary>Checks one entry of the order against its record.</summary>
    public void Check(int rank)
    {
        if (IsInOrder)
        {
            OpenRank(rank, isUsed: rank < Count);
        }
    }

    /// <summary>Gives the order up, after records were put in place from outside. <see cref="OrderOne"/> makes it anew.</summary>
    public void DropOrder()
    {
        _unordered = Records.Count;
        Order.SetCount(0);
        Revision++;
    }

    /// <summary>Puts one more slot in the order, unless it finds damage.</summary>
    public void OrderOne()
    {
        int slot = _unordered - 1;
        if (!Records.Open(slot))
        {
            return;
        }

        if (Key == 0)
        {
            // The free slots fill the order from its end.
            Order.Put(slot + Count, slot);
            _unordered--;
        }
        else if (Search(AosMs))
        {
            Order.Insert(Rank, slot);
            _unordered--;
        }
    }

    /// <summary>Reads the times unchecked. The two passes that it ends between are then checked, which proves it right.</summary>
    private bool Search(long timeMs)
    {
        Rank = 0;

        // Most searches are for the first pass.
        int end = Count > 0 && SeemsBefore(0, timeMs) ? Count : 0;

        // At most plan_halvings turns.
        while (Rank < end)
        {
            int middle = (Rank + end) >> 1;
            if (SeemsBefore(middle, timeMs))
            {
                Rank = middle + 1;
            }
            else
            {
                end = middle;
            }
        }

        return (Rank == 0 || OpenRank(Rank - 1, isUsed: true)) && (Rank == Count || OpenRank(Rank, isUsed: true));
    }

    private bool SeemsBefore(int rank, long timeMs)
    {
        int slot = Order.SlotAt(rank);
        return slot != PlanOrder.Damaged && Records.Peek(slot, AosWord) >>> 16 < timeMs;
    }

    private bool OpenRank(int rank, bool isUsed)
    {
        int slot = Order.SlotAt(rank);
        if (slot != PlanOrder.Damaged && !Records.Open(slot))
        {
            return false;
        }

        if (slot != PlanOrder.Damaged && isUsed == (Key != 0))
        {
            return true;
        }

        NoteDamagedOrder();
        return false;
    }

    private void NoteDamagedOrder()
    {
        events.Note(EventId.IndexRebuilt, (int)Section.Plan, 0);
        DropOrder();
    }
}
