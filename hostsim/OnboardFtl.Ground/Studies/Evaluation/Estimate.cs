using static System.FormattableString;

namespace OnboardFtl.Ground.Studies;

/// <summary>A mean with the half-width of its 95% confidence interval, which a single sample does not have.</summary>
internal sealed record Estimate(double Mean, double? HalfWidth)
{
    /// <summary>Student's t at 97.5% for 1 to 4 degrees of freedom; above that a series is good to 0.2%.</summary>
    private static readonly double[] SmallSampleT = [12.706, 4.303, 3.182, 2.776];

    public static Estimate? Of(IEnumerable<double> samples)
    {
        double[] values = [.. samples];
        if (values.Length == 0)
        {
            return null;
        }

        double mean = values.Average(), freedom = values.Length - 1;
        if (freedom == 0)
        {
            return new Estimate(mean, null);
        }

        double t = freedom <= SmallSampleT.Length
            ? SmallSampleT[values.Length - 2]
            : 1.96 + (2.3723 / freedom) + (2.8225 / Math.Pow(freedom, 2)) + (2.5558 / Math.Pow(freedom, 3));
        double variance = values.Sum(value => Math.Pow(value - mean, 2)) / freedom;
        return new Estimate(mean, t * Math.Sqrt(variance / values.Length));
    }

    public override string ToString() =>
        HalfWidth is null ? Invariant($"{Mean:0.00}") : Invariant($"{Mean:0.00} ± {HalfWidth:0.00}");
}
