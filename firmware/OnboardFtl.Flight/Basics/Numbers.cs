namespace OnboardFtl.Flight;

/// <summary>Integer helpers; nanoFramework keeps <c>System.Math</c> in another assembly.</summary>
internal static class Numbers
{
    /// <summary>2^64 divided by the golden ratio. It is odd, so multiplying by it loses no bits.</summary>
    public const long Scatter = -7046029254386353131;

    public static int Min(int x, int y) => x < y ? x : y;

    public static int Max(int x, int y) => x > y ? x : y;

    public static long Earlier(long x, long y) => x < y ? x : y;

    public static long Later(long x, long y) => x > y ? x : y;

    public static int Distance(int x, int y) => x > y ? x - y : y - x;

    public static bool Within(int value, int low, int high) => value >= low && value <= high;

    public static int CountOnes(long bits)
    {
        // Each turn clears the lowest bit that is set.
        int count = 0;

        // At most 64 turns.
        for (; bits != 0; bits &= bits - 1)
        {
            count++;
        }

        return count;
    }

    /// <summary>Stirs a value into a hash, so that every bit of either sways every bit of the result.</summary>
    public static long Mix(long hash, long value)
    {
        hash = (hash ^ value) * Scatter;
        hash = (hash ^ (hash >>> 32)) * Scatter;
        hash = (hash ^ (hash >>> 29)) * Scatter;
        return hash ^ (hash >>> 32);
    }
}
