using System.Text.RegularExpressions;

namespace OnboardFtl.Ground.Tables;

/// <summary>What the lines of text in a table say about the rows below them.</summary>
internal sealed partial record Captions
{
    public string Station { get; private init; } = "";

    public string Satellite { get; private init; } = "";

    public TimeScale? Scale { get; private init; }

    /// <summary>On which side of "-To-" STK's heading has put the stations, if there was one.</summary>
    private bool? IsStationFirst { get; init; }

    /// <summary>A rule, or a line of a report's closing statistics.</summary>
    public static bool IsClosing(string firstCell) => Closing().IsMatch(firstCell);

    /// <param name="isReport">Whether the table is aligned with spaces. The titles of others name no station or satellite.</param>
    public Captions After(string line, bool isReport)
    {
        Captions captions = ScaleNote().Match(line) is { Success: true } note ? this with { Scale = TimeScales.Named(note.Groups["scale"].Value) } : this;
        return isReport ? captions.AfterTitle(line) : captions;
    }

    private Captions AfterTitle(string line)
    {
        if (Label().Match(line) is { Success: true } label)
        {
            string name = label.Groups["name"].Value.Trim();
            return label.Groups["station"].Success ? this with { Station = name } : this with { Satellite = name };
        }

        if (Site().Match(line) is { Success: true } site)
        {
            return this with { IsStationFirst = site.Index == 0 };
        }

        // Without the heading either side may be the station, so each section counts as a satellite of its own.
        return (line.Split("-To-"), IsStationFirst) switch
        {
            ([var first, var second], true) => this with { Station = first, Satellite = second },
            ([var first, var second], false) => this with { Station = second, Satellite = first },
            ([_, _], null) => this with { Satellite = line },
            _ => this,
        };
    }

    [GeneratedRegex(@"^([-=_+|:\s]{3,}$|(\w+ )?Statistics$|(Min|Max|Mean|Total) Duration|Totals?$|Number of events|No Access Found)", RegexOptions.IgnoreCase)]
    private static partial Regex Closing();

    [GeneratedRegex(@"^((?<station>Observer|(Ground )?Station|Facility|Site)|Target|Satellite|Spacecraft):\s(?<name>.+)", RegexOptions.IgnoreCase)]
    private static partial Regex Label();

    [GeneratedRegex("^(Facility|Place|Target)-(?=.*-To-)|-To-(Facility|Place|Target)-")]
    private static partial Regex Site();

    [GeneratedRegex(@"\b(?i:times?([ _](system|scale))?)\W+((?i:are|is|in) )*(?<scale>UTC|GPS|TAI|TT)\b")]
    private static partial Regex ScaleNote();
}
