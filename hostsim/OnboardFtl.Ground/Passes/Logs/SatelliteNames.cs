using System.Text.RegularExpressions;

namespace OnboardFtl.Ground.Passes;

/// <summary>Compares what a user has typed for a satellite with its names and ids in a file.</summary>
internal static partial class SatelliteNames
{
    /// <summary>The ways in which a name can fit what was typed, from the strictest to the loosest.</summary>
    public static readonly Func<string, string, bool>[] Tests =
    [
        (typed, name) => name.Equals(typed, StringComparison.OrdinalIgnoreCase),
        AreAlike,
        (typed, name) => name.Split('(', ')', '[', ']').Any(part => AreAlike(typed, part)),
    ];

    /// <summary>Case and punctuation make no difference, 2018-020B is 18020B, and 00005 is 5.</summary>
    public static bool AreAlike(string one, string other) => Core(one) == Core(other);

    /// <summary>The share of their pairs of letters that two names have in common, from 0 to 1.</summary>
    public static double Likeness(string one, string other)
    {
        static (char, char)[] Pairs(string name) => [.. $" {Core(name)}".Zip($"{Core(name)} ")];
        return (double)Pairs(one).Intersect(Pairs(other)).Count() / Pairs(one).Union(Pairs(other)).Count();
    }

    /// <summary>What two names that are alike have in common.</summary>
    public static string Core(string name)
    {
        string squeezed = Punctuation().Replace(name, "").ToUpperInvariant();
        return CatalogueNumber().Match(name.Trim()) is { Success: true } number ? number.Groups[1].Value
            : InternationalId().Match(squeezed) is { Success: true } id ? id.Groups[1].Value + id.Groups[2].Value
            : squeezed == "" ? name : squeezed;
    }

    /// <summary>But for a sign between two digits, since 1-11 is not 11-1.</summary>
    [GeneratedRegex(@"(?<![0-9])[\W_]|[\W_](?![0-9])")]
    private static partial Regex Punctuation();

    [GeneratedRegex(@"^(?:NORAD\W*(?:ID)?\W*|#)?0*([0-9]+)(?:\.0)?$", RegexOptions.IgnoreCase)]
    private static partial Regex CatalogueNumber();

    [GeneratedRegex("^(?:19|20)?([0-9]{2})[- ]?([0-9]{3}[A-Z]{1,3})$")]
    private static partial Regex InternationalId();
}
