using System.Text.RegularExpressions;

namespace OnboardFtl.Ground.Files;

/// <summary>What the lines of text in a table say about the rows below them.</summary>
internal sealed partial record Captions
{
    public string Station { get; private init; } = "";

    public string Satellite { get; private init; } = "";

    /// <summary>The line that has named the scale or zone of the times, if one has.</summary>
    public TitleClock? Timing { get; private init; }

    /// <summary>The latest line that names a zone and is not obeyed.</summary>
    public string? Hint { get; private init; }

    /// <summary>Whether a row has come since the start, or since the clock was named.</summary>
    private bool HasRows { get; init; }

    /// <summary>
    /// What STK's heading has said: the stations, each with the name that its sections use, and their side of "-To-".
    /// </summary>
    private (string Site, string Leaf)[] Sites { get; init; } = [];

    private bool IsStationFirst { get; init; }

    private string[] SectionsSoFar { get; init; } = [];

    /// <param name="isReport">Whether the table is aligned with spaces. The titles of others name no station.</param>
    public Captions After(string line, bool isReport)
    {
        TitleClock? named = TitleClock.Of(line);
        if (named is not null && Obeys(named))
        {
            return this with { Timing = named, HasRows = false };
        }

        bool isHint = named is not null && !named.Clock.MeansTheSameAs(Unit.Plain);
        return AfterName(line, isReport) with { Hint = isHint ? line : Hint };
    }

    public Captions AfterRow() => HasRows ? this : this with { HasRows = true };

    /// <summary>
    /// Of two declarations with no row between them the first holds, unless the second names a scale such as GPS.
    /// </summary>
    private bool Obeys(TitleClock named) => named.Certainty switch
    {
        Certainty.Declared =>
            HasRows || Timing?.Certainty != Certainty.Declared || named.Clock.Scale is not (null or TimeScale.Utc),
        Certainty.Implied => !HasRows && Timing is null,
        _ => false,
    };

    private Captions AfterName(string line, bool isReport)
    {
        if (Label().Match(line) is { Success: true } label)
        {
            string name = label.Groups["name"].Value.Trim();
            if (!label.Groups["station"].Success)
            {
                return this with { Satellite = name };
            }

            return isReport ? this with { Station = name } : this;
        }

        return isReport && line.Contains("-To-", StringComparison.Ordinal) ? AfterStkTitle(line) : this;
    }

    private Captions AfterStkTitle(string line)
    {
        if (Site().Matches(line) is [var firstSite, ..] sites)
        {
            var named = sites.Select(site => (site.Groups["site"].Value, site.Groups["leaf"].Captures[^1].Value));
            return this with { IsStationFirst = firstSite.Index == 0, Sites = [.. named] };
        }

        // Without the heading either side may be the station, so each section counts as a satellite of its own.
        if (Sites is [] || line.Split("-To-") is not [var first, var second])
        {
            return this with { Satellite = line };
        }

        // Receivers of one name at several stations have their sections in the heading's order.
        string leaf = IsStationFirst ? first : second;
        var stations = Sites.Where(site => site.Leaf == leaf).Select(site => site.Site);
        return this with
        {
            Station = stations.ElementAtOrDefault(SectionsSoFar.Count(line.Equals)) ?? leaf,
            Satellite = IsStationFirst ? second : first,
            SectionsSoFar = [.. SectionsSoFar, line],
        };
    }

    [GeneratedRegex(
        @"^((?<station>Observer|(Ground )?Station|Facility|Site)|Target|Satellite|Spacecraft):\s(?<name>.+)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Label();

    [GeneratedRegex("(?<=^|, |-To-)(Facility|Place|Target)-(?<site>(?<leaf>.+?))"
        + "(-(Sensor|Receiver|Transmitter|Antenna)-(?<leaf>.+?))*(?=, |-To-|:|$)")]
    private static partial Regex Site();
}
