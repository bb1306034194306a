using System.Text.Json;
using System.Text.Json.Nodes;

namespace OnboardFtl.Ground.Missions;

/// <summary>Reads and writes the file that says what a mission is.</summary>
internal static class MissionFile
{
    public const string UsualName = "onboard-ftl.json";

    private static readonly string[] Keys =
    [
        "version", "orbit", "satellite", "repeat", "reference", "reference_longitude", "dump_seconds", "min_seconds",
        "port", "stations", "retired_stations", "learner",
    ];

    public static Mission Read(string path, Action<string> warn) => JsonText.Read(InputFile.Read(path), json =>
    {
        List<ConfigEntry> entries = ConfigFile.Entries(json, json.Root);
        if (!json.Root.EnumerateObject().Any(key => key.Name == "version"))
        {
            throw new InputException($"{path}: there is no \"version\"; 'onboard-ftl init' writes a mission file");
        }

        if (entries.Find(entry => !Keys.Any(entry.Is)) is { } stray)
        {
            throw stray.IsUnknown(Keys);
        }

        return Read(json, entries.FindAll(entry => entry.Value.ValueKind != JsonValueKind.Null), warn);
    });

    public static void Write(TextWriter output, Mission mission, string path)
    {
        bool IsNamed(string setting) => setting != LearnerSetting.Repeat && mission.Learner.Has(setting);
        string orbit = Path.GetRelativePath(FolderOf(path), Path.GetFullPath(mission.OrbitPath!));
        OrbitReference reference = mission.Reference!;
        ConfigFile.Write(output, new JsonObject
        {
            ["orbit"] = orbit.StartsWith("..", StringComparison.Ordinal) && Path.IsPathRooted(mission.OrbitPath)
                ? mission.OrbitPath
                : orbit.Replace(Path.DirectorySeparatorChar, '/'),
            ["satellite"] = mission.Satellite,
            ["repeat"] = mission.Cycle is { } cycle ? new JsonArray(cycle.Orbits, cycle.Days) : null,
            ["reference"] = new JsonArray(reference.Cycle, reference.Orbit, Utc.Format(reference.NodeMs)),
            ["reference_longitude"] = mission.Cycle is null ? null : reference.Longitude,
            ["dump_seconds"] = mission.DumpSeconds,
            ["min_seconds"] = mission.MinSeconds,
            ["port"] = mission.Port,
            ["stations"] = new JsonArray([.. mission.Stations.Select(ToJson)]),
            ["retired_stations"] = new JsonArray(),
            ["learner"] = LearnerSetting.ToJson(mission.Learner.Impose(new LearnerConfig()), IsNamed),
        });
    }

    private static string FolderOf(string path) => Path.GetDirectoryName(Path.GetFullPath(path))!;

    private static Mission Read(JsonText json, List<ConfigEntry> entries, Action<string> warn)
    {
        var (orbits, days) = Parsed("repeat", Values.Repeat);
        RepeatCycle? cycle = orbits == 0 ? null : new RepeatCycle(orbits, days);
        OrbitReference? reference = Parsed("reference", Values.Reference);
        double? longitude = Parsed<double?>("reference_longitude", text => Values.Number(text, -360, 360));
        LearnerChanges learner = Find("learner") is { } settings
            ? LearnerChanges.Shipped.Then(LearnerChanges.Of(ConfigFile.Entries(json, settings.Value)))
            : LearnerChanges.Shipped;

        // Relative orbits mean nothing on a track that never repeats.
        int tracks = learner.Impose(new LearnerConfig()).Tracks;
        tracks = tracks == 0 && cycle is null ? Tracks.DefaultCount : tracks;
        string? orbit = Find("orbit")?.Text;
        List<Site> sites = List("stations") is [_, ..] stations
            ? StationReader.Read(json.Name, JsonRows.Of(json, stations), new ReadOptions { Warn = warn })
            : [];
        string[] retired = Array.ConvertAll(List("retired_stations", JsonValueKind.String), name => $"{name}");
        if (retired.Except(sites.Select(site => site.Name)).FirstOrDefault() is { } stranger)
        {
            throw new InputException($"{Find("retired_stations")!.Where}: {UserText.Quoted(stranger)} is not in "
                + "\"stations\"; spell it as it is there, and keep its line");
        }

        return new Mission
        {
            File = json.Name,
            Sources = [json.Name],
            OrbitPath = orbit is null ? null : Path.Combine(Path.GetDirectoryName(json.Name) ?? "", orbit),
            Satellite = Find("satellite")?.Text,
            Cycle = cycle,
            Reference = reference is null ? null : reference with { Longitude = longitude },
            OrbitsPerCycle = cycle?.Orbits ?? OrbitNumbers.Endless,
            Stations = sites,
            RetiredStations = retired,
            DumpSeconds = Parsed("dump_seconds", Seconds),
            MinSeconds = Parsed("min_seconds", Seconds),
            Port = Find("port")?.Text,
            FileLearner = learner.WithRows(tracks, cycle),
            Warn = warn,
        };

        static double Seconds(string text) => Values.Number(text, 0, PassCells.MaxPassSeconds);

        ConfigEntry? Find(string key) => entries.Find(entry => entry.Is(key));

        JsonElement[] List(string key, JsonValueKind kind = JsonValueKind.Object) => Find(key) switch
        {
            null => [],
            { Value: { ValueKind: JsonValueKind.Array } list }
                when list.EnumerateArray().All(item => item.ValueKind == kind) => [.. list.EnumerateArray()],
            var entry => throw new InputException($"{entry.Where}: {key} is not a list of {kind.Word()}s"),
        };

        T? Parsed<T>(string key, Func<string, T> parse)
        {
            try
            {
                return Find(key) is { } entry ? parse(entry.Text) : default;
            }
            catch (FormatException error)
            {
                throw new InputException($"{Find(key)!.Where}: {key}: {error.Message}");
            }
        }
    }

    private static JsonObject ToJson(Site site)
    {
        static JsonNode? Angles(string mask) => mask == "" ? null : OrbitText.Number(mask) ?? (JsonNode)mask;
        (string Key, JsonNode? Value)[] fields =
        [
            ("station", UserText.ForSpreadsheet(site.Name)),
            ("latitude", site.Latitude),
            ("longitude", site.Longitude),
            ("height_m", site.HeightMetres),
            ("mask", Angles(site.Mask)),
            ("min_elevation", Angles(site.MinElevation)),
            ("priority", site.Priority),
        ];
        return [.. fields.Where(field => field.Value is not null).ToDictionary()];
    }
}
