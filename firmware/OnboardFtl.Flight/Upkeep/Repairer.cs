namespace OnboardFtl.Flight;

/// <summary>Repairs what reading has found damaged in RAM. Whoever found it tries again afterwards.</summary>
internal sealed class Repairer(RecordStore store, OrbitTable table, PassPlan plan)
{
    private const int SlotsOrderedInAStep = 4;

    private readonly Ledger _ledger = table.Ledger;

    public bool HasWork => _ledger.DamagedSections != 0 || !plan.IsInOrder;

    /// <summary>Restores one record, or else makes a part of the plan's order anew.</summary>
    public void Step()
    {
        if (_ledger.DamagedSections != 0)
        {
            Restore(store.Layout.Banks[Ledger.FirstOf(_ledger.DamagedSections)]);
            return;
        }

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
