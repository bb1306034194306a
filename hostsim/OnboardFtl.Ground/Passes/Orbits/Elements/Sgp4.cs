using static System.Math;

namespace OnboardFtl.Ground.Passes;

/// <summary>
/// Near-Earth SGP4 on WGS 72, from the equations of Spacetrack Report No. 3 (Hoots and Roehrich, 1980) as corrected in
/// "Revisiting Spacetrack Report #3" (Vallado and others, 2006). It works in Earth radii, minutes and radians.
/// </summary>
/// <remarks>An orbit that the theory does not cover throws a <see cref="FormatException"/> that says why.</remarks>
internal sealed class Sgp4
{
    private const double RadiusKm = 6378.135;
    private const double Mu = 398_600.8;
    private const double J2 = 0.001082616;
    private const double J3 = -0.00000253881;
    private const double J4 = -0.00000165597;
    private const double DeepSpaceMinutes = 225;

    /// <summary>The mean motion of an orbit of one Earth radius.</summary>
    private static readonly double Ke = 60 * Sqrt(Mu / Pow(RadiusKm, 3));

    private readonly double _epochMs;
    private readonly double _sinI;
    private readonly double _cosI;
    private readonly double _motion;
    private readonly Mean _start;
    private readonly Rates _rates;
    private readonly Drag _drag;

    public Sgp4(ElementSet set)
    {
        if (set is not { Eccentricity: >= 0 and < 1, OrbitsPerDay: > 0, Inclination: >= 0 and <= 180 })
        {
            throw new FormatException("the eccentricity, mean motion or inclination is that of no orbit");
        }

        _epochMs = set.EpochMs;
        (_sinI, _cosI) = SinCos(Radians(set.Inclination));
        _motion = BrouwerMotion(set.OrbitsPerDay * Tau / 1440, set.Eccentricity);
        if (Tau / _motion >= DeepSpaceMinutes)
        {
            string minutes = FormattableString.Invariant($"{Tau / _motion:0}");
            throw new FormatException(
                $"a period of {minutes} minutes is a deep-space orbit, for which only SDP4 holds; give an OEM instead");
        }

        _start = new Mean(
            AxisOf(_motion), set.Eccentricity, Radians(set.Node), Radians(set.Perigee), Radians(set.MeanAnomaly));
        _rates = SecularRates();
        _drag = DragTerms(set.Drag);
    }

    /// <summary>In TEME.</summary>
    public StateVector At(long timeMs)
    {
        Mean mean = MeanAt((timeMs - _epochMs) / 60_000);
        StateVector? state = mean.Eccentricity is >= -0.001 and < 1
            ? Osculating(mean with { Eccentricity = Max(mean.Eccentricity, 1e-6) }, timeMs)
            : null;

        // What is no number fails this test too.
        return state?.Position.Length >= RadiusKm && mean.Axis >= 0.95
            ? state
            : throw new FormatException($"the orbit has decayed by {Utc.Format(timeMs)}");
    }

    private static double Radians(double degrees) => double.DegreesToRadians(degrees);

    private static double AxisOf(double motion) => Pow(Ke / motion, 2.0 / 3);

    /// <summary>Newton's method for the eccentric anomaly plus the argument of perigee.</summary>
    private static double SolveKepler(double meanLatitude, double eCos, double eSin)
    {
        double angle = meanLatitude, step = 1;
        for (int turns = 0; turns < 10 && Abs(step) >= 1e-12; turns++)
        {
            var (sin, cos) = SinCos(angle);
            step = (meanLatitude - (eSin * cos) + (eCos * sin) - angle) / (1 - (eCos * cos) - (eSin * sin));
            angle += Clamp(step, -0.95, 0.95);
        }

        return angle;
    }

    /// <summary>An element set has Kozai's mean motion, and the theory needs Brouwer's.</summary>
    private double BrouwerMotion(double kozaiMotion, double e)
    {
        double bulge = 0.75 * J2 * ((3 * _cosI * _cosI) - 1) / Pow(1 - (e * e), 1.5);
        double a1 = AxisOf(kozaiMotion), delta1 = bulge / (a1 * a1);
        double a0 = a1 * (1 - (delta1 / 3) - (delta1 * delta1) - (134 * Pow(delta1, 3) / 81));
        return kozaiMotion / (1 + (bulge / (a0 * a0)));
    }

