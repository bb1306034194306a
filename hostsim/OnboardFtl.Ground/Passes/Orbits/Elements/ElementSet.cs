namespace OnboardFtl.Ground.Passes;

/// <summary>Mean elements for SGP4. Angles are in degrees, and the epoch is in Unix milliseconds.</summary>
/// <param name="Drag">B*, in inverse Earth radii.</param>
internal sealed record ElementSet(
    double EpochMs,
    double OrbitsPerDay,
    double Eccentricity,
    double Inclination,
    double Node,
    double Perigee,
    double MeanAnomaly,
    double Drag)
{
    /// <summary>Published sets have type 0, and some producers number SGP4 as 2.</summary>
    public static void RequireSgp4Type(string type)
    {
        double? number = OrbitText.Number(type.Replace(',', '.'));
        if (type != "" && number is not (0 or 2))
        {
            string theory = number == 4 ? "SGP4-XP" : "another theory";
            throw new FormatException($"the ephemeris type is {UserText.Quoted(type)}, "
                + $"so the elements are for {theory}, and only SGP4 is known");
        }
    }
}

/// <summary>One set in a file. It is read once it is picked, so that a bad one spoils no other satellite.</summary>
/// <param name="Number">In the catalogue. Like the name and the international id, it may be empty.</param>
internal sealed record ListedSet(int Line, string Number, string Name, string Id, Func<ElementSet> Read)
{
    /// <summary>The number as a TLE spells it, where that differs.</summary>
    public string Alpha5 { get; init; } = "";

    /// <summary>All that the satellite may be called by.</summary>
    public string[] Names => [Number, Name, Id, Alpha5];
}
