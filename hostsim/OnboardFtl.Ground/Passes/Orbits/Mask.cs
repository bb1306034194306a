using System.Text.RegularExpressions;

namespace OnboardFtl.Ground.Passes;

/// <summary>The least elevation that a station can use, in each direction. It runs straight from point to point, all the way round.</summary>
internal sealed partial class Mask
{
    /// <summary>By azimuth, with the last point repeated a turn before and the first a turn after.</summary>
    private readonly (double Azimuth, double Elevation)[] _points;

    private Mask(IEnumerable<(double Azimuth, double Elevation)> points)
    {
        (double Azimuth, double Elevation)[] sorted = [.. points.OrderBy(point => point.Azimuth)];
        _points = [(sorted[^1].Azimuth - 360, sorted[^1].Elevation), .. sorted, (sorted[0].Azimuth + 360, sorted[0].Elevation)];
    }

    /// <summary>One elevation, or azimuth:elevation points. A negative azimuth counts west from north.</summary>
    public static Mask Parse(string text, Unit unit)
    {
        try
        {
            return new Mask(!text.Contains(':') ? [(0, Degrees(text, 90))] : Separator().Split(text).Where(point => point != "").Select(point =>
                point.Split(':') is [var azimuth, var elevation] && Degrees(azimuth, 360) is var degrees
                    ? (degrees < 0 ? degrees + 360 : degrees, Degrees(elevation, 90))
                    : throw new FormatException()));
        }
        catch (FormatException)
        {
            throw new FormatException($"mask {UserText.Quoted(text)} is not one elevation, or azimuth:elevation points such as 0:2 90:7.5 200:3");
        }

        double Degrees(string number, double most) =>
            Measures.Read(number, Quantity.Elevation, unit) is var degrees && Math.Abs(degrees) <= most ? degrees : throw new FormatException();
    }

    public double At(double azimuth)
    {
        int next = Array.FindIndex(_points, point => point.Azimuth > azimuth);
        var (from, to) = (_points[next - 1], _points[next]);
        return double.Lerp(from.Elevation, to.Elevation, (azimuth - from.Azimuth) / (to.Azimuth - from.Azimuth));
    }

    /// <summary>A comma alone may be a decimal one.</summary>
    [GeneratedRegex(@",?[\s;|]+")]
    private static partial Regex Separator();
}
