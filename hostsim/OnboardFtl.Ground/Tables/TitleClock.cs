using System.Text.RegularExpressions;

namespace OnboardFtl.Ground.Tables;

/// <summary>Finds the clock that a line of text names for the table below it.</summary>
internal static partial class TitleClock
{
    /// <summary>A clock that is named but not settled, under which a time without its own zone is refused.</summary>
    private static readonly Unit Unsettled = new() { IsLocal = true };

    /// <summary>Null if the line names none. A zone right after a time of day, as in "made at 09:30 CEST", is only that time's.</summary>
    public static Unit? Of(string line)
    {
        string text = Stamp().Replace(line, "");
        string[] names = Distinct(IanaName(), text), offsets = Distinct(Offset(), text);
        Match declared = Declaration().Match(text);
        return (names, offsets) switch
        {
            _ when declared.Groups["scale"].Success && (names is [] || declared.Groups["scale"].Value == "UTC") => Read(declared.Groups["scale"].Value),
            ([var name], _) => Read(name),
            _ when WindowsLabel().IsMatch(text) => Unsettled,
            ([], [var offset]) => Read(offset[0] is '+' or '-' ? "UTC" + offset : offset),
            ([], []) when !declared.Success && !NamesAZoneVaguely(text) => BracketedScale().Match(text) is { Success: true } scale ? Read(scale.Value) : null,
            _ => Unsettled,
        };
    }

    /// <summary>The zone of a time within the line, if that is not UTC. It hints that the table may not be in UTC either.</summary>
    public static string? ZoneOfAStamp(string line) =>
        Stamp().Matches(line).Select(stamp => stamp.Groups["zone"].Value).FirstOrDefault(zone => Read(zone) is { IsLocal: true } or { Zone: not null } or { ZoneMinutes: not (null or 0) });

    private static Unit Read(string clock) => Unit.Split(Quantity.Time, Heading.WordsOf(clock)).Unit;

    private static string[] Distinct(Regex pattern, string text) => [.. pattern.Matches(text).Select(match => match.Value).Distinct()];

    /// <summary>An abbreviation counts only in capitals, and LT is too much like a name.</summary>
    private static bool NamesAZoneVaguely(string text) =>
        ZoneInWords().IsMatch(text) || Capitals().Matches(text).Any(word => Zones.VagueWords.Contains(word.Value.ToLowerInvariant()));

    [GeneratedRegex($@"[0-9]:[0-9]{{2}}(:[0-9.]+)?\s*([AP]M\s*)?\(?(?<zone>{Zones.NamePattern}|(UTC|GMT)\ ?[-+]\ ?[0-9:]+|[A-Z]{{3,4}}\b)")]
    private static partial Regex Stamp();

    [GeneratedRegex(Zones.NamePattern)]
    private static partial Regex IanaName();

    [GeneratedRegex(@"(?i:UTC|GMT) ?[-+\u2212] ?[0-9]{1,2}(:?[0-9]{2})?\b|(?<=(?i:zone|tz|offset)[\s:=]+)[-+][0-9]{1,2}(:?[0-9]{2})?\b")]
    private static partial Regex Offset();

    [GeneratedRegex("""
          \b(?i:(time(stamp)?s?([ _]?(system|scale|zone))?|clock|tz)\W+((are|is|given|in)\W+)*)
          (?<scale>(UTCG?|GMT|UT1?|Z|(?i:zulu|utc)|GPST?|TAI|TT|TDB)\b(?!\ ?[-+\u2212]\ ?[0-9]|&))
        | \b(?i:time[ _]?(system|scale|zone)|tz)\s*[:=]\s*\S
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"(?<=\()(GPST?|TAI|TT)(?=\))|\b(GPS|TAI)(?= (?i:time))")]
    private static partial Regex BracketedScale();

    /// <summary>Windows and Outlook show a zone's winter offset all year, as in "(UTC+01:00) Amsterdam, Berlin".</summary>
    [GeneratedRegex(@"\((UTC|GMT)[-+][0-9]{2}:[0-9]{2}\) \p{Lu}")]
    private static partial Regex WindowsLabel();

    [GeneratedRegex("""
          \btimes?\W+((are|is|given|in|station)\W+)*local\b
        | \(local\)
        | \b(local|standard|summer|daylight|eastern|central|mountain|pacific)\ times?\b(?!\ of)
        | \btimes\W+(?!.*\b(universal|greenwich)\b)((are|given|in)\W+)*\w+(\ \w+)?\ time\b                # times in Oslo time
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase)]
    private static partial Regex ZoneInWords();

    [GeneratedRegex(@"(?<![\w-])[A-Z]{3,4}(?![\w-])")]
    private static partial Regex Capitals();
}
