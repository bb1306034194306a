using System.Globalization;
using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Cli.Options;

internal enum Format
{
    Table,
    Json,
}

/// <summary>Parses option values, with errors that say what would have been right.</summary>
internal static class Values
{
    public static int Whole(string text, int min, int max) =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value) && value >= min && value <= max
            ? value
            : throw new FormatException($"{UserText.Quoted(text)} is not a whole number from {min} to {max}");

    public static double Number(string text, double min, double max) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value >= min && value <= max
            ? value
            : throw new FormatException($"{UserText.Quoted(text)} is not a number from {min} to {max}");

    public static T Word<T>(string text)
        where T : struct, Enum =>
        Array.FindAll(Enum.GetValues<T>(), value => value.Word().Equals(text, StringComparison.OrdinalIgnoreCase)) is [var found]
            ? found
            : throw new FormatException($"{UserText.Quoted(text)} is not one of {Words<T>(", ")}");

    public static string Words<T>(string separator)
        where T : struct, Enum => string.Join(separator, Array.ConvertAll(Enum.GetValues<T>(), value => value.Word()));

    /// <summary>JSON's true and false count too.</summary>
    public static bool Switch(string text) => text.ToLowerInvariant() switch
    {
        "on" or "true" => true,
        "off" or "false" => false,
        _ => throw new FormatException($"{UserText.Quoted(text)} is not one of on, off"),
    };

    public static long Time(string text) => TimeReader.Parse(text.Trim());

    public static int Seconds(string text) => Whole(text, 0, LearnerConfig.MaxSeconds);

    public static (int Aos, int Los) Pair(string text) => text.Split(',') is [var aos, var los]
        ? (Seconds(aos), Seconds(los))
        : throw new FormatException($"{UserText.Quoted(text)} is not two offsets in seconds, such as 30,10");

    public static (int Orbits, int Days) Repeat(string text) => text.Split(',') is [var orbits, var days]
        ? (Whole(orbits, 0, LearnerConfig.MaxTracks), Whole(days, 0, LearnerConfig.MaxTracks))
        : throw new FormatException($"{UserText.Quoted(text)} is not the orbits and days of a cycle, such as 227,16");

    /// <summary>A list such as <c>0,10,30</c>, a range such as <c>0:60:2</c>, or a mix of both.</summary>
    public static int[] Offsets(string text)
    {
        int[] offsets = [.. text.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries).SelectMany(part => part.Split(':') switch
        {
            [var one] => [Seconds(one)],
            [var from, var to, var step] when Seconds(from) <= Seconds(to) => Enumerable.Sequence(Seconds(from), Seconds(to), Whole(step, 1, LearnerConfig.MaxSeconds)),
            _ => throw new FormatException($"{UserText.Quoted(part)} is not an offset or a rising range FROM:TO:STEP"),
        })];
        return offsets.Length is 0 or > LearnerConfig.MaxOffsetsPerAxis
            ? throw new FormatException($"{offsets.Length} offsets are given, but an axis takes from 1 to the limit of {LearnerConfig.MaxOffsetsPerAxis}")
            : offsets.Zip(offsets[1..]).Any(pair => pair.First >= pair.Second)
                ? throw new FormatException("the offsets must be in ascending order, without repeats")
                : offsets;
    }
}
