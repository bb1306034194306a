using System.Globalization;

namespace OnboardFtl.Ground.Files;

/// <summary>Times are Unix milliseconds throughout, as on the link.</summary>
internal static class Utc
{
    public const long DayMs = 86_400_000;

    public static DateTime ToDateTime(long ms) => DateTime.UnixEpoch.AddTicks(ms * TimeSpan.TicksPerMillisecond);

    public static long FromDateTime(DateTime time) =>
        (time.Ticks - DateTime.UnixEpoch.Ticks + (TimeSpan.TicksPerMillisecond / 2)) / TimeSpan.TicksPerMillisecond;

    public static string Format(long ms) =>
        ToDateTime(ms).ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);

    public static string Date(long ms) => ToDateTime(ms).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    public static string? Format(long? ms) => ms is { } known ? Format(known) : null;
}
