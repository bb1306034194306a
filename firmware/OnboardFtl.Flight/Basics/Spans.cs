namespace OnboardFtl.Flight;

/// <summary>A few closed ranges of numbers. When there is no room for another, the narrowest gives way.</summary>
internal sealed class Spans
{
    private const int Capacity = 8;

    public int Count;

    private readonly long[] _firsts = new long[Capacity];
    private readonly long[] _lasts = new long[Capacity];

    public void Add(long first, long last)
    {
        int narrowest = 0;

        // At most 8 turns.
        for (int i = 0; i < Count; i++)
        {
            if (first <= _lasts[i] && last >= _firsts[i])
            {
                Put(i, Numbers.Earlier(first, _firsts[i]), Numbers.Later(last, _lasts[i]));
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
            covers |= value >= _firsts[i] && value <= _lasts[i];
        }

        return covers;
    }

    /// <summary>A whole width may not fit a number.</summary>
    private long HalfWidth(int i) => (_lasts[i] >> 1) - (_firsts[i] >> 1);

    private void Put(int i, long first, long last)
    {
        _firsts[i] = first;
        _lasts[i] = last;
    }
}
