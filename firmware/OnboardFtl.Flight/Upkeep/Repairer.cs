namespace OnboardFtl.Flight;

/// <summary>Repairs what reading has found damaged in RAM, and makes anew what is derived from records. Whoever waits for that tries again.</summary>
internal sealed class Repairer(RecordStore store, OrbitTable table, PassPlan plan)
{
    private const int SlotsOrderedInAStep = 4;

    private readonly Ledger _ledger = table.Ledger;

    public bool HasWork => (_ledger.DamagedSections | _ledger.SuspectSections) != 0 || !plan.IsInOrder || table.Neighbours.AreWanted;

    /// <summary>A pass may wait for its neighbours with nothing damaged.</summary>
    public bool IsUrgent => table.Neighbours.AreWanted;

    public void Step()
    {
        if (_ledger.DamagedSections != 0)
        {
            Restore(store.Layout.Banks[Ledger.FirstOf(_ledger.DamagedSections)]);
        }
        else if (_ledger.SuspectSections != 0)
        {
            table.KeyedBankOf(store.Layout.Banks[Ledger.FirstOf(_ledger.SuspectSections)])?.CheckOne();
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
