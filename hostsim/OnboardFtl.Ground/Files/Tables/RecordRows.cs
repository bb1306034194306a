namespace OnboardFtl.Ground.Files;

/// <summary>Keys and values that belong together, such as a JSON object, and the line on which they start.</summary>
internal sealed record KeyedRecord(int Line, List<(string Key, string Value)> Fields);

/// <summary>Turns records into rows, under a header of all their keys.</summary>
internal static class RecordRows
{
    private const int MaxKeys = 1000;

    /// <summary>The header is on line 0. A line names its row, so records that share one are numbered on.</summary>
    public static List<RawRow> Of(string name, IReadOnlyList<KeyedRecord> records)
    {
        string[] header = [.. records.SelectMany(record => record.Fields, (_, field) => field.Key)
            .Distinct(StringComparer.OrdinalIgnoreCase)];
        if (header.Length > MaxKeys)
        {
            throw new InputException($"{name}: the records have more than the limit of {MaxKeys} different keys");
        }

        var places = header.Index().ToDictionary(key => key.Item, key => key.Index, StringComparer.OrdinalIgnoreCase);
        List<RawRow> rows = [new(0, header)];
        foreach (KeyedRecord record in records)
        {
            string[] cells = [.. header.Select(_ => "")];

            // Of a key that comes twice, the first counts.
            foreach (var (key, value) in Enumerable.Reverse(record.Fields))
            {
                cells[places[key]] = value.Trim();
            }

            rows.Add(new RawRow(Math.Max(record.Line, rows[^1].Line + 1), cells));
        }

        return rows;
    }
}
