using System.Text.Json.Nodes;
using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Cli.Options;

/// <summary>The learner's options: the same on every command and in a configuration file.</summary>
internal sealed class LearnerOptions
{
    private static readonly Setting[] Settings =
    [
        new("policy", Values.Words<Policy>("|"), "How to pick among the leaders. Default: adaptive.",
            (config, text) => config.Policy = Values.Word<Policy>(text), config => config.Policy.Word()),
        new("initial", "A,L", "The offsets flown without a learner, in seconds. Default: 30,10.",
            (config, text) => (config.InitialAosSeconds, config.InitialLosSeconds) = Values.Pair(text),
            config => new JsonArray(config.InitialAosSeconds, config.InitialLosSeconds)),
        new("aos-offsets", "LIST", "The AOS offsets on offer, in whole seconds: 0,10,30 or 0:60:2. Default: 16 from 0 to 120.",
            (config, text) => config.AosOffsets = Values.Offsets(text), config => config.AosOffsets.ToJson(seconds => seconds)),
        new("los-offsets", "LIST", "The LOS offsets on offer, likewise.",
            (config, text) => config.LosOffsets = Values.Offsets(text), config => config.LosOffsets.ToJson(seconds => seconds)),
        new("rows", "N", "The table's capacity in (orbit, station) rows. Default: 127, or as many as the input needs.",
            (config, text) => config.Rows = Values.Whole(text, 1, LearnerConfig.MaxRows), config => config.Rows),
        new("counter-bits", "N", "The width of each counter, from 1 to 8. Fewer save RAM, and cap --memory. Default: 8.",
            (config, text) => config.CounterBits = Values.Whole(text, 1, LearnerConfig.MaxCounterBits), config => config.CounterBits),
        new("tracks", "N", $"Make rows of N bands of longitude instead of relative orbits. Default: 0, or {Tracks.DefaultCount} for input without orbits.",
            (config, text) => config.Tracks = Values.Whole(text, 0, LearnerConfig.MaxTracks), config => config.Tracks),
        new("repeat", "ORBITS,DAYS", "The repeat cycle, which tells an orbit's neighbours; 0,0 if there is none. Default: from the input, or 127,10.",
            (config, text) => (config.CycleOrbits, config.CycleDays) = Values.Repeat(text), config => new JsonArray(config.CycleOrbits, config.CycleDays)),
        new("loss-cost", "SECONDS", "What one lost dump is worth. It prices results, and steers hedged. Default: 1800.",
            (config, text) => config.LossCostSeconds = Values.Whole(text, 0, LearnerConfig.MaxLossCostSeconds), config => config.LossCostSeconds),
        new("seed", "N", "Seeds every random draw. Default: 1.",
            (config, text) => config.Seed = Values.Whole(text, int.MinValue, int.MaxValue), config => config.Seed),
        new("margin", "SECONDS", "Adaptive: the least margin over the expected delay. More is safer and gives up more. Default: 8.",
            (config, text) => config.MarginSeconds = Values.Seconds(text), config => config.MarginSeconds),
        new("start-margin", "SECONDS", "Adaptive: how much wider than the initial pair an unmeasured orbit starts. Default: 45.",
            (config, text) => config.StartMarginSeconds = Values.Seconds(text), config => config.StartMarginSeconds),
        new("memory", "PASSES",
            "From adaptive on: for how many of its orbit's passes a miss counts, up to 8; 0 is for ever. Default: 5.",
            (config, text) => config.MemoryPasses = Values.Whole(text, 0, LearnerConfig.MaxMemoryPasses), config => config.MemoryPasses),
        new("lock-learning", "on|off", "Whether a board learns from its lock line. Default: on.",
            (config, text) => config.LockLearning = Values.Switch(text), config => config.LockLearning),
    ];

    private readonly Option<bool> _shipped;
    private readonly Option<string?> _file;
    private readonly Dictionary<Setting, Option<string?>> _options;

    public LearnerOptions(Command command)
    {
        _shipped = command.Flag("--shipped", "The configuration that a flashed board flies, firmware/board.json. Other learner options win over it.");
        _file = command.Text("--config", "FILE", "A JSON file of learner options. The command line wins over it.");
        _options = Settings.ToDictionary(setting => setting, setting => command.Text("--" + setting.Name, setting.Value, setting.Description));
    }

    /// <summary>Every setting, as a configuration file has it.</summary>
    public static JsonObject ToJson(LearnerConfig config) =>
        new(Settings.Select(setting => KeyValuePair.Create(setting.Name.Replace('-', '_'), (JsonNode?)setting.Show(config))));

    /// <summary>Each setting that differs, in words.</summary>
    public static List<string> Differences(LearnerConfig from, LearnerConfig to) =>
        [.. Settings.Where(setting => setting.AsTyped(from) != setting.AsTyped(to)).Select(setting => $"{setting.Name} from {setting.AsTyped(from)} to {setting.AsTyped(to)}")];

    public bool NamesShipped(ParseResult parsed) => parsed.GetValue(_shipped);

    public string? File(ParseResult parsed) => parsed.GetValue(_file);

    /// <summary>Checks what the user gave, and returns it as changes to make to a configuration.</summary>
    /// <param name="argument">A configuration file that the command got in another way.</param>
    public LearnerChanges Read(ParseResult parsed, InputFile? argument = null)
    {
        var changes = new LearnerChanges();
        InputFile?[] files = [NamesShipped(parsed) ? InputFile.BuiltIn("board.json") : null, argument, File(parsed) is { } given ? InputFile.Read(given) : null];
        foreach (InputFile file in files.OfType<InputFile>())
        {
            string path = file.Name;
            foreach (var (key, text, line) in ConfigFile.Read(file))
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

    private sealed record Setting(string Name, string Value, string Description, Action<LearnerConfig, string> Apply, Func<LearnerConfig, JsonNode> Show)
    {
        public string AsTyped(LearnerConfig config) => Show(config) switch
        {
            JsonArray list => string.Join(',', list),
            JsonValue value when value.TryGetValue(out bool isOn) => isOn ? "on" : "off",
            var value => $"{value}",
        };
    }
}
