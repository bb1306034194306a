using System.Text.RegularExpressions;
using System.Xml;

namespace OnboardFtl.Ground.Passes;

/// <summary>Which satellite and span the user wants of an orbit file. Null means that they have not said.</summary>
internal sealed record OrbitRequest(string? Satellite, long? FromMs, double? Days, ReadOptions Reading)
{
    /// <summary>Whether that is only the mission's, so that a file of one other draws just a warning.</summary>
    public bool IsSatelliteImplied { get; init; }
}

/// <summary>Tells from its start what kind of orbit file one is, and gives the states of one satellite.</summary>
internal static partial class OrbitFile
{
    private const int LinesOfAStart = HeaderSearch.MaxLinesBeforeHeader;

    /// <returns>The states, and the satellite's catalogue number or else a name, if the file has one.</returns>
    public static (List<Segment> Segments, string? Satellite) Read(InputFile file, OrbitRequest request)
    {
        try
        {
            if (ElementSetsIn(file, request.Reading) is { } sets)
            {
                List<ListedSet> picked = SatellitePicker.Pick(file.Name, sets, request);
                return (ElementOrbit.Sample(file.Name, picked, request), FirstOf(picked[^1].Names));
            }

            List<Segment> segments = SatellitePicker.Pick(file.Name, OemReader.Read(file), request);
            segments.ForEach(segment => FrameCheck.Require(file.Name, segment));
            return (Clipped(segments, request), FirstOf(segments[0].Names));
        }
        catch (XmlException error)
        {
            string cause = error.Message.Contains("DTD", StringComparison.Ordinal)
                ? "the XML has a DTD, which is not read; remove the DOCTYPE"
                : $"not valid XML: {error.Message}";
            throw new InputException($"{file.Name}:{Math.Max(1, error.LineNumber)}: {cause}");
        }
    }

    public static XmlReader OpenXml(InputFile file) => XmlReader.Create(
        file.OpenText(),
        new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null, CloseInput = true });

    private static string? FirstOf(string[] names) => Array.Find(names, name => name != "");

    /// <summary>Null for what can only be an OEM.</summary>
    private static List<ListedSet>? ElementSetsIn(InputFile file, ReadOptions reading)
    {
        string[] lines = [.. TleReader.LinesOf(file).Where(line => line != "").Take(LinesOfAStart)];
        string start = string.Join('\n', lines);
        bool Has(string text) => start.Contains(text, StringComparison.OrdinalIgnoreCase);
        InputException Unreadable(string kind) =>
            new($"{file.Name}: this is {kind}, which cannot be read; give an OEM, a TLE or an OMM");

        return start switch
        {
            _ when WorkbookRows.IsWorkbook(file) || JsonRows.IsJson(file) => ElementTable.Read(file, reading),
            ['<', ..] when Has("<html") => throw Unreadable("a web page, perhaps from a download that failed"),
            ['<', ..] when Has("<Earth_Explorer_File") || Has("<Earth_Observation_File") =>
                throw Unreadable("an Earth Explorer file"),
            ['<', ..] when OmmElement().IsMatch(start) => FromXml(file, reading),
            ['<', ..] => null,
            ['#', >= 'a' and <= 'd', 'P' or 'V', ..] => throw Unreadable("an SP3 file"),
            _ when Has("CCSDS_OEM_VERS") => null,
            _ when OmmKey().IsMatch(start) => ElementTable.Read(file.Name, OmmMessages.InKvn(file), reading),
            _ when TableHeader().IsMatch(start) => ElementTable.Read(file, reading),
            _ when lines.Any(TleReader.IsElementLine) => TleReader.Read(file),
            _ => throw new InputException(
                $"{file.Name}:1: this is not an OEM, a TLE or an OMM, as far as its first {LinesOfAStart} lines show"),
        };
    }

    private static List<ListedSet> FromXml(InputFile file, ReadOptions reading)
    {
        using XmlReader xml = OpenXml(file);
        return ElementTable.Read(file.Name, OmmMessages.InXml(xml), reading);
    }

    private static List<Segment> Clipped(List<Segment> segments, OrbitRequest request)
    {
        long fromMs = request.FromMs ?? segments.Min(segment => segment.States[0].TimeMs);
        long toMs = request.Days is { } days ? fromMs + (long)(days * Utc.DayMs) : long.MaxValue;
        return segments.ConvertAll(segment =>
            segment with { FromMs = Math.Max(segment.FromMs, fromMs), ToMs = Math.Min(segment.ToMs, toMs) });
    }

    [GeneratedRegex(@"<(\w+:)?omm\b", RegexOptions.IgnoreCase)]
    private static partial Regex OmmElement();

    [GeneratedRegex(@"^(CCSDS_OMM_VERS|MEAN_MOTION)\s*=", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex OmmKey();

    [GeneratedRegex(
        @"^(?!#)((?=.*\bepoch)(?=.*\bmean.?motion)|(?=.*(tle|line).?1\b)(?=.*(tle|line).?2\b))",
        RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex TableHeader();
}
