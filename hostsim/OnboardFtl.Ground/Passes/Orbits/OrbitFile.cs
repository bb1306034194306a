using System.Text.RegularExpressions;
using System.Xml;

namespace OnboardFtl.Ground.Passes;

/// <summary>Which satellite and span the user wants of an orbit file. Null means that they have not said.</summary>
internal sealed record OrbitRequest(string? Satellite, long? FromMs, double? Days, Action<string> Warn);

/// <summary>Tells from its start what kind of orbit file one is, and gives the states of one satellite.</summary>
internal static partial class OrbitFile
{
    private const int LinesOfAStart = 100;
    private const string Readable = "give an OEM, a TLE or an OMM";

    public static List<Segment> Read(InputFile file, OrbitRequest request)
    {
        try
        {
            if (ElementSetsIn(file) is { } sets)
            {
                return ElementOrbit.Sample(file.Name, Pick(file, sets, set => set.Names, set => set.Names.FirstOrDefault(name => name != "") ?? "", request), request);
            }

            List<Segment> segments = Pick(file, OemReader.Read(file), segment => segment.Names, segment => string.Join('\n', segment.Names), request);
            segments.ForEach(segment => FrameCheck.Require(file.Name, segment));
            return Clipped(segments, request);
        }
        catch (XmlException error)
        {
            throw new InputException($"{file.Name}:{Math.Max(1, error.LineNumber)}: "
                + (error.Message.Contains("DTD", StringComparison.Ordinal) ? "the XML has a DTD, which is not read; remove the DOCTYPE" : $"not valid XML: {error.Message}"));
        }
    }

    public static XmlReader OpenXml(InputFile file) =>
        XmlReader.Create(file.OpenText(), new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null, CloseInput = true });

    /// <summary>Null for what can only be an OEM.</summary>
    private static List<ListedSet>? ElementSetsIn(InputFile file)
    {
        string[] lines = [.. file.Lines().Select(line => line.Trim()).Where(line => line != "").Take(LinesOfAStart)];
        string first = lines.FirstOrDefault(""), start = string.Join('\n', lines);
        bool Has(string text) => start.Contains(text, StringComparison.OrdinalIgnoreCase);
        return first switch
        {
            ['<', ..] when Has("<Earth_Explorer_File") || Has("<Earth_Observation_File") => throw new InputException($"{file.Name}: this is an Earth Explorer file, which cannot be read; {Readable}"),
            ['<', ..] when OmmElement().IsMatch(start) => FromXml(file),
            ['<', ..] => null,
            ['[' or '{', ..] when !lines.Any(TleReader.IsElementLine) => OmmReader.FromJson(file),
            ['#', >= 'a' and <= 'd', 'P' or 'V', ..] => throw new InputException($"{file.Name}: this is an SP3 file, which cannot be read; {Readable}"),
            _ when Has("CCSDS_OEM_VERS") => null,
            _ when Has("CCSDS_OMM_VERS") => OmmReader.FromKvn(file),
            _ when CsvHeader().IsMatch(first) => OmmReader.FromCsv(file),
            _ when lines.Any(TleReader.IsElementLine) => TleReader.Read(file),
            _ => throw new InputException($"{file.Name}:1: this is not an OEM, a TLE or an OMM"),
        };
    }

    private static List<ListedSet> FromXml(InputFile file)
    {
        using XmlReader xml = OpenXml(file);
        return OmmReader.FromXml(xml);
    }

    /// <summary>The items of the file's only satellite, or of the one that the user has named.</summary>
    private static List<T> Pick<T>(InputFile file, List<T> items, Func<T, string[]> namesOf, Func<T, string> identityOf, OrbitRequest request)
    {
        var all = items.GroupBy(identityOf, StringComparer.OrdinalIgnoreCase).ToList();
        var named = all.FindAll(same => request.Satellite is null || same.SelectMany(namesOf).Contains(request.Satellite, StringComparer.OrdinalIgnoreCase));
        string Listed(List<IGrouping<string, T>> satellites) => string.Join(", ", satellites.Take(LineNotes.Cap)
            .Select(same => string.Join(" or ", namesOf(same.First()).Where(name => name != "").Take(2).Select(UserText.Quoted))));
        return named switch
        {
            [var only] => [.. only],
            _ when all is [] => throw new InputException($"{file.Name}: there is no element set"),
            [] => throw new InputException($"{file.Name}: there is no satellite {UserText.Quoted(request.Satellite!)}, only {Listed(all)}"),
            _ => throw new InputException($"{file.Name}: there are {named.Count} objects: {Listed(named)}; pick one with --satellite"),
        };
    }

    private static List<Segment> Clipped(List<Segment> segments, OrbitRequest request)
    {
        long fromMs = request.FromMs ?? segments.Min(segment => segment.States[0].TimeMs);
        long toMs = request.Days is { } days ? fromMs + (long)(days * Utc.DayMs) : long.MaxValue;
        return segments.ConvertAll(segment => segment with { FromMs = Math.Max(segment.FromMs, fromMs), ToMs = Math.Min(segment.ToMs, toMs) });
    }

    [GeneratedRegex(@"<(\w+:)?omm\b", RegexOptions.IgnoreCase)]
    private static partial Regex OmmElement();

    [GeneratedRegex("""MEAN_MOTION"?[,;\t]|[,;\t]"?MEAN_MOTION""", RegexOptions.IgnoreCase)]
    private static partial Regex CsvHeader();
}