    /// <summary>What J2 and J4 do to the angles in a minute.</summary>
    private Rates SecularRates()
    {
        double c2 = _cosI * _cosI;
        double c4 = c2 * c2;
        double beta = Sqrt(1 - Pow(_start.Eccentricity, 2));
        double p2 = Pow(_start.Axis * beta * beta, 2);
        double first = 1.5 * J2 * _motion / p2;
        double second = 0.5 * first * J2 / p2;
        double fourth = -15.0 / 32 * J4 * _motion / (p2 * p2);
        return new Rates(
            Anomaly: _motion
                + (first / 2 * beta * ((3 * c2) - 1))
                + (second / 16 * beta * (13 - (78 * c2) + (137 * c4))),
            Perigee: (first / 2 * ((5 * c2) - 1))
                + (second / 16 * (7 - (114 * c2) + (395 * c4)))
                + (fourth * (3 - (36 * c2) + (49 * c4))),
            Node: (-first + (second / 2 * (4 - (19 * c2))) + (2 * fourth * (3 - (7 * c2)))) * _cosI,
            NodeByDrag: -3.5 * beta * beta * first * _cosI);
    }

    /// <summary>
    /// The report's C and D coefficients, for an atmosphere whose density falls with the fourth power of height.
    /// </summary>
    private Drag DragTerms(double bStar)
    {
        var (a, e) = (_start.Axis, _start.Eccentricity);
        double perigeeKm = ((a * (1 - e)) - 1) * RadiusKm, floorKm = Clamp(perigeeKm - 78, 20, 78);
        double s = 1 + (floorKm / RadiusKm);
        double xi = 1 / (a - s);
        double eta = a * e * xi;
        double eta2 = eta * eta;
        double eEta = e * eta;
        double psi2 = Abs(1 - eta2);
        double density = Pow((120 - floorKm) / RadiusKm * xi, 4), scaled = density / Pow(psi2, 3.5);
        double tilt = (3 * _cosI * _cosI) - 1, chord = 2 * scaled * a * (1 - (e * e));

        double c1Bulge = 0.375 * J2 * xi / psi2 * tilt * (8 + (3 * eta2 * (8 + eta2)));
        double c1 = bStar * scaled * _motion * ((a * (1 + (1.5 * eta2) + (eEta * (4 + eta2)))) + c1Bulge);
        double bulge = (-3 * tilt * (1 - (2 * eEta) + (eta2 * (1.5 - (0.5 * eEta)))))
            + (0.75 * _sinI * _sinI * ((2 * eta2) - (eEta * (1 + eta2))) * Cos(2 * _start.Perigee));
        double c4 = bStar * _motion * chord
            * ((eta * (2 + (0.5 * eta2))) + (e * (0.5 + (2 * eta2))) - (J2 * xi / (a * psi2) * bulge));

        // Below this height the theory drops its higher terms.
        if (perigeeKm < 220)
        {
            return new Drag(c1, c4);
        }

        // A circle has no perigee to turn.
        bool isEccentric = e > 1e-4;
        return new Drag(c1, c4)
        {
            C5 = bStar * chord * (1 + (2.75 * (eta2 + eEta)) + (eEta * eta2)),
            D2 = 4 * a * xi * c1 * c1,
            D3 = 4.0 / 3 * a * xi * xi * ((17 * a) + s) * Pow(c1, 3),
            D4 = 2.0 / 3 * a * a * Pow(xi, 3) * ((221 * a) + (31 * s)) * Pow(c1, 4),
            Eta = eta,
            PerigeeTurn = isEccentric
                ? -2 * bStar * density * xi * J3 / J2 * _motion * _sinI / e * Cos(_start.Perigee)
                : 0,
            AnomalyTurn = isEccentric ? -2.0 / 3 * bStar * density / eEta : 0,
            HasHigherTerms = true,
        };
    }

