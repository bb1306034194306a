namespace OnboardFtl.Ground.Passes;

/// <summary>Position and velocity, in km and km/s, at a time in Unix milliseconds.</summary>
internal sealed record StateVector(long TimeMs, Vector Position, Vector Velocity)
{
    /// <summary>Leap seconds count.</summary>
    public double SecondsTo(double timeMs) => (TimeScales.TaiOf(timeMs) - TimeScales.TaiOf(TimeMs)) / 1000;

    /// <summary>The time to another state as an angle of orbit, in radians.</summary>
    public double AngleTo(StateVector other)
    {
        double distance = Math.Min(Position.Length, other.Position.Length);
        return Math.Abs(SecondsTo(other.TimeMs)) * Math.Sqrt(Earth.Mu / Math.Pow(distance, 3));
    }
}

/// <summary>
/// The Earth's shape, pull and orientation. Orbits are worked in TEME, which is one turn from Earth-fixed axes.
/// </summary>
/// <remarks>
/// UT1 is taken for UTC and the pole as fixed. That moves a station by up to 400 m, and a pass by about 0.1 s.
/// </remarks>
internal static class Earth
{
    public const double RadiusKm = 6378.137;
    public const double Flattening = 1 / 298.257223563;
    public const double Mu = 398_600.4418;
    public const double TurnRate = 7.292115e-5;

    private const double J2 = 1.08263e-3;
    private const double ArcSecond = Math.PI / 648_000;
    private const double J2000Ms = 946_728_000_000;

    /// <summary>The acceleration, with the equatorial bulge.</summary>
    public static Vector Pull(Vector at)
    {
        double distance = at.Length;
        double bulge = 1.5 * J2 * Math.Pow(RadiusKm / distance, 2);
        double height = 5 * Math.Pow(at.Z / distance, 2);
        return -Mu / Math.Pow(distance, 3) * (((1 + (bulge * (1 - height))) * at) + new Vector(0, 0, 2 * bulge * at.Z));
    }

    public static Vector ToFixed(Vector teme, double timeMs) => teme.TurnZ(SiderealAngle(timeMs));

    public static StateVector FromFixed(StateVector state)
    {
        double angle = -SiderealAngle(state.TimeMs);
        Vector carried = TurnRate * new Vector(-state.Position.Y, state.Position.X, 0);
        Vector velocity = state.Velocity + carried;
        return state with { Position = state.Position.TurnZ(angle), Velocity = velocity.TurnZ(angle) };
    }

    /// <summary>GCRF and ICRF differ from EME2000 by less than the half arcsecond that this is good to.</summary>
    public static StateVector FromJ2000(StateVector state) => Turned(state, vector => ToTeme(vector, state.TimeMs));

    /// <summary>
    /// From the mean or true equator and equinox: of the state's own date, unless the frame has an epoch.
    /// </summary>
    public static StateVector FromOfDate(StateVector state, bool isTrue, long? epochMs)
    {
        double dateMs = epochMs ?? state.TimeMs;
        var (xAxis, yAxis, zAxis) = (Axis(1, 0, 0), Axis(0, 1, 0), Axis(0, 0, 1));
        return FromJ2000(Turned(state, vector => new Vector(xAxis.Dot(vector), yAxis.Dot(vector), zAxis.Dot(vector))));

        Vector Axis(double x, double y, double z)
        {
            Vector mean = Precessed(new(x, y, z), dateMs);
            return isTrue ? Nutated(mean, dateMs) : mean;
        }
    }

    private static StateVector Turned(StateVector state, Func<Vector, Vector> turn) =>
        state with { Position = turn(state.Position), Velocity = turn(state.Velocity) };

    private static Vector ToTeme(Vector j2000, double timeMs) =>
        Nutated(Precessed(j2000, timeMs), timeMs).TurnZ(Nutation(timeMs).Longitude * Math.Cos(Obliquity(timeMs)));

    /// <summary>IAU 1976.</summary>
    private static Vector Precessed(Vector j2000, double timeMs)
    {
        double t = Centuries(timeMs);
        double zeta = ((2306.2181 * t) + (0.30188 * t * t)) * ArcSecond;
        double theta = ((2004.3109 * t) - (0.42665 * t * t)) * ArcSecond;
        double z = ((2306.2181 * t) + (1.09468 * t * t)) * ArcSecond;
        return j2000.TurnZ(-zeta).TurnY(theta).TurnZ(-z);
    }

    private static Vector Nutated(Vector mean, double timeMs)
    {
        var (longitude, tilt) = Nutation(timeMs);
        return mean.TurnX(Obliquity(timeMs)).TurnZ(-longitude).TurnX(-Obliquity(timeMs) - tilt);
    }

    /// <summary>The four largest terms.</summary>
    private static (double Longitude, double Tilt) Nutation(double timeMs)
    {
        double t = Centuries(timeMs);
        double moonNode = Radians(125.04452 - (1934.136261 * t));
        double sun = Radians(280.4665 + (36_000.7698 * t));
        double moon = Radians(218.3165 + (481_267.8813 * t));
        double longitude = (-17.20 * Math.Sin(moonNode)) - (1.32 * Math.Sin(2 * sun))
            - (0.23 * Math.Sin(2 * moon)) + (0.21 * Math.Sin(2 * moonNode));
        double tilt = (9.20 * Math.Cos(moonNode)) + (0.57 * Math.Cos(2 * sun))
            + (0.10 * Math.Cos(2 * moon)) - (0.09 * Math.Cos(2 * moonNode));
        return (longitude * ArcSecond, tilt * ArcSecond);
    }

    private static double Obliquity(double timeMs) => (84_381.448 - (46.815 * Centuries(timeMs))) * ArcSecond;

    private static double Centuries(double timeMs) => Days(timeMs) / 36_525;

    private static double Radians(double degrees) => double.DegreesToRadians(degrees);

    private static double Days(double timeMs) => (timeMs - J2000Ms) / 86_400_000;

    /// <summary>Greenwich mean sidereal time, IAU 1982.</summary>
    private static double SiderealAngle(double timeMs)
    {
        double days = Days(timeMs);
        double degrees = 280.46061837 + (360.98564736629 * days) + (0.000387933 * Math.Pow(days / 36_525, 2));
        return Radians(degrees % 360);
    }
}
