using System.Globalization;
using System.Text.RegularExpressions;

namespace OnboardFtl.Ground.Files;

/// <summary>
/// A cell of a header as lower-case words: <c>startTime (UTC+2)</c> is start, time and utc+2, and <c>AOS5°</c> is aos,
/// 5 and deg.
/// </summary>
internal sealed partial class Heading(string text)
{
    public string Text { get; } = text.Trim();

    public string[] Words { get; } = WordsOf(text);

    /// <summary>The words with a space between each two, for patterns.</summary>
    public string Phrase => string.Join(' ', Words);

    public static string[] WordsOf(string text)
    {
        List<string> words = [];
        foreach (Match match in Word().Matches(text))
        {
            words.Add(match.Value switch
            {
                "°" or "º" => "deg",
                "-" => "negative",
                [>= '0' and <= '9', ..] => double.Parse(match.Value.Replace(',', '.'), CultureInfo.InvariantCulture)
                    .ToString(CultureInfo.InvariantCulture),
                _ => match.Value.ToLowerInvariant().Replace(" ", "").Replace('\u2212', '-'),
            });
        }

        return [.. words];
    }

    public override string ToString() => UserText.Quoted(Text);

    [GeneratedRegex($$"""
          {{Zones.NamePattern}}
        | {{Zones.OffsetPattern}}
        | [0-9]+([.,][0-9]+)?
        | [°º]
        | (?<=[(\[,\ ])-(?=[WS]\b)                             # as in (-W)
        | \p{Lu}+(?!\p{Ll})                                    # AOS in AOSTime
        | \p{L}[\p{Ll}\p{Lo}\p{M}-[º]]*
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Word();
}
