namespace OnboardFtl.Ground.Passes;

/// <summary>A ground station as a list of stations describes it. Angles are in degrees.</summary>
internal sealed record Site(string Name, double Latitude, double Longitude, double HeightMetres)
{
    /// <summary>Empty, or as <see cref="Passes.Mask"/> spells it.</summary>
    public string Mask { get; init; } = "";

    /// <summary>Likewise.</summary>
    public string MinElevation { get; init; } = "";

    /// <summary>Where passes overlap, the lowest number wins, and any number wins over none.</summary>
    public double? Priority { get; init; }

    public Station ToStation()
    {
        string[] given = [Mask, MinElevation];
        var masks = given.Where(text => text != "").Select(text => Passes.Mask.Parse(text, Unit.Plain));
        return new Station(Name, Latitude, Longitude, HeightMetres / 1000, [.. masks]);
    }
}
