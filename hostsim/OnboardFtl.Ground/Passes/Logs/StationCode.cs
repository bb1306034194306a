using System.Globalization;
using System.Text;

namespace OnboardFtl.Ground.Passes;

/// <summary>
/// The 32-bit code by which the module knows a station. It follows from the name alone, so no list of stations has
/// to be kept in step between tools. Stored images hold these codes: the rule must never change.
/// </summary>
internal static class StationCode
{
    /// <summary>Up to four printable ASCII characters are their own code. Other names are hashed.</summary>
    /// <remarks>A board knows only the hash, so that stands for its station too.</remarks>
    public static int Of(string name)
    {
        if (HashIn(name) is { } hash)
        {
            return hash;
        }

        int code = 0;
        foreach (char c in name)
        {
            if (name.Length > 4 || c is < ' ' or > '~')
            {
                return Fnv1a(name) | int.MinValue;
            }

            code = (code << 8) | c;
        }

        return code;
    }

    /// <summary>Whether a name is a hash, as <see cref="Describe"/> spells one.</summary>
    public static bool IsSpelt(string name) => HashIn(name) is not null;

    /// <summary>The Unicode spelling of a name whose code a table holds, or else the name.</summary>
    /// <param name="storedCodes">Called only if there is a choice.</param>
    public static string SpeltFor(string name, Func<IEnumerable<int>> storedCodes)
    {
        string[] spellings = [.. Spellings.Of(name).Distinct()];
        HashSet<int> stored = spellings.Length > 1 ? [.. storedCodes()] : [];
        return Array.Find(spellings, spelling => stored.Contains(Of(spelling))) ?? name;
    }

    /// <summary>The name where the code spells it, else the code in hex.</summary>
    public static string Describe(int code)
    {
        byte[] letters = [(byte)(code >> 24), (byte)(code >> 16), (byte)(code >> 8), (byte)code];
        return code < 0 ? $"0x{code:X8}" : Encoding.ASCII.GetString(letters).TrimStart('\0');
    }

    private static int? HashIn(string name) =>
        name is ['0', 'x', .. var hex] && int.TryParse(hex, NumberStyles.AllowHexSpecifier, null, out int hash)
        && Describe(hash) == name
            ? hash
            : null;

    private static int Fnv1a(string name) =>
        (int)Encoding.UTF8.GetBytes(name).Aggregate(2166136261, (hash, value) => (hash ^ value) * 16777619);
}
