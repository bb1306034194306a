using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;

namespace OnboardFtl.Ground.Files;

/// <summary>
/// Reads times as people and their tools write them. Nothing here depends on the machine's locale or zone.
/// </summary>
/// <param name="order">The order of day and month, if the user has given it.</param>
/// <param name="allCells">The file's cells, read only if a date needs the rest of the file to settle it.</param>
internal sealed partial class TimeReader(DateOrder? order, IEnumerable<string> allCells)
{
    private const int FirstYear = 1970;
    private const int LastYear = 2105;
    private const long EarliestCountMs = 978_307_200_000;
    private const RegexOptions PatternOptions = RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase
        | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    private readonly Lazy<DateOrder?> _order = new(() => order ?? SettleOrder(allCells));

    /// <summary>Reads a time that stands alone, such as an option's value. An error quotes it.</summary>
    public static long Parse(string text, TimeScale? scale = null)
    {
        try
        {
            return new TimeReader(null, []).Read(text, null, new Unit { Scale = scale, IsOfRow = true });
        }
        catch (FormatException error)
        {
            throw new FormatException($"{UserText.Quoted(text)} {error.Message}");
        }
    }

    public static bool IsTimeOfDay(string text) => text is [_, ':', ..] or [_, _, ':', ..];

    public static bool HasZone(string text) =>
        TimePattern().Match(text).Groups["zone"].Length > 0 || Regex.IsMatch(text, Zones.NamePattern);

    /// <summary>A spreadsheet gives a date as its midnight.</summary>
    public static string WithoutMidnight(string date) => MidnightPattern().Replace(date, "");

    /// <summary>
    /// Returns Unix milliseconds of UTC. A time of day alone takes the day that puts it closest to
    /// <paramref name="nearMs"/>.
    /// </summary>
    /// <param name="clock">The scale and zone of a time that does not name its own.</param>
    public long Read(string text, long? nearMs, Unit clock)
    {
        TimeScale scale = clock.Scale ?? TimeScale.Utc;
        if (ReadPlainIso(text) is { } plain)
        {
            return scale.ToUtc(plain);
        }

        if (CountPattern().Match(text) is { Success: true } count
            && count.Groups["whole"].Length != "yyyyMMddHHmmss".Length)
        {
            return ReadCount(count, scale, clock, nearMs);
        }

        (text, DateTimeZone? zoneOfCell) = Zones.SplitOff(text);
        var time = TimePattern().Match(text);
        if (!time.Success)
        {
            throw new FormatException(WhyUnreadable(text));
        }

        scale = TimeScales.Named(time.Groups["scale"].Value) ?? scale;
        bool hasOffset = time.Groups["zone"].Length > 0;
        DateTimeZone? zone = hasOffset ? null : zoneOfCell ?? clock.Zone;
        if (clock is { IsLocal: true, ZoneMinutes: null } && !hasOffset && zone is null)
        {
            throw new FormatException(
                "is in a zone or clock that its title or header does not settle; "
                + "put an offset or an IANA zone in the header, as in (UTC+2) or (Europe/Oslo)");
        }

        long ofDayMs = TimeOfDayMs(time, zone is null ? clock.ZoneMinutes ?? 0 : 0);
        long dayMs = time.Groups["date"].Value is [_, ..] date
            ? DateMs(date, nearMs)
            : NearestDayMs(ofDayMs, nearMs, zone);
        return scale.ToUtc(zone?.ToUtc(dayMs + ofDayMs) ?? (dayMs + ofDayMs));
    }

    private static long NearestDayMs(long ofDayMs, long? nearMs, DateTimeZone? zone)
    {
        if (nearMs is not { } near)
        {
            throw new FormatException("has no date, and the row has no column date");
        }

        long wallClockMs = zone?.ToWallClock(near) ?? near;
        return (long)Math.Round((wallClockMs - ofDayMs) / (double)Utc.DayMs) * Utc.DayMs;
    }

