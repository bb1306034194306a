using System.Globalization;
using System.Text.RegularExpressions;

namespace OnboardFtl.Ground.Passes;

/// <summary>Reads two-line element sets, each with or without a name above it.</summary>
internal static partial class TleReader
{
    private const int LineLength = 69;

    /// <summary>Alpha-5 spells the ten thousands from 10 on with letters, but for I and O.</summary>
    private const string TenThousands = "0123456789ABCDEFGHJKLMNPQRSTUVWXYZ";

    public static bool IsElementLine(string line) => ElementLine().IsMatch(line);

    /// <summary>What is pasted from a web page may have non-breaking spaces.</summary>
    public static IEnumerable<string> LinesOf(InputFile file) =>
        file.Lines().Select(line => line.Replace('\u00A0', ' ').Trim());

    public static List<ListedSet> Read(InputFile file)
    {
        string[] lines = [.. LinesOf(file)];
        int[] filled = [.. Enumerable.Range(0, lines.Length).Where(at => lines[at] is not ("" or ['#', ..]))];
        List<ListedSet> sets = [];
        string name = "";
        for (int next = 0; next < filled.Length; next++)
        {
            int line = filled[next] + 1;
            string first = lines[filled[next]];
            if (!IsElementLine(first))
            {
                name = first;
                continue;
            }

            string second = ++next < filled.Length ? lines[filled[next]] : "";
            sets.Add(Listed(line, name, first, second) ?? throw new InputException(
                $"{file.Name}:{line}: line {first[0]} of an element set stands without its other line"));
            name = "";
        }

        return sets;
    }

    /// <summary>Null unless the two are the lines of an element set.</summary>
    public static ListedSet? Listed(int line, string title, string first, string second)
    {
        if (!IsElementLine(first) || !IsElementLine(second) || (first[0], second[0]) != ('1', '2'))
        {
            return null;
        }

        string spelt = first[2..7].Replace(' ', '0');
        int tenThousands = TenThousands.IndexOf(spelt[0], StringComparison.Ordinal);
        int number = (10_000 * tenThousands) + int.Parse(spelt[1..], CultureInfo.InvariantCulture);
        string name = title is ['0', ' ', .. var bare] ? bare : title;
        return new ListedSet(line, $"{number}", name, first[9..17].Trim(), () => Parse(first, second))
        {
            Alpha5 = char.IsAsciiLetter(spelt[0]) ? spelt : "",
        };
    }

    public static ElementSet Parse(string first, string second)
    {
        Check(first);
        Check(second);
        if (first[2..7] != second[2..7])
        {
            throw new FormatException($"the two lines are of different satellites, {first[2..7]} and {second[2..7]}");
        }

        ElementSet.RequireSgp4Type(first[62..63].Trim());
        int year = (int)Number(first[18..20], "epoch");
        double day = Number(first[20..32], "epoch");
        if (day is < 1 or >= 367)
        {
            throw new FormatException("the epoch is not a day of the year");
        }

        long newYearMs = Utc.FromDateTime(new DateTime(year + (year < 57 ? 2000 : 1900), 1, 1));
        string drag = $"{first[53]}0.{first[54..59].Replace(' ', '0')}e{first[59..61].Replace(' ', '0')}";
        return new ElementSet(
            EpochMs: newYearMs + ((day - 1) * Utc.DayMs),
            OrbitsPerDay: Number(second[52..63], "mean motion"),
            Eccentricity: Number("0." + second[26..33].Replace(' ', '0'), "eccentricity"),
            Inclination: Number(second[8..16], "inclination"),
            Node: Number(second[17..25], "node"),
            Perigee: Number(second[34..42], "argument of perigee"),
            MeanAnomaly: Number(second[43..51], "mean anomaly"),
            Drag: Number(drag, "drag term"));
    }

    private static void Check(string line)
    {
        string which = $"line {line[0]} of the element set";
        if (line.Length < LineLength)
        {
            // The last decimal point of either line is in its place unless spaces before it have gone.
            bool isAligned = line[0] == '1' ? line[34] == '.' : line.ElementAtOrDefault(54) == '.';
            string cause = !isAligned ? "were its spaces squeezed?"
                : line.Length == LineLength - 1 ? "its last one, the checksum, seems to be missing; fetch it again"
                : "it is cut short before its checksum, or its spaces were squeezed";
            throw new FormatException($"{which} has {line.Length} characters, not {LineLength}; {cause}");
        }

        int sum = line[..(LineLength - 1)].Sum(each => char.IsAsciiDigit(each) ? each - '0' : each == '-' ? 1 : 0) % 10;
        if (line[LineLength - 1] - '0' != sum)
        {
            throw new FormatException($"{which} has a bad checksum: its digits give {sum}; fetch it again");
        }
    }

    private static double Number(string text, string what) =>
        OrbitText.Number(text) ?? throw new FormatException($"the {what} {UserText.Quoted(text)} is not a number");

    [GeneratedRegex("^[12] [ 0-9A-HJ-NP-Z][ 0-9]{3}[0-9][ A-Z].{30}")]
    private static partial Regex ElementLine();
}
