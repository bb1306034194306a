using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Cli.Options;

/// <summary>The learner options that the user gave. Whatever was not given keeps the value that it has.</summary>
internal sealed class LearnerChanges
{
    private Dictionary<string, Action<LearnerConfig>> _changes = [];

    public bool IsEmptyBut(params string[] names) => _changes.Keys.All(names.Contains);

    public void Add(string name, string source, Action<LearnerConfig> change)
    {
        try
        {
            change(new LearnerConfig());
            _changes[name] = change;
        }
        catch (FormatException error)
        {
            throw new InputException($"{source}: {error.Message}");
        }
    }

    public LearnerChanges Copy() => new() { _changes = new(_changes) };

    public bool Has(string name) => _changes.ContainsKey(name);

    /// <summary>Fills in what the user left to the input: the repeat cycle, and whether rows are tracks. Returns the log with its rows.</summary>
    /// <param name="stored">The settings that a table was learned with, if there is one to go on from.</param>
    public PassLog Fit(PassLog log, LearnerConfig? stored = null)
    {
        RepeatCycle? cycle = log.HasOrbits ? RepeatCycle.Of(log.Passes) : null;
        if (cycle is not null || stored is null)
        {
            _changes.TryAdd("repeat", config => (config.CycleOrbits, config.CycleDays) = (cycle?.Orbits ?? 0, cycle?.Days ?? 0));
        }

        if (!log.HasOrbits && stored is null)
        {
            _changes.TryAdd("tracks", config => config.Tracks = Tracks.DefaultCount);
        }

        LearnerConfig fitted = Impose(stored?.Copy() ?? new LearnerConfig());
        if (!log.HasPlaces && fitted.Tracks != 1)
        {
            throw new InputException(
                $"{log.Name}: what is learned is kept by orbit, but there are no columns 'cycle' and 'relative_orbit', and no 'anx_longitude'; "
                + $"name them with --column FIELD=HEADER; {AbsoluteOrbits.Advice}"
                + (stored is null ? "; or learn one pair for each station with --tracks 1" : ""));
        }

        if (stored is not null && fitted.Tracks != stored.Tracks)
        {
            throw new InputException($"the table's rows are {(stored.Tracks == 0 ? "relative orbits" : $"{stored.Tracks} tracks")}, so --tracks {fitted.Tracks} would misread them; give --tracks {stored.Tracks}, or start from an empty table and plan ('operate clear-plan')");
        }

        return log.HasOrbits || fitted.Tracks > 0 ? log.OnTracksOf(fitted) : throw new InputException(
            $"{log.Name} has no cycles and relative orbits, so its rows must be tracks; " + (stored is null ? "--tracks cannot be 0" : "the table's rows are relative orbits"));
    }

    /// <summary>Takes a board's sizes, which no command can change, and refuses options that ask for others.</summary>
    public void FixSizes(LearnerConfig sizes, string whose)
    {
        LearnerConfig asked = ApplyTo(sizes.Copy());
        if (asked.Rows != sizes.Rows || !asked.HasGridOf(sizes))
        {
            throw new InputException(
                $"{whose} has {sizes.ShapeBeside(asked)}. To leave it so, give {sizes.OptionsBeside(asked)}; "
                + "to change its shape, give your learner options to 'operate load' and then run 'operate restart'");
        }

        _changes["rows"] = config =>
            (config.Rows, config.AosOffsets, config.LosOffsets, config.CounterBits) = (sizes.Rows, sizes.AosOffsets, sizes.LosOffsets, sizes.CounterBits);
    }

    public LearnerConfig ApplyTo(LearnerConfig config) =>
        Impose(config).FindProblem() is { } problem ? throw new InputException($"the learner cannot start with {config.Rows} rows: {problem}") : config;

    /// <summary>Applies the changes without checking the result.</summary>
    public LearnerConfig Impose(LearnerConfig config)
    {
        foreach (var change in _changes.Values)
        {
            change(config);
        }

        return config;
    }
}
