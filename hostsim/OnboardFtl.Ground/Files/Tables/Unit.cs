using System.Globalization;
using NodaTime;

namespace OnboardFtl.Ground.Files;

/// <summary>What a column holds, which decides the units that its header may name.</summary>
internal enum Quantity
{
    Text,
    Number,
    Time,
    Duration,
    Length,
    Elevation,
    Latitude,
    Longitude,
}

/// <summary>What a header says about its cells besides their name.</summary>
internal sealed record Unit
{
    public static readonly Unit Plain = new();

    /// <summary>Turns a cell into seconds, metres or degrees.</summary>
    public double Factor { get; init; } = 1;

    /// <summary>Whether an angle counts south or west.</summary>
    public bool IsReversed { get; init; }

    /// <summary>Whether a word has said how large a unit is, or that a time counts from 1970.</summary>
    public bool IsStated { get; init; }

    /// <summary>Whether the scale comes from a cell or a title, and not from the column's own header.</summary>
    public bool IsOfRow { get; init; }

    /// <summary>Whether the header names a zone without saying how far it is from UTC.</summary>
    public bool IsLocal { get; init; }

    public TimeScale? Scale { get; init; }

    public int? ZoneMinutes { get; init; }

    /// <summary>A zone with rules, which wins over <see cref="ZoneMinutes"/>.</summary>
    public DateTimeZone? Zone { get; init; }

    /// <summary>Whether the header says mm:ss with no hours before it.</summary>
    public bool IsMinutesAndSeconds { get; init; }

    /// <summary>
    /// Splits a header's words into the unit and the rest, which is its name. A unit's words may stand anywhere.
    /// </summary>
    public static (Unit Unit, List<string> Name) Split(Quantity quantity, string[] words)
    {
        Unit unit = Plain;
        List<string> name = [];
        foreach (string word in words)
        {
            // Before the name, min is no minute.
            if ((quantity != Quantity.Duration || name.Count > 0) && unit.With(quantity, word) is { } fuller)
            {
                unit = fuller;
            }
            else
            {
                name.Add(word);
            }
        }

        // (N/S) says only that there are letters, and (-W) what is usual.
        bool isUsual = words.Any(word => word is "n" or "north" or "e" or "east" or "negative");
        return (isUsual ? unit with { IsReversed = false } : unit, name);
    }

    /// <summary>The minutes east of Greenwich of <c>utc+2</c>, <c>-0530</c> or <c>+01:00</c>.</summary>
    public static int? ZoneOf(string text)
    {
        string offset = text is ['u', 't', 'c', ..] or ['g', 'm', 't', ..] ? text[3..] : text;
        string digits = offset.TrimStart('+', '-').Replace(":", "");
        if (!int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number) || digits.Length > 4)
        {
            return null;
        }

        var (hours, minutes) = digits.Length <= 2 ? (number, 0) : (number / 100, number % 100);
        return hours <= 14 && minutes < 60 ? (offset[0] == '-' ? -1 : 1) * ((60 * hours) + minutes) : null;
    }

    public bool MeansTheSameAs(Unit other) =>
        (Factor, IsReversed, IsLocal) == (other.Factor, other.IsReversed, other.IsLocal)
        && (Scale ?? TimeScale.Utc, ZoneMinutes, Zone) == (other.Scale ?? TimeScale.Utc, other.ZoneMinutes, other.Zone);

    /// <summary>Null for a word that says nothing of the unit.</summary>
    public Unit? With(Quantity quantity, string word) => quantity switch
    {
        Quantity.Time => WithTime(word),
        Quantity.Duration => WithDuration(word),
        Quantity.Length => WithLength(word),
        Quantity.Elevation => WithAngle(word),
        Quantity.Latitude => WithAngle(word) ?? WithSide(word, "north", "south"),
        Quantity.Longitude => WithAngle(word) ?? WithSide(word, "east", "west"),
        _ => null,
    };

    private Unit? WithTime(string word) => word switch
    {
        "time" or "timestamp" or "datetime" or "at" or "in" => this,
        "predicted" or "pred" or "planned" or "scheduled" => this,
        "iso" or "8601" or "gregorian" or "yd" or "doy" => this,
        "yyyy" or "mm" or "dd" or "ddd" or "hh" or "ss" or "sss" => this,
        "s" or "sec" or "seconds" or "ms" or "millis" or "milliseconds" => this,
        "unix" or "posix" or "epoch" => this with { IsStated = true },
        _ when Zones.VagueWords.Contains(word) => this with { IsLocal = true },
        _ when word.Contains('/') => Zones.Named(word) is { } zone
            ? this with { Scale = TimeScale.Utc, Zone = zone }
            : this with { IsLocal = true },
        _ when TimeScales.Named(word) is { } scale => this with { Scale = scale },
        ['u' or 'g', _, _, '+' or '-', ..] when ZoneOf(word) is { } minutes =>
            this with { Scale = TimeScale.Utc, ZoneMinutes = minutes },
        _ => null,
    };

    private Unit? WithDuration(string word) => word switch
    {
        "ms" or "msec" or "millis" or "milliseconds" => Times(0.001),
        "s" or "sec" or "secs" or "second" or "seconds" => Times(1),
        "m" or "min" or "mins" or "minute" or "minutes" => Times(60),
        "h" or "hr" or "hrs" or "hour" or "hours" => Times(3600),

        // Of hh:mm:ss and mm:ss, the first word counts.
        "hh" => Times(3600),
        "mm" => IsStated ? this : Times(60) with { IsMinutesAndSeconds = true },
        "ss" or "in" => this,
        _ => null,
    };

    private Unit? WithLength(string word) => word switch
    {
        "m" or "meter" or "meters" or "metre" or "metres" or "masl" => Times(1),
        "km" or "kilometers" or "kilometres" => Times(1000),
        "ft" or "feet" => Times(0.3048),
        "in" or "above" or "msl" or "amsl" or "asl" or "sea" or "level" => this,
        "ellipsoid" or "ellipsoidal" or "geodetic" or "wgs" or "84" => this,
        _ => null,
    };

    private Unit? WithAngle(string word) => word switch
    {
        "deg" or "degs" or "degree" or "degrees" => Times(1),
        "rad" or "radian" or "radians" => Times(180 / Math.PI),
        "in" or "angle" or "decimal" or "dd" or "dms" => this,
        "geodetic" or "wgs" or "84" or "positive" or "negative" => this,
        _ => null,
    };

    private Unit? WithSide(string word, string ahead, string back) =>
        word == ahead || word == ahead[..1] ? this
        : word == back || word == back[..1] ? this with { IsReversed = true }
        : null;

    private Unit Times(double factor) => this with { Factor = factor, IsStated = true };
}
