using System.Collections.Concurrent;

namespace OnboardFtl.Ground.Passes;

/// <summary>A pass, with the azimuths in degrees at which it rises and sets.</summary>
internal sealed record SkyPass(Pass Pass, double RiseAzimuth, double SetAzimuth);

/// <summary>
/// A made-up circular, sun-synchronous orbit near 540 km, whose ground track never repeats, over three made-up
/// stations.
/// </summary>
internal static class DriftingOrbit
{
    public const int DaysInACycle = 10;

    private const double PeriodMs = 5_724_310;
    private const double InclinationDegrees = 97.56;
    private const double SearchStepMs = 60_000;
    private const int ShortestPassMs = 240_000;

    private static readonly double RadiusKm = Math.Cbrt(Earth.Mu * Math.Pow(PeriodMs / 1000 / Math.Tau, 2));
    private static readonly ConcurrentDictionary<int, SkyPass[]> Known = new();

    public static IReadOnlyList<Station> Stations { get; } =
        [new("NOR", 68, 20, 0, []), new("MID", 41, -100, 0, []), new("SOU", -46, 168, 0, [])];

    /// <summary>The passes above 5°, in order.</summary>
    public static SkyPass[] Passes(int cycles) => Known.GetOrAdd(cycles, _ =>
    {
        long spanMs = cycles * DaysInACycle * Utc.DayMs;
        return [.. Stations.SelectMany(station => Over(station, spanMs)).OrderBy(sky => sky.Pass.AosMs)];
    });

    private static IEnumerable<SkyPass> Over(Station station, long spanMs)
    {
        double? riseMs = null;
        var crossings = Ephemeris.Changes(new Coverage(0, spanMs), SearchStepMs, ms => station.Elevation(At(ms)) > 5);
        foreach (var (timeMs, rises) in crossings)
        {
            if (riseMs is { } aosMs && timeMs - aosMs >= ShortestPassMs)
            {
                double nodeMs = Math.Floor(aosMs / PeriodMs) * PeriodMs;
                int day = 1 + (int)(aosMs / Utc.DayMs);
                var pass = new Pass(
                    day, 0, station.Name, Sentinel6.StartMs + (long)aosMs, Sentinel6.StartMs + (long)timeMs)
                {
                    AnxMs = Sentinel6.StartMs + (long)nodeMs,
                    AnxLongitude = Math.Round(At(nodeMs).LongitudeDegrees, 3),
                };
                yield return new SkyPass(pass, station.Azimuth(At(aosMs)), station.Azimuth(At(timeMs)));
            }

            riseMs = rises ? timeMs : null;
        }
    }

    /// <summary>In Earth-fixed axes, under which the plane of a sun-synchronous orbit turns once a day.</summary>
    private static Vector At(double timeMs) => new Vector(RadiusKm, 0, 0)
        .TurnZ(-Math.Tau * timeMs / PeriodMs)
        .TurnX(-double.DegreesToRadians(InclinationDegrees))
        .TurnZ(Math.Tau * timeMs / Utc.DayMs);
}
