using System.Globalization;
using System.IO.Compression;
using System.Xml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace OnboardFtl.Ground.Files;

/// <summary>
/// Turns the visible sheets of an Excel workbook into rows of text. A row's number stands for its line.
/// </summary>
internal static class WorkbookRows
{
    /// <summary>A sheet is read as a rectangle, so one stray cell far out makes it huge.</summary>
    private const long MaxCells = 50_000_000;

    public static bool IsWorkbook(InputFile file) => IsZip(file) || file.Bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static List<Sheet> Sheets(InputFile file)
    {
        try
        {
            RefuseIfHuge(file);
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(file.Bytes));
            List<Sheet> sheets = [];
            long cellCount = 0;
            do
            {
                if (reader.VisibleState is "hidden" or "veryhidden")
                {
                    continue;
                }

                cellCount += (long)reader.RowCount * reader.FieldCount;
                if (cellCount > MaxCells)
                {
                    throw new InputException($"{file.Name}: the sheets span more than the limit of {MaxCells} cells");
                }

                sheets.Add(ReadSheet(reader));
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (Exception error)
            when (error is ExcelReaderException or InvalidDataException or XmlException or SystemException)
        {
            throw new InputException(
                $"{file.Name}: this is not an Excel workbook that can be read; "
                + $"save it as .xlsx or CSV ({error.Message})");
        }
    }

    private static bool IsZip(InputFile file) => file.Bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    private static void RefuseIfHuge(InputFile file)
    {
        using ZipArchive? zip = IsZip(file) ? new ZipArchive(new MemoryStream(file.Bytes)) : null;
        if (zip?.Entries.Sum(entry => entry.Length) > InputFile.MaxBytes)
        {
            throw new InputException(
                $"{file.Name}: unpacked, the workbook is larger than the limit of {InputFile.MaxBytes >> 20} MB");
        }
    }

    private static Sheet ReadSheet(IExcelDataReader reader)
    {
        var sheet = new Sheet(reader.Name ?? "");
        for (int line = 1; reader.Read(); line++)
        {
            var cells = Enumerable.Range(0, reader.FieldCount).Select(column => Text(reader.GetValue(column)));
            sheet.Add(new RawRow(line, [.. cells]));
        }

        // A cell that is merged downwards holds for each of its rows. Merging sideways only makes room for one value.
        // A row with one cell of its own is a note, and stays one.
        var fullRows = sheet.Where(row => row.Cells.Count(cell => cell != "") > 1);
        HashSet<int> fullLines = [.. fullRows.Select(row => row.Line)];
        var merges = (reader.MergeCells ?? [])
            .Where(range => range.FromRow < sheet.Count && range.FromColumn < reader.FieldCount);
        foreach (CellRange range in merges)
        {
            string value = sheet[range.FromRow].Cells[range.FromColumn];
            var rowsBelow = sheet.Take(range.ToRow + 1).Skip(range.FromRow + 1);
            foreach (RawRow row in rowsBelow.Where(row => fullLines.Contains(row.Line)))
            {
                row.Cells[range.FromColumn] = value;
            }
        }

        return sheet;
    }

    /// <summary>A cell with a time of day alone falls on the first day of Excel's calendar.</summary>
    private static string Text(object? value) => value switch
    {
        DateTime { Year: <= 1904 } time => time.ToString("HH:mm:ss.fff", CultureInfo.InvariantCulture),
        DateTime time => time.ToString("yyyy-MM-dd'T'HH:mm:ss.fff", CultureInfo.InvariantCulture),
        TimeSpan time => FormattableString.Invariant($@"{(int)time.TotalHours:00}:{time:mm\:ss\.fff}"),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? "",
    };

    internal sealed class Sheet(string name) : List<RawRow>
    {
        public string Name => name;
    }
}
