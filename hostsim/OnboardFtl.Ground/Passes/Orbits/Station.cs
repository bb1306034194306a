namespace OnboardFtl.Ground.Passes;

/// <summary>A ground station on the WGS 84 ellipsoid. Angles are in degrees, and elevation is geometric.</summary>
internal sealed class Station
{
    private readonly Vector _position;
    private readonly Vector _up;
    private readonly Vector _east;
    private readonly Vector _north;

    private readonly Mask[] _masks;

    public Station(string name, double latitude, double longitude, double heightKm, params Mask[] masks)
    {
        Name = name;
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(latitude));
        double turn = -double.DegreesToRadians(longitude);
        double squashed = Math.Pow(1 - Earth.Flattening, 2);
        double radius = Earth.RadiusKm / Math.Sqrt((cos * cos) + (squashed * sin * sin));
        _position = new Vector((radius + heightKm) * cos, 0, ((radius * squashed) + heightKm) * sin).TurnZ(turn);
        _up = new Vector(cos, 0, sin).TurnZ(turn);
        _east = new Vector(0, 1, 0).TurnZ(turn);
        _north = new Vector(-sin, 0, cos).TurnZ(turn);
        _masks = masks;
    }

    public string Name { get; }

    public double Elevation(Vector satellite)
    {
        Vector sight = satellite - _position;
        return double.RadiansToDegrees(Math.Asin(Math.Min(1, _up.Dot(sight) / sight.Length)));
    }

    public double Azimuth(Vector satellite)
    {
        Vector sight = satellite - _position;
        return (double.RadiansToDegrees(Math.Atan2(_east.Dot(sight), _north.Dot(sight))) + 360) % 360;
    }

    public bool IsAboveMask(Vector satellite)
    {
        double azimuth = Azimuth(satellite);
        return Elevation(satellite) > _masks.Select(mask => mask.At(azimuth)).DefaultIfEmpty().Max();
    }
}
