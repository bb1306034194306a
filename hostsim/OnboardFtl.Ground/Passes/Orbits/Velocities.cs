namespace OnboardFtl.Ground.Passes;

/// <summary>
/// Replaces velocities that disagree with their positions, as do inertial ones in an Earth-fixed file.
/// </summary>
internal static class Velocities
{
    private const int PolynomialPoints = 9;

    // What a step may miss its next position by: rounding, a small manoeuvre, and the terms that the prediction leaves
    // out.
    private const double SlackKm = 0.05;
    private const double SlackKmPerSecond = 0.002;
    private const double FifthOrderIfCircular = 0.004;
    private const double FifthOrderIfEccentric = 0.04;

    /// <summary>A step that misses by more than this is not explained by rounded positions.</summary>
    private const double MostRoundingKm = 10;

    public static List<Segment> Mend(string name, List<Segment> segments, Action<string> warn)
    {
        List<Segment> mended = segments.ConvertAll(segment => segment with { States = Mend(name, segment.States) });
        double[] changes = [.. segments.SelectMany(segment => segment.States)
            .Zip(mended.SelectMany(segment => segment.States), (old, anew) => (old.Velocity - anew.Velocity).Length)
            .Where(change => change > 0)];
        if (changes.Length > 0)
        {
            string most = FormattableString.Invariant($"{1000 * changes.Max():0.#} m/s");
            warn($"{name}: the velocities of {changes.Length} states disagree with the positions "
                + $"by up to {most}, so the positions are followed");
        }

        return mended;
    }

    private static List<StateVector> Mend(string name, List<StateVector> states)
    {
        int[] badSteps =
            [.. Enumerable.Range(0, states.Count - 1).Where(step => !LeadsTo(states[step], states[step + 1]))];
        List<StateVector> mended = [.. states];
        foreach (int index in badSteps.SelectMany(step => new[] { step, step + 1 }).Distinct())
        {
            mended[index] = states[index] with { Velocity = Slope(states[index], NeighboursOf(states, index)) };
        }

        // Where the positions are only rounded, the velocities that came with them follow gravity better.
        if (badSteps.All(step => MissKm(states[step], states[step + 1]) < MostRoundingKm)
            && badSteps.Sum(Worsening) > 0)
        {
            return states;
        }

        if (badSteps.Where(step => !ObeysGravity(mended[step], mended[step + 1])).ToArray() is [var wrong, ..])
        {
            throw new InputException(
                $"{name}: near {Utc.Format(states[wrong].TimeMs)} the velocities do not fit the positions, "
                + "and the positions alone make no orbit");
        }

        return mended;

        double Worsening(int step)
        {
            double before = Unexplained(states[step], states[step + 1]);
            double after = Unexplained(mended[step], mended[step + 1]);
            return after - (2 * before) - SlackKmPerSecond;
        }
    }

    private static bool LeadsTo(StateVector from, StateVector to)
    {
        double seconds = from.SecondsTo(to.TimeMs);
        double angle = from.AngleTo(to);
        double distance = from.Position.Length;
        double speed = from.Velocity.Length;
        double roughEccentricity = Math.Abs((speed * speed * distance / Earth.Mu) - 1)
            + Math.Abs(from.Position.Dot(from.Velocity) / Math.Sqrt(Earth.Mu * distance));
        double factor = double.Lerp(FifthOrderIfCircular, FifthOrderIfEccentric, Math.Min(1, 5 * roughEccentricity));
        double fifthOrder = factor * distance * Math.Pow(angle, 5);
        double allowedKm = SlackKm + (SlackKmPerSecond * seconds) + fifthOrder;
        return seconds == 0 || angle > Ephemeris.CoarseStep || MissKm(from, to) <= allowedKm;
    }

    /// <summary>By the trapezoid rule with its end correction.</summary>
    private static double MissKm(StateVector from, StateVector to)
    {
        double seconds = from.SecondsTo(to.TimeMs);
        Vector correction = seconds * seconds / 12 * (Earth.Pull(to.Position) - Earth.Pull(from.Position));
        Vector travelled = (seconds / 2 * (from.Velocity + to.Velocity)) - correction;
        return (to.Position - from.Position - travelled).Length;
    }

    private static bool ObeysGravity(StateVector from, StateVector to) =>
        Unexplained(from, to) <= 0.1 + (0.25 * Fall(from, to).Length);

    private static Vector Fall(StateVector from, StateVector to) =>
        from.SecondsTo(to.TimeMs) / 2 * (Earth.Pull(from.Position) + Earth.Pull(to.Position));

    /// <summary>The change of velocity, in km/s, that gravity does not account for.</summary>
    private static double Unexplained(StateVector from, StateVector to) =>
        (to.Velocity - from.Velocity - Fall(from, to)).Length;

    /// <summary>
    /// The nearest states on either side, but none across a gap, and none so close to another that rounding would
    /// count.
    /// </summary>
    private static List<StateVector> NeighboursOf(List<StateVector> states, int index)
    {
        StateVector own = states[index];
        StateVector[] near = [.. Run(-1).Concat(Run(1)).OrderBy(state => Math.Abs(state.TimeMs - own.TimeMs))];
        double leastMs = near.Take(PolynomialPoints)
            .Select(state => Math.Abs(state.TimeMs - own.TimeMs) / (10.0 * PolynomialPoints)).DefaultIfEmpty().Max();
        List<StateVector> chosen = [];
        foreach (StateVector state in near)
        {
            if (chosen.Count < PolynomialPoints - 1
                && chosen.Append(own).All(other => Math.Abs(other.TimeMs - state.TimeMs) > leastMs))
            {
                chosen.Add(state);
            }
        }

        return chosen;

        IEnumerable<StateVector> Run(int way) => Enumerable.Range(1, PolynomialPoints)
            .Select(steps => index + (way * steps))
            .TakeWhile(at => at >= 0 && at < states.Count)
            .TakeWhile(at => states[at].AngleTo(states[at - way]) <= Ephemeris.CoarseStep)
            .Select(at => states[at]);
    }

    /// <summary>The derivative, at one state, of Lagrange's polynomial through it and others.</summary>
    private static Vector Slope(StateVector own, List<StateVector> others)
    {
        double[] seconds = [.. others.Select(other => own.SecondsTo(other.TimeMs))];
        Vector slope = default;
        foreach (var (index, other) in others.Index())
        {
            double weight = seconds.Where((_, at) => at != index)
                .Aggregate(1 / seconds[index], (product, each) => product * each / (each - seconds[index]));
            slope += weight * (other.Position - own.Position);
        }

        return slope;
    }
}
