namespace OnboardFtl.Ground.Passes;

/// <summary>
/// Refuses states that do not fall as gravity would make them, which is what a wrongly named frame looks like.
/// </summary>
/// <remarks>
/// It looks at positions alone, since <see cref="Velocities"/> mends the rest. The median forgives manoeuvres.
/// </remarks>
internal static class FrameCheck
{
    // What is left unexplained, as a share of gravity. Taking Earth-fixed axes for inertial ones leaves a tenth or
    // more.
    private const double Sound = 0.02;
    private const double NoOrbit = 0.3;

    // The spacing of three states as an angle of orbit: wide enough that rounding is lost in it, and narrow enough for
    // the formula.
    private const double BestAngle = 0.25;
    private const double WidestAngle = 1;

    /// <summary>Beyond this, the Moon and the Sun may pull as much as would be suspect.</summary>
    private const double FarthestKm = 100_000;

    private const int LeastTriples = 3;
    private const int MostTriples = 200;

    public static void Require(string name, Segment segment)
    {
        List<StateVector[]> triples = EvenTriples(segment.States);
        if (triples.Count < LeastTriples || Unexplained(triples, 0) is var stated && stated < Sound)
        {
            return;
        }

        bool isFixed = segment.Frame.StartsWith("ITRF", StringComparison.Ordinal);
        bool fitsOther = Unexplained(triples, isFixed ? Earth.TurnRate : -Earth.TurnRate) < stated / 3;
        if (fitsOther || stated > NoOrbit)
        {
            string advice = !fitsOther ? "check their units and times"
                : isFixed ? "they do in an inertial frame, so it is likely EME2000 or TEME"
                : "they do in an Earth-fixed frame, so it is likely ITRF";
            string frame = UserText.Quoted(segment.Frame);
            throw new InputException($"{name}: the states do not obey gravity in their REF_FRAME {frame}; {advice}");
        }
    }

    private static List<StateVector[]> EvenTriples(List<StateVector> states)
    {
        double stepAngle = states[0].AngleTo(states[^1]) / (states.Count - 1);
        int stride = (int)Math.Clamp(Math.Round(BestAngle / stepAngle), 1, Math.Max(1, states.Count / 4));
        return
        [
            .. from at in Enumerable.Range(0, Math.Max(0, states.Count - (2 * stride)))
               where at % (1 + (states.Count / MostTriples)) == 0
               let three = new[] { states[at], states[at + stride], states[at + (2 * stride)] }
               where three[1].TimeMs - three[0].TimeMs == three[2].TimeMs - three[1].TimeMs
               where three[0].AngleTo(three[1]) is > BestAngle / 10 and < WidestAngle
               where three[1].Position.Length < FarthestKm
               select three,
        ];
    }

    /// <summary>By Numerov's formula, in axes that turn at some rate against the stated ones.</summary>
    private static double Unexplained(List<StateVector[]> triples, double turnRate) => triples.Select(three =>
    {
        Vector[] at = [.. three.Select(state => state.Position.TurnZ(turnRate * three[1].SecondsTo(state.TimeMs)))];
        Vector pulls = Earth.Pull(at[0]) + (10 * Earth.Pull(at[1])) + Earth.Pull(at[2]);
        Vector fall = Math.Pow(three[0].SecondsTo(three[1].TimeMs), 2) / 12 * pulls;
        return (at[0] - (2 * at[1]) + at[2] - fall).Length / fall.Length;
    }).Order().ElementAt(triples.Count / 2);
}
