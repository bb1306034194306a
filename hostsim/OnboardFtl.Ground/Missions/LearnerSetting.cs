using System.Text.Json.Nodes;
using static OnboardFtl.Flight.LearnerConfig;

namespace OnboardFtl.Ground.Missions;

/// <summary>One of the learner's settings, which are the same on every command line and in every file.</summary>
/// <param name="Value">What help calls its value.</param>
internal sealed record LearnerSetting(
    string Name,
    string Value,
    string Description,
    Action<LearnerConfig, string> Apply,
    Func<LearnerConfig, JsonNode> Show)
{
    public const string Tracks = "tracks";
    public const string Repeat = "repeat";

    public static readonly LearnerSetting[] All =
    [
        new("policy", Values.Words<Policy>("|"), "How to pick among the leaders. Default: adaptive.",
            (config, text) => config.Policy = Values.Word<Policy>(text),
            config => config.Policy.Word()),
        new("initial", "A,L", "The offsets flown without a learner, in seconds. Default: 30,10.",
            (config, text) => (config.InitialAosSeconds, config.InitialLosSeconds) = Values.Pair(text),
            config => List(config.InitialAosSeconds, config.InitialLosSeconds)),
        new("aos-offsets", "LIST",
            "The AOS offsets on offer, in whole seconds: 0,10,30 or 0:60:2. Default: 16 from 0 to 120.",
            (config, text) => config.AosOffsets = Values.Offsets(text),
            config => List(config.AosOffsets)),
        new("los-offsets", "LIST", "The LOS offsets on offer, likewise.",
            (config, text) => config.LosOffsets = Values.Offsets(text),
            config => List(config.LosOffsets)),
        new("rows", "N", "The table's capacity in (orbit, station) rows. Default: 127, or as many as the input needs.",
            (config, text) => config.Rows = Values.Whole(text, 1, MaxRows),
            config => config.Rows),
        new("counter-bits", "N",
            "The width of each counter, from 1 to 8. Fewer save RAM, and cap --memory. Default: 8.",
            (config, text) => config.CounterBits = Values.Whole(text, 1, MaxCounterBits),
            config => config.CounterBits),
        new(Tracks, "N",
            "Make rows of N bands of longitude instead of relative orbits. "
                + $"Default: 0, or {Passes.Tracks.DefaultCount} for input without a repeat cycle.",
            (config, text) => config.Tracks = Values.Whole(text, 0, MaxTracks),
            config => config.Tracks),
        new(Repeat, "ORBITS,DAYS",
            "The repeat cycle, which tells an orbit's neighbours; 0,0 if there is none. "
                + "Default: from the input, or 127,10.",
            (config, text) => (config.CycleOrbits, config.CycleDays) = Values.Repeat(text),
            config => List(config.CycleOrbits, config.CycleDays)),
        new("loss-cost", "SECONDS", "What one lost dump is worth. It prices results, and steers hedged. Default: 1800.",
            (config, text) => config.LossCostSeconds = Values.Whole(text, 0, MaxLossCostSeconds),
            config => config.LossCostSeconds),
        new("seed", "N", "Seeds every random draw. Default: 1.",
            (config, text) => config.Seed = Values.Whole(text, int.MinValue, int.MaxValue),
            config => config.Seed),
        new("margin", "SECONDS",
            "Adaptive: the least margin over the expected delay. More is safer and gives up more. Default: 8.",
            (config, text) => config.MarginSeconds = Values.Seconds(text),
            config => config.MarginSeconds),
        new("start-margin", "SECONDS",
            "Adaptive: how much wider than the initial pair an unmeasured orbit starts. Default: 45.",
            (config, text) => config.StartMarginSeconds = Values.Seconds(text),
            config => config.StartMarginSeconds),
        new("memory", "PASSES",
            "From adaptive on: for how many of its orbit's passes a miss counts, up to 8; 0 is for ever. Default: 5.",
            (config, text) => config.MemoryPasses = Values.Whole(text, 0, MaxMemoryPasses),
            config => config.MemoryPasses),
        new("lock-learning", "on|off", "Whether a board learns from its lock line. Default: on.",
            (config, text) => config.LockLearning = Values.Switch(text),
            config => config.LockLearning),
    ];

    /// <summary>Its name in a file.</summary>
    public string Key => Name.Replace('-', '_');

    /// <summary>The settings as a configuration file has them: all, unless some are picked.</summary>
    public static JsonObject ToJson(LearnerConfig config, Func<string, bool>? isPicked = null)
    {
        var picked = All.Where(setting => isPicked?.Invoke(setting.Name) ?? true);
        return [.. picked.Select(setting => KeyValuePair.Create(setting.Key, (JsonNode?)setting.Show(config)))];
    }

    /// <summary>Each setting that differs, in words.</summary>
    public static List<string> Differences(LearnerConfig before, LearnerConfig after) =>
    [
        .. All.Where(setting => setting.AsTyped(before) != setting.AsTyped(after))
            .Select(setting => $"{setting.Name} from {setting.AsTyped(before)} to {setting.AsTyped(after)}"),
    ];

    private static JsonArray List(params int[] numbers) => [.. numbers.Select(number => (JsonNode)number)];

    private string AsTyped(LearnerConfig config) => Show(config) switch
    {
        JsonArray list => string.Join(',', list),
        JsonValue value when value.TryGetValue(out bool isOn) => isOn ? "on" : "off",
        var value => $"{value}",
    };
}
