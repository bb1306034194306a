namespace OnboardFtl.Ground.Passes;

/// <summary>Equal bands of ascending-node longitude, which can stand for relative orbits as the table's rows.</summary>
internal static class Tracks
{
    /// <summary>Bands of 2°.</summary>
    public const int DefaultCount = 180;

    /// <summary>
    /// The log with each pass told to the module by its track and its day. With no tracks, the log as it is.
    /// </summary>
    public static PassLog OnTracksOf(this PassLog log, LearnerConfig config)
    {
        if (config.Tracks == 0 || log.Passes.Count == 0)
        {
            return log;
        }

        return log.With(log.Passes.Select(pass =>
        {
            double? place = config.Tracks == 1 ? 0 : TurnsWest(pass, config);
            if (place is not { } turns)
            {
                throw new InputException($"{log.Name}:{pass.Line}: the track of this pass is unknown; "
                    + "add the column anx_longitude, or give --repeat ORBITS,DAYS");
            }

            int track = Math.Min((int)(turns * config.Tracks), config.Tracks - 1);
            return pass with
            {
                Orbit = log.HasOrbits ? pass.Orbit : track,
                ModuleOrbit = track,
                IsOnTrack = true,
                ModuleCycle = (int)(pass.AosMs / Utc.DayMs) & Learner.MaxNumber,
            };
        }));
    }

    /// <summary>The middle of a track, in degrees east.</summary>
    public static double LongitudeOf(int track, int tracks) => Math.Round(360 - (360 * (track + 0.5) / tracks), 4);

    /// <summary>
    /// Where a pass's ground track lies, from 0 up to 1. Without longitudes, 0 is wherever orbit 0 would be.
    /// </summary>
    public static double? TurnsWest(Pass pass, LearnerConfig config)
    {
        if (pass.AnxLongitude is { } degrees)
        {
            return (360 - (degrees % 360)) % 360 / 360;
        }

        if (config.CycleOrbits == 0)
        {
            return null;
        }

        var cycle = new RepeatCycle(config.CycleOrbits, config.CycleDays);
        return (cycle.TrackOf(pass.Orbit) + 0.5) / config.CycleOrbits;
    }
}
