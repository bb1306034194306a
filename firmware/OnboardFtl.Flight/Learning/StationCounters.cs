namespace OnboardFtl.Flight;

/// <summary>
/// The paper's counters, pooled for each station: how often each offset would have missed, whatever the orbit. They
/// need no row. Its members speak of the open station, whose record also has its scores and its list of reports.
/// </summary>
internal sealed class StationCounters
{
    public const int Slots = 32;

    // 16-bit fields after the key word. Of two that belong together, the first is for AOS and the second for LOS.
    public const int LatestPassField = 4;
    public const int LatestDelaysField = 8;
    public const int FirstReportWord = 4;

    private const int TurnField = 6;
    private const int PassesField = 10;
    private const int ScoresField = 12;
    private const int MissesField = 4 * (FirstReportWord + ReportList.Words);

    /// <summary>At this many passes all counts are halved, so that old habits fade.</summary>
    private const int MostPasses = 1024;

    /// <summary>The cautious guess that the counts start from weighs this many quarters of a pass.</summary>
    private const int GuessQuarters = 3;

    /// <summary>By that guess, half of all passes miss an offset of 0, and an eighth miss this one.</summary>
    private const int GuessSeconds = 60;

    public readonly KeyedBank Bank;

    /// <summary>
    /// The key of a station that has just given way to the open one, until the module has taken note.
    /// </summary>
    public long OustedKey;

    private readonly RecordBank _station;
    private readonly OffsetGrid _grid;
    private readonly int[] _chances;
    private bool _needsPlace;

    public StationCounters(OffsetGrid grid, Ledger ledger)
    {
        int words = DataWords(grid.AosSeconds.Length + grid.LosSeconds.Length);
        _grid = grid;
        _chances = new int[Numbers.Max(grid.AosSeconds.Length, grid.LosSeconds.Length)];
        _station = new RecordBank(Section.StationCounters, Slots, words, ledger);
        Bank = new KeyedBank(_station);
    }

    public bool HasFrameTime => _station.GetWide(PassesField) != 0;

    public static int DataWords(int offsetCount) => (MissesField + offsetCount + 3) >> 2;

    /// <summary>Opens a station, unless it is damaged.</summary>
    public bool Open(int station)
    {
        long key = OrbitRow.KeyOf(0, station);
        Lookup lookup = Bank.Open(key);
        _needsPlace = lookup == Lookup.Full;
        if (_needsPlace)
        {
            Bank.OpenAnew(0, key);
        }

        return lookup != Lookup.Damaged;
    }

    /// <summary>Each offset's chance of a miss, out of <see cref="Numbers.Certain"/>, until the next call.</summary>
    public int[] ChancesAt(bool isAos)
    {
        int[] chances = _chances;
        int[] offsets = isAos ? _grid.AosSeconds : _grid.LosSeconds;
        int first = FirstMissField(isAos);
        int quarters = (4 * _station.Get(PassesFieldOf(isAos))) + GuessQuarters;

        // At most axis turns.
        for (int i = 0; i < offsets.Length; i++)
        {
            int reach = GuessSeconds + offsets[i];
            int guess = GuessQuarters * (Numbers.Certain / 2) * GuessSeconds * GuessSeconds / (reach * reach);
            chances[i] = ((4 * Numbers.Certain * _station.Get(first + i)) + guess + (quarters / 2)) / quarters;
        }

        return chances;
    }

    public bool HasAlwaysMissed(bool isAos, int index)
    {
        int misses = _station.Get(FirstMissField(isAos) + index);
        return misses > 0 && misses == _station.Get(PassesFieldOf(isAos));
    }

    /// <summary>Counts a pass at one end, and a miss against each offset that falls short of its delay.</summary>
    public void Count(bool isAos, int delayTenths)
    {
        int[] offsets = isAos ? _grid.AosSeconds : _grid.LosSeconds;
        int first = FirstMissField(isAos);
        int passes = _station.Get(PassesFieldOf(isAos));
        int halvings = passes >= MostPasses ? 1 : 0;
        _station.Set(PassesFieldOf(isAos), (passes >> halvings) + 1);

        // At most axis turns.
        for (int i = 0; i < offsets.Length; i++)
        {
            int miss = offsets[i] * 10 < delayTenths ? 1 : 0;
            _station.Set(first + i, (_station.Get(first + i) >> halvings) + miss);
        }
    }

    /// <summary>
    /// A signed number that <see cref="Hedge"/> keeps for each end, for rows with a delay and without.
    /// </summary>
    public int Score(bool isAos, bool rowHasDelay) => _station.Get(ScoreFieldOf(isAos, rowHasDelay)) << 16 >> 16;

    public void SetScore(bool isAos, bool rowHasDelay, int score) =>
        _station.Set(ScoreFieldOf(isAos, rowHasDelay), Numbers.Clamp(score, short.MinValue, short.MaxValue));

    /// <summary>The four scores fill one word.</summary>
    public void SetAllScores(int score) => _station.Words[ScoresField / 4] = score * 0x0001_0001_0001_0001L;

    /// <summary>
    /// Keeps the station as the one that was heard last. If it is new and there is no room, it replaces the one that
    /// has gone unheard longest.
    /// </summary>
    public void CommitAsHeard()
    {
        int newestTurn = 0;
        int oldestTurn = int.MaxValue;
        int oldestSlot = 0;

        // At most 32 turns.
        for (int slot = 0; slot < Slots; slot++)
        {
            int turn = (int)(_station.Peek(slot, TurnField / 4) >> 32);
            newestTurn = turn > newestTurn ? turn : newestTurn;
            oldestSlot = turn < oldestTurn ? slot : oldestSlot;
            oldestTurn = turn < oldestTurn ? turn : oldestTurn;
        }

        if (_needsPlace)
        {
            OustedKey = _station.PeekKey(oldestSlot);
            _station.Slot = oldestSlot;
        }

        _station.SetWide(TurnField, newestTurn + 1);
        Bank.Commit();
    }

    private static int PassesFieldOf(bool isAos) => PassesField + (isAos ? 0 : 1);

    private static int ScoreFieldOf(bool isAos, bool rowHasDelay) =>
        ScoresField + (rowHasDelay ? 2 : 0) + (isAos ? 0 : 1);

    private int FirstMissField(bool isAos) => MissesField + (isAos ? 0 : _grid.AosSeconds.Length);
}
