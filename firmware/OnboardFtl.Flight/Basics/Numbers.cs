namespace OnboardFtl.Flight;

/// <summary>Integer helpers; nanoFramework keeps <c>System.Math</c> in another assembly.</summary>
internal static class Numbers
{
    /// <summary>2^64 divided by the golden ratio. It is odd, so multiplying by it loses no bits.</summary>
    public const long Scatter = -7046029254386353131;

    /// <summary>A chance of 1.</summary>
    public const int Certain = 4096;

    public static int Min(int x, int y) => x < y ? x : y;

    public static int Max(int x, int y) => x > y ? x : y;

    public static int Clamp(int value, int low, int high) => value < low ? low : value > high ? high : value;

    public static long Earlier(long x, long y) => x < y ? x : y;

    public static long Later(long x, long y) => x > y ? x : y;

    public static int Distance(int x, int y) => x > y ? x - y : y - x;

    public static bool Within(int value, int low, int high) => value >= low && value <= high;

    /// <summary>Adds the bits up in pairs, then in fours, then in bytes, and last all bytes at once.</summary>
    public static int CountOnes(long bits)
    {
        bits -= (bits >>> 1) & 0x5555_5555_5555_5555;
        bits = (bits & 0x3333_3333_3333_3333) + ((bits >>> 2) & 0x3333_3333_3333_3333);
        bits = (bits + (bits >>> 4)) & 0x0F0F_0F0F_0F0F_0F0F;
        return (int)((bits * 0x0101_0101_0101_0101) >>> 56);
    }

    /// <summary>How many binary digits a number from 0 to 65535 has.</summary>
    public static int BitLength(int value)
    {
        // This sets every bit below the highest.
        value |= value >> 1;
        value |= value >> 2;
        value |= value >> 4;
        return CountOnes(value | (value >> 8));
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
