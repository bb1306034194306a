namespace OnboardFtl.Ground.Passes;

/// <summary>An AOS offset and a LOS offset. The learner's are whole seconds; flown ones need not be.</summary>
internal readonly record struct OffsetPair(int AosMs, int LosMs)
{
    public double AosSeconds => AosMs / 1000.0;

    public double LosSeconds => LosMs / 1000.0;

    public int SumMs => AosMs + LosMs;

    public static OffsetPair FromSeconds(int aos, int los) => new(aos * 1000, los * 1000);

    public override string ToString() => FormattableString.Invariant($"{AosSeconds},{LosSeconds}");
}

internal enum Outcome
{
    Ok,
    Lost,
    Unrecorded,

    /// <summary>The station never locked, which no offset could have mended.</summary>
    NoLock,
}

/// <summary>A relative orbit at a station: what one row of the table is about.</summary>
internal sealed record RowId(int Orbit, string Station)
{
    /// <summary>A row as a board names it. A hashed station shows as its code.</summary>
    public static RowId FromCode(int orbit, int station) => new(orbit, StationCode.Describe(station));

    public override string ToString() => Named("orbit");

    public string Named(string word) => $"{word} {Orbit}" + (Station.Length > 0 ? $" at {Station}" : "");
}

/// <summary>One pass over a station. Times are Unix milliseconds.</summary>
internal sealed record Pass(int Cycle, int Orbit, string Station, long AosMs, long LosMs)
{
    /// <summary>Whether its file gave it a cycle and an orbit.</summary>
    public bool IsNumbered { get; init; } = true;

    /// <summary>Whether those only count orbits from some time, so that another file may use them again.</summary>
    public bool IsCounted { get; init; }

    /// <summary>The station's antenna, if it is known.</summary>
    public string Aperture { get; init; } = "";

    public long? AnxMs { get; init; }

    /// <summary>Of the ascending node, in degrees east.</summary>
    public double? AnxLongitude { get; init; }

    /// <summary>Such a pass has no frame times.</summary>
    public bool HasNoLock { get; init; }

    public long? FirstFrameMs { get; init; }

    public long? LastFrameMs { get; init; }

    /// <summary>Whether the dump arrived whole, from a station that tells no more than that.</summary>
    public bool? Success { get; init; }

    public int DumpMs { get; init; }

    public OffsetPair? Flown { get; init; }

    /// <summary>The line of the file that it came from.</summary>
    public int Line { get; init; }

    /// <summary>The cycle that the module is told; see <see cref="PassLog"/>.</summary>
    public int ModuleCycle { get; init; } = Cycle;

    /// <summary>The orbit that the module is told, which may be a track; see <see cref="Tracks"/>.</summary>
    public int ModuleOrbit { get; init; } = Orbit;

    /// <summary>Whether <see cref="ModuleOrbit"/> is a track.</summary>
    public bool IsOnTrack { get; init; }

    public RowId Row => new(ModuleOrbit, Station);

    public int StationCode => Passes.StationCode.Of(Station);

    public int? LateMs => (int?)(FirstFrameMs - AosMs);

    public int? EarlyMs => (int?)(LosMs - LastFrameMs);

    public int SlackMs => (int)(LosMs - AosMs) - DumpMs;

    public bool IsRecorded => FirstFrameMs is not null && LastFrameMs is not null;

    public string Title => IsNumbered && !IsCounted
        ? $"cycle {Cycle}, {new RowId(Orbit, Station)}"
        : $"the pass of {Utc.Format(AosMs)}{(Station == "" ? "" : $" at {Station}")}";

    public bool IsMissedBy(OffsetPair pair) => AosMs + pair.AosMs < FirstFrameMs || LosMs - pair.LosMs > LastFrameMs;

    public bool Fits(OffsetPair pair) => pair.SumMs <= SlackMs;

    public Outcome OutcomeOf(OffsetPair pair) =>
        HasNoLock ? Outcome.NoLock
        : IsMissedBy(pair) || !Fits(pair) ? Outcome.Lost
        : IsRecorded ? Outcome.Ok
        : Outcome.Unrecorded;

    /// <summary>
    /// Whether a pair loses the dump only by stopping too late, when the dump itself was already over.
    /// </summary>
    public bool IsLostOnlyAfterTheDump(OffsetPair pair) =>
        DumpMs > 0 && OutcomeOf(pair) == Outcome.Lost && Fits(pair)
        && !IsMissedBy(pair with { LosMs = SlackMs - pair.AosMs });

    /// <summary>The one-bit signal for a flown pair, or null where the log cannot tell. A misfit is no miss.</summary>
    public bool? AckFor(OffsetPair pair) => IsMissedBy(pair) ? false : OutcomeOf(pair) == Outcome.Ok ? true : null;
}
