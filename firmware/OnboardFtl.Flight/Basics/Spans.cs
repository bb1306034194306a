namespace OnboardFtl.Flight;

/// <summary>A few closed ranges of numbers. When there is no room for another, the narrowest gives way.</summary>
internal sealed class Spans
{
    private const int Capacity = 8;

    public int Count;

    /// <summary>The first and then the last number of each range.</summary>
    private readonly long[] _ends = new long[2 * Capacity];

    public void Add(long first, long last)
    {
        int narrowest = 0;

        // At most 8 turns.
        for (int i = 0; i < Count; i++)
        {
            if (first <= _ends[(2 * i) + 1] && last >= _ends[2 * i])
            {
                Put(i, Numbers.Earlier(first, _ends[2 * i]), Numbers.Later(last, _ends[(2 * i) + 1]));
                return;
            }

            narrowest = HalfWidth(i) < HalfWidth(narrowest) ? i : narrowest;
        }

        Put(Count < Capacity ? Count++ : narrowest, first, last);
    }

    public bool Covers(long value)
    {
        bool covers = false;

        // At most 8 turns.
        for (int i = 0; i < Count; i++)
        {
            covers |= value >= _ends[2 * i] && value <= _ends[(2 * i) + 1];
        }

        return covers;
    }

    /// <summary>A whole width may not fit a number.</summary>
    private long HalfWidth(int i) => (_ends[(2 * i) + 1] >> 1) - (_ends[2 * i] >> 1);

    private void Put(int i, long first, long last)
    {
        _ends[2 * i] = first;
        _ends[(2 * i) + 1] = last;
    }
}
