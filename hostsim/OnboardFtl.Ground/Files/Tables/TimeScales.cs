namespace OnboardFtl.Ground.Files;

internal enum TimeScale
{
    Utc,
    Gps,
    Tai,
    Tt,
}

/// <summary>
/// Brings GPS time, TAI and TT to UTC. A clock's reading is given as the Unix milliseconds that it would be in UTC.
/// </summary>
internal static class TimeScales
{
    /// <summary>1980-01-06, from which GPS seconds count.</summary>
    public const long GpsEpochMs = 315_964_800_000;

    private const int TaiAheadIn1972Ms = 10_000;
    private const int TaiAheadOfGpsMs = 19_000;
    private const int TtAheadOfTaiMs = 32_184;

    /// <summary>The year and month that each leap second came before, as the IERS lists them.</summary>
    private static readonly long[] LeapsMs = Array.ConvertAll(
    [
        1972_07, 1973_01, 1974_01, 1975_01, 1976_01, 1977_01, 1978_01, 1979_01, 1980_01,
        1981_07, 1982_07, 1983_07, 1985_07, 1988_01, 1990_01, 1991_01, 1992_07, 1993_07,
        1994_07, 1996_01, 1997_07, 1999_01, 2006_01, 2009_01, 2012_07, 2015_07, 2017_01,
    ], (int month) => Utc.FromDateTime(new DateTime(month / 100, month % 100, 1)));

    /// <summary>
    /// Also by STK's names. UT1 is taken for UTC, as in the Earth's turn, and TDB is within 2 ms of TT.
    /// </summary>
    public static TimeScale? Named(string name) => name.ToLowerInvariant() switch
    {
        "utc" or "utcg" or "gmt" or "z" or "zulu" or "ut" or "ut1" => TimeScale.Utc,
        "gps" or "gpsg" or "gpst" => TimeScale.Gps,
        "tai" or "taig" => TimeScale.Tai,
        "tt" or "tdt" or "tdtg" or "tdb" => TimeScale.Tt,
        _ => null,
    };

    /// <summary>A time within a leap second becomes the first second of the next day.</summary>
    public static long ToUtc(this TimeScale scale, long clockMs)
    {
        if (scale == TimeScale.Utc)
        {
            return clockMs;
        }

        long taiMs = clockMs
            + (scale == TimeScale.Gps ? TaiAheadOfGpsMs : 0)
            - (scale == TimeScale.Tt ? TtAheadOfTaiMs : 0);
        int leaps = LeapsMs.Count(leapMs => TaiOf(leapMs) <= taiMs);
        return taiMs - TaiAheadIn1972Ms - (1000 * leaps);
    }

    /// <summary>Unlike those of UTC, differences of TAI are the time that has passed.</summary>
    public static double TaiOf(double utcMs)
    {
        int leaps = LeapsMs.Length;
        while (leaps > 0 && utcMs < LeapsMs[leaps - 1])
        {
            leaps--;
        }

        return utcMs + TaiAheadIn1972Ms + (1000 * leaps);
    }
}
