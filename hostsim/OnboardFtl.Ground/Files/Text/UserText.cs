namespace OnboardFtl.Ground.Files;

/// <summary>Keeps users' text from acting as anything but text.</summary>
internal static class UserText
{
    /// <summary>Spells out control characters, which a terminal would obey and XML forbids.</summary>
    public static string Visible(string text) =>
        text.Any(IsControl) ? string.Concat(text.Select(c => IsControl(c) ? $"\\u{(int)c:X4}" : c.ToString())) : text;

    /// <summary>A cell's text for a message: quoted, and cut short if it is long.</summary>
    public static string Quoted(string text) => $"'{(text.Length > 60 ? text[..60] + "..." : text)}'";

    /// <summary>Text as one argument of a command that the user may paste into a POSIX shell.</summary>
    public static string ForShell(string text) => $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    /// <summary>Puts an apostrophe before text that a spreadsheet would run as a formula.</summary>
    public static string ForSpreadsheet(string text) => LooksLikeFormula(text.TrimStart('\'')) ? "'" + text : text;

    /// <summary>Undoes <see cref="ForSpreadsheet"/>, so that our own files read back unchanged.</summary>
    public static string FromSpreadsheet(string text) =>
        text.StartsWith('\'') && LooksLikeFormula(text.TrimStart('\'')) ? text[1..] : text;

    private static bool LooksLikeFormula(string text) => text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];

    private static bool IsControl(char c) => char.IsControl(c)
        || c is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069') or '\uFFFE' or '\uFFFF';
}
