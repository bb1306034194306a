namespace OnboardFtl.Flight;

/// <summary>Takes stored records into RAM. If storage answered late, RAM may hold changes of its own by then.</summary>
/// <remarks>
/// What the ground has commanded meanwhile wins: settings, passes, clearings, pins and resets. What has only been
/// learned meanwhile gives way to a stored row, which has learned for longer.
/// </remarks>
internal sealed class Merger(OrbitTable table, PassPlan plan, OnboardClock clock, EventQueue events)
{
    private readonly Spans _forgottenKeys = new();
    private readonly Spans _repinnedKeys = new();

    /// <summary>The <see cref="Sections"/> that have orders which only a merge carries out in storage.</summary>
    public int OrderedSections => (_forgottenKeys.Count + _repinnedKeys.Count > 0 ? Sections.Rows : 0) | (plan.Gone.Count > 0 ? Sections.Plan : 0);

    public void NoteForgotten(long firstKey, long lastKey) => _forgottenKeys.Add(firstKey, lastKey);

    /// <summary>A new pin is in its row, but a release leaves no trace there.</summary>
    public void NotePinOrRelease(long key) => _repinnedKeys.Add(key, key);

    /// <summary>An upload wins over all orders that came before it.</summary>
    public void ForgetOrders()
    {
        _forgottenKeys.Count = _repinnedKeys.Count = 0;
        table.Settings.ForgetWhatIsNew();
    }

    /// <summary>Empties a record of the table to make way for an upload's. A row that has been pinned since the upload stays.</summary>
    public void Clear(RecordBank bank, int slot)
    {
        if (!_repinnedKeys.Covers(bank.PeekKey(slot)))
        {
            bank.OpenBlank(slot);
            bank.Seal();
            table.KeyedBankOf(bank)!.Adopt(slot, bank.Words);
        }
    }

    /// <summary>False if RAM needs repair first. Nothing has changed then.</summary>
    public bool Take(RecordBank bank, int slot, long[] stored)
    {
        if (bank == plan.Records)
        {
            return stored[0] == 0 || TakePass(slot, stored);
        }

        KeyedBank? keyed = table.KeyedBankOf(bank);
        if (keyed == null)
        {
            return table.Settings.Inherit(bank, stored);
        }

        return stored[0] == 0 || _forgottenKeys.Covers(stored[0]) || TakeKeyed(keyed, slot, stored);
    }

    private bool TakePass(int slot, long[] stored)
    {
        plan.Records.OpenWith(slot, stored);
        long key = plan.Key;
        int cycle = plan.Cycle;
        long aosMs = plan.AosMs;
        long losMs = plan.LosMs;
        int dumpMs = plan.DumpMs;
        if (plan.Gone.Covers(aosMs))
        {
            return true;
        }

        if (!plan.Records.HasChanges)
        {
            plan.Records.Keep();
            plan.DropOrder();
            return true;
        }

        if (!plan.FindPlace(aosMs))
        {
            return false;
        }

        // One that overlaps a newer pass is refused like any other.
        plan.Add(key, cycle, aosMs, losMs, dumpMs, clock.KnownMs);
        return true;
    }

    /// <summary>The stored record takes its slot, and the place of a new one with its key. Only their pins are kept.</summary>
    private bool TakeKeyed(KeyedBank bank, int slot, long[] stored)
    {
        RecordBank records = bank.Records;
        if (!records.HasChanges)
        {
            bank.Adopt(slot, stored);
            return true;
        }

        bool isIntact = records.Open(slot);
        long oustedKey = records.Words[0];
        int oustedPin = PinOfOpenRecord(bank);
        Lookup twin = bank.Open(stored[0]);
        if (!isIntact || twin == Lookup.Damaged)
        {
            return false;
        }

        int twinPin = twin == Lookup.Found ? PinOfOpenRecord(bank) : OrbitRow.NoPin;
        if (twin == Lookup.Found)
        {
            bank.Remove(records.Slot);
        }

        bank.Adopt(slot, stored);
        if (twinPin != OrbitRow.NoPin || (bank == table.Row.Bank && _repinnedKeys.Covers(stored[0])))
        {
            Pin(stored[0], twinPin);
        }

        if (oustedPin != OrbitRow.NoPin)
        {
            Pin(oustedKey, oustedPin);
        }

        return true;
    }

    private int PinOfOpenRecord(KeyedBank bank) => bank == table.Row.Bank ? table.Row.Pin : OrbitRow.NoPin;

    private void Pin(long key, int pin)
    {
        if (table.Row.Bank.Open(key) is Lookup.Found or Lookup.New)
        {
            table.Row.Pin = pin;
            table.Row.Bank.Commit();
        }
        else
        {
            events.Note(EventId.TableFull, OrbitRow.OrbitOf(key), OrbitRow.StationOf(key));
        }
    }
}
