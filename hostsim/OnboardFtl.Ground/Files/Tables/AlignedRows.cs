using System.Text.RegularExpressions;

namespace OnboardFtl.Ground.Files;

/// <summary>Splits a report whose columns are aligned with spaces. A line of text stays one cell.</summary>
/// <param name="isNarrow">
/// Whether one space parts two columns. Otherwise it takes two, and a header may have spaces of its own.
/// </param>
internal sealed partial class AlignedRows(InputFile file, bool isNarrow)
{
    /// <summary>Each line as it would be split if it were the header.</summary>
    public IEnumerable<RawRow> Headers() =>
        Lines().Select(line => new RawRow(line.Number, Values(HeaderCells(line.Text))));

    public IEnumerable<RawRow> Under(RawRow header)
    {
        Match[] columns = [];
        foreach (var (number, text) in Lines())
        {
            Match[] asHeader = HeaderCells(text);
            bool isHeader = number >= header.Line && Values(asHeader).SequenceEqual(header.Cells);
            columns = isHeader ? asHeader : columns;
            bool isText = columns is []
                || Prose().IsMatch(text)
                || (asHeader.Length < 2 && !RowSorter.LooksLikeARow(text));
            yield return new RawRow(number, isHeader ? header.Cells : isText ? [text.Trim()] : Split(text, columns));
        }
    }

    private static string[] Values(IEnumerable<Match> cells) => [.. cells.Select(cell => cell.Value)];

    private static int Overlap(Match column, int start, int length) =>
        Math.Min(column.Index + column.Length, start + length) - Math.Max(column.Index, start);

    /// <summary>
    /// Where cells are empty or run together, each goes to the header that it stands under, or else to the nearest.
    /// </summary>
    private static string[] ByPosition(string text, Match[] columns)
    {
        string[] cells = [.. columns.Select(_ => "")];
        foreach (Match chunk in Chunk().Matches(text))
        {
            bool spansHeaders = columns.Count(column => Overlap(column, chunk.Index, chunk.Length) > 0) > 1;
            foreach (Match part in (spansHeaders ? TimeOrWord() : Chunk()).Matches(chunk.Value))
            {
                int start = chunk.Index + part.Index;
                int position = columns.Index().MaxBy(column => Overlap(column.Item, start, part.Length)).Index;
                cells[position] = $"{cells[position]} {part.Value}".TrimStart();
            }
        }

        return cells;
    }

    private Match[] HeaderCells(string text) =>
        (isNarrow ? Word() : Chunk()).Matches(text is ['#', ..] ? " " + text[1..] : text).ToArray();

    private string[] Split(string text, Match[] columns)
    {
        Regex[] patterns = isNarrow
            ? [Word(), TimeOrWord(), Chunk()]
            : [Chunk().Count(text) == 1 ? TimeOrWord() : Chunk()];
        var splits = patterns.Select(pattern => Values(pattern.Matches(text)));
        return splits.FirstOrDefault(cells => cells.Length == columns.Length) ?? ByPosition(text, columns);
    }

    private IEnumerable<(int Number, string Text)> Lines()
    {
        using StreamReader reader = file.OpenText();
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            if (line.Length > CsvRows.MaxLineLength)
            {
                throw new InputException(
                    $"{file.Name}:{number}: the line is longer than the limit of {CsvRows.MaxLineLength} characters");
            }

            yield return (number, line.Replace('\u00A0', ' '));
        }
    }

    [GeneratedRegex(@"\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\S+( \S+)*")]
    private static partial Regex Chunk();

    [GeneratedRegex(@"([0-9]{1,2} [A-Za-z]{3} [0-9]{4}|[-/.0-9]{8,10}) [0-9]{1,2}:\S+|\S+")]
    private static partial Regex TimeOrWord();

    /// <summary>A comment or remark, a caption such as <c>Observer: A1</c>, or the title of a section.</summary>
    [GeneratedRegex(@"^\s*(#|//|There are no |[A-Za-z][\w ]*:\s)|^\s*\S+-To-\S+(\s*$|.*:\s)")]
    private static partial Regex Prose();
}