    private static string WhyUnreadable(string text) => text switch
    {
        _ when NoSecondsPattern().IsMatch(text) =>
            "has no seconds; save the times with seconds, as in 2021-01-31T12:30:15.250Z",
        _ when AbbreviationAtEndPattern().IsMatch(text) =>
            "ends in an abbreviation, which does not settle its zone; "
            + "replace that with an offset or an IANA zone, such as +02:00 or Europe/Oslo",
        _ => "is not a time that can be read; write it like 2021-01-31T12:30:15.250Z",
    };

    /// <summary>Seconds, or a thousandth, millionth or billionth of them, as the number of digits tells.</summary>
    private static long ReadCount(Match count, TimeScale scale, Unit clock, long? nearMs)
    {
        int extraDigits = (count.Groups["whole"].Length - 9) / 3 * 3;
        decimal number = decimal.Parse(count.Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        long ms = (long)Math.Round(1000 * number / (decimal)Math.Pow(10, extraDigits), MidpointRounding.AwayFromZero);
        if (scale != TimeScale.Utc && !clock.IsStated)
        {
            bool isFrom1970 = nearMs is { } near && Math.Abs(ms - near) < Utc.DayMs;
            bool isFrom1980 = scale == TimeScale.Gps && !isFrom1970 && (!clock.IsOfRow || nearMs is not null);
            if (!isFrom1970 && !isFrom1980)
            {
                throw new FormatException(
                    "is a count from an unknown epoch; "
                    + "end the header with (GPS) for seconds since 1980, or with (Unix)");
            }

            ms += isFrom1980 ? TimeScales.GpsEpochMs : 0;
        }

        // A count before 2001, or one of 13 digits that starts like a year, is more likely a date without its
        // punctuation.
        bool mayBeADate = ms < EarliestCountMs || count.Groups["whole"].Value is ['2', '0', ..] and { Length: 13 };
        if (ms > OnboardClock.LastMs || (mayBeADate && !clock.IsStated))
        {
            throw new FormatException(
                $"does not look like Unix seconds or milliseconds before {LastYear + 1}; "
                + "if it is, end the header with (Unix)");
        }

        return scale.ToUtc(ms);
    }

    /// <summary>A short cut for the form that this tool writes: long logs hold a million of them.</summary>
    private static long? ReadPlainIso(string text)
    {
        if (text is not [_, _, _, _, '-', _, _, '-', _, _, 'T', _, _, ':', _, _, ':', _, _, '.', _, _, _, 'Z'])
        {
            return null;
        }

        int hour = Digits(text, 11, 2);
        int minute = Digits(text, 14, 2);
        int second = Digits(text, 17, 2);
        int ms = Digits(text, 20, 3);
        int year = Digits(text, 0, 4);
        return year is >= FirstYear and <= LastYear && hour < 24 && minute < 60 && second < 60 && ms < 1000
            ? DayMs(year, Digits(text, 5, 2), Digits(text, 8, 2))
                + (((((hour * 60) + minute) * 60) + second) * 1000) + ms
            : null;
    }

    /// <summary>Too large for any part of a time, unless all are digits.</summary>
    private static int Digits(string text, int start, int count)
    {
        int value = 0;
        for (int at = start; at < start + count; at++)
        {
            value = (10 * value) + (char.IsAsciiDigit(text[at]) ? text[at] - '0' : 10_000);
        }

        return value;
    }

    private static long TimeOfDayMs(Match time, int usualZoneMinutes)
    {
        int hour = Number(time, "hour"), minute = Number(time, "minute"), second = Number(time, "second");
        bool twelveHour = time.Groups["half"].Success;
        bool isBadHour = twelveHour ? hour is < 1 or > 12 : hour > 24 || (hour == 24 && minute + second > 0);
        if (minute > 59 || second > 60 || isBadHour || Number(time, "zoneHour") > 14 || Number(time, "zoneMinute") > 59)
        {
            throw new FormatException("is not a time of day");
        }

        hour = twelveHour ? (hour % 12) + (time.Groups["half"].Value is "p" or "P" ? 12 : 0) : hour;
        int zoneSign = time.Groups["sign"].Value == "+" ? 1 : -1;
        int zoneMinutes = ((Number(time, "zoneHour") * 60) + Number(time, "zoneMinute")) * zoneSign;
        int utcMinutes = (hour * 60) + minute - (time.Groups["zone"].Length > 0 ? zoneMinutes : usualZoneMinutes);
        if (second == 60 && (utcMinutes + 1) % 1440 != 0)
        {
            throw new FormatException("has a 60th second, but a leap second comes only at 23:59 UTC");
        }

        // As in Unix time, a leap second reads as the first second of the next day.
        decimal fraction = decimal.Parse("0." + time.Groups["fraction"].Value + "0", CultureInfo.InvariantCulture);
        long fractionMs = (long)Math.Round(fraction * 1000, MidpointRounding.AwayFromZero);
        return (((utcMinutes * 60L) + second) * 1000) + fractionMs;
    }

    private long DateMs(string text, long? nearMs)
    {
        var date = DatePattern().Match(text);
        int year = Number(date, "year");
        if (!date.Success || year is < FirstYear or > LastYear)
        {
            throw new FormatException(
                $"has no date that can be read; write it like 2021-01-31, with a year from {FirstYear} to {LastYear}");
        }

        long? ms = date switch
        {
            _ when date.Groups["dayOfYear"].Success => DayOfYearMs(year, Number(date, "dayOfYear")),
            _ when date.Groups["first"].Success =>
                EitherWayRound(year, Number(date, "first"), Number(date, "other"), nearMs),
            _ when date.Groups["name"].Success =>
                DayMs(year, MonthNamed(date.Groups["name"].Value), Number(date, "day")),
            _ => DayMs(year, Number(date, "month"), Number(date, "day")),
        };
        string inWhichOrder = date.Groups["first"].Success ? " in the file's order of day and month" : "";
        return ms ?? throw new FormatException("is not a day of the calendar" + inWhichOrder);
    }

    private long? EitherWayRound(int year, int first, int other, long? nearMs)
    {
        long? dayFirst = DayMs(year, other, first), monthFirst = DayMs(year, first, other);
        return _order.Value switch
        {
            DateOrder.Dmy => dayFirst,
            DateOrder.Mdy => monthFirst,
            _ when dayFirst is null || monthFirst is null || dayFirst == monthFirst => dayFirst ?? monthFirst,

            // The two readings are at least 27 days apart, and a frame belongs to its pass.
            _ when nearMs is { } near =>
                Math.Abs(dayFirst.Value - near) < Math.Abs(monthFirst.Value - near) ? dayFirst : monthFirst,
            _ => throw new FormatException(
                "could be day/month or month/day, and the file does not settle it; "
                + "add --date-order dmy or --date-order mdy"),
        };
    }

    private static DateOrder? SettleOrder(IEnumerable<string> cells)
    {
        var dates = cells.Select(cell => Regex.Replace(cell, Zones.NamePattern, "").Trim())
            .Select(cell => TimePattern().Match(cell) is { Success: true } time ? time.Groups["date"].Value : cell)
            .Select(text => DatePattern().Match(text))
            .Where(date => date.Groups["first"].Success)
            .Select(date => (First: Number(date, "first"), Other: Number(date, "other")))
            .Distinct()
            .ToList();
        bool dayFirst = dates.Any(date => date.First > 12), monthFirst = dates.Any(date => date.Other > 12);
        return dayFirst == monthFirst ? null : dayFirst ? DateOrder.Dmy : DateOrder.Mdy;
    }

    private static long? DayMs(int year, int month, int day) =>
        month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? Utc.FromDateTime(new DateTime(year, month, day))
            : null;

    private static long? DayOfYearMs(int year, int day) =>
        day >= 1 && day <= (DateTime.IsLeapYear(year) ? 366 : 365) ? DayMs(year, 1, 1) + ((day - 1) * Utc.DayMs) : null;

    private static int MonthNamed(string name)
    {
        string[] months = DateTimeFormatInfo.InvariantInfo.MonthNames;
        return 1 + Array.FindIndex(months, month => month.StartsWith(name, StringComparison.OrdinalIgnoreCase));
    }

    private static int Number(Match match, string group) =>
        match.Groups[group] is { Success: true } digits ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex("""
        ^((?<scale>UTC|GPS|TAI|TT)=)?
        (   ((?<date>.{6,40}?)(T|_|,?\s+))? (?<hour>[0-9]{1,2}):(?<minute>[0-9]{2}):(?<second>[0-9]{2})
          | (?<date>[0-9]{4}\.[0-9]{3}) \.(?<hour>[0-9]{2})\.(?<minute>[0-9]{2})\.(?<second>[0-9]{2})     # SCOS
          | (?<date>[0-9]{4}[-:/][0-9]{3}) [-:/](?<hour>[0-9]{2}):(?<minute>[0-9]{2}):(?<second>[0-9]{2})  # day of year
          | ((?<date>[0-9]{7,8})T|(?<date>[0-9]{8}))                                                 # ISO 8601 basic
            (?<hour>[0-9]{2})(?<minute>[0-9]{2})(?<second>[0-9]{2})
        )
        ([.,](?<fraction>[0-9]{1,20}))?
        \s*((?<half>[AP])M)?
        \s*(?<zone>Z|(?<scale>UTCG?|GMT|GPST?|TAI|TT|TDT)?
            ((?<sign>[-+\u2212])(?<zoneHour>[0-9]{1,2})(:?(?<zoneMinute>[0-9]{2}))?)?)$
        """, PatternOptions)]
    private static partial Regex TimePattern();

