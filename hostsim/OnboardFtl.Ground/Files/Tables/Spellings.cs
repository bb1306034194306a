using System.Text;

namespace OnboardFtl.Ground.Files;

/// <summary>Makes one name of those that Unicode counts as equal, such as é in one character and in two.</summary>
/// <remarks>
/// The first spelling that is met stands for all, so a name that is always spelt alike keeps its station code.
/// </remarks>
internal sealed class Spellings
{
    private readonly Dictionary<string, string> _first = [];

    /// <summary>The name as it is, composed and decomposed.</summary>
    public static string[] Of(string name) => Ascii.IsValid(name) ? [name] : Normalised(name);

    /// <summary>
    /// Warns of stations whose names differ only by case, punctuation or a stray byte, since each is learned apart.
    /// </summary>
    public static void WarnOfNearTwins(Table table, IEnumerable<(string Name, int Line)> stations)
    {
        var nearTwins = stations.DistinctBy(station => station.Name)
            .GroupBy(station => Core(station.Name))
            .Where(same => same.Key != "" && same.Count() > 1);
        foreach (var twins in nearTwins)
        {
            string names = string.Join(" and ", twins.Select(station => UserText.Quoted(station.Name)));
            table.Warn(
                twins.ElementAt(1).Line,
                $"stations {names} differ only in case, punctuation or a stray character, and are learned apart");
        }
    }

    public bool Knows(string name) => _first.ContainsKey(name);

    public string Unify(string name)
    {
        if (!_first.TryGetValue(name, out string? first))
        {
            string[] spellings = Of(name);
            first = spellings.Select(_first.GetValueOrDefault).FirstOrDefault(known => known is not null) ?? name;
            Array.ForEach(spellings, spelling => _first.TryAdd(spelling, first));
        }

        return first;
    }

    /// <summary>
    /// In a name that is mostly ASCII, any other character may be a byte that was read in the wrong encoding.
    /// </summary>
    private static string Core(string name)
    {
        bool isMostlyAscii = 2 * name.Count(char.IsAsciiLetter) >= name.Count(char.IsLetter);
        Func<char, bool> counts = isMostlyAscii ? char.IsAsciiLetterOrDigit : char.IsLetterOrDigit;
        return string.Concat(name.Where(counts)).ToUpperInvariant();
    }

    private static string[] Normalised(string name)
    {
        try
        {
            return [name, name.Normalize(NormalizationForm.FormC), name.Normalize(NormalizationForm.FormD)];
        }
        catch (ArgumentException)
        {
            // It holds something that is no character, and so has no other spelling.
            return [name];
        }
    }
}
