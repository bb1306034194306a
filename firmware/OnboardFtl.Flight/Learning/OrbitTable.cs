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

    /// <summary>For use within one choice or one lesson.</summary>
    public readonly PairSet SparePairs;

    /// <summary>What the latest <see cref="Open"/> found of its row.</summary>
    public Lookup Lookup;

    /// <summary>The memory that the policy keeps of the open station, if it keeps any.</summary>
    public StationMemory Station;

    public OrbitTable(LearnerConfig config)
    {
        Grid = new OffsetGrid(config.AosOffsets, config.LosOffsets);
        SparePairs = new PairSet(Grid.PairCount);
        Settings = new Settings(config, Ledger);
        Row = new OrbitRow(config.Rows, Grid.PairCount, config.CounterBits, Ledger);
        Cycles = new CycleWindow(Row);
        Station = AdaptiveStation = new StationMemory(Section.Stations, 0, Ledger);
        CalibratedStation = new StationMemory(Section.Calibrations, Forecast.StationWords, Ledger);
        Neighbours = new Neighbours(Row, Settings, Ledger);
        var tally = new SurpriseTally(CalibratedStation.Bank.Records.Words, Forecast.FirstTallyWord);
        AosForecast = new Forecast(this, tally, isAos: true);
        LosForecast = new Forecast(this, tally, isAos: false);
    }

    /// <summary>Opens and checks all that a pass needs: settings, row, station and neighbours.</summary>
    /// <returns>False if one is damaged, or the neighbours have yet to be found.</returns>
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
        return Station.Open(station) && (!needsNeighbours || Neighbours.AreKnown(key));
    }

    public KeyedBank? KeyedBankOf(RecordBank bank) => bank.Section switch
    {
        Section.Rows => Row.Bank,
        Section.Stations => AdaptiveStation.Bank,
        Section.Calibrations => CalibratedStation.Bank,
        _ => null,
    };

    /// <summary>For a table on its own: does what <see cref="Open"/> waits for. Damaged records start anew.</summary>
    public void Mend()
    {
        CheckIfSuspect(Row.Bank);
        CheckIfSuspect(Station.Bank);
        Forget(Settings.Record);
        Forget(Settings.Options);
        Forget(Row.Bank.Records);
        Forget(Station.Bank.Records);
        if (Neighbours.AreWanted)
        {
            Neighbours.Find();
        }
    }

    private static void CheckIfSuspect(KeyedBank bank)
    {
        // At most records turns.
        while (bank.IsSuspect && !bank.Records.IsDamaged)
        {
            bank.CheckOne();
        }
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
