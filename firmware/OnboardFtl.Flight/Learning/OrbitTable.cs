namespace OnboardFtl.Flight;

/// <summary>All that the learner knows. <see cref="Open"/> it for a pass; then choose or teach.</summary>
internal sealed class OrbitTable
{
    public readonly OffsetGrid Grid;
    public readonly Settings Settings;
    public readonly OrbitRow Row;
    public readonly CycleWindow Cycles;
    public readonly StationMemory AdaptiveStation;
    public readonly StationMemory CalibratedStation;
    public readonly Neighbours Neighbours;
    public readonly Forecast AosForecast;
    public readonly Forecast LosForecast;
    public readonly Ledger Ledger = new();

    /// <summary>What the latest <see cref="Open"/> found of its row.</summary>
    public Lookup Lookup;

    /// <summary>The memory that the policy keeps of the open station, if it keeps any.</summary>
    public StationMemory Station;

    public OrbitTable(LearnerConfig config)
    {
        Grid = new OffsetGrid(config.AosOffsets, config.LosOffsets);
        Settings = new Settings(config, Ledger);
        Row = new OrbitRow(config.Rows, Grid.PairCount, config.CounterBits, Ledger);
        Cycles = new CycleWindow(Row);
        Station = AdaptiveStation = new StationMemory(Section.Stations, 0, Ledger);
        CalibratedStation = new StationMemory(Section.Calibrations, Forecast.StationWords, Ledger);
        Neighbours = new Neighbours(Row, Settings);
        AosForecast = new Forecast(this, isAos: true);
        LosForecast = new Forecast(this, isAos: false);
    }

    /// <summary>Opens and checks all that a pass needs: settings, row, station and neighbours. False if one is damaged.</summary>
    public bool Open(int orbit, int station)
    {
        long key = OrbitRow.KeyOf(orbit, station);
        Lookup = Settings.Open() ? Row.Bank.Open(key) : Lookup.Damaged;
        Policy policy = Settings.Policy;
        if (Lookup == Lookup.Damaged || policy < Policy.Adaptive)
        {
            return Lookup != Lookup.Damaged;
        }

        Station = policy == Policy.Adaptive ? AdaptiveStation : CalibratedStation;
        bool needsNeighbours = policy == Policy.Calibrated && Lookup != Lookup.Full && !OrbitRow.HasBothDelays(Row.Bank.Records.Words, 0);
        return Station.Open(station) && (!needsNeighbours || OpenNeighbours(key));
    }

    public KeyedBank? KeyedBankOf(RecordBank bank) => bank.Section switch
    {
        Section.Rows => Row.Bank,
        Section.Stations => AdaptiveStation.Bank,
        Section.Calibrations => CalibratedStation.Bank,
        _ => null,
    };

    /// <summary>Starts every record anew that was found damaged.</summary>
    public void ForgetDamage()
    {
        Forget(Settings.Record);
        Forget(Settings.Options);
        Forget(Row.Bank.Records);
        Forget(Station.Bank.Records);
    }

    private void Forget(RecordBank bank)
    {
        if (bank.IsDamaged)
        {
            bank.Reset(bank.DamagedSlot);
            KeyedBankOf(bank)?.Reindex();
        }
    }

    /// <summary>Leaves the pass's own row open again.</summary>
    private bool OpenNeighbours(long key)
    {
        RecordBank rows = Row.Bank.Records;
        int slot = rows.Slot;
        if (!Neighbours.Find(key) || (rows.Slot != slot && !rows.Open(slot)))
        {
            return false;
        }

        rows.Words[0] = key;
        return true;
    }
}
