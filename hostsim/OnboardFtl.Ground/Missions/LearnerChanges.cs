using System.Collections.Immutable;

namespace OnboardFtl.Ground.Missions;

/// <summary>The learner's settings that have been named. Any other keeps the value that it has.</summary>
internal sealed class LearnerChanges
{
    public static readonly LearnerChanges None = new([]);

    private readonly ImmutableList<(string Name, Action<LearnerConfig> Apply)> _changes;

    private LearnerChanges(ImmutableList<(string, Action<LearnerConfig>)> changes) => _changes = changes;

    /// <summary>What a flashed board flies.</summary>
    public static LearnerChanges Shipped => Read(InputFile.BuiltIn("board.json"));

    public bool IsEmpty => _changes.IsEmpty;

    public static LearnerChanges Read(InputFile file) =>
        JsonText.Read(file, json => Of(ConfigFile.Entries(json, json.Root)));

    public static LearnerChanges Of(IEnumerable<ConfigEntry> entries) => entries.Aggregate(None, (changes, entry) =>
    {
        LearnerSetting setting = Array.Find(LearnerSetting.All, setting => entry.Is(setting.Name))
            ?? throw entry.IsUnknown(LearnerSetting.All.Select(known => known.Key));
        return changes.With(setting, entry.Text, $"{entry.Where}: {entry.Key}");
    });

    public bool Has(string name) => _changes.Exists(change => change.Name == name);

    /// <param name="source">Where the text was given, for an error.</param>
    public LearnerChanges With(LearnerSetting setting, string text, string source)
    {
        try
        {
            setting.Apply(new LearnerConfig(), text);
            return With(setting.Name, config => setting.Apply(config, text));
        }
        catch (FormatException error)
        {
            throw new InputException($"{source}: {error.Message}");
        }
    }

    /// <summary>Says what a row is: a track, or with none a relative orbit.</summary>
    public LearnerChanges WithRows(int tracks, RepeatCycle? cycle) => WithoutRows()
        .With(LearnerSetting.Tracks, config => config.Tracks = tracks)
        .With(LearnerSetting.Repeat, config =>
            (config.CycleOrbits, config.CycleDays) = (cycle?.Orbits ?? 0, cycle?.Days ?? 0));

    public LearnerChanges WithoutRows() =>
        new(_changes.RemoveAll(change => change.Name is LearnerSetting.Tracks or LearnerSetting.Repeat));

    /// <summary>These changes, and then others that win over them.</summary>
    public LearnerChanges Then(LearnerChanges later) => new(_changes.AddRange(later._changes));

    /// <summary>Takes a board's sizes, which no command can change, and refuses changes that ask for others.</summary>
    public LearnerChanges WithSizesOf(LearnerConfig sizes, string whose)
    {
        LearnerConfig asked = ApplyTo(sizes.Copy());
        if (asked.Rows != sizes.Rows || !asked.HasGridOf(sizes))
        {
            throw new InputException(
                $"{whose} has {sizes.ShapeBeside(asked)}. To leave it so, give {sizes.OptionsBeside(asked)}; "
                + "to change its shape, give your learner options to 'operate load' and then run 'operate restart'");
        }

        return With("rows", config =>
        {
            (config.Rows, config.CounterBits) = (sizes.Rows, sizes.CounterBits);
            (config.AosOffsets, config.LosOffsets) = (sizes.AosOffsets, sizes.LosOffsets);
        });
    }

    public LearnerConfig ApplyTo(LearnerConfig config) => Impose(config).FindProblem() is { } problem
        ? throw new InputException($"the learner cannot start with {config.Rows} rows: {problem}")
        : config;

    /// <summary>Applies the changes without checking the result.</summary>
    public LearnerConfig Impose(LearnerConfig config)
    {
        _changes.ForEach(change => change.Apply(config));
        return config;
    }

    private LearnerChanges With(string name, Action<LearnerConfig> apply) => new(_changes.Add((name, apply)));
}
