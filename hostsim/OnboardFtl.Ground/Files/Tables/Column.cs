using System.Text.RegularExpressions;

namespace OnboardFtl.Ground.Files;

/// <summary>
/// A column that a reader knows, by its own name and the others that people give it. Case, spacing and units make no
/// difference.
/// </summary>
internal sealed partial class Column(string name, Quantity quantity = Quantity.Text, params string[] synonyms)
{
    public const int OwnRank = 0;
    public const int SynonymRank = 1;

    private const int FirstGuessRank = 1000;

    public string Name => name;

    public Quantity Quantity => quantity;

    /// <summary>
    /// Looser names, best first. One counts only where the cells suit the column, and no header has a better name.
    /// </summary>
    public string[] Fallbacks { get; init; } = [];

    /// <summary>
    /// Still looser names, which often mean something else. One is read like a fallback, but with a warning.
    /// </summary>
    public string[] Guesses { get; init; } = [];

    /// <summary>
    /// If there are any, a guess counts only right after one of these columns, and then needs no warning.
    /// </summary>
    public Column[] Follows { get; init; } = [];

    /// <summary>It is not looked for if the table has one of these.</summary>
    public Column[] Unless { get; init; } = [];

    /// <summary>
    /// A pattern for the words of a header that may mean this column. If the table lacks the column, such a header
    /// draws a warning.
    /// </summary>
    public string? Resembles { get; init; }

    /// <summary>Whether it does so even beside the column, as one more of its kind.</summary>
    public bool HasRivals { get; init; }

    /// <summary>A pattern for a cell that suits the column, if its quantity does not say enough.</summary>
    public string? Cells { get; init; }

    /// <summary>Of a time: the column that has its date, if this has the time of day.</summary>
    public Column DatePart =>
        field ??= new($"{name}_date", quantity, [.. synonyms.Concat(Fallbacks).Select(other => other + " date")])
        {
            Unless = Unless,
        };

    private Dictionary<string, int> Ranks => field ??= RankNames();

    public bool IsNamed(Heading heading) => RankOf(heading.Words) == OwnRank;

    public static bool IsGuess(int? rank) => rank >= FirstGuessRank;

    /// <summary>How good a name the header has for this column, lowest first, or null.</summary>
    public int? RankOf(Heading heading)
    {
        var (unit, words) = Unit.Split(quantity, heading.Words);
        if (quantity == Quantity.Time)
        {
            NameElevation(words);
        }

        // An elevation may be an angle or a height, so it needs its unit.
        if (quantity != Quantity.Number && words is ["elevation" or "elev" or "el"] && !unit.IsStated)
        {
            return null;
        }

        int? whole = RankOf(heading.Words), bare = RankOf(words);
        return whole is null || bare < whole ? bare : whole;
    }

    public bool Suits(string cell) => Cells is not null ? Regex.IsMatch(cell, Cells) : quantity switch
    {
        Quantity.Text => true,
        Quantity.Time => TimeLike().IsMatch(cell),
        Quantity.Number => NumberLike().IsMatch(cell),
        _ => cell.Any(char.IsAsciiDigit),
    };

    /// <summary>AOS 5 deg is aos5. An elevation other than 0° and 5° is a station's limit.</summary>
    private static void NameElevation(List<string> words)
    {
        string? degrees = words.Find(word => char.IsAsciiDigit(word[0]));
        if (degrees is not null
            && words.RemoveAll(word => word is "deg" or "degree" or "degrees" or "el" or "elev" or "elevation") > 0)
        {
            words.Remove(degrees);
            words.AddRange(words.Contains("mask") ? [] : [degrees is "0" or "5" ? degrees : "limit"]);
        }
    }

    private int? RankOf(IEnumerable<string> words) =>
        Ranks.TryGetValue(string.Concat(words), out int rank) ? rank : null;

    private Dictionary<string, int> RankNames()
    {
        Dictionary<string, int> ranks = new() { [Squashed(name)] = OwnRank };
        Array.ForEach(synonyms, synonym => ranks.TryAdd(Squashed(synonym), SynonymRank));
        Array.ForEach(Fallbacks, fallback => ranks.TryAdd(Squashed(fallback), SynonymRank + ranks.Count));
        Array.ForEach(Guesses, guess => ranks.TryAdd(Squashed(guess), FirstGuessRank + ranks.Count));
        return ranks;

        static string Squashed(string text) => text.Replace(" ", "").Replace("_", "");
    }

    [GeneratedRegex(@"[0-9]:[0-9]{2}|^[0-9]{9,}|[0-9]{4}\.[0-9]{3}\.|T[0-9]{6}")]
    private static partial Regex TimeLike();

    [GeneratedRegex(@"^[-+]?[0-9]+([.,][0-9]*)?$")]
    private static partial Regex NumberLike();
}
