using System.Globalization;
using System.Text.RegularExpressions;

namespace OnboardFtl.Ground.Files;

/// <summary>A titled table of plain text, which the terminal, Markdown and HTML each draw in their own way.</summary>
internal sealed partial class TextTable(string title, params string[] headers)
{
    public string Title => title;

    public IReadOnlyList<string> Headers => headers;

    public List<string[]> Rows { get; } = [];

    /// <summary>
    /// Adds a row. Whole numbers get thousands separators, fractions one decimal, and null is left blank.
    /// </summary>
    public TextTable Add(params object?[] cells)
    {
        Rows.Add(Array.ConvertAll(cells, cell => cell switch
        {
            int or long => string.Format(CultureInfo.InvariantCulture, "{0:N0}", cell),
            double number => number.ToString("0.0", CultureInfo.InvariantCulture),
            _ => cell?.ToString() ?? "",
        }));
        return this;
    }

    public TextTable AddEach<T>(IEnumerable<T> items, Func<T, object?[]> cells)
    {
        foreach (T item in items)
        {
            Add(cells(item));
        }

        return this;
    }

    public string ToMarkdown()
    {
        string rule = $"|{string.Concat(headers.Select((_, column) => IsNumeric(column) ? "--:|" : "---|"))}\n";
        return Line(headers) + rule + string.Concat(Rows.Select(Line));

        static string Line(IEnumerable<string> cells) =>
            $"| {string.Join(" | ", cells.Select(cell => Markup().Replace(cell, @"\$0")))} |\n";
    }

    public bool IsNumeric(int column) => Rows.All(row => row[column] is "" or [(>= '0' and <= '9') or '-', ..]);

    [GeneratedRegex(@"[\\|<*`\[]")]
    private static partial Regex Markup();
}
