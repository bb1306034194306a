using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace OnboardFtl.Cli.Options;

/// <summary>Reads and writes a JSON object of options. Each value comes out as it would be typed on the command line.</summary>
internal static class ConfigFile
{
    private const string Version = "1";

    public static bool SameKey(string one, string other) => Squeeze(one).Equals(Squeeze(other), StringComparison.OrdinalIgnoreCase);

    /// <summary>By its first character, so that a mistake in it is still reported as one in a configuration.</summary>
    public static bool LooksLikeOne(InputFile file)
    {
        using var text = file.OpenText();
        return text.ReadToEnd().TrimStart() is ['{' or '/', ..];
    }

    /// <summary>One key a line.</summary>
    public static void Write(TextWriter output, JsonObject options) =>
        output.Write($"{{\n  \"version\": {Version}{string.Concat(options.Select(option => $",\n  \"{option.Key}\": {option.Value!.ToJsonString()}"))}\n}}\n");

    public static List<(string Key, string Text, int Line)> Read(InputFile file)
    {
        List<(string Key, string Text, int Line)> entries;
        try
        {
            entries = Entries(file);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new InputException($"{file.Name}:{((error as JsonException)?.LineNumber ?? 0) + 1}: not valid JSON: {error.Message.Split(" LineNumber")[0]}");
        }

        foreach (var (key, text, line) in entries)
        {
            if (entries.Count(other => SameKey(other.Key, key)) > 1)
            {
                throw new InputException($"{file.Name}:{line}: the key {UserText.Quoted(key)} is given more than once");
            }

            if (SameKey(key, "version") && text != Version)
            {
                throw new InputException($"{file.Name}:{line}: version {UserText.Quoted(text)} is unknown; this release reads version {Version}");
            }
        }

        return entries.FindAll(entry => !SameKey(entry.Key, "version"));
    }

    private static List<(string Key, string Text, int Line)> Entries(InputFile file)
    {
        using var text = file.OpenText();
        byte[] json = Encoding.UTF8.GetBytes(text.ReadToEnd());
        var reader = new Utf8JsonReader(json, new JsonReaderOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true });
        if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
        {
            throw new InputException($"{file.Name}:1: expected a JSON object such as {{\"policy\": \"safe\"}}");
        }

        List<(string, string, int)> entries = [];
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            string key = reader.GetString()!;
            int line = json.AsSpan(0, (int)reader.TokenStartIndex).Count((byte)'\n') + 1;
            var value = JsonElement.ParseValue(ref reader);
            entries.Add((key, value.ValueKind == JsonValueKind.Array ? string.Join(',', value.EnumerateArray()) : value.ToString(), line));
        }

        // Throws if anything follows the object.
        reader.Read();
        return entries;
    }

    private static string Squeeze(string key) => key.Replace("-", "", StringComparison.Ordinal).Replace("_", "", StringComparison.Ordinal);
}
