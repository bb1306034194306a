namespace OnboardFtl.Flight;

/// <summary>Takes records from storage into RAM. If storage answered late, RAM may hold changes of its own by then.</summary>
internal sealed class Adopter(OrbitTable table, PassPlan plan, OnboardClock clock)
{
    /// <summary>Takes in a bank's open record.</summary>
    public void Adopt(RecordBank bank)
    {
        switch (bank.Section)
        {
            case Section.Settings:
                table.Settings.Inherit();
                break;
            case Section.Stations or Section.Calibrations or Section.Rows:
                AdoptKeyed(table.KeyedBankOf(bank)!);
                break;
            case Section.Plan:
                AdoptPass();
                break;
            default:
                if (!bank.HasChanges)
                {
                    bank.Keep();
                }

                break;
        }
    }

    /// <summary>Takes in a bank's open record from an upload, which wins over all but the board's own settings.</summary>
    public void Replace(RecordBank bank, int operations)
    {
        switch (bank.Section)
        {
            case Section.Settings:
                table.Settings.CommitOperations(operations);
                break;
            case Section.Options:
                bank.Keep();
                break;
            case Section.Plan:
                AdoptPass();
                break;
            default:
                table.KeyedBankOf(bank)!.Adopt();
                break;
        }
    }

    /// <summary>A stored row has learned for longer than one made since start-up, so it wins.</summary>
    private static void AdoptKeyed(KeyedBank bank)
    {
        if (bank.Records.Words[0] != 0)
        {
            bank.Adopt();
        }
    }

    /// <summary>What was planned or cleared since start-up is newer than a stored pass, so it wins.</summary>
    private void AdoptPass()
    {
        if (!plan.Records.HasChanges && plan.ClearedFromMs > plan.ClearedToMs)
        {
            plan.Records.Keep();
            plan.DropOrder();
            return;
        }

        long key = plan.Key;
        int cycle = plan.Cycle;
        long aosMs = plan.AosMs;
        long losMs = plan.LosMs;
        int dumpMs = plan.DumpMs;
        plan.Records.NoteChange(plan.Records.Slot);
        bool isCleared = aosMs >= plan.ClearedFromMs && aosMs <= plan.ClearedToMs;
        if (key != 0 && !isCleared && plan.FindPlace(aosMs))
        {
            plan.Add(key, cycle, aosMs, losMs, dumpMs, clock.KnownMs);
        }
    }
}
