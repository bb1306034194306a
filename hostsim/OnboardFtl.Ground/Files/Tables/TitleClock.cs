using System.Text.RegularExpressions;

namespace OnboardFtl.Ground.Files;

/// <summary>How surely a line of text speaks of the table's own times.</summary>
internal enum Certainty
{
    /// <summary>
    /// It names a zone in passing, as in "made at 09:30 CEST". That draws a warning, and changes nothing.
    /// </summary>
    Mentioned,

    /// <summary>
    /// It ends with a zone, as in "Pass list (UTC+2)". Above the first row that counts, with a warning.
    /// </summary>
    Implied,

    /// <summary>It says so, as in "Time zone: UTC+2" or "All times are local".</summary>
    Declared,
}

/// <summary>
/// The clock that a line of text names. One that is named but not settled refuses each time without a zone of its own.
/// </summary>
internal sealed partial record TitleClock(Unit Clock, Certainty Certainty, string Title)
{
    private const string Offset = $@"{Zones.OffsetPattern}\b";
    private const string Scale = @"(UTCG?|GMT|UT1?|Z|(?i:zulu|utc|(coordinated\ )?universal)|GPST?|TAI|TT|TDB)\b"
        + @"(?!\ ?[-+\u2212]\ ?[0-9]|&)";

    /// <summary>An abbreviation counts only in capitals.</summary>
    private const string AnyZone = $@"(?<![\w/-])({Zones.NamePattern}|{Offset}|({Zones.Abbreviations})(?![\w-])"
        + @"|(GPS|TAI)(?=\ (?i:time)|\))"
        + @"|(?i:local(?=\))|(local|standard|summer|daylight|eastern|central|mountain|pacific)\ times?\b))";

    private static readonly Unit Unsettled = new() { IsLocal = true };

    /// <summary>Null if the line names no clock.</summary>
    public static TitleClock? Of(string line)
    {
        if (Declaration().Match(line) is { Success: true } said)
        {
            Group scale = said.Groups["scale"];
            Unit clock = scale.Success ? Read(scale.Value) : Settle(line[(said.Index + said.Length)..]);
            return new TitleClock(clock, Certainty.Declared, line);
        }

        if (!ZoneAnywhere().IsMatch(line))
        {
            return null;
        }

        Certainty certainty = ZoneAtTheEnd().IsMatch(line) ? Certainty.Implied : Certainty.Mentioned;
        return new TitleClock(Settle(line), certainty, line);
    }

    /// <summary>An IANA name wins over an offset beside it, which may be the winter's.</summary>
    private static Unit Settle(string text) => (Distinct(IanaName(), text), Distinct(AnyOffset(), text)) switch
    {
        ([var name], _) => Read(name),
        ([], [var offset]) when !WindowsLabel().IsMatch(text) =>
            Read(offset[0] is '+' or '-' ? "UTC" + offset : offset),
        ([], []) when OtherScale().Match(text) is { Success: true } scale => Read(scale.Value),
        _ => Unsettled,
    };

    private static Unit Read(string clock)
    {
        Unit unit = Unit.Split(Quantity.Time, Heading.WordsOf(clock)).Unit;
        return unit.IsLocal ? unit : unit with { Scale = unit.Scale ?? TimeScale.Utc };
    }

    private static string[] Distinct(Regex pattern, string text) =>
        [.. pattern.Matches(text).Select(match => match.Value).Distinct()];

    [GeneratedRegex($$"""
          (?i:\b(time(stamp)?s?([ _]?(system|scale|zone))?|tz)\W+((are|is|given|in|station)\W+)*
              |\ball\ in\ |^\W*clock\W+)
          ((?<scale>{{Scale}})|(?=\(?{{AnyZone}}|(?i:local)\b))
        | (?i:\btimes\W+((are|given|in)\W+)*(?=\w+(\ \w+)?\ time\b))                    # times in Oslo time
        | (?i:\b(time[ _]?(system|scale|zone)|tz|utc\ offset)\s*[:=]\s*)(?=\S)          # whatever follows
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Declaration();

    [GeneratedRegex(AnyZone)]
    private static partial Regex ZoneAnywhere();

    /// <summary>Not in a line with a label of its own, and not after an hour.</summary>
    [GeneratedRegex($@"^(?![^:]*[^0-9]:).*(?<![0-9]\s*([AP]M\s*)?\(?){AnyZone}(?i:\ times?)?\W*$")]
    private static partial Regex ZoneAtTheEnd();

    [GeneratedRegex(Zones.NamePattern)]
    private static partial Regex IanaName();

    [GeneratedRegex($@"{Offset}|^[-+][0-9]{{1,2}}(:?[0-9]{{2}})?\b")]
    private static partial Regex AnyOffset();

    [GeneratedRegex(@"\b(GPS|TAI)\b", RegexOptions.IgnoreCase)]
    private static partial Regex OtherScale();

    /// <summary>
    /// Windows and Outlook show a zone's winter offset all year, as in "(UTC+01:00) Amsterdam, Berlin".
    /// </summary>
    [GeneratedRegex(@"(UTC|GMT)[-+][0-9]{2}:[0-9]{2}\) \p{Lu}")]
    private static partial Regex WindowsLabel();
}
