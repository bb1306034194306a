using System.Text.RegularExpressions;
using static System.FormattableString;

namespace OnboardFtl.Ground.Passes;

/// <summary>The least elevation that a station can use in each direction: straight lines, all the way round.</summary>
internal sealed partial class Mask
{
    /// <summary>By azimuth, with the last point repeated a turn before and the first a turn after.</summary>
    private readonly (double Azimuth, double Elevation)[] _points;

    private Mask(IEnumerable<(double Azimuth, double Elevation)> points)
    {
        (double Azimuth, double Elevation)[] sorted = [.. points.OrderBy(point => point.Azimuth)];
        var (first, last) = (sorted[0], sorted[^1]);
        _points = [(last.Azimuth - 360, last.Elevation), .. sorted, (first.Azimuth + 360, first.Elevation)];
    }

    /// <summary>One elevation, or azimuth:elevation points. A negative azimuth counts west from north.</summary>
    public static Mask Parse(string text, Unit unit)
    {
        try
        {
            var points = Separator().Split(text).Where(point => point != "").Select(Point);
            return new Mask(text.Contains(':') ? points : [(0, Degrees(text, 90))]);
        }
        catch (FormatException)
        {
            throw new FormatException($"mask {UserText.Quoted(text)} is not one elevation, "
                + "or azimuth:elevation points such as 0:2 90:7.5 200:3");
        }

        (double, double) Point(string point)
        {
            string[] parts = point.Split(':') is [_, _] pair ? pair : throw new FormatException();
            double azimuth = Degrees(parts[0], 360);
            return (azimuth < 0 ? azimuth + 360 : azimuth, Degrees(parts[1], 90));
        }

        double Degrees(string number, double most)
        {
            double degrees = Measures.Read(number, Quantity.Elevation, unit);
            return Math.Abs(degrees) <= most ? degrees : throw new FormatException();
        }
    }

    /// <summary>In degrees, as <see cref="Parse"/> reads it.</summary>
    public override string ToString() => _points is [_, var only, _]
        ? Invariant($"{only.Elevation}")
        : string.Join(' ', _points[1..^1].Select(point => Invariant($"{point.Azimuth}:{point.Elevation}")));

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
