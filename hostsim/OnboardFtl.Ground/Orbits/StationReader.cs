using OnboardFtl.Ground.Logs;
using OnboardFtl.Ground.Tables;

namespace OnboardFtl.Ground.Orbits;

/// <summary>Reads a table of ground stations.</summary>
internal static class StationReader
{
    public const int MaxCount = 1000;

    private static readonly Column Name = new("station")
    {
        Fallbacks = ["name", "station name", "ground station", "site name", "site", "code", "station code", "id", "station id", "facility", "antenna"],
    };

    private static readonly Column Latitude = new("latitude", Quantity.Latitude, "lat") { Resembles = @"\blat(itude)?\b", HasRivals = true, Cells = "^[-+]?[0-9]" };
    private static readonly Column Longitude = new("longitude", Quantity.Longitude, "lon", "long", "lng") { Resembles = @"\b(lon|long|longitude)\b", HasRivals = true, Cells = "^[-+]?[0-9]" };
    private static readonly Column NorthOrSouth = Hemisphere("north_south", "ns", "lat", "latitude", "^(?i:N|S|North|South)$");
    private static readonly Column EastOrWest = Hemisphere("east_west", "ew", "lon", "longitude", "^(?i:E|W|East|West)$");

    private static readonly Column Height = new("height_m", Quantity.Length, "height", "altitude", "alt", "elevation", "elev")
    {
        Fallbacks = ["hae", "h", "station height", "station altitude", "site altitude"],
        Resembles = @"^(?!.*\b(min|minimum|max|maximum|mask)\b).*\b(height|altitude|alt|elevation|elev)\b",
    };

    private static readonly Column HorizonMask = new("mask", Quantity.Elevation, "horizon mask", "elevation mask", "el mask", "elev mask")
    {
        Fallbacks = ["terrain mask", "az el mask", "azimuth mask", "horizon profile", "horizon"],
        Resembles = @"^(?!.*\b(max|maximum)\b).*\b(mask|horizon|cutoff|azimuth|az|el|elev|elevation)\b",
        HasRivals = true,
    };

    private static readonly Column LeastElevation = new("min_elevation", Quantity.Elevation, "min el", "min elev", "minimum elevation", "min horizon")
    {
        Fallbacks = ["elevation min", "el min", "elev min", "elevation limit", "elevation cutoff", "cutoff", "mask elevation", "elevation", "elev", "el"],
    };

    public static List<Station> Read(InputFile file, ReadOptions options)
    {
        var table = new Table(file, [Name, NorthOrSouth, EastOrWest, Latitude, Longitude, Height, LeastElevation, HorizonMask], options);
        table.Require([Name], [Latitude], [Longitude]);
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
                table.Reject(line, $"station {UserText.Quoted(twins.Key)} is also on line {twins.First(other => other.Line != line).Line}, with other values");
            }
        }

        table.Finish();
        List<Station> stations = [.. byName.Where(group => group.Count() == 1).Select(group => group.Single().Station)];
        return stations.Count is > 0 and <= MaxCount
            ? stations
            : throw new InputException($"{file.Name}: there are {stations.Count} stations; it takes from 1 to the limit of {MaxCount}");
    }

    /// <summary>Any column of such letters is suspect, whatever its header.</summary>
    private static Column Hemisphere(string name, string letters, string angle, string inFull, string cells) => new(name)
    {
        Fallbacks =
        [
            letters, "hemisphere", "hem", "dir", "direction",
            .. new[] { letters, "hemisphere", "hem", "dir", "direction", "ref" }.SelectMany(word => new[] { angle + word, inFull + word }),
        ],
        Resembles = "",
        Cells = cells,
    };

    private static Site SiteOf(Row row) => new(
        PassCells.Station(row, Name) is [_, ..] name ? name : throw Row.Missing(Name),
        row.Number(Latitude, -90, 90, NorthOrSouth) ?? throw Row.Missing(Latitude),
        row.Number(Longitude, -360, 360, EastOrWest) ?? throw Row.Missing(Longitude),
        row.Number(Height, -500, 10_000) ?? 0,
        (row.Text(HorizonMask), row.Text(LeastElevation)));

    private static Mask[] MaskOf(Row row, Column column) =>
        row.Text(column) is var text && Row.IsEmpty(text) ? [] : [Mask.Parse(text, row.Table.Columns[column]!.Unit)];

    private sealed record Site(string Name, double Latitude, double Longitude, double Height, (string, string) Masks);
}
