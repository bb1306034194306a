using System.Globalization;
using System.Text.RegularExpressions;

namespace OnboardFtl.Ground.Passes;

/// <summary>Reads a table with an element set in each row, as the fields of an OMM or the lines of a TLE.</summary>
internal static partial class ElementTable
{
    private static readonly Column Name = new("object_name")
    {
        Fallbacks = ["name", "satellite name", "satname", "satellite", "tle0", "tle line0", "line0"],
    };

    private static readonly Column Number = new("norad_cat_id") { Fallbacks = ["norad id", "norad", "catalog number"] };
    private static readonly Column Id = new("object_id") { Fallbacks = ["intldes", "cospar id"] };
    private static readonly Column FirstLine = new("tle1") { Fallbacks = ["tle line1", "line1"] };
    private static readonly Column SecondLine = new("tle2") { Fallbacks = ["tle line2", "line2"] };
    private static readonly Column Epoch = new("epoch", Quantity.Time);
    private static readonly Column Type = new("ephemeris_type");

    /// <summary>In the order of <see cref="ElementSet"/>.</summary>
    private static readonly Column[] Elements =
    [
        new("mean_motion", Quantity.Number, "mean motion rev day"),
        new("eccentricity", Quantity.Number),
        new("inclination", Quantity.Elevation),
        new("ra_of_asc_node", Quantity.Elevation),
        new("arg_of_pericenter", Quantity.Elevation),
        new("mean_anomaly", Quantity.Elevation),
        new("bstar", Quantity.Number),
    ];

    /// <summary>What SGP4 takes for granted. CelesTrak leaves these out of its CSV and JSON.</summary>
    private static readonly (Column Column, string[] Values)[] Premises =
    [
        (new("mean_element_theory"), ["SGP4", "SGP/SGP4", "TLE"]),
        (new("center_name"), ["EARTH"]),
        (new("ref_frame"), ["TEME"]),
    ];

    private static readonly Column[] Columns =
        [Name, Number, Id, FirstLine, SecondLine, Epoch, Type, .. Elements, .. Premises.Select(each => each.Column)];

    public static List<ListedSet> Read(InputFile file, ReadOptions options) => Read(new Table(file, Columns, options));

    public static List<ListedSet> Read(string name, List<KeyedRecord> messages, ReadOptions options) =>
        Read(new Table(name, RecordRows.Of(name, messages), Columns, options));

    private static List<ListedSet> Read(Table table)
    {
        table.Require([[Epoch, FirstLine], [Elements[0], SecondLine]], "; if the download failed, fetch it again");
        table.Columns.PassOverTheRest();

        // An OMM has more digits than a TLE beside it.
        bool isOmm = !table.Has(FirstLine) || Elements.Append(Epoch).All(table.Has);
        table.IsCatalogue = isOmm;
        List<ListedSet> sets = table.Read(row => isOmm ? FromFields(row) : FromLines(row));
        table.Finish();
        return sets;
    }

    private static ListedSet FromLines(Row row) =>
        TleReader.Listed(row.Line, row.Text(Name), row.Text(FirstLine), row.Text(SecondLine))
        ?? throw new FormatException($"{FirstLine.Name} and {SecondLine.Name} are not the two lines of a TLE");

    private static ListedSet FromFields(Row row)
    {
        string number = row.Text(Number).Split('.')[0].TrimStart('0');
        return new ListedSet(row.Line, number, row.Text(Name), row.Text(Id), () => Parse(row));
    }

    private static ElementSet Parse(Row row)
    {
        row.RefuseSurplusCells();

        // A cut may have struck the row's last cell, which does no harm if that is not read.
        if (row.Width < row.Table.Width && row.Width - 1 <= row.Table.Columns.Positions.Max())
        {
            throw new FormatException(
                $"the row has too few cells, {row.Width} of {row.Table.Width}; was the download cut short?");
        }

        foreach (var (column, known) in Premises)
        {
            string given = row.Text(column);
            if (given != "" && !known.Contains(given, StringComparer.OrdinalIgnoreCase))
            {
                throw new FormatException($"{KeyOf(column)} is {UserText.Quoted(given)}; only {known[0]} can be read");
            }
        }

        ElementSet.RequireSgp4Type(row.Text(Type));
        double[] values = Array.ConvertAll(Elements, column => row.Number(column, -720, 720) ?? throw Missing(column));
        return new ElementSet(
            EpochMs(row), values[0], values[1], values[2], values[3], values[4], values[5], values[6]);
    }

    /// <summary>Other times are rounded to the millisecond, in which a satellite moves by metres.</summary>
    private static double EpochMs(Row row)
    {
        long roundedMs = row.Time(Epoch) ?? throw Missing(Epoch);
        Match fraction = Fraction().Match(row.Text(Epoch));
        if (!fraction.Success)
        {
            return roundedMs;
        }

        double fractionMs = 1000 * double.Parse(fraction.Value, CultureInfo.InvariantCulture);
        return roundedMs + Math.IEEERemainder(fractionMs - (roundedMs % 1000), 1000);
    }

    private static string KeyOf(Column column) => column.Name.ToUpperInvariant();

    private static FormatException Missing(Column column) => new($"the element set has no {KeyOf(column)}");

    [GeneratedRegex(@"(?<=:[0-9]{2})\.[0-9]{4,}")]
    private static partial Regex Fraction();
}
