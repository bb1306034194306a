namespace OnboardFtl.Flight;

/// <summary>
/// What each station's latest passes say, whatever their orbits. Times are in tenths of a second.
/// Its members speak of the open station.
/// </summary>
internal sealed class StationMemory
{
    public const int Slots = 16;
    public const int DataWords = 3;

    // A side is named by its first field. Its three fields are: the latest delay, the one before, and the jitter.
    public const int AosSide = 6;
    public const int LosSide = 9;

    // Kept inverted, so that a new station's zeros do not read as cycle 0, orbit 0.
    private const int LatestCycleField = 4;
    private const int LatestOrbitField = 5;

    /// <summary>The jitter is a running mean over about this many passes, kept times this many.</summary>
    private const int JitterPasses = 16;
    private const int FirstJitterTenths = 20;

    public readonly KeyedBank Bank;

    private readonly RecordBank _station;

    /// <summary>A policy may keep more words of its own in each station's record.</summary>
    public StationMemory(Section section, int moreWords, Ledger ledger)
    {
        _station = new RecordBank(section, Slots, DataWords + moreWords, ledger);
        Bank = new KeyedBank(_station);
    }

    public bool HasPass => _station.GetWide(LatestCycleField) != 0;

    public int LatestCycle => _station.Get(LatestCycleField) ^ 0xFFFF;

    public int LatestOrbit => _station.Get(LatestOrbitField) ^ 0xFFFF;

    /// <summary>Opens a station, unless it is damaged. A new one that finds no room replaces another when committed.</summary>
    public bool Open(int station)
    {
        long key = OrbitRow.KeyOf(0, station);
        Lookup lookup = Bank.Open(key);
        if (lookup == Lookup.Full)
        {
            Bank.OpenAnew((int)Numbers.Mix(0, key) & (Slots - 1), key);
        }

        return lookup != Lookup.Damaged;
    }

    /// <summary>The smaller of the last two delays: one late lock may be the orbit's fault, two in a row the station's.</summary>
    public int FloorTenths(int side) => Numbers.Min(_station.Get(side), _station.Get(side + 1));

    public int PreviousTenths(int side) => _station.Get(side + 1);

    /// <summary>How far a delay typically lies from what was expected.</summary>
    public int JitterTenths(int side) => ScaledJitter(side) / JitterPasses;

    public bool IsLatestPass(int cycle, int orbit) => LatestCycle == cycle && LatestOrbit == orbit;

    public void SetLatestPass(int cycle, int orbit)
    {
        _station.Set(LatestCycleField, ~cycle);
        _station.Set(LatestOrbitField, ~orbit);
    }

    /// <summary>Records one side's delay beside the same row's previous one. Either may be <see cref="OrbitRow.Unset"/>.</summary>
    public void Record(int side, int delayTenths, int rowTenths)
    {
        if (delayTenths == OrbitRow.Unset)
        {
            return;
        }

        // An obstruction repeats on its row and a fault on its station. Only what neither explains is jitter,
        // and the cap keeps one glitch from widening every pass.
        int latest = _station.Get(side);
        int scaledJitter = ScaledJitter(side);
        int jitter = scaledJitter / JitterPasses;
        int surprise = Numbers.Min(Numbers.Distance(delayTenths, latest), (2 * jitter) + 5);
        if (rowTenths != OrbitRow.Unset)
        {
            surprise = Numbers.Min(surprise, Numbers.Distance(delayTenths, rowTenths));
        }

        _station.Set(side + 2, Numbers.Min(scaledJitter + surprise - jitter, 0xFFFF));
        _station.Set(side + 1, latest);
        _station.Set(side, delayTenths);
    }

    public void RaiseLatest(int side, int delayTenths) =>
        _station.Set(side, Numbers.Max(_station.Get(side), delayTenths));

    private int ScaledJitter(int side)
    {
        int scaled = _station.Get(side + 2);
        return scaled == 0 ? FirstJitterTenths * JitterPasses : scaled;
    }
}
