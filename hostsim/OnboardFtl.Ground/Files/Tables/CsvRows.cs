using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace OnboardFtl.Ground.Files;

/// <summary>Splits delimited text into rows.</summary>
internal static class CsvRows
{
    public const int MaxLineLength = 65_536;

    /// <summary>The file read with each delimiter that people use; the header decides which reading is right.</summary>
    public static IEnumerable<IEnumerable<RawRow>> Readings(InputFile file) =>
        [Read(file, ","), Read(file, ";"), Read(file, "\t"), Read(file, "|")];

    private static IEnumerable<RawRow> Read(InputFile file, string delimiter)
    {
        bool strayQuote = false;
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            MaxFieldSize = MaxLineLength,
            BadDataFound = _ => strayQuote = true,
        };
        using var parser = new CsvParser(file.OpenText(), settings);
        for (int line = 1; ReadRecord(parser, file, line) is { } cells; line = parser.RawRow + 1)
        {
            // A stray quote within one line is just text. Across lines it has swallowed rows.
            if ((strayQuote || parser.RawRow > line) && HasSwallowedLines(parser.RawRecord, strayQuote))
            {
                throw new InputException($"{file.Name}:{line}: a quote opens on this line and is not closed");
            }

            strayQuote = false;
            yield return new RawRow(line, cells);
        }
    }

    private static bool HasSwallowedLines(string record, bool strayQuote) =>
        record.AsSpan().TrimEnd().ContainsAny('\r', '\n') && (strayQuote || record.AsSpan().Count('"') % 2 == 1);

    private static string[]? ReadRecord(CsvParser parser, InputFile file, int line)
    {
        try
        {
            if (!parser.Read())
            {
                return null;
            }

            string[] cells = parser.Record!;
            int length = cells.Length;
            foreach (string cell in cells)
            {
                length += cell.Length;
            }

            return length <= MaxLineLength ? cells : throw TooLong();
        }
        catch (MaxFieldSizeException)
        {
            throw TooLong();
        }

        InputException TooLong() => new(
            $"{file.Name}:{line}: the line is longer than the limit of {MaxLineLength} characters, "
            + "or a quote is not closed");
    }
}
