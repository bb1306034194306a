using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace OnboardFtl.Ground.Passes;

/// <summary>Reads CCSDS 502.0 Orbit Mean-Elements Messages. Each of their four forms is a list of keys and values.</summary>
internal static partial class OmmReader
{
    public static List<ListedSet> FromKvn(InputFile file)
    {
        List<(int Line, List<(string, string)> Fields)> messages = [];
        foreach (var (index, line) in file.Lines().Index())
        {
            if (line.Split('=', 2, StringSplitOptions.TrimEntries) is not [var key, var value])
            {
                continue;
            }

            if (messages is [] || key.Equals("CCSDS_OMM_VERS", StringComparison.OrdinalIgnoreCase))
            {
                messages.Add((index + 1, []));
            }

            messages[^1].Fields.Add((key, value));
        }

        return messages.ConvertAll(message => Listed(message.Line, message.Fields));
    }

    public static List<ListedSet> FromXml(XmlReader xml) =>
    [
        .. from message in XDocument.Load(xml, LoadOptions.SetLineInfo).Descendants()
           where message.Name.LocalName.Equals("omm", StringComparison.OrdinalIgnoreCase)
           select Listed(((IXmlLineInfo)message).LineNumber, message.Descendants().Where(field => !field.HasElements).Select(field => (field.Name.LocalName, field.Value))),
    ];

    public static List<ListedSet> FromJson(InputFile file)
    {
        try
        {
            using var json = JsonDocument.Parse(string.Join('\n', file.Lines()));
            JsonElement[] messages = json.RootElement.ValueKind == JsonValueKind.Array ? [.. json.RootElement.EnumerateArray()] : [json.RootElement];
            return [.. messages.Where(message => message.ValueKind == JsonValueKind.Object)
                .Select(message => Listed(1, message.EnumerateObject().Select(field => (field.Name, field.Value.ToString()))))];
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new InputException($"{file.Name}:{((error as JsonException)?.LineNumber ?? 0) + 1}: not valid JSON: {error.Message}");
        }
    }

    public static List<ListedSet> FromCsv(InputFile file)
    {
        List<RawRow> rows = [.. CsvRows.Readings(file).Select(reading => reading.Where(IsFilled)).MaxBy(reading => reading.First().Cells.Length)!];
        return [.. rows.Skip(1).Where(row => !row.Cells.SequenceEqual(rows[0].Cells)).Select(row => Listed(row.Line, rows[0].Cells.Zip(row.Cells)))];

        static bool IsFilled(RawRow row) => row.Cells.Any(cell => cell != "");
    }

    /// <summary>Published sets have type 0, and some producers number SGP4 as 2.</summary>
    public static void RequireSgp4Type(string type)
    {
        if (type is not ("" or "0" or "2"))
        {
            throw new FormatException($"the ephemeris type is {UserText.Quoted(type)}, so the elements are for {(type == "4" ? "SGP4-XP" : "another theory")}, and only SGP4 is known");
        }
    }

    private static ListedSet Listed(int line, IEnumerable<(string Key, string Value)> fields)
    {
        var values = fields.DistinctBy(field => field.Key.ToUpperInvariant()).ToDictionary(field => field.Key.ToUpperInvariant(), field => field.Value.Trim());
        string Text(string key) => values.GetValueOrDefault(key, "");
        return new ListedSet(line, [Text("NORAD_CAT_ID").TrimStart('0'), Text("OBJECT_NAME"), Text("OBJECT_ID")], () => Parse(Text));
    }

    private static ElementSet Parse(Func<string, string> text)
    {
        // CelesTrak leaves these four out of its CSV and JSON.
        RequireIfGiven("MEAN_ELEMENT_THEORY", "SGP4", "SGP/SGP4", "TLE");
        RequireIfGiven("CENTER_NAME", "EARTH");
        RequireIfGiven("REF_FRAME", "TEME");
        RequireIfGiven("TIME_SYSTEM", "UTC");
        RequireSgp4Type(text("EPHEMERIS_TYPE"));
        return new ElementSet(
            EpochMs(Required("EPOCH")),
            Number("MEAN_MOTION"),
            Number("ECCENTRICITY"),
            Number("INCLINATION"),
            Number("RA_OF_ASC_NODE"),
            Number("ARG_OF_PERICENTER"),
            Number("MEAN_ANOMALY"),
            Number("BSTAR"));

        string Required(string key) => text(key) is [_, ..] value ? value : throw new FormatException($"the element set has no {key}");

        // KVN may put a unit in brackets after a number.
        double Number(string key) =>
            OrbitText.Number(Required(key).Split('[')[0].Replace(',', '.')) ?? throw new FormatException($"{key} {UserText.Quoted(text(key))} is not a number");

        void RequireIfGiven(string key, params string[] known)
        {
            if (text(key) != "" && !known.Contains(text(key), StringComparer.OrdinalIgnoreCase))
            {
                throw new FormatException($"{key} is {UserText.Quoted(text(key))}; only {known[0]} can be read");
            }
        }
    }

    /// <summary>Other times are rounded to the millisecond, in which a satellite moves by metres.</summary>
    private static double EpochMs(string text) =>
        TimeReader.Parse(Fraction().Replace(text, "")) + (1000 * double.Parse("0" + Fraction().Match(text).Value, CultureInfo.InvariantCulture));

    [GeneratedRegex(@"(?<=:[0-9]{2})\.[0-9]+")]
    private static partial Regex Fraction();
}
