using System;

namespace OnboardFtl.Flight;

/// <summary>A set of offset pairs, one bit each. Pair numbers run <c>aosIndex * losCount + losIndex</c>.</summary>
/// <remarks>C# shifts a long by the low six bits of the count, so <c>word >>> pair</c> needs no <c>% 64</c>.</remarks>
internal sealed class PairSet(int pairCount)
{
    public const int None = -1;

    public readonly long[] Words = new long[WordsFor(pairCount)];
    public readonly int Capacity = pairCount;

    public static int WordsFor(int pairCount) => (pairCount + 63) >> 6;

    public bool Contains(int pair) => ((Words[pair >> 6] >>> pair) & 1) != 0;

    public void Clear() => Array.Clear(Words, 0, Words.Length);

    /// <summary>Adds the pairs from <paramref name="start"/> up to but not including <paramref name="end"/>.</summary>
    public void Add(int start, int end)
    {
        // At most plane_words turns.
        for (int nextWord = (start | 63) + 1; nextWord <= end; nextWord += 64)
        {
            Words[start >> 6] |= -1L << start;
            start = nextWord;
        }

        if (start < end)
        {
            Words[start >> 6] |= (1L << end) - (1L << start);
        }
    }

    /// <summary>Adds the first pairs of each AOS offset, from one pair up to but not including another.</summary>
    public void AddToEachAos(int start, int end, int losCount, int firstCount)
    {
        long[] words = Words;
        long run = (1L << firstCount) - 1;

        // At most aos turns.
        for (int pair = start; pair < end; pair += losCount)
        {
            if ((pair & 63) + firstCount < 64)
            {
                words[pair >> 6] |= run << pair;
            }
            else
            {
                Add(pair, pair + firstCount);
            }
        }
    }

    public void Remove(PairSet others)
    {
        // At most plane_words turns.
        for (int word = 0; word < Words.Length; word++)
        {
            Words[word] &= ~others.Words[word];
        }
    }

    /// <summary>Becomes the pairs whose bit is clear in a bitmap with pair 0 in the lowest bit of its first byte.</summary>
    public void SetToClearBits(byte[] bitmap, int start)
    {
        Clear();
        Add(0, Capacity);
        int pair = 0;

        // At most plane_words turns.
        for (; pair + 64 <= Capacity; pair += 64)
        {
            Words[pair >> 6] = ~BitConverter.ToInt64(bitmap, start + (pair >> 3));
        }

        // At most 8 turns.
        for (; pair < Capacity; pair += 8)
        {
            // Through an int: on nanoCLR a byte widened straight to long stays unsigned.
            int bits = bitmap[start + (pair >> 3)];
            Words[pair >> 6] &= ~((long)bits << pair);
        }
    }

    /// <summary>The lowest member from <paramref name="start"/> up to but not including <paramref name="end"/>.</summary>
    public int First(int start, int end)
    {
        // At most plane_words turns.
        for (int pair = start; pair < end; pair = (pair | 63) + 1)
        {
            // This word's members from the pair on, with the pair in the lowest bit.
            long bits = Words[pair >> 6] >>> pair;
            if (end - pair < 64)
            {
                bits &= ~(-1L << (end - pair));
            }

            if (bits != 0)
            {
                return pair + ZerosBelow(bits);
            }
        }

        return None;
    }

    /// <summary>The highest member from <paramref name="start"/> up to but not including <paramref name="end"/>.</summary>
    public int Last(int start, int end)
    {
        // At most plane_words turns.
        for (int pair = end - 1; pair >= start; pair = (pair & ~63) - 1)
        {
            // This word's members up to the pair, with the pair in the sign bit.
            long bits = Words[pair >> 6] << (63 - pair);
            if (pair - start < 63)
            {
                bits &= -1L << (63 - (pair - start));
            }

            if (bits != 0)
            {
                return pair - ZerosAbove(bits);
            }
        }

        return None;
    }

    public int Count()
    {
        int count = 0;

        // At most plane_words turns.
        for (int word = 0; word < Words.Length; word++)
        {
            count += Numbers.CountOnes(Words[word]);
        }

        return count;
    }

    /// <summary>The member that has <paramref name="rank"/> members below it. There must be one.</summary>
    public int At(int rank)
    {
        int word = 0;

        // At most plane_words turns.
        for (; rank >= Numbers.CountOnes(Words[word]); word++)
        {
            rank -= Numbers.CountOnes(Words[word]);
        }

        // Each turn clears the lowest member.
        long bits = Words[word];

        // At most 63 turns.
        for (; rank > 0; rank--)
        {
            bits &= bits - 1;
        }

        return (word << 6) + ZerosBelow(bits);
    }

    /// <summary>Counts the zeros below the lowest one, four at a time while it can.</summary>
    private static int ZerosBelow(long bits)
    {
        int zeros = 0;

        // At most 15 turns.
        for (; (bits & 15) == 0; bits >>>= 4)
        {
            zeros += 4;
        }

        // At most 3 turns.
        for (; (bits & 1) == 0; bits >>>= 1)
        {
            zeros++;
        }

        return zeros;
    }

    /// <summary>Counts the zeros above the highest one, four at a time while it can.</summary>
    private static int ZerosAbove(long bits)
    {
        int zeros = 0;

        // At most 15 turns.
        for (; bits >>> 60 == 0; bits <<= 4)
        {
            zeros += 4;
        }

        // At most 3 turns.
        for (; bits > 0; bits <<= 1)
        {
            zeros++;
        }

        return zeros;
    }
}
