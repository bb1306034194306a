using System;

namespace OnboardFtl.Flight;

/// <summary>
/// One row's counters: each pair's misses behind the row's best, so at least one is always 0.
/// </summary>
/// <remarks>
/// The counters are kept as bit planes: plane 0 holds the lowest bit of every counter, the last plane the highest.
/// One operation on a long then serves 64 counters, which matters on an interpreter.
/// </remarks>
internal sealed class MissCounters
{
    public readonly int Bits;

    private readonly long[] _row;
    private readonly int _start;
    private readonly int _end;
    private readonly int _planeWords;
    private readonly int _pairCount;

    /// <summary>Works on the words of <paramref name="row"/> from <paramref name="start"/> on.</summary>
    public MissCounters(long[] row, int start, int pairCount, int bits)
    {
        Bits = bits;
        _row = row;
        _start = start;
        _end = start + WordsFor(pairCount, bits);
        _planeWords = PairSet.WordsFor(pairCount);
        _pairCount = pairCount;
    }

    public static int WordsFor(int pairCount, int bits) => bits * PairSet.WordsFor(pairCount);

    public int Get(int pair)
    {
        int count = 0;

        // At most bits turns.
        for (int at = _end - _planeWords + (pair >> 6); at >= _start; at -= _planeWords)
        {
            count = (count << 1) | ((int)(_row[at] >>> pair) & 1);
        }

        return count;
    }

    /// <summary>Narrows a set to its members with the lowest count.</summary>
    public void KeepLowest(PairSet pairs)
    {
        long[] row = _row;
        long[] members = pairs.Words;
        int words = _planeWords;

        // From the highest bit down: if some member has a 0 there, those with a 1 are out.
        // At most bits turns.
        for (int plane = _end - words; plane >= _start; plane -= words)
        {
            // Wide pairs miss least, and they come last.
            int word = words - 1;

            // At most plane_words turns.
            while (word >= 0 && (members[word] & ~row[plane + word]) == 0)
            {
                word--;
            }

            if (word < 0)
            {
                continue;
            }

            // At most plane_words turns.
            for (word = 0; word < words; word++)
            {
                members[word] &= ~row[plane + word];
            }
        }
    }

    public bool AreAllZero()
    {
        long any = 0;

        // At most bits * plane_words turns.
        for (int at = _start; at < _end; at++)
        {
            any |= _row[at];
        }

        return any == 0;
    }

    /// <summary>Halves every counter: each plane moves down by one.</summary>
    public void Halve()
    {
        Array.Copy(_row, _start + _planeWords, _row, _start, _end - _start - _planeWords);
        Array.Clear(_row, _end - _planeWords, _planeWords);
    }

    /// <summary>Counts a miss of weight <c>1 &lt;&lt; weightBit</c> against each pair of a set. Counters stop at their highest value.</summary>
    public void Count(PairSet missed, int weightBit)
    {
        // When every best pair missed, the others catch up by 1 instead, whatever the weight, so that the best stay at 0.
        bool aBestPairWorked = AnyZeroOutside(missed.Words);

        // At most plane_words turns.
        for (int word = 0; word < _planeWords; word++)
        {
            if (aBestPairWorked)
            {
                Increment(word, missed.Words[word], weightBit);
            }
            else
            {
                Decrement(word, ~missed.Words[word] & PairsIn(word));
            }
        }
    }

    private bool AnyZeroOutside(long[] missed)
    {
        // Wide pairs miss least, and they come last.
        // At most plane_words turns.
        for (int word = _planeWords - 1; word >= 0; word--)
        {
            long zeros = ~missed[word] & PairsIn(word);

            // At most bits turns.
            for (int at = _start + word; at < _end; at += _planeWords)
            {
                zeros &= ~_row[at];
            }

            if (zeros != 0)
            {
                return true;
            }
        }

        return false;
    }

    private void Increment(int word, long carry, int weightBit)
    {
        // At most bits turns.
        for (int at = _start + (weightBit * _planeWords) + word; carry != 0 && at < _end; at += _planeWords)
        {
            long before = _row[at];
            _row[at] = before ^ carry;
            carry &= before;
        }

        // A carry out of the top plane marks counters that wrapped: set all their bits.
        // At most bits turns.
        for (int at = _start + word; carry != 0 && at < _end; at += _planeWords)
        {
            _row[at] |= carry;
        }
    }

    private void Decrement(int word, long borrow)
    {
        // At most bits turns.
        for (int at = _start + word; borrow != 0 && at < _end; at += _planeWords)
        {
            long before = _row[at];
            _row[at] = before ^ borrow;
            borrow &= ~before;
        }
    }

    /// <summary>The bits of a word that stand for pairs; the last word may be partly unused.</summary>
    private long PairsIn(int word) => word < _pairCount >> 6 ? -1L : ~(-1L << _pairCount);
}
