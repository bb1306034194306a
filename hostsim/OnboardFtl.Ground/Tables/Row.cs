using System.Globalization;

namespace OnboardFtl.Ground.Tables;

/// <summary>One data row. An empty cell reads as null; a bad one throws a <see cref="FormatException"/> that names it.</summary>
internal readonly struct Row(Table table, RawRow raw)
{
    public int Line => raw.Line;

    public static FormatException Missing(Column column) => new($"{column.Name} is empty");

    /// <summary>A name. Unlike in other cells, "NA" may be one.</summary>
    public string Text(Column column) => Cell(column) is var text && text is "-" or "N/A" or "n/a" ? "" : UserText.FromSpreadsheet(text);

    public double? Number(Column column, double min, double max)
    {
        if (Value(column) is not { } text)
        {
            return null;
        }

        if (!double.TryParse(text.Replace(',', '.').Replace('\u2212', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
        {
            throw Bad(column, text, "is not a number");
        }

        return value >= min && value <= max ? value : throw Bad(column, text, FormattableString.Invariant($"is not from {min} to {max}"));
    }

    public int Whole(Column column, int min, int max)
    {
        double value = Number(column, min, max) ?? throw Missing(column);

        // 1,000 and 1.000 are a thousand to some and one to others.
        return !double.IsInteger(value) ? throw Bad(column, Cell(column), "is not a whole number")
            : value != 0 && Cell(column) is [.., ',' or '.', '0', '0', '0'] ? throw Bad(column, Cell(column), "is ambiguous; write it without a separator")
            : (int)value;
    }

    public bool? Flag(Column column) => Value(column)?.ToUpperInvariant() switch
    {
        null => null,
        "1" or "1.0" or "TRUE" or "YES" or "Y" => true,
        "0" or "0.0" or "FALSE" or "NO" or "N" => false,
        _ => throw Bad(column, Cell(column), "is not 1 or 0"),
    };

    /// <summary>A count of seconds, as milliseconds.</summary>
    public int? Milliseconds(Column column, int minSeconds, int maxSeconds) =>
        Number(column, minSeconds, maxSeconds) is { } seconds ? (int)Math.Round(seconds * 1000) : null;

    /// <summary>A time in Unix milliseconds. With <paramref name="nearMs"/>, a time of day is enough.</summary>
    public long? Time(Column column, long? nearMs = null)
    {
        if (Value(column) is not { } text)
        {
            return null;
        }

        try
        {
            return table.Times.Read(text, nearMs);
        }
        catch (FormatException error)
        {
            throw Bad(column, text, error.Message);
        }
    }

    private static FormatException Bad(Column column, string text, string cause) => new($"{column.Name} {UserText.Quoted(text)} {cause}");

    private string Cell(Column column) => table.PositionOf(column) is var position && position >= 0 && position < raw.Cells.Length ? raw.Cells[position].Trim() : "";

    private string? Value(Column column) => Cell(column) is var text && text.Length <= 4
        && text.ToUpperInvariant() is "" or "-" or "--" or "\u2013" or "\u2014" or "N/A" or "#N/A" or "NA" or "NULL" or "NONE" or "NAN" or "NAT" ? null : text;
}
