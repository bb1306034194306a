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

    private const int Certain = Numbers.Certain;
    private const int Tallies = 7;
    private const int WordsPerTally = 2;
    private const int Edges = 15;
    private const int MostPasses = 255;

    private int _word;
    private int _passes;

    // The prior is worth this many passes, of which half are surprises and an eighth go beyond the scale.
    private int _priorPasses;
    private int _priorScale;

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
    }

    /// <summary>Fills in the chance of a surprise beyond each offset.</summary>
    public void FillInChances(int[] offsets, int expectedTenths, int[] chances)
    {
        int scale = _priorScale;
        int priorAtZero = _priorPasses * (Certain / 2) * scale;
        int passes = _passes + _priorPasses;

        // The bin that the margin lies in: its edges, and how many passes went beyond each.
        int edge = 0;
        int fromTenths = 0;
        int toTenths = 0;
        int fromCount = 0;
        int toCount = CountAt(0) * Certain;

        // At most axis turns.
        for (int i = 0; i < chances.Length; i++)
        {
            int marginTenths = (offsets[i] * 10) - expectedTenths;

            // At most 15 turns in all.
            while (marginTenths >= toTenths)
            {
                // What went beyond the last edge is taken to go beyond any margin.
                fromTenths = toTenths;
                fromCount = toCount;
                toTenths = ++edge < Edges ? EdgeTenths(edge) : int.MaxValue;
                toCount = edge < Edges ? CountAt(edge) * Certain : toCount;
            }

            int chance = Certain;
            if (marginTenths >= 0)
            {
                int counted = fromCount - ((fromCount - toCount) / (toTenths - fromTenths) * (marginTenths - fromTenths));
                int reach = scale + marginTenths;
                chance = (counted + (priorAtZero / reach * scale / reach)) / passes;
            }

            chances[i] = chance;
        }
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

    private int CountAt(int index) => (int)(station[_word + (index >> 3)] >>> (index << 3)) & 0xFF;

    private void Add(int index, int count) => station[_word + (index >> 3)] += (long)count << (index << 3);
}
