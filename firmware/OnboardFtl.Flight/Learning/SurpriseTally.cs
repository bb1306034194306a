namespace OnboardFtl.Flight;

/// <summary>What an expected delay rests on. Each has a tally of its own, since they surprise differently.</summary>
internal enum Evidence
{
    /// <summary>The row's delays, of which the latest was as expected.</summary>
    SteadyRow,

    /// <summary>The row's latest delay, which was a jump.</summary>
    RestlessRow,

    /// <summary>Nothing but the station's floor.</summary>
    None,

    /// <summary>The nearest measured rows, for a row that has none. It is needed while passes are few, so both sides share it.</summary>
    Neighbours,
}

/// <summary>How often a station's delays have exceeded what was expected, and by how much. Times are in tenths of a second.</summary>
/// <remarks>A tally is 16 bytes: for each of 15 edges the passes that went beyond it, and then all passes.</remarks>
internal sealed class SurpriseTally(long[] station, int firstWord)
{
    public const int Words = Tallies * WordsPerTally;

    /// <summary>A chance of 1.</summary>
    public const int Certain = 4096;

    private const int Tallies = 7;
    private const int WordsPerTally = 2;
    private const int Edges = 15;
    private const int MostPasses = 255;

    private int _word;
    private int _passes;

    // The prior is worth this many passes, of which half are surprises and an eighth go beyond the scale.
    private int _priorPasses;
    private int _priorScale;

    // The edges on either side of the latest margin asked about, and their counts.
    private int _edge;
    private int _fromTenths;
    private int _toTenths;
    private int _fromCount;
    private int _toCount;

    /// <summary>0, 2, 5, 9, 14 s and so on to 119 s: each bin is a second wider than the last.</summary>
    public static int EdgeTenths(int edge) => 5 * edge * (edge + 3);

    /// <summary>Turns to the tally of one side for one kind of evidence.</summary>
    public void Select(bool isAos, Evidence evidence)
    {
        int tally = (2 * (int)evidence) + (isAos || evidence == Evidence.Neighbours ? 0 : 1);
        _word = firstWord + (tally * WordsPerTally);
        _passes = CountAt(Edges);
        _priorPasses = evidence <= Evidence.RestlessRow ? 12 : 4;
        _priorScale = evidence <= Evidence.RestlessRow ? 15 : evidence == Evidence.Neighbours ? 60 : 400;
        _edge = -1;
        _toTenths = 0;
        _toCount = CountAt(0);
    }

    /// <summary>The chance of a surprise beyond a margin of 0 or more. After <see cref="Select"/>, margins must not fall.</summary>
    public int ChanceBeyond(int marginTenths)
    {
        // At most 15 turns.
        while (marginTenths >= _toTenths)
        {
            NextBin();
        }

        int counted = (_fromCount * Certain)
            - ((_fromCount - _toCount) * Certain / (_toTenths - _fromTenths) * (marginTenths - _fromTenths));
        int reach = _priorScale + marginTenths;
        int assumed = _priorPasses * (Certain / 2) * _priorScale / reach * _priorScale / reach;
        return (counted + assumed) / (_passes + _priorPasses);
    }

    /// <summary>Counts a pass. A full tally is halved first, so that old habits fade.</summary>
    public void Count(int surpriseTenths)
    {
        if (_passes == MostPasses)
        {
            // At most 16 turns.
            for (int edge = 0; edge <= Edges; edge++)
            {
                Add(edge, (CountAt(edge) / 2) - CountAt(edge));
            }
        }

        Add(Edges, 1);

        // At most 15 turns.
        for (int edge = 0; edge < Edges && surpriseTenths > EdgeTenths(edge); edge++)
        {
            Add(edge, 1);
        }
    }

    /// <summary>What went beyond the last edge is taken to go beyond any margin.</summary>
    private void NextBin()
    {
        _edge++;
        _fromTenths = _toTenths;
        _fromCount = _toCount;
        if (_edge < Edges - 1)
        {
            _toTenths = EdgeTenths(_edge + 1);
            _toCount = CountAt(_edge + 1);
        }
        else
        {
            _toTenths = int.MaxValue;
        }
    }

    private int CountAt(int index) => (int)(station[_word + (index >> 3)] >>> (index << 3)) & 0xFF;

    private void Add(int index, int count) => station[_word + (index >> 3)] += (long)count << (index << 3);
}
