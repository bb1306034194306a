using System.Text.Json;
using System.Text.RegularExpressions;

namespace OnboardFtl.Ground.Files;

/// <summary>Turns the lists of objects in a JSON file into rows, as web services hand them out.</summary>
internal static partial class JsonRows
{
    /// <summary>Keys that only group or wrap, and so are left out of a nested value's heading.</summary>
    private static readonly string[] Wrappers = ["location", "position", "coordinates", "properties", "value"];

    /// <summary>A report's title may start with a bracket too.</summary>
    public static bool IsJson(InputFile file)
    {
        using StreamReader text = file.OpenText();
        char[] start = new char[1000];
        return JsonStart().IsMatch(start.AsSpan(0, text.ReadBlock(start)));
    }

    /// <summary>Each list that may be the table. An object at the top is also tried as a list of one.</summary>
    public static List<List<RawRow>> Readings(InputFile file) => JsonText.Read(file, json =>
    {
        List<List<RawRow>> lists = [.. ListsIn(json, json.Root, []), Of(json, [json.Root])];
        return lists.FindAll(rows => rows is [{ Cells: not [] }, _, ..]);
    });

    /// <param name="shared">What stands beside the list, such as a time zone, and so holds for each item.</param>
    public static List<RawRow> Of(JsonText json, JsonElement[] list, params (string Key, string Value)[] shared)
    {
        if (list.Length > Table.MaxRows)
        {
            throw Table.TooManyRows(json.Name);
        }

        var records = list.Where(item => item.ValueKind == JsonValueKind.Object)
            .Select(item => new KeyedRecord(json.LineOf(item), [.. FieldsOf(item, ""), .. shared]));
        return RecordRows.Of(json.Name, [.. records]);
    }

    private static IEnumerable<List<RawRow>> ListsIn(JsonText json, JsonElement value, (string, string)[] shared)
    {
        if (value.ValueKind != JsonValueKind.Object)
        {
            return value.ValueKind == JsonValueKind.Array ? [Of(json, [.. value.EnumerateArray()], shared)] : [];
        }

        var texts = value.EnumerateObject().Where(member => member.Value.ValueKind == JsonValueKind.String);
        (string, string)[] beside = [.. texts.Select(member => (member.Name, $"{member.Value}")), .. shared];
        return value.EnumerateObject().SelectMany(member => ListsIn(json, member.Value, beside));
    }

    /// <summary>The member <c>name</c> of a member <c>station</c> is the column <c>station name</c>.</summary>
    private static IEnumerable<(string Key, string Value)> FieldsOf(JsonElement item, string path) =>
        item.EnumerateObject().SelectMany(member =>
        {
            bool isObject = member.Value.ValueKind == JsonValueKind.Object;
            bool wraps = (isObject || path != "") && Wrappers.Contains(member.Name, StringComparer.OrdinalIgnoreCase);
            string key = wraps ? path : $"{path} {member.Name}".TrimStart();
            return isObject ? FieldsOf(member.Value, key) : [(key, Cell(member.Value))];
        });

    /// <summary>A list of pairs comes out as a mask is typed: <c>0:2 90:7</c>. Any other stays JSON.</summary>
    private static string Cell(JsonElement value)
    {
        bool isMask = value.ValueKind == JsonValueKind.Array
            && value.EnumerateArray().All(item => item.ValueKind == JsonValueKind.Array);
        return isMask
            ? string.Join(' ', value.EnumerateArray().Select(pair => string.Join(':', pair.EnumerateArray())))
            : value.ToString();
    }

    [GeneratedRegex("""^\s*(\{\s*["}/]|\[\s*[\]{])""")]
    private static partial Regex JsonStart();
}
