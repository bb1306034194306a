using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace OnboardFtl.Ground.Missions;

/// <summary>One key of a settings file.</summary>
/// <param name="Where">The file and line, for errors.</param>
internal sealed record ConfigEntry(string Key, JsonElement Value, string Where)
{
    /// <summary>The value as it would be typed on the command line.</summary>
    public string Text =>
        Value.ValueKind == JsonValueKind.Array ? string.Join(',', Value.EnumerateArray()) : Value.ToString();

    /// <summary>Case, hyphens and underscores make no difference.</summary>
    public bool Is(string key) => Squeeze(Key).Equals(Squeeze(key), StringComparison.OrdinalIgnoreCase);

    public InputException IsUnknown(IEnumerable<string> keys) =>
        new($"{Where}: unknown key {UserText.Quoted(Key)}; the keys are {string.Join(", ", keys)}");

    private static string Squeeze(string key) => string.Concat(key.Where(each => each is not ('-' or '_')));
}

/// <summary>Reads and writes a versioned JSON object of settings.</summary>
internal static class ConfigFile
{
    private const int Version = 1;

    /// <summary>Names stay legible for whoever edits the file. It is never put into a web page.</summary>
    private static readonly JsonSerializerOptions Legible = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>By its first character, so that a mistake in it is still reported as one in a configuration.</summary>
    public static bool LooksLikeOne(InputFile file)
    {
        using var text = file.OpenText();
        return text.ReadToEnd().TrimStart() is ['{' or '/', ..];
    }

    /// <summary>One key a line, and one object of a list.</summary>
    public static void Write(TextWriter output, JsonObject settings)
    {
        settings.Insert(0, "version", Version);
        output.Write(Spell(settings, "") + "\n");
    }

    /// <summary>The entries of an object, but for its version.</summary>
    public static List<ConfigEntry> Entries(JsonText json, JsonElement settings)
    {
        string Where(JsonElement value) => $"{json.Name}:{json.LineOf(value)}";
        if (settings.ValueKind != JsonValueKind.Object)
        {
            throw new InputException($"{Where(settings)}: expected a JSON object such as {{\"policy\": \"safe\"}}");
        }

        List<ConfigEntry> entries =
            [.. settings.EnumerateObject().Select(each => new ConfigEntry(each.Name, each.Value, Where(each.Value)))];
        if (entries.Find(entry => entries.Count(other => other.Is(entry.Key)) > 1) is { } twice)
        {
            throw new InputException($"{twice.Where}: the key {UserText.Quoted(twice.Key)} is given more than once");
        }

        if (entries.Find(entry => entry.Is("version") && entry.Text != $"{Version}") is { } version)
        {
            throw new InputException($"{version.Where}: version {UserText.Quoted(version.Text)} is unknown; "
                + $"this release reads version {Version}");
        }

        return entries.FindAll(entry => !entry.Is("version"));
    }

    private static string Spell(JsonNode? node, string indent)
    {
        string inner = indent + "  ";
        string Lines(IEnumerable<string> items) => $"\n{inner}{string.Join($",\n{inner}", items)}\n{indent}";
        return node switch
        {
            JsonObject members => $"{{{Lines(members.Select(each => $"\"{each.Key}\": {Spell(each.Value, inner)}"))}}}",
            JsonArray and [JsonObject, ..] list => $"[{Lines(list.Select(item => item!.ToJsonString(Legible)))}]",
            _ => node?.ToJsonString(Legible) ?? "null",
        };
    }
}