    [GeneratedRegex("""
        ^([A-Z]{3,9},\s+)?                                                                                # a weekday
        (   (?<year>[0-9]{4})[-/.](?<month>[0-9]{1,2})[-/.](?<day>[0-9]{1,2})
          | (?<year>[0-9]{4})(?<month>[0-9]{2})(?<day>[0-9]{2})
          | (?<year>[0-9]{4})[-/.:\s]?(?<dayOfYear>[0-9]{3})
          | (?<year>[0-9]{4})[-/\s](?<name>[A-Z]{3,9})[-/\s](?<day>[0-9]{1,2})
          | (?<day>[0-9]{1,2})[-/\s](?<name>[A-Z]{3,9})[-/\s](?<year>[0-9]{4})
          | (?<name>[A-Z]{3,9})\s+(?<day>[0-9]{1,2}),?\s(?<year>[0-9]{4})
          | (?<day>[0-9]{1,2})\.(?<month>[0-9]{1,2})\.(?<year>[0-9]{4})                  # with dots the day comes first
          | (?<first>[0-9]{1,2})[-/](?<other>[0-9]{1,2})[-/](?<year>[0-9]{4})
        )$
        """, PatternOptions)]
    private static partial Regex DatePattern();

    [GeneratedRegex(@"^(?<whole>[0-9]{9,19})([.,][0-9]{1,9})?$")]
    private static partial Regex CountPattern();

    [GeneratedRegex(@"[T ]00:00(:00([.,]0+)?)?Z?$")]
    private static partial Regex MidnightPattern();

    [GeneratedRegex(@"(^|[\sT])[0-9]{1,2}:[0-9]{2}\s*(Z|[AP]M)?$")]
    private static partial Regex NoSecondsPattern();

    [GeneratedRegex($@"[0-9]\s*({Zones.Abbreviations})$")]
    private static partial Regex AbbreviationAtEndPattern();
}
