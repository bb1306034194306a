namespace OnboardFtl.Ground.Passes;

/// <summary>Seeded random draws that are the same in every version of .NET.</summary>
internal sealed class Draws(long seed)
{
    private readonly long _stream = Numbers.Mix(Numbers.Scatter, seed);
    private long _count;

    /// <summary>From 0 up to but not including 1.</summary>
    public double Unit() => (Numbers.Mix(_stream, _count++) >>> 11) / (double)(1L << 53);

    public double Between(double low, double high) => low + (Unit() * (high - low));

    /// <summary>Each doubling within the range is as likely as any other.</summary>
    public double ByRatio(double low, double high) => low * Math.Pow(high / low, Unit());

    public int Below(int limit) => (int)(Unit() * limit);

    public bool Chance(double probability) => Unit() < probability;

    public double Normal(double mean, double deviation) =>
        mean + (deviation * Math.Sqrt(-2 * Math.Log(1 - Unit())) * Math.Cos(Math.Tau * Unit()));
}
