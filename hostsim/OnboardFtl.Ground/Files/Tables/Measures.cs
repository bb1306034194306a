using System.Globalization;
using System.Text.RegularExpressions;

namespace OnboardFtl.Ground.Files;

/// <summary>
/// Reads a cell as seconds, metres or degrees. A unit in the cell wins over that of its header. Errors go on from the
/// cell's text.
/// </summary>
internal static partial class Measures
{
    public static double Read(string cell, Quantity quantity, Unit unit)
    {
        string text = cell.Replace(',', '.').Replace('\u2212', '-');
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double plain))
        {
            return plain * unit.Factor * (unit.IsReversed ? -1 : 1);
        }

        if (quantity is Quantity.Latitude or Quantity.Longitude && Sexagesimal().Match(text) is { Success: true } angle)
        {
            return ReadAngle(angle, quantity, unit);
        }

        if (quantity == Quantity.Duration && Clock().Match(text) is { Success: true } clock)
        {
            return ReadClock(clock, unit);
        }

        if (WithUnit().Match(text) is { Success: true } measure
            && Heading.WordsOf(measure.Groups["unit"].Value) is [var word]
            && Unit.Plain.With(quantity, word) is { IsStated: true } own)
        {
            return Number(measure, "number") * own.Factor * (unit.IsReversed ? -1 : 1);
        }

        throw new FormatException("is not a number");
    }

    /// <summary>Gives a latitude or longitude the sign of its hemisphere, which is a letter or a word.</summary>
    public static double OnSide(double degrees, string hemisphere, Quantity quantity)
    {
        string sides = quantity == Quantity.Latitude ? "NS" : "EW";
        return sides.IndexOf(char.ToUpperInvariant(hemisphere[0])) switch
        {
            0 when degrees >= 0 => degrees,
            0 => throw new FormatException($"is negative, but marked {UserText.Quoted(hemisphere)}"),
            1 => -Math.Abs(degrees),
            _ => throw new FormatException(
                $"is marked {UserText.Quoted(hemisphere)}, which is not {sides[0]} or {sides[1]}"),
        };
    }

    private static double ReadAngle(Match angle, Quantity quantity, Unit unit)
    {
        double minutes = Number(angle, "minutes"), seconds = Number(angle, "seconds");
        if (minutes >= 60 || seconds >= 60 || angle.Groups["side"].Captures.Count > 1)
        {
            throw new FormatException("is not an angle");
        }

        int sign = angle.Groups["sign"].Value == "-" ? -1 : 1;
        double degrees = (Number(angle, "degrees") + (minutes / 60) + (seconds / 3600)) * sign;
        if (angle.Groups["side"] is { Success: true } side)
        {
            return OnSide(degrees, side.Value, quantity);
        }

        return unit.IsReversed ? -degrees : degrees;
    }

    private static double ReadClock(Match clock, Unit unit)
    {
        double twoParts = (60 * Number(clock, "first")) + Number(clock, "second");
        bool hasThird = clock.Groups["third"].Success;
        if (unit.IsMinutesAndSeconds && hasThird && Number(clock, "first") > 0 && Number(clock, "third") == 0)
        {
            throw new FormatException(
                "is in hours, under a header that says minutes; a spreadsheet takes 11:30 for that, so type 0:11:30");
        }

        if (hasThird)
        {
            return (60 * twoParts) + Number(clock, "third");
        }

        if (unit.Factor >= 60)
        {
            return twoParts * unit.Factor / 60;
        }

        throw new FormatException("could be minutes or hours; write it like 00:14:30, or end the header with (mm:ss)");
    }

    private static double Number(Match match, string group) =>
        match.Groups[group] is { Success: true } digits
            ? double.Parse(digits.ValueSpan, CultureInfo.InvariantCulture)
            : 0;

    [GeneratedRegex("""
        ^(?<side>[NSEWnsew])?\s*(?<sign>[-+])?
        (?<degrees>[0-9]{1,3}(\.[0-9]+)?)
        (   (\s*([-°º˚:d]|deg)\s*|\s+) (?<minutes>[0-9]{1,2}(\.[0-9]+)?)
            (   \s*m\s*(?<seconds>[0-9]{1,2}(\.[0-9]+)?)\s*s                        # here s is no hemisphere
              | (\s*[-'′’:]\s*|\s+)(?<seconds>[0-9]{1,2}(\.[0-9]+)?)\s*(["″”]|''|’’)?
              | \s*['′’m]?)
          | \s*([°º˚]|deg)?)
        \s*(?<side>(?i:N(orth)?|S(outh)?|E(ast)?|W(est)?))?$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Sexagesimal();

    [GeneratedRegex(@"^(?<first>[0-9]{1,3}):(?<second>[0-5][0-9])(:(?<third>[0-5][0-9](\.[0-9]+)?))?$")]
    private static partial Regex Clock();

    [GeneratedRegex(@"^(?<number>[-+]?[0-9]+(\.[0-9]+)?)\s*(?<unit>[^\s0-9]+)$")]
    private static partial Regex WithUnit();
}
