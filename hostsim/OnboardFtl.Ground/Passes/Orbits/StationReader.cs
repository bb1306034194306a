using System.Text.RegularExpressions;

namespace OnboardFtl.Ground.Passes;

/// <summary>Reads a table of ground stations.</summary>
internal static partial class StationReader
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
    private static readonly Column NorthOrSouth =
        Hemisphere("north_south", "ns", "lat", Latitude, "^(?i:N|S|North|South)$");
    private static readonly Column EastOrWest = Hemisphere("east_west", "ew", "lon", Longitude, "^(?i:E|W|East|West)$");

    private static readonly Column Height = new(
        "height_m", Quantity.Length, "height", "altitude", "alt", "elevation", "elev")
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

    private static readonly Column HorizonMask = new(
        "mask", Quantity.Elevation, "horizon mask", "elevation mask", "el mask", "elev mask")
    {
        Fallbacks = ["terrain mask", "az el mask", "azimuth mask", "horizon profile"],
        Guesses = ["horizon"],
        Resembles = @"^(?!.*\b(max|maximum)\b).*\b(mask|horizon|cutoff|azimuth|az|el|elev|elevation)\b",
        HasRivals = true,
    };

    private static readonly Column LeastElevation = new(
        "min_elevation", Quantity.Elevation, "min el", "min elev", "minimum elevation", "min horizon")
    {
        Fallbacks =
        [
            "elevation min", "el min", "elev min", "elevation limit", "elevation cutoff", "mask elevation",
            "min angle", "minimum angle", "min alt", "min altitude", "minimum altitude",
        ],
        Guesses = ["cutoff", "elevation", "elev", "el"],
    };

    private static readonly Column Priority = new("priority", Quantity.Text, "station priority");

    private static readonly Column[] Columns =
    [
        Name, .. Latitude, .. Longitude, NorthOrSouth, EastOrWest, Height, HeightUnit, LargeElevation, LeastElevation,
        HorizonMask, Priority,
    ];

    public static List<Site> Read(InputFile file, ReadOptions options) => Read(new Table(file, Columns, options));

    public static List<Site> Read(string name, List<RawRow> records, ReadOptions options) =>
        Read(new Table(name, records, Columns, options));

    private static List<Site> Read(Table table)
    {
        table.Require([Name], [Latitude[0]], [Longitude[0]]);
        int count = 0;
        var rows = table.Read(row => ++count <= MaxCount
            ? (row.Line, Site: SiteOf(row))
            : throw new InputException($"{table.Name}: there are more stations than the limit of {MaxCount}"));
        var byName = rows.DistinctBy(row => row.Site).GroupBy(row => row.Site.Name).ToList();
        foreach (var twins in byName.Where(group => group.Count() > 1))
        {
            foreach (int line in twins.Select(row => row.Line))
            {
                int other = twins.First(twin => twin.Line != line).Line;
                table.Reject(line, $"station {UserText.Quoted(twins.Key)} is also on line {other}, with other values");
            }
        }

        WarnOfLongitudesThatCountWest(table);
        Spellings.WarnOfNearTwins(table, rows.Select(row => (row.Site.Name, row.Line)));
        table.Finish();
        List<Site> sites = [.. byName.Where(group => group.Count() == 1).Select(group => group.Single().Site)];
        return sites.Count > 0 ? sites : throw new InputException($"{table.Name}: there are 0 stations");
    }

    /// <summary>A sentence can be worded in too many ways to be obeyed.</summary>
    private static void WarnOfLongitudesThatCountWest(Table table)
    {
        bool headerSays = table.Columns[Longitude[0]]!.Unit.IsReversed || table.Has(EastOrWest);
        foreach (var (line, text) in table.Titles.Where(title => !headerSays && CountsWest().IsMatch(title.Text)))
        {
            table.Warn(line, $"{UserText.Quoted(text)} speaks of west, but longitudes are read as positive east; "
                + "if they are positive west, name their column 'longitude (W)'");
        }
    }

    /// <summary>The degrees, and the minutes and seconds where they have columns of their own.</summary>
    private static Column[] Angle(string name, string brief, Quantity quantity, params string[] synonyms) =>
    [
        new(name, quantity, [brief, .. synonyms])
        {
            Fallbacks =
                [$"station {name}", $"station {brief}", $"site {name}", $"site {brief}", $"gs {name}", $"gs {brief}"],
            Resembles = $@"\b({name}|{brief})\b|^(min|sec|minutes|seconds|)$",
            HasRivals = true,
        },
        new($"{name}_min", Quantity.Number, $"{brief} min", $"{name} minutes"),
        new($"{name}_sec", Quantity.Number, $"{brief} sec", $"{name} seconds"),
    ];

    /// <summary>
    /// A column of such letters whose header does not say that they are a hemisphere must stand right after its angle.
    /// </summary>
    private static Column Hemisphere(string name, string letters, string brief, Column[] angle, string cells)
    {
        string[] suffixes = [letters, "hemisphere", "hem", "dir", "direction", "ref"];
        var compounds = suffixes.SelectMany(word => new[] { brief + word, angle[0].Name + word });
        return new(name)
        {
            Fallbacks = [letters, "hemisphere", "hem", .. compounds],
            Guesses = ["dir", "direction", "side", ""],
            Follows = angle,
            Resembles = "^(dir|direction|side|)$",
            Cells = cells,
        };
    }

    private static Site SiteOf(Row row)
    {
        string name = PassCells.Station(row, Name) is [_, ..] given ? given : throw Row.Missing(Name);
        double latitude = Degrees(row, Latitude, 90, NorthOrSouth);
        double longitude = Degrees(row, Longitude, 360, EastOrWest);
        double height = row.Number(Height, -500, 10_000) ?? row.Number(LargeElevation, -500, 10_000) ?? 0;
        return new Site(name, latitude, longitude, height * MetresPerUnit(row))
        {
            Mask = MaskOf(row, HorizonMask),
            MinElevation = MaskOf(row, LeastElevation),
            Priority = PriorityOf(row),
        };
    }

    private static double? PriorityOf(Row row)
    {
        string text = row.Text(Priority);
        double? priority = OrbitText.Number(text.Replace(',', '.'));
        if (priority is null && !Row.IsEmpty(text))
        {
            row.Table.Warn(row.Line, $"priority {UserText.Quoted(text)} is not read; give a number, with 1 for first");
        }

        return priority;
    }

    private static double Degrees(Row row, Column[] parts, double most, Column hemisphere)
    {
        double degrees = row.Number(parts[0], -most, most, hemisphere) ?? throw Row.Missing(parts[0]);
        double minutes = row.Number(parts[1], 0, 60) ?? 0;
        double seconds = row.Number(parts[2], 0, 60) ?? 0;
        return degrees + Math.CopySign((minutes / 60) + (seconds / 3600), degrees);
    }

    private static double MetresPerUnit(Row row) => row.Text(HeightUnit) is [_, ..] unit
        ? Unit.Plain.With(Quantity.Length, unit.ToLowerInvariant())?.Factor
            ?? throw new FormatException($"{HeightUnit.Name} {UserText.Quoted(unit)} is not m, km or ft")
        : 1;

    private static string MaskOf(Row row, Column column) =>
        Row.IsEmpty(row.Text(column)) ? "" : Mask.Parse(row.Text(column), row.Table.Columns[column]!.Unit).ToString();

    /// <summary>West beside a word for a sign or a direction, unless it says that west is negative.</summary>
    [GeneratedRegex(
        @"^(?!.*(negative[ =:(]+(to |for )?(the )?west|west[ =:(]+(is |are )?negative))"
            + @"(?=.*(\bwest|\+ ?W\b|\bW ?\+))(?=.*(\bpos|\blon|\bdeg|\+))",
        RegexOptions.IgnoreCase)]
    private static partial Regex CountsWest();
}
