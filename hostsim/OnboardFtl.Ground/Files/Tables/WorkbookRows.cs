using System.Globalization;
using System.IO.Compression;
using System.Xml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace OnboardFtl.Ground.Files;

/// <summary>Turns the visible sheets of an Excel workbook into rows of text. A row's number stands for its line.</summary>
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

                sheets.Add((cellCount += (long)reader.RowCount * reader.FieldCount) <= MaxCells
                    ? ReadSheet(reader)
                    : throw new InputException($"{file.Name}: the sheets span more than the limit of {MaxCells} cells"));
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (Exception error) when (error is ExcelReaderException or InvalidDataException or XmlException or SystemException)
        {
            throw new InputException($"{file.Name}: this is not an Excel workbook that can be read; save it as .xlsx or CSV ({error.Message})");
        }
    }

    private static bool IsZip(InputFile file) => file.Bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    private static void RefuseIfHuge(InputFile file)
    {
        using ZipArchive? zip = IsZip(file) ? new ZipArchive(new MemoryStream(file.Bytes)) : null;
        if (zip?.Entries.Sum(entry => entry.Length) > InputFile.MaxBytes)
        {
            throw new InputException($"{file.Name}: unpacked, the workbook is larger than the limit of {InputFile.MaxBytes >> 20} MB");
        }
    }

    private static Sheet ReadSheet(IExcelDataReader reader)
    {
        var sheet = new Sheet(reader.Name ?? "");
        for (int line = 1; reader.Read(); line++)
        {
            sheet.Add(new RawRow(line, [.. Enumerable.Range(0, reader.FieldCount).Select(column => Text(reader.GetValue(column)))]));
        }

        // A cell that is merged downwards holds for each of its rows. Merging sideways only makes room for one value.
        // A row with one cell of its own is a note, and stays one.
        HashSet<int> fullLines = [.. sheet.Where(row => row.Cells.Count(cell => cell != "") > 1).Select(row => row.Line)];
        foreach (CellRange range in (reader.MergeCells ?? []).Where(range => range.FromRow < sheet.Count && range.FromColumn < reader.FieldCount))
        {
            string value = sheet[range.FromRow].Cells[range.FromColumn];
            foreach (RawRow row in sheet.Take(range.ToRow + 1).Skip(range.FromRow + 1).Where(row => fullLines.Contains(row.Line)))
            {
                row.Cells[range.FromColumn] = value;
            }
        }

        return sheet;
    }

    /// <summary>A cell with a time of day alone falls on the first day of Excel's calendar.</summary>
    private static string Text(object? value) => value switch
    {
        DateTime time => time.ToString(time.Year <= 1904 ? "HH:mm:ss.fff" : "yyyy-MM-dd'T'HH:mm:ss.fff", CultureInfo.InvariantCulture),
        TimeSpan time => FormattableString.Invariant($@"{(int)time.TotalHours:00}:{time:mm\:ss\.fff}"),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? "",
    };

    internal sealed class Sheet(string name) : List<RawRow>
    {
        public string Name => name;
    }
}
