namespace OnboardFtl.Flight;

/// <summary>All that the learner knows. <see cref="Open"/> it for a pass; then choose or teach.</summary>
internal sealed class OrbitTable
{
    public readonly Ledger Ledger = new();
    public readonly OffsetGrid Grid;
    public readonly Settings Settings;
    public readonly OrbitRow Row;
    public readonly PairSet Leaders;
    public readonly LeaderPicker Picker;
    public readonly AdaptivePolicy Adaptive;
    public readonly CalibratedPolicy Calibrated;

    /// <summary>What the latest <see cref="Open"/> found of its row.</summary>
    public Lookup Lookup;

    /// <summary>The policy that the settings named at the latest <see cref="Open"/>.</summary>
    public PolicyRule Policy;

    /// <summary>Indexed by <see cref="Flight.Policy"/>.</summary>
    private readonly PolicyRule[] _policies;

    public OrbitTable(LearnerConfig config)
    {
        Grid = new OffsetGrid(config.AosOffsets, config.LosOffsets);
        Settings = new Settings(config, Ledger);
        Row = new OrbitRow(config.Rows, Grid.PairCount, config.CounterBits, Ledger);
        Leaders = new PairSet(Grid.PairCount);
        Picker = new LeaderPicker(Grid, Leaders);
        Policy = Adaptive = new AdaptivePolicy(this, new StationMemory(Section.Stations, 0, Ledger));
        Calibrated = new CalibratedPolicy(this, new StationMemory(Section.Calibrations, Forecast.StationWords, Ledger));
        _policies = new PolicyRule[] { new StickyPolicy(this), new SafePolicy(this), new UniformPolicy(this), Adaptive, Calibrated };
    }

    /// <summary>False if the table is full and lacks the pass's row. A blank row then stands in, which is never kept.</summary>
    public bool HasRow => Lookup != Lookup.Full;

    /// <summary>Opens and checks all that a pass needs: the settings, its row, and what its policy keeps besides.</summary>
    /// <returns>False if one is damaged, or the row's neighbours have yet to be found.</returns>
    public bool Open(int orbit, int station)
    {
        long key = OrbitRow.KeyOf(orbit, station);
        Lookup = Settings.Open() ? Row.Bank.Open(key) : Lookup.Damaged;
        if (Lookup == Lookup.Damaged)
        {
            return false;
        }

        if (Lookup == Lookup.Full)
        {
            Row.Bank.OpenAnew(0, key);
        }

        Policy = _policies[(int)Settings.Policy % _policies.Length];
        return Policy.Open();
    }

    public void CommitRow()
    {
        if (Lookup != Lookup.Full)
        {
            Row.Bank.Commit();
        }
    }

    public KeyedBank? KeyedBankOf(RecordBank bank) => bank.Section switch
    {
        Section.Rows => Row.Bank,
        Section.Stations => Adaptive.Station!.Bank,
        Section.Calibrations => Calibrated.Station!.Bank,
        _ => null,
    };

    /// <summary>For a table on its own, which has no other copy: starts damaged records anew, and finds the neighbours that are wanted.</summary>
    public void ClearWhatBlocksOpening()
    {
        Forget(Settings.Record);
        Forget(Settings.Options);
        ForgetDamage(Row.Bank);
        ForgetDamage(Adaptive.Station!.Bank);
        ForgetDamage(Calibrated.Station!.Bank);
        if (Calibrated.Neighbours.AreWanted)
        {
            Calibrated.Neighbours.Find();
        }
    }

    private void ForgetDamage(KeyedBank bank)
    {
        // At most records turns.
        while (bank.IsSuspect && !bank.Records.IsDamaged)
        {
            bank.CheckOne();
        }

        Forget(bank.Records);
    }

    private void Forget(RecordBank bank)
    {
        if (bank.IsDamaged)
        {
            bank.Reset(bank.DamagedSlot);
            KeyedBankOf(bank)?.Reindex();
        }
    }
}
