using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace OnboardFtl.Ground.Files;

/// <summary>A JSON file as people edit it, with comments and stray commas, that knows each value's line.</summary>
internal sealed class JsonText
{
    private static readonly JsonDocumentOptions Lenient = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    };

    private readonly byte[] _bytes;

    /// <summary>Lines are counted on from the latest value that was asked for.</summary>
    private (int Offset, int Line) _counted = (0, 1);

    private JsonText(string name, byte[] bytes, JsonElement root) => (Name, _bytes, Root) = (name, bytes, root);

    public string Name { get; }

    public JsonElement Root { get; }

    /// <summary>The values can be used only within <paramref name="read"/>.</summary>
    public static T Read<T>(InputFile file, Func<JsonText, T> read)
    {
        using StreamReader text = file.OpenText();
        byte[] bytes = Encoding.UTF8.GetBytes(text.ReadToEnd());
        try
        {
            using var document = JsonDocument.Parse(bytes, Lenient);
            return read(new JsonText(file.Name, bytes, document.RootElement));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            long line = ((error as JsonException)?.LineNumber ?? 0) + 1;
            throw new InputException($"{file.Name}:{line}: not valid JSON: {error.Message.Split(" LineNumber")[0]}");
        }
    }

    public int LineOf(JsonElement value)
    {
        _ = _bytes.AsSpan().Overlaps(JsonMarshal.GetRawUtf8Value(value), out int offset);
        var (fromOffset, fromLine) = offset >= _counted.Offset ? _counted : (0, 1);
        _counted = (offset, fromLine + _bytes.AsSpan(fromOffset..offset).Count((byte)'\n'));
        return _counted.Line;
    }
}
