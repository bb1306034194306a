using System.Globalization;
using OnboardFtl.Ground.Logs;
using OnboardFtl.Ground.Tables;

namespace OnboardFtl.Ground.Orbits;

/// <summary>A ground station on the WGS 84 ellipsoid. Angles are in degrees, and elevation is geometric.</summary>
internal sealed class Station
{
    public const int MaxCount = 1000;

    private readonly Vector _position;
    private readonly Vector _up;
    private readonly Vector _east;
    private readonly Vector _north;

    /// <summary>By azimuth, with the last point repeated a turn before and the first a turn after.</summary>
    private readonly (double Azimuth, double Elevation)[] _mask;

    public Station(string name, double latitude, double longitude, double heightKm, (double Azimuth, double Elevation)[] mask)
    {
        Name = name;
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(latitude));
        double turn = -double.DegreesToRadians(longitude), squashed = Math.Pow(1 - Earth.Flattening, 2), radius = Earth.RadiusKm / Math.Sqrt((cos * cos) + (squashed * sin * sin));
        _position = new Vector((radius + heightKm) * cos, 0, ((radius * squashed) + heightKm) * sin).TurnZ(turn);
        (_up, _east, _north) = (new Vector(cos, 0, sin).TurnZ(turn), new Vector(0, 1, 0).TurnZ(turn), new Vector(-sin, 0, cos).TurnZ(turn));
        mask = [.. mask.OrderBy(point => point.Azimuth).DefaultIfEmpty()];
        _mask = [(mask[^1].Azimuth - 360, mask[^1].Elevation), .. mask, (mask[0].Azimuth + 360, mask[0].Elevation)];
    }

    public string Name { get; }

    public static List<Station> ReadAll(InputFile file, ReadOptions options)
    {
        Column name = new("station", "name", "id", "code", "site", "station id", "station name", "ground station");
        Column latitude = new("latitude", "lat", "latitude deg", "lat deg"), longitude = new("longitude", "lon", "long", "longitude deg", "lon deg");
        Column height = new("height_m", "height", "altitude", "altitude m", "alt", "alt m", "elevation m");
        Column mask = new("mask", "mask deg", "mask angle", "horizon mask", "elevation mask", "el mask", "elev mask", "min elevation", "min el", "minimum elevation");
        var table = new Table(file, [name, latitude, longitude, height, mask], options);
        table.Require([name], [latitude], [longitude]);
        table.WarnOfUnknownColumns($"the columns are {name.Name}, {latitude.Name}, {longitude.Name}, {height.Name} and {mask.Name}");
        var rows = table.Read(row =>
        {
            var site = (Name: PassCells.Station(row, name), Latitude: row.Number(latitude, -90, 90) ?? throw Row.Missing(latitude),
                Longitude: row.Number(longitude, -180, 360) ?? throw Row.Missing(longitude), Height: row.Number(height, -500, 10_000) ?? 0, Mask: row.Text(mask));
            return (row.Line, Site: site, Station: new Station(site.Name == "" ? throw Row.Missing(name) : site.Name, site.Latitude, site.Longitude, site.Height / 1000, ReadMask(site.Mask)));
        });
        var byName = rows.DistinctBy(row => row.Site).GroupBy(row => row.Site.Name).ToList();
        foreach (var twins in byName.Where(group => group.Count() > 1))
        {
            twins.ToList().ForEach(row => table.Reject(row.Line, $"station {UserText.Quoted(twins.Key)} is also on line {twins.First(other => other.Line != row.Line).Line}, with other values"));
        }

        table.Finish();
        List<Station> stations = [.. byName.Where(group => group.Count() == 1).Select(group => group.Single().Station)];
        return stations.Count is > 0 and <= MaxCount ? stations : throw new InputException($"{file.Name}: there are {stations.Count} stations; it takes from 1 to the limit of {MaxCount}");
    }

    public double Elevation(Vector satellite) => double.RadiansToDegrees(Math.Asin(Math.Min(1, _up.Dot(satellite - _position) / (satellite - _position).Length)));

    public double Azimuth(Vector satellite) =>
        (double.RadiansToDegrees(Math.Atan2(_east.Dot(satellite - _position), _north.Dot(satellite - _position))) + 360) % 360;

    /// <summary>The mask runs straight from point to point, all the way round.</summary>
    public bool IsAboveMask(Vector satellite)
    {
        double azimuth = Azimuth(satellite);
        int next = Array.FindIndex(_mask, point => point.Azimuth > azimuth);
        var (from, to) = (_mask[next - 1], _mask[next]);
        return Elevation(satellite) > double.Lerp(from.Elevation, to.Elevation, (azimuth - from.Azimuth) / (to.Azimuth - from.Azimuth));
    }

    private static (double, double)[] ReadMask(string text)
    {
        string[] points = text.Split([' ', ';', '|'], StringSplitOptions.RemoveEmptyEntries);
        return Array.ConvertAll(points, point => point.Split(':') switch
        {
            [var elevation] when points.Length == 1 => (0, Degrees(elevation, -90, 90)),
            [var azimuth, var elevation] => (Degrees(azimuth, 0, 360), Degrees(elevation, -90, 90)),
            _ => throw Bad(),
        });

        double Degrees(string number, double min, double max) =>
            double.TryParse(number.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value >= min && value <= max ? value : throw Bad();
        FormatException Bad() => new($"mask {UserText.Quoted(text)} is not one elevation, or azimuth:elevation points such as 0:2 90:7.5 200:3");
    }
}
