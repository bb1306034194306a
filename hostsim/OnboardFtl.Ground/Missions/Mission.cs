namespace OnboardFtl.Ground.Missions;

/// <summary>
/// What a command knows of its mission. That comes from the mission file if there is one, and the options win over
/// it. <see cref="MissionRows"/> settles the rest from the passes.
/// </summary>
internal sealed record Mission
{
    /// <summary>The mission file, or null.</summary>
    public string? File { get; init; }

    /// <summary>The files that it was read from, which no command may write over.</summary>
    public IReadOnlyList<string?> Sources { get; init; } = [];

    public string? OrbitPath { get; init; }

    /// <summary>Which one to take from a file that has several.</summary>
    public string? Satellite { get; init; }

    /// <summary>Whether this command was given it, so that no other will do.</summary>
    public bool IsSatelliteAnOption { get; init; }

    /// <summary>Null if the ground track does not repeat, or without a mission file is not known to.</summary>
    public RepeatCycle? Cycle { get; init; }

    /// <summary>The orbit from which all others are numbered. Without one, each prediction counts anew.</summary>
    public OrbitReference? Reference { get; init; }

    /// <summary>Null if nothing has said.</summary>
    public int? OrbitsPerCycle { get; init; }

    public IReadOnlyList<Site> Stations { get; init; } = [];

    /// <summary>Those of them that get no more passes, but which a board may still remember.</summary>
    public IReadOnlyList<string> RetiredStations { get; init; } = [];

    /// <summary>For passes that give no length of their own.</summary>
    public double DumpSeconds { get; init; }

    /// <summary>A pass that is no longer than this is not predicted.</summary>
    public double MinSeconds { get; init; }

    /// <summary>The serial device of the board's link.</summary>
    public string? Port { get; init; }

    /// <summary>The learner's settings in the mission file.</summary>
    public LearnerChanges FileLearner { get; init; } = LearnerChanges.None;

    /// <summary>Those that this command was given.</summary>
    public LearnerChanges LearnerOptions { get; init; } = LearnerChanges.None;

    public Action<string> Warn { get; init; } = _ => { };

    public LearnerChanges Learner => FileLearner.Then(LearnerOptions);

    public bool NeverRepeats => OrbitsPerCycle == OrbitNumbers.Endless;

    public StationNames Names => new(Stations.Select(site => site.Name));

    /// <summary>For synthetic passes, which take the mission's learner but have an orbit of their own.</summary>
    public Mission OnAnotherOrbit() => this with { FileLearner = FileLearner.WithoutRows(), DumpSeconds = 0 };

    /// <summary>The same passes with the mission's dump length, and names in place of codes.</summary>
    public PassLog Complete(PassLog log)
    {
        int dumpMs = (int)Math.Round(1000 * DumpSeconds);
        StationNames names = Names;
        Pass Completed(Pass pass) => names.Name(pass.DumpMs == 0 ? pass with { DumpMs = dumpMs } : pass);
        return File is null && dumpMs == 0 ? log : log.With(log.Passes.Select(Completed));
    }

    /// <summary>Says how a board's learner differs from the mission file's, if it does.</summary>
    /// <param name="isInUse">Otherwise the board takes the mission's tracks with its first passes.</param>
    public string? ConcernAbout(LearnerConfig board, bool isInUse)
    {
        LearnerConfig wanted = FileLearner.Impose(board.Copy());
        (wanted.CycleOrbits, wanted.CycleDays) = (board.CycleOrbits, board.CycleDays);
        wanted.Tracks = isInUse ? wanted.Tracks : board.Tracks;
        string differences = string.Join("; ", LearnerSetting.Differences(board, wanted));
        bool keepsTable = wanted.Rows == board.Rows && wanted.HasGridOf(board) && wanted.Tracks == board.Tracks;
        string remedy = keepsTable ? "'operate settings'" : "'operate load' with a new table";
        return differences == ""
            ? null
            : $"the board flies another learner than {File}; {remedy} would change {differences}";
    }
}
