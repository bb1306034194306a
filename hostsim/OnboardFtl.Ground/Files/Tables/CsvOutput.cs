using System.Buffers;
using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace OnboardFtl.Ground.Files;

/// <summary>Writes CSV that is the same on every machine and safe to open in a spreadsheet.</summary>
internal static class CsvOutput
{
    // Other delimiters are quoted too, for a spreadsheet whose locale splits on them.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    /// <summary>Cells may be null, numbers or strings. Strings are guarded against being run as formulas.</summary>
    public static void Write(TextWriter output, string header, IEnumerable<object?[]> rows)
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            NewLine = "\n",
            ShouldQuote = cell => cell.Field.AsSpan().ContainsAny(NeedQuotes),
        };
        output.Write(header + "\n");
        using var csv = new CsvWriter(output, settings, leaveOpen: true);
        foreach (object?[] row in rows)
        {
            foreach (object? cell in row)
            {
                csv.WriteField(cell is string text
                    ? UserText.ForSpreadsheet(text)
                    : Convert.ToString(cell, CultureInfo.InvariantCulture));
            }

            csv.NextRecord();
        }
    }
}
