namespace OnboardFtl.Flight;

/// <summary>Repairs what reading has found damaged in RAM, and makes anew what is derived from records. Whoever waits for that tries again.</summary>
internal sealed class Repairer(RecordStore store, OrbitTable table, PassPlan plan)
{
    private const int SlotsOrderedInAStep = 4;

    public bool HasWork => table.Ledger.DamagedSections != 0 || !plan.IsInOrder || IsSearching;

    /// <summary>Whether a pass or a command waits for a search: for a damaged key, or for a row's neighbours.</summary>
    public bool IsSearching => table.Ledger.SuspectSections != 0 || table.Neighbours.AreWanted;

    public void Step()
    {
        if (table.Ledger.DamagedSections != 0)
        {
            Restore(store.Layout.Banks[Ledger.FirstOf(table.Ledger.DamagedSections)]);
        }
        else if (table.Ledger.SuspectSections != 0)
        {
            table.KeyedBankOf(store.Layout.Banks[Ledger.FirstOf(table.Ledger.SuspectSections)])?.CheckOne();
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

    private void Restore(RecordBank bank)
    {
        bool isAsBefore = store.Restore(bank);
        if (bank == plan.Records && !isAsBefore)
        {
            plan.DropOrder();
        }

        table.KeyedBankOf(bank)?.Reindex();
    }
}
