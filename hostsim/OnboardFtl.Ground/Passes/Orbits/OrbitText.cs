using System.Globalization;

namespace OnboardFtl.Ground.Passes;

internal static class OrbitText
{
    /// <summary>Null unless the text is a finite number: .NET would also read "NaN" and "Infinity".</summary>
    public static double? Number(string text)
    {
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value) ? value : null;
    }
}
