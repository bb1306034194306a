namespace OnboardFtl.Flight;

/// <summary>The size of the table, which is fixed at start-up, and the settings that it starts with.</summary>
public sealed class LearnerConfig
{
    internal const int MaxRows = 65535;
    internal const int MaxOffsetsPerAxis = 128;
    internal const int MaxSeconds = 3600;
    internal const int MaxCounters = 1 << 28;
    internal const int MaxCounterBits = 8;
    internal const int MaxMemoryPasses = 8;
    internal const int MaxLossCostSeconds = 86_400;
    internal const int MaxTracks = 65535;

    /// <summary>How many (relative orbit, station) rows the table holds.</summary>
    public int Rows { get; set; } = 127;

    /// <summary>The AOS offsets to choose from, in seconds, ascending.</summary>
    public int[] AosOffsets { get; set; } = DefaultOffsets();

    /// <summary>The LOS offsets to choose from, in seconds, ascending.</summary>
    public int[] LosOffsets { get; set; } = DefaultOffsets();

    /// <summary>
    /// The width of each counter, from 1 to 8. Counters are most of the RAM. They stop at their highest value, and a
    /// policy that lets misses fade remembers them for at most this many passes.
    /// </summary>
    public int CounterBits { get; set; } = MaxCounterBits;

    /// <summary>The AOS offset that operators fly without a learner. It need not be on the grid.</summary>
    public int InitialAosSeconds { get; set; } = 30;

    /// <summary>The LOS offset that operators fly without a learner. It need not be on the grid.</summary>
    public int InitialLosSeconds { get; set; } = 10;

    /// <summary>How the pair is picked, once the leaders are known.</summary>
    public Policy Policy { get; set; } = Policy.Adaptive;

    /// <summary>Seeds the draws of <see cref="Policy.Uniform"/>.</summary>
    public int Seed { get; set; } = 1;

    /// <summary>Adaptive: the least margin over the delay that is expected. More is safer and gives up more visibility.</summary>
    public int MarginSeconds { get; set; } = 8;

    /// <summary>Adaptive: how much wider than the initial pair to fly where nothing has been measured yet.</summary>
    public int StartMarginSeconds { get; set; } = 45;

    /// <summary>
    /// Adaptive and later: for how many of its row's recorded passes a miss is held against a pair, up to 8. With 0,
    /// for ever. A miss that only a success bit has shown weighs least, so the next pass with both frame times can
    /// erase it.
    /// </summary>
    public int MemoryPasses { get; set; } = 5;

    /// <summary>Hedged, calibrated: how many seconds of visibility one lost pass is worth, up to 86400.</summary>
    public int LossCostSeconds { get; set; } = 1800;

    /// <summary>Hedged, calibrated: the orbits of a repeat cycle, which tell an orbit's neighbours, or 0.</summary>
    public int CycleOrbits { get; set; } = 127;

    /// <summary>Hedged, calibrated: the whole days of a repeat cycle.</summary>
    public int CycleDays { get; set; } = 10;

    /// <summary>
    /// If not 0, rows are this many equal bands of ascending-node longitude. A pass's orbit is then the number of its
    /// band, counted westwards from 0, and its cycle is any count that rises from one visit to the next, such as the day.
    /// </summary>
    public int Tracks { get; set; }

    /// <summary>Whether a <see cref="FlightModule"/> learns from its lock line. Without it, only the ground teaches.</summary>
    public bool LockLearning { get; set; } = true;

    /// <summary>Says in words what is wrong with this configuration, or returns null.</summary>
    public string? FindProblem()
    {
        if (!Numbers.Within(Rows, 1, MaxRows))
        {
            return "rows must be from 1 to 65535";
        }

        if (!IsAxis(AosOffsets))
        {
            return "the AOS offsets must be 1 to 128 ascending values from 0 to 3600 s";
        }

        if (!IsAxis(LosOffsets))
        {
            return "the LOS offsets must be 1 to 128 ascending values from 0 to 3600 s";
        }

        if (Rows * AosOffsets.Length * LosOffsets.Length > MaxCounters)
        {
            return "rows times pairs must be at most 268435456";
        }

        if (!Numbers.Within(CounterBits, 1, MaxCounterBits))
        {
            return "a counter must have from 1 to 8 bits";
        }

        if (!IsSeconds(InitialAosSeconds) || !IsSeconds(InitialLosSeconds))
        {
            return "the initial offsets must be from 0 to 3600 s";
        }

        if (!IsSeconds(MarginSeconds) || !IsSeconds(StartMarginSeconds) || !Numbers.Within(MemoryPasses, 0, MaxMemoryPasses))
        {
            return "the margins must be from 0 to 3600 s, and the memory from 0 to 8 passes";
        }

        if (!Numbers.Within(LossCostSeconds, 0, MaxLossCostSeconds))
        {
            return "the loss cost must be from 0 to 86400 s";
        }

        if (!Numbers.Within(CycleOrbits, 0, MaxTracks) || !Numbers.Within(CycleDays, 0, MaxTracks) || !Numbers.Within(Tracks, 0, MaxTracks))
        {
            return "the tracks, and the orbits and days of a cycle, must be from 0 to 65535";
        }

        return Numbers.Within((int)Policy, 0, (int)Policy.Hedged) ? null : "the policy is unknown";
    }

    internal LearnerConfig Copy() => (LearnerConfig)MemberwiseClone();

    internal static bool IsSeconds(int value) => value >= 0 && value <= MaxSeconds;

    private static bool IsAxis(int[]? offsets)
    {
        if (offsets == null || !Numbers.Within(offsets.Length, 1, MaxOffsetsPerAxis))
        {
            return false;
        }

        for (int i = 0; i < offsets.Length; i++)
        {
            if (!IsSeconds(offsets[i]) || (i > 0 && offsets[i] <= offsets[i - 1]))
            {
                return false;
            }
        }

        return true;
    }

    private static int[] DefaultOffsets() => new[] { 0, 3, 6, 10, 13, 16, 20, 25, 30, 36, 43, 50, 60, 75, 90, 120 };
}
