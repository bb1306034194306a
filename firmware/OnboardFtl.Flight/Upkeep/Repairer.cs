namespace OnboardFtl.Flight;

/// <summary>Repairs what reading has found damaged in RAM, and makes anew what is derived from records. Whoever waits for that tries again.</summary>
internal sealed class Repairer(RecordStore store, Reconciler reconciler, OrbitTable table, PassPlan plan, EventQueue events)
{
    private const int SlotsOrderedInAStep = 4;

    public bool HasWork => table.Ledger.DamagedSections != 0 || !plan.IsInOrder || IsSearching;

    /// <summary>Whether a pass or a command waits for a search: for a damaged key, or for a row's neighbours.</summary>
    public bool IsSearching => table.Ledger.SuspectSections != 0 || table.Neighbours.AreWanted;

    public void Step()
    {
        if (table.Ledger.DamagedSections != 0)
        {
            Restore(store.Layout.Banks[Sections.FirstOf(table.Ledger.DamagedSections)]);
        }
        else if (table.Ledger.SuspectSections != 0)
        {
            table.KeyedBankOf(store.Layout.Banks[Sections.FirstOf(table.Ledger.SuspectSections)])?.CheckOne();
        }
        else if (table.Neighbours.AreWanted)
        {
            table.Neighbours.Find();
        }
        else
        {
            OrderSome();
        }
    }

    private void OrderSome()
    {
        // At most 4 turns.
        for (int slots = 0; slots < SlotsOrderedInAStep && !plan.IsInOrder; slots++)
        {
            plan.OrderOne();
        }
    }

    /// <summary>Replaces a bank's damaged record with its stored copy, or else starts it anew.</summary>
    private void Restore(RecordBank bank)
    {
        int slot = bank.DamagedSlot;
        bool isAsBefore = true;
        if (bank == store.Layout.Header)
        {
            bank.OpenDefault(slot);
            bank.Keep();
        }
        else if (reconciler.Holds(bank) && store.Load(bank, slot) == Result.Done)
        {
            bank.OpenWith(slot, store.Mirror.Loaded);
            bank.Keep();
            isAsBefore = !bank.MayHaveChanged(slot);
        }
        else
        {
            bank.Reset(slot);
            isAsBefore = false;
        }

        events.Note(isAsBefore ? EventId.RecordRestored : EventId.RecordLost, (int)bank.Section, slot);
        if (bank == plan.Records && !isAsBefore)
        {
            plan.DropOrder();
        }

        table.KeyedBankOf(bank)?.Reindex();
    }
}