    /// <summary>The mean elements after so many minutes of gravity and drag.</summary>
    private Mean MeanAt(double t)
    {
        Drag d = _drag;
        double drifted = _start.Anomaly + (_rates.Anomaly * t);
        double cubeChange = Pow(1 + (d.Eta * Cos(drifted)), 3) - Pow(1 + (d.Eta * Cos(_start.Anomaly)), 3);
        double turn = (d.PerigeeTurn * t) + (d.AnomalyTurn * cubeChange);
        double shrink = 1 - (t * (d.C1 + (t * (d.D2 + (t * (d.D3 + (t * d.D4)))))));
        return new Mean(
            Axis: _start.Axis * shrink * Abs(shrink),
            Eccentricity: _start.Eccentricity - (d.C4 * t) - (d.C5 * (Sin(drifted + turn) - Sin(_start.Anomaly))),
            Node: _start.Node + (_rates.Node * t) + (_rates.NodeByDrag * d.C1 * t * t),
            Perigee: _start.Perigee + (_rates.Perigee * t) - turn,
            Anomaly: drifted + turn + (_motion * d.MinutesGained(t)));
    }

    /// <summary>Adds J3's long-period terms, solves Kepler's equation, and adds J2's short-period terms.</summary>
    private StateVector Osculating(Mean mean, long timeMs)
    {
        double a = mean.Axis, pear = -0.5 * J3 / J2 * _sinI / (a * (1 - Pow(mean.Eccentricity, 2)));
        double eCos = mean.Eccentricity * Cos(mean.Perigee), eSin = (mean.Eccentricity * Sin(mean.Perigee)) + pear;
        double longPeriod = pear / 2 * eCos * (3 + (5 * _cosI)) / Max(1 + _cosI, 1.5e-12);
        double meanLatitude = mean.Anomaly + mean.Perigee + longPeriod;

        var (sinE, cosE) = SinCos(SolveKepler(meanLatitude % Tau, eCos, eSin));
        double along = (eCos * cosE) + (eSin * sinE), across = (eCos * sinE) - (eSin * cosE);
        double beta = Sqrt(1 - (eCos * eCos) - (eSin * eSin)), p = a * beta * beta, r = a * (1 - along);
        double u = Atan2(sinE - eSin - (eCos * across / (1 + beta)), cosE - eCos + (eSin * across / (1 + beta)));

        var (sin2u, cos2u) = SinCos(2 * u);
        double k1 = 0.5 * J2 / p;
        double k2 = k1 / p;
        double tilt = (3 * _cosI * _cosI) - 1;
        double sin2I = _sinI * _sinI;
        double motion = Pow(a, -1.5);
        double radius = (r * (1 - (1.5 * k2 * beta * tilt))) + (0.5 * k1 * sin2I * cos2u);
        double latitude = u - (0.25 * k2 * ((7 * _cosI * _cosI) - 1) * sin2u);
        double node = mean.Node + (1.5 * k2 * _cosI * sin2u);
        double inclination = Atan2(_sinI, _cosI) + (1.5 * k2 * _cosI * _sinI * cos2u);
        double climb = (Sqrt(a) * across / r) - (motion * k1 * sin2I * sin2u);
        double advance = (Sqrt(p) / r) + (motion * k1 * ((sin2I * cos2u) + (1.5 * tilt)));

        Vector InTeme(double up, double ahead) =>
            new Vector(up, ahead, 0).TurnZ(-latitude).TurnX(-inclination).TurnZ(-node);
        return new StateVector(timeMs, RadiusKm * InTeme(radius, 0), RadiusKm * Ke / 60 * InTeme(climb, advance));
    }

    private sealed record Mean(double Axis, double Eccentricity, double Node, double Perigee, double Anomaly);

    private sealed record Rates(double Anomaly, double Perigee, double Node, double NodeByDrag);

    /// <summary>Unlike in the report, C4 and C5 include B*.</summary>
    private sealed record Drag(double C1, double C4)
    {
        public bool HasHigherTerms { get; init; }

        public double C5 { get; init; }

        public double D2 { get; init; }

        public double D3 { get; init; }

        public double D4 { get; init; }

        public double Eta { get; init; }

        public double PerigeeTurn { get; init; }

        public double AnomalyTurn { get; init; }

        /// <summary>A sinking satellite speeds up, and so runs ahead.</summary>
        public double MinutesGained(double t)
        {
            double c2 = C1 * C1, third = D2 + (2 * c2), fourth = ((3 * D3) + (C1 * ((12 * D2) + (10 * c2)))) / 4;
            double fifth = ((3 * D4) + (12 * C1 * D3) + (6 * D2 * D2) + (15 * c2 * ((2 * D2) + c2))) / 5;
            return t * t * ((1.5 * C1) + (HasHigherTerms ? t * (third + (t * (fourth + (t * fifth)))) : 0));
        }
    }
}
