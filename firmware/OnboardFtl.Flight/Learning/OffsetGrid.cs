using System;

namespace OnboardFtl.Flight;

/// <summary>The offset pairs on offer, and which of them fit or miss a given pass.</summary>
internal sealed class OffsetGrid
{
    public readonly int[] AosSeconds;
    public readonly int[] LosSeconds;
    public readonly int PairCount;

    public OffsetGrid(int[] aosSeconds, int[] losSeconds)
    {
        AosSeconds = CopyOf(aosSeconds);
        LosSeconds = CopyOf(losSeconds);
        PairCount = aosSeconds.Length * losSeconds.Length;
    }

    /// <summary>The bytes of a bitmap with one bit per pair.</summary>
    public int BitmapBytes => (PairCount + 7) >> 3;

    /// <summary>How many offsets of an axis are below a value: the index of the first that is not.</summary>
    public static int CountBelow(int[] axis, int seconds)
    {
        int low = 0;
        int high = axis.Length;

        // At most axis_halvings turns.
        while (low < high)
        {
            int middle = (low + high) >> 1;
            if (axis[middle] < seconds)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    /// <summary>The smallest whole offset that covers a delay. Offsets are never negative, so an early frame needs 0.</summary>
    public static int SecondsToCover(int delayMs) => delayMs <= 0 ? 0 : ((delayMs - 1) / 1000) + 1;

    /// <summary>Selects the pairs that fit, or all pairs and returns false when none does.</summary>
    public bool SelectFitting(int slackMs, PairSet pairs)
    {
        int[] aos = AosSeconds;
        int[] los = LosSeconds;
        int slackSeconds = slackMs < 0 ? -1 : slackMs / 1000;
        bool anyFits = aos[0] + los[0] <= slackSeconds;

        // Small AOS offsets fit with every LOS offset; above them the fitting pairs form a staircase.
        int widest = los.Length - 1;
        int a = anyFits ? CountBelow(aos, slackSeconds - los[widest] + 1) : aos.Length;
        pairs.Clear();
        pairs.Add(0, a * los.Length);

        // At most aos turns.
        for (int start = a * los.Length; a < aos.Length && widest >= 0; start += los.Length)
        {
            int room = slackSeconds - aos[a++];

            // At most los turns in all.
            while (widest >= 0 && los[widest] > room)
            {
                widest--;
            }

            pairs.Add(start, start + widest + 1);
        }

        return anyFits;
    }

    /// <summary>Selects the pairs with either offset below what the pass needed.</summary>
    public void SelectEitherBelow(int aosSeconds, int losSeconds, PairSet pairs)
    {
        int tooEarly = CountBelow(AosSeconds, aosSeconds) * LosSeconds.Length;
        pairs.Clear();
        pairs.Add(0, tooEarly);
        pairs.AddToEachAos(tooEarly, PairCount, LosSeconds.Length, CountBelow(LosSeconds, losSeconds));
    }

    /// <summary>Selects the pairs with neither offset larger than those given.</summary>
    public void SelectNeitherAbove(int aosSeconds, int losSeconds, PairSet pairs)
    {
        int end = CountBelow(AosSeconds, aosSeconds + 1) * LosSeconds.Length;
        pairs.Clear();
        pairs.AddToEachAos(0, end, LosSeconds.Length, CountBelow(LosSeconds, losSeconds + 1));
    }

    private static int[] CopyOf(int[] axis)
    {
        int[] copy = new int[axis.Length];
        Array.Copy(axis, 0, copy, 0, axis.Length);
        return copy;
    }
}
