using System.Text.RegularExpressions;
using NodaTime;

namespace OnboardFtl.Ground.Files;

/// <summary>
/// Time zones by name. The rules are those of NodaTime's own IANA database, so the machine's play no part.
/// </summary>
internal static partial class Zones
{
    /// <summary>What an IANA name looks like, known or not.</summary>
    public const string NamePattern =
        @"\b(?i:Africa|America|Antarctica|Arctic|Asia|Atlantic|Australia|Europe|Indian|Pacific|Etc|US|Canada)"
        + "(/[A-Za-z][A-Za-z0-9_+-]*){1,2}";

    /// <summary>An offset such as UTC+2 or GMT-03:30.</summary>
    public const string OffsetPattern = @"(?i:UTC|GMT)\ ?[-+\u2212]\ ?[0-9]{1,2}(:?[0-9]{2})?";

    /// <summary>
    /// These name a zone without settling it: people write CET in summer too, and CST stands for several.
    /// </summary>
    public const string Abbreviations =
        "CET|CEST|MEZ|MESZ|EET|EEST|BST|MSK|IST|SGT|HKT|JST|KST|EST|EDT|CST|CDT|MST|MDT|PST|PDT|AKST|AKDT|HST"
        + "|AEST|AEDT|ACST|AWST|NZST|NZDT|SAST|BRT";

    /// <summary>The words of a header that do so.</summary>
    public static readonly string[] VagueWords =
        ["local", "lt", "lcl", "lclg", "summer", "daylight", .. Abbreviations.ToLowerInvariant().Split('|')];

    private static readonly Lazy<Dictionary<string, string>> Ids = new(() =>
        DateTimeZoneProviders.Tzdb.Ids.ToDictionary(id => id, StringComparer.OrdinalIgnoreCase));

    public static DateTimeZone? Named(string name) =>
        Ids.Value.TryGetValue(name, out string? id) ? DateTimeZoneProviders.Tzdb[id] : null;

    /// <summary>
    /// Splits a name off the end of a time, as in <c>03:14:23 Europe/Oslo</c> or <c>03:14:23+02:00[Europe/Oslo]</c>.
    /// </summary>
    public static (string Time, DateTimeZone? Zone) SplitOff(string text)
    {
        if (!text.Contains('/') || NameAtEnd().Match(text) is not { Success: true } end)
        {
            return (text, null);
        }

        DateTimeZone zone = Named(end.Groups["name"].Value)
            ?? throw new FormatException("names a zone that is not in the IANA database");
        return (text[..end.Index], zone);
    }

    /// <summary>What a zone's clocks show, as if that were UTC.</summary>
    public static long ToWallClock(this DateTimeZone zone, long utcMs) =>
        utcMs + zone.GetUtcOffset(Instant.FromUnixTimeMilliseconds(utcMs)).Milliseconds;

    public static long ToUtc(this DateTimeZone zone, long wallClockMs)
    {
        LocalDateTime local = Instant.FromUnixTimeMilliseconds(wallClockMs).InUtc().LocalDateTime;
        return zone.MapLocal(local) switch
        {
            { Count: 1 } one => one.Single().ToInstant().ToUnixTimeMilliseconds(),
            { Count: 0 } => throw new FormatException($"does not exist in {zone.Id}, whose clocks skip that hour"),
            _ => throw new FormatException(
                $"occurs twice in {zone.Id}, whose clocks go back then; add its offset, as in +01:00"),
        };
    }

    [GeneratedRegex($@"\s*[\[(]?(?<name>{NamePattern})[\])]?$")]
    private static partial Regex NameAtEnd();
}
