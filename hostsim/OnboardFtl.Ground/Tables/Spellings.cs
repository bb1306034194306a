using System.Text;
using ADRaffy.ENSNormalize;

namespace OnboardFtl.Ground.Tables;

/// <summary>Makes one name of those that Unicode counts as equal, such as é in one character and in two.</summary>
/// <remarks>The first spelling that is met stands for all, so a name that is always spelt alike keeps its station code.</remarks>
internal sealed class Spellings
{
    private readonly Dictionary<string, string> _first = [];

    /// <summary>The name as it is, composed and decomposed.</summary>
    public static string[] Of(string name) => Ascii.IsValid(name) ? [name] : Normalised(name);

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

    /// <summary>.NET's own normalisation needs ICU, which the tool does without.</summary>
    private static string[] Normalised(string name) => [name, ENSNormalize.NF.NFC(name), ENSNormalize.NF.NFD(name)];
}
