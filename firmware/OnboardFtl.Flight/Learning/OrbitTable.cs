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
    public readonly Neighbours Neighbours;
    public readonly StationCounters StationCounters;

    /// <summary>All that has been learned, with the rows last.</summary>
    public readonly KeyedBank[] Banks;

    /// <summary>Where a table on its own gets good copies of damaged records, if anywhere.</summary>
    public IRecordKeeper? Keeper;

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
        Neighbours = new Neighbours(Row, Settings, Ledger);
        StationCounters = new StationCounters(Grid, Ledger);

        var calibration = new StationMemory(Section.Calibrations, Forecast.StationWords, Ledger);
        var tally = new SurpriseTally(calibration.Bank.Records.Words, Forecast.FirstTallyWord);
        Hedge aos = NewHedge(calibration, tally, Grid.AosSeconds, isAos: true);
        Hedge los = NewHedge(calibration, tally, Grid.LosSeconds, isAos: false);
        Calibrated = new CalibratedPolicy(this, calibration, aos, los);
        _policies = new PolicyRule[]
        {
            new StickyPolicy(this), new SafePolicy(this), new UniformPolicy(this), Adaptive, Calibrated,
            new HedgedPolicy(this, calibration, aos, los),
        };
        Banks = new[] { Adaptive.Station!.Bank, calibration.Bank, StationCounters.Bank, Row.Bank };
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
        Section.StationCounters => StationCounters.Bank,
        _ => null,
    };

    /// <summary>For a table on its own: repairs what is damaged, and finds the neighbours that are wanted.</summary>
    public void ClearWhatBlocksOpening()
    {
        OpenSettings();

        // At most 4 turns.
        foreach (KeyedBank bank in Banks)
        {
            FindAndRepair(bank);
        }

        if (Neighbours.AreWanted)
        {
            Neighbours.Find();
        }
    }

    /// <summary>For a table on its own: opens the settings, and repairs them if need be.</summary>
    public Settings OpenSettings()
    {
        // At most 2 turns.
        for (int records = 0; records < 2 && !Settings.Open(); records++)
        {
            Repair(Settings.Record);
            Repair(Settings.Options);
        }

        return Settings;
    }

    /// <summary>If a bank has a damaged record, restores it or else starts it anew. It is then the open one.</summary>
    public void Repair(RecordBank bank)
    {
        if (!bank.IsDamaged)
        {
            return;
        }

        if (Keeper == null || !Keeper.Restore(bank))
        {
            bank.Reset(bank.DamagedSlot);
        }

        KeyedBankOf(bank)?.Reindex();
    }

    private Hedge NewHedge(StationMemory calibration, SurpriseTally tally, int[] offsets, bool isAos) =>
        new(new Forecast(Row, calibration, Neighbours, tally, offsets, isAos), StationCounters);

    private void FindAndRepair(KeyedBank bank)
    {
        // At most records turns.
        while (bank.IsSuspect && !bank.Records.IsDamaged)
        {
            bank.CheckOne();
        }

        Repair(bank.Records);
    }
}
