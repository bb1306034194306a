using System.Text.RegularExpressions;

namespace OnboardFtl.Ground.Files;

/// <summary>Tells the data rows of a table from its comments, titles, rules, statistics and repeated headers.</summary>
/// <param name="units">The row of units below the header, or no cells.</param>
internal sealed partial class RowSorter(Table table, Reading reading, string[] units)
{
    /// <summary>A spreadsheet's error in the first cell starts with # too, and makes a bad row.</summary>
    public static bool IsComment(string[] cells) => cells is [['#', ..] or ['/', '/', ..], ..]
        && cells[0] is not
            ("#N/A" or "#DIV/0!" or "#REF!" or "#VALUE!" or "#NAME?" or "#NUM!" or "#NULL!" or "#SPILL!");

    public static bool AreUnits(string[] cells) => cells.Length > 1
        && Heading.WordsOf(string.Join(' ', cells)) is [_, ..] words
        && words.All(word => Enum.GetValues<Quantity>().Any(quantity => Unit.Plain.With(quantity, word) is not null));

    /// <summary>A line with two times is a row, however broken, unless it is worded as a span.</summary>
    public static bool LooksLikeARow(string line) => TimeOfDay().Count(line) > 1 && !Wording().IsMatch(line);

    /// <summary>Whether a row is the header, its units, or a repeat of either.</summary>
    public bool IsHeading(RawRow row) => IsHeadingVerbatim(row) || table.Columns.IsRepeatedIn(row.Cells);

    public bool IsData(RawRow row)
    {
        string[] cells = row.Cells;
        bool isText = reading.IsAligned && cells.Length == 1;
        if (!isText && cells is [[>= '0' and <= '9', ..], ..])
        {
            return true;
        }

        string[] filled = Array.FindAll(cells, cell => !string.IsNullOrWhiteSpace(cell));
        if (filled.All(Rule().IsMatch) || IsComment(filled) || Statistics().IsMatch(filled[0]) || RepeatsHeader(row))
        {
            return false;
        }

        // A report is full of titles, so there only a line that may be a broken row is worth a warning.
        bool isWorded = char.IsLetter(filled[0][0]);
        bool hasDigits = filled.Any(cell => cell.Any(char.IsAsciiDigit));
        if (reading.IsAligned && (isText ? isWorded : filled.Length < cells.Length && !hasDigits))
        {
            return false;
        }

        // A station's name alone is a row with nothing recorded.
        bool isTitle = isText || (filled is [var only] && isWorded && table.Columns.Count > 1 && !LooksLikeARow(only));
        if (isTitle && !table.Options.Names.Knows(filled[0]))
        {
            table.Warn(row.Line, $"passed over {UserText.Quoted(filled[0])} as a title");
        }

        return !isTitle;
    }

    private bool IsHeadingVerbatim(RawRow row) =>
        row.Cells.SequenceEqual(reading.Header.Cells) || row.Cells.SequenceEqual(units);

    private bool RepeatsHeader(RawRow row)
    {
        bool isHeading = IsHeading(row);
        if (isHeading && !IsHeadingVerbatim(row) && !table.Columns.HasItsUnits(row.Cells))
        {
            throw new InputException(
                $"{table.Name}:{row.Line}: the header is repeated with other units or another clock; "
                + "make a file of each part");
        }

        return isHeading;
    }

    [GeneratedRegex(@"^([-=_+|:\s]{3,}|[\[(]?[-\u2013\u2014]+[\])]?)$")]
    private static partial Regex Rule();

    [GeneratedRegex(
        @"^((\w+ )?Statistics$|(Min|Max|Mean|Total) Duration|Totals?$|Number of events|No Access Found)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Statistics();

    [GeneratedRegex("[0-9]{2}:[0-9]{2}:[0-9]{2}")]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(": | (to|until|-) ")]
    private static partial Regex Wording();
}
