namespace OnboardFtl.Ground.Passes;

internal enum Scenario
{
    Nominal,
    Tight,
    Drift,
    Station,
    Heavy,
    Retry,
    Tracks,
    Mixed,
}

/// <summary>The habits of a synthetic mission. Times are in seconds.</summary>
internal sealed record MissionModel
{
    public int Cycles { get; init; } = 6;

    /// <summary>The mean delay from AOS to lock on a clear pass.</summary>
    public double LockDelay { get; init; } = 7.5;

    /// <summary>The standard deviation of both frame times from pass to pass.</summary>
    public double Jitter { get; init; } = 1.5;

    /// <summary>
    /// If not 0, delays are log-normal with this standard deviation of their logarithm, instead of normal.
    /// </summary>
    public double Tail { get; init; }

    /// <summary>The chance that a station misses its first try to lock, and takes 15 s more.</summary>
    public double RetryRate { get; init; }

    /// <summary>
    /// Whether the orbit is <see cref="DriftingOrbit"/>. Obstructions are then sectors of its stations' horizons.
    /// </summary>
    public bool NeverRepeats { get; init; }

    /// <summary>Whether the orbit and the stations' habits are drawn too; see <see cref="MixedMission"/>.</summary>
    public bool IsMixed { get; init; }

    public int ObstructedOrbits { get; init; } = 11;

    /// <summary>The chance in each cycle that an obstruction clears and another orbit gets one.</summary>
    public double DriftRate { get; init; }

    /// <summary>How much later one station locks on every orbit, from part-way through the mission.</summary>
    public double StationFault { get; init; }

    public double GlitchRate { get; init; } = 0.006;

    public double UnrecordedRate { get; init; } = 0.06;

    /// <summary>The mean of pass length less dump time. Null leaves dumps of about 14 minutes.</summary>
    public double? Slack { get; init; }

    public static MissionModel For(Scenario scenario) => scenario switch
    {
        Scenario.Tight => new() { Cycles = 12, ObstructedOrbits = 30, Slack = 90 },
        Scenario.Drift => new() { Cycles = 36, DriftRate = 0.08 },
        Scenario.Station => new() { Cycles = 12, StationFault = 32 },
        Scenario.Heavy => new() { Cycles = 12, Tail = 0.8 },
        Scenario.Retry => new() { Cycles = 12, ObstructedOrbits = 0, RetryRate = 0.08 },
        Scenario.Tracks => new() { Cycles = 12, NeverRepeats = true },
        Scenario.Mixed => new() { Cycles = 10, IsMixed = true },
        _ => new(),
    };
}
