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
        List<JsonElement[]> lists = [.. ListsIn(json.Root), [json.Root]];
        return lists.ConvertAll(list => Of(json, list)).FindAll(rows => rows is [{ Cells: not [] }, _, ..]);
    });

    public static List<RawRow> Of(JsonText json, JsonElement[] list)
    {
        if (list.Length > Table.MaxRows)
        {
            throw Table.TooManyRows(json.Name);
        }

        var records = list.Where(item => item.ValueKind == JsonValueKind.Object)
            .Select(item => new KeyedRecord(json.LineOf(item), [.. FieldsOf(item, "")]));
        return RecordRows.Of(json.Name, [.. records]);
    }

    private static IEnumerable<JsonElement[]> ListsIn(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Array => [[.. value.EnumerateArray()]],
        JsonValueKind.Object => value.EnumerateObject().SelectMany(member => ListsIn(member.Value)),
        _ => [],
    };

    /// <summary>The member <c>name</c> of a member <c>station</c> is the column <c>station name</c>.</summary>
    private static IEnumerable<(string Key, string Value)> FieldsOf(JsonElement item, string path) =>
        item.EnumerateObject().SelectMany(member =>
        {
            bool isObject = member.Value.ValueKind == JsonValueKind.Object;
            bool wraps = (isObject || path != "") && Wrappers.Contains(member.Name, StringComparer.OrdinalIgnoreCase);
            string key = wraps ? path : $"{path} {member.Name}".TrimStart();
            return isObject ? FieldsOf(member.Value, key) : [(key, Cell(member.Value, " "))];
        });

    /// <summary>A list of pairs comes out as a mask is typed: <c>0:2 90:7</c>.</summary>
    private static string Cell(JsonElement value, string separator) => value.ValueKind == JsonValueKind.Array
        ? string.Join(separator, value.EnumerateArray().Select(item => Cell(item, ":")))
        : value.ToString();

    [GeneratedRegex("""^\s*(\{\s*["}/]|\[\s*[\]{])""")]
    private static partial Regex JsonStart();
}
