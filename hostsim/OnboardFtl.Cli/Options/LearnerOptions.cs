namespace OnboardFtl.Cli.Options;

/// <summary>The learner's options: the same on every command and in a configuration file.</summary>
internal sealed class LearnerOptions
{
    private static readonly Setting[] Settings =
    [
        new("policy", Values.Words<Policy>("|"), "How to pick among the leaders. Default: adaptive.", (config, text) => config.Policy = Values.Word<Policy>(text)),
        new("initial", "A,L", "The offsets flown without a learner, in seconds. Default: 30,10.",
            (config, text) => (config.InitialAosSeconds, config.InitialLosSeconds) = Values.Pair(text)),
        new("aos-offsets", "LIST", "The AOS offsets on offer, in whole seconds: 0,10,30 or 0:60:2. Default: 16 from 0 to 120.",
            (config, text) => config.AosOffsets = Values.Offsets(text)),
        new("los-offsets", "LIST", "The LOS offsets on offer, likewise.", (config, text) => config.LosOffsets = Values.Offsets(text)),
        new("rows", "N", "The table's capacity in (orbit, station) rows. Default: 127, or as many as the input needs.",
            (config, text) => config.Rows = Values.Whole(text, 1, LearnerConfig.MaxRows)),
        new("seed", "N", "Seeds every random draw. Default: 1.", (config, text) => config.Seed = Values.Whole(text, int.MinValue, int.MaxValue)),
        new("margin", "SECONDS", "Adaptive: the least margin over the expected delay. More is safer and gives up more. Default: 8.",
            (config, text) => config.MarginSeconds = Values.Seconds(text)),
        new("start-margin", "SECONDS", "Adaptive: how much wider than the initial pair an unmeasured orbit starts. Default: 45.",
            (config, text) => config.StartMarginSeconds = Values.Seconds(text)),
        new("memory", "PASSES", "Adaptive: for how many of its orbit's passes a miss counts, up to 8; 0 is for ever. Default: 5.",
            (config, text) => config.MemoryPasses = Values.Whole(text, 0, LearnerConfig.MaxMemoryPasses)),
        new("lock-learning", "on|off", "Whether a board learns from its lock line. Default: on.", (config, text) => config.LockLearning = Values.Switch(text)),
    ];

    private readonly Option<string?> _file;
    private readonly Dictionary<Setting, Option<string?>> _options;

    public LearnerOptions(Command command)
    {
        _options = Settings.ToDictionary(setting => setting, setting => command.Text("--" + setting.Name, setting.Value, setting.Description));
        _file = command.Text("--config", "FILE", "A JSON file of learner options. The command line wins over it.");
    }

    public string? File(ParseResult parsed) => parsed.GetValue(_file);

    /// <summary>Checks what the user gave, and returns it as changes to make to a configuration.</summary>
    public LearnerChanges Read(ParseResult parsed)
    {
        var changes = new LearnerChanges();
        if (File(parsed) is { } path)
        {
            foreach (var (key, text, line) in ConfigFile.Read(InputFile.Read(path)))
            {
                Setting setting = Array.Find(Settings, setting => ConfigFile.SameKey(setting.Name, key))
                    ?? throw new InputException($"{path}:{line}: unknown key {UserText.Quoted(key)}; the keys are {string.Join(", ", Settings.Select(known => known.Name.Replace('-', '_')))}");
                changes.Add(setting.Name, $"{path}:{line}: {key}", config => setting.Apply(config, text));
            }
        }

        foreach (var (setting, option) in _options)
        {
            if (parsed.GetValue(option) is { } text)
            {
                changes.Add(setting.Name, option.Name, config => setting.Apply(config, text));
            }
        }

        return changes;
    }

    private sealed record Setting(string Name, string Value, string Description, Action<LearnerConfig, string> Apply);
}
