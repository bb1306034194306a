using System.Globalization;

namespace OnboardFtl.Ground.Missions;

/// <summary>Parses the values of options and settings, with errors that say what would have been right.</summary>
internal static class Values
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static int Whole(string text, int min, int max) =>
        int.TryParse(text, NumberStyles.Integer, Invariant, out int value) && value >= min && value <= max
            ? value
            : throw IsNot(text, $"a whole number from {min} to {max}");

    public static double Number(string text, double min, double max) =>
        double.TryParse(text, NumberStyles.Float, Invariant, out double value) && value >= min && value <= max
            ? value
            : throw IsNot(text, $"a number from {min} to {max}");

    public static T Word<T>(string text)
        where T : struct, Enum
    {
        var spelt = Enum.GetValues<T>().Where(value => value.Word().Equals(text, StringComparison.OrdinalIgnoreCase));
        return spelt.ToArray() is [var found] ? found : throw IsNot(text, $"one of {Words<T>(", ")}");
    }

    public static string Words<T>(string separator)
        where T : struct, Enum => string.Join(separator, Array.ConvertAll(Enum.GetValues<T>(), value => value.Word()));

    /// <summary>JSON's true and false count too.</summary>
    public static bool Switch(string text) => text.ToLowerInvariant() switch
    {
        "on" or "true" => true,
        "off" or "false" => false,
        _ => throw IsNot(text, "one of on, off"),
    };

    public static long Time(string text) => TimeReader.Parse(text.Trim());

    public static int Seconds(string text) => Whole(text, 0, LearnerConfig.MaxSeconds);

    public static (int Aos, int Los) Pair(string text) => text.Split(',') is [var aos, var los]
        ? (Seconds(aos), Seconds(los))
        : throw IsNot(text, "two offsets in seconds, such as 30,10");

    public static (int Orbits, int Days) Repeat(string text) => text.Split(',') is [var orbits, var days]
        ? (Whole(orbits, 0, LearnerConfig.MaxTracks), Whole(days, 0, LearnerConfig.MaxTracks))
        : throw IsNot(text, "the orbits and days of a cycle, such as 227,16");

    public static OrbitReference Reference(string text) => text.Split(',', 3) is [var cycle, var orbit, var time]
        ? new OrbitReference(Whole(cycle, 0, Learner.MaxNumber), Whole(orbit, 1, Learner.MaxNumber), Time(time))
        : throw IsNot(text, "a cycle, an orbit and a time, such as 7,42,2026-05-24T00:57:00Z");

    /// <summary>A list such as <c>0,10,30</c>, a range such as <c>0:60:2</c>, or a mix of both.</summary>
    public static int[] Offsets(string text)
    {
        int[] offsets = [.. text.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries).SelectMany(OffsetsIn)];
        if (offsets.Length is 0 or > LearnerConfig.MaxOffsetsPerAxis)
        {
            throw new FormatException($"{offsets.Length} offsets are given, "
                + $"but an axis takes from 1 to the limit of {LearnerConfig.MaxOffsetsPerAxis}");
        }

        bool rises = offsets.Zip(offsets[1..]).All(pair => pair.First < pair.Second);
        return rises ? offsets : throw new FormatException("the offsets must be in ascending order, without repeats");
    }

    private static IEnumerable<int> OffsetsIn(string part) => part.Split(':') switch
    {
        [var one] => [Seconds(one)],
        [var from, var to, var step] when Seconds(from) <= Seconds(to) =>
            Enumerable.Sequence(Seconds(from), Seconds(to), Whole(step, 1, LearnerConfig.MaxSeconds)),
        _ => throw IsNot(part, "an offset or a rising range FROM:TO:STEP"),
    };

    private static FormatException IsNot(string text, string what) => new($"{UserText.Quoted(text)} is not {what}");
}
