namespace OnboardFtl.Flight;

/// <summary>All that the learner knows. <see cref="Open"/> it for a pass; then choose or teach.</summary>
internal sealed class OrbitTable
{
    public readonly OffsetGrid Grid;
    public readonly Settings Settings;
    public readonly OrbitRow Row;
    public readonly CycleWindow Cycles;
    public readonly StationMemory Station;
    public readonly Ledger Ledger = new();

    /// <summary>What the latest <see cref="Open"/> found of its row.</summary>
    public Lookup Lookup;

    public OrbitTable(LearnerConfig config)
    {
        Grid = new OffsetGrid(config.AosOffsets, config.LosOffsets);
        Settings = new Settings(config, Ledger);
        Row = new OrbitRow(config.Rows, Grid.PairCount, Ledger);
        Station = new StationMemory(Ledger);
        Cycles = new CycleWindow(Row);
    }

    /// <summary>Opens and checks the settings, the row and its station. False if one is damaged; nothing changes.</summary>
    public bool Open(int orbit, int station)
    {
        Lookup = Settings.Open() ? Row.Bank.Open(OrbitRow.KeyOf(orbit, station)) : Lookup.Damaged;
        return Lookup != Lookup.Damaged && (Settings.Policy != Policy.Adaptive || Station.Open(station));
    }

    /// <summary>Starts every record anew that was found damaged.</summary>
    public void ForgetDamage()
    {
        Forget(Settings.Record);
        Forget(Settings.Options);
        if (Forget(Row.Bank.Records))
        {
            Row.Bank.Reindex();
        }

        if (Forget(Station.Bank.Records))
        {
            Station.Bank.Reindex();
        }
    }

    private static bool Forget(RecordBank bank)
    {
        bool isDamaged = bank.IsDamaged;
        if (isDamaged)
        {
            bank.Reset(bank.DamagedSlot);
        }

        return isDamaged;
    }
}
