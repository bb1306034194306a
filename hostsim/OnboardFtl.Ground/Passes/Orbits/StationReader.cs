namespace OnboardFtl.Ground.Passes;

/// <summary>Reads a table of ground stations.</summary>
internal static class StationReader
{
    public const int MaxCount = 1000;

    private static readonly Column Name = new("station")
    {
        Fallbacks =
        [
            "name", "station name", "ground station name", "ground station", "gs name", "site name", "site", "code",
            "station code", "id", "station id", "ground station id", "facility", "antenna",
        ],
    };

    private static readonly Column[] Latitude = Angle("latitude", "lat", Quantity.Latitude);
    private static readonly Column[] Longitude = Angle("longitude", "lon", Quantity.Longitude, "long", "lng");
    private static readonly Column NorthOrSouth = Hemisphere("north_south", "ns", "lat", Latitude, "^(?i:N|S|North|South)$");
    private static readonly Column EastOrWest = Hemisphere("east_west", "ew", "lon", Longitude, "^(?i:E|W|East|West)$");

    private static readonly Column Height = new("height_m", Quantity.Length, "height", "altitude", "alt", "elevation", "elev")
    {
        Fallbacks = ["hae", "h", "hgt", "masl", "station height", "station altitude", "site altitude"],
        Resembles = @"^(?!.*\b(min|minimum|max|maximum|mask)\b).*\b(height|altitude|alt|elevation|elev)\b",
    };

    private static readonly Column HeightUnit = new(
        "height_unit", Quantity.Text, "alt unit", "alt units", "altitude unit", "altitude units", "height units")
    {
        Fallbacks = ["unit", "units"],
        Cells = "^(?i:m|km|ft)$",
    };

    /// <summary>An elevation without a unit is a height if it is too large for an angle.</summary>
    private static readonly Column LargeElevation = new("elevation_m", Quantity.Number)
    {
        Fallbacks = ["elevation", "elev"],
        Cells = "^(9[1-9]|[1-9][0-9]{2})",
        Unless = [Height],
    };

    private static readonly Column HorizonMask = new("mask", Quantity.Elevation, "horizon mask", "elevation mask", "el mask", "elev mask")
    {
        Fallbacks = ["terrain mask", "az el mask", "azimuth mask", "horizon profile"],
        Guesses = ["horizon"],
        Resembles = @"^(?!.*\b(max|maximum)\b).*\b(mask|horizon|cutoff|azimuth|az|el|elev|elevation)\b",
        HasRivals = true,
    };

    private static readonly Column LeastElevation = new("min_elevation", Quantity.Elevation, "min el", "min elev", "minimum elevation", "min horizon")
    {
        Fallbacks =
        [
            "elevation min", "el min", "elev min", "elevation limit", "elevation cutoff", "mask elevation",
            "min angle", "minimum angle", "min alt", "min altitude", "minimum altitude",
        ],
        Guesses = ["cutoff", "elevation", "elev", "el"],
    };

    public static List<Station> Read(InputFile file, ReadOptions options)
    {
        var table = new Table(
            file, [Name, .. Latitude, .. Longitude, NorthOrSouth, EastOrWest, Height, HeightUnit, LargeElevation, LeastElevation, HorizonMask], options);
        table.Require([Name], [Latitude[0]], [Longitude[0]]);
        var rows = table.Read(row =>
        {
            Site site = SiteOf(row);
            Mask[] masks = [.. MaskOf(row, HorizonMask), .. MaskOf(row, LeastElevation)];
            return (row.Line, Site: site, Station: new Station(site.Name, site.Latitude, site.Longitude, site.Height / 1000, masks));
        });
        var byName = rows.DistinctBy(row => row.Site).GroupBy(row => row.Site.Name).ToList();
        foreach (var twins in byName.Where(group => group.Count() > 1))
        {
            foreach (int line in twins.Select(row => row.Line))
            {
                int otherLine = twins.First(other => other.Line != line).Line;
                table.Reject(line, $"station {UserText.Quoted(twins.Key)} is also on line {otherLine}, with other values");
            }
        }

        Spellings.WarnOfNearTwins(table, rows.Select(row => (row.Site.Name, row.Line)));
        table.Finish();
        List<Station> stations = [.. byName.Where(group => group.Count() == 1).Select(group => group.Single().Station)];
        return stations.Count is > 0 and <= MaxCount
            ? stations
            : throw new InputException($"{file.Name}: there are {stations.Count} stations; it takes from 1 to the limit of {MaxCount}");
    }

    /// <summary>The degrees, and the minutes and seconds where they have columns of their own.</summary>
    private static Column[] Angle(string name, string brief, Quantity quantity, params string[] synonyms) =>
    [
        new(name, quantity, [brief, .. synonyms])
        {
            Fallbacks = [$"station {name}", $"station {brief}", $"site {name}", $"site {brief}", $"gs {name}", $"gs {brief}"],
            Resembles = $@"\b({name}|{brief})\b|^(min|sec|minutes|seconds|)$",
            HasRivals = true,
        },
        new($"{name}_min", Quantity.Number, $"{brief} min", $"{name} minutes"),
        new($"{name}_sec", Quantity.Number, $"{brief} sec", $"{name} seconds"),
    ];

    /// <summary>A column of such letters whose header does not say that they are a hemisphere must stand right after its angle.</summary>
    private static Column Hemisphere(string name, string letters, string brief, Column[] angle, string cells) => new(name)
    {
        Fallbacks =
        [
            letters, "hemisphere", "hem",
            .. new[] { letters, "hemisphere", "hem", "dir", "direction", "ref" }.SelectMany(word => new[] { brief + word, angle[0].Name + word }),
        ],
        Guesses = ["dir", "direction", "side", ""],
        Follows = angle,
        Resembles = "^(dir|direction|side|)$",
        Cells = cells,
    };

    private static Site SiteOf(Row row) => new(
        PassCells.Station(row, Name) is [_, ..] name ? name : throw Row.Missing(Name),
        Degrees(row, Latitude, 90, NorthOrSouth),
        Degrees(row, Longitude, 360, EastOrWest),
        (row.Number(Height, -500, 10_000) ?? row.Number(LargeElevation, -500, 10_000) ?? 0) * MetresPerUnit(row),
        (row.Text(HorizonMask), row.Text(LeastElevation)));

    private static double Degrees(Row row, Column[] parts, double most, Column hemisphere)
    {
        double degrees = row.Number(parts[0], -most, most, hemisphere) ?? throw Row.Missing(parts[0]);
        return degrees + Math.CopySign(((row.Number(parts[1], 0, 60) ?? 0) / 60) + ((row.Number(parts[2], 0, 60) ?? 0) / 3600), degrees);
    }

    private static double MetresPerUnit(Row row) => row.Text(HeightUnit) is [_, ..] unit
        ? Unit.Plain.With(Quantity.Length, unit.ToLowerInvariant())?.Factor
            ?? throw new FormatException($"{HeightUnit.Name} {UserText.Quoted(unit)} is not m, km or ft")
        : 1;

    private static Mask[] MaskOf(Row row, Column column) =>
        row.Text(column) is var text && Row.IsEmpty(text) ? [] : [Mask.Parse(text, row.Table.Columns[column]!.Unit)];

    private sealed record Site(string Name, double Latitude, double Longitude, double Height, (string, string) Masks);
}
