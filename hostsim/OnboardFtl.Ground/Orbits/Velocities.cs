using OnboardFtl.Ground.Tables;

namespace OnboardFtl.Ground.Orbits;

/// <summary>Replaces velocities that disagree with their positions, as do inertial ones in an Earth-fixed file.</summary>
internal static class Velocities
{
    private const int PolynomialPoints = 9;

    // What a step may miss its next position by: rounding, a small manoeuvre, and the terms that the prediction leaves out.
    private const double SlackKm = 0.05;
    private const double SlackKmPerSecond = 0.002;
    private const double SlackOfFifthOrder = 0.04;

    public static List<Segment> Mend(string name, List<Segment> segments, Action<string> warn)
    {
        List<Segment> mended = segments.ConvertAll(segment => segment with { States = Mend(name, segment.States) });
        double[] changes = [.. segments.SelectMany(segment => segment.States)
            .Zip(mended.SelectMany(segment => segment.States), (old, anew) => (old.Velocity - anew.Velocity).Length).Where(change => change > 0)];
        if (changes.Length > 0)
        {
            warn(FormattableString.Invariant(
                $"{name}: the velocities of {changes.Length} states disagree with the positions by up to {1000 * changes.Max():0.#} m/s, so the positions are followed"));
        }

        return mended;
    }

    private static List<StateVector> Mend(string name, List<StateVector> states)
    {
        int[] badSteps = [.. Enumerable.Range(0, states.Count - 1).Where(step => !LeadsTo(states[step], states[step + 1]))];
        List<StateVector> mended = [.. states];
        foreach (int index in badSteps.SelectMany(step => new[] { step, step + 1 }).Distinct())
        {
            mended[index] = states[index] with { Velocity = Slope(states[index], NeighboursOf(states, index)) };
        }

        return badSteps.Where(step => !ObeysGravity(mended[step], mended[step + 1])).ToArray() is [var wrong, ..]
            ? throw new InputException($"{name}: near {Utc.Format(states[wrong].TimeMs)} the velocities do not fit the positions, and the positions alone make no orbit")
            : mended;
    }

    /// <summary>By the trapezoid rule with its end correction.</summary>
    private static bool LeadsTo(StateVector from, StateVector to)
    {
        double seconds = from.SecondsTo(to.TimeMs), angle = from.AngleTo(to);
        Vector reached = from.Position + (seconds / 2 * (from.Velocity + to.Velocity)) - (seconds * seconds / 12 * (Earth.Pull(to.Position) - Earth.Pull(from.Position)));
        double slackKm = SlackKm + (SlackKmPerSecond * seconds) + (SlackOfFifthOrder * from.Position.Length * Math.Pow(angle, 5));
        return seconds == 0 || angle > Ephemeris.CoarseStep || (to.Position - reached).Length <= slackKm;
    }

    private static bool ObeysGravity(StateVector from, StateVector to)
    {
        Vector fall = from.SecondsTo(to.TimeMs) / 2 * (Earth.Pull(from.Position) + Earth.Pull(to.Position));
        return (to.Velocity - from.Velocity - fall).Length <= 0.1 + (0.25 * fall.Length);
    }

    /// <summary>The nearest states on either side, but none across a gap, and none so close to another that rounding would count.</summary>
    private static List<StateVector> NeighboursOf(List<StateVector> states, int index)
    {
        StateVector own = states[index];
        StateVector[] near = [.. Run(-1).Concat(Run(1)).OrderBy(state => Math.Abs(state.TimeMs - own.TimeMs))];
        double leastMs = near.Take(PolynomialPoints).Select(state => Math.Abs(state.TimeMs - own.TimeMs) / (10.0 * PolynomialPoints)).DefaultIfEmpty().Max();
        List<StateVector> chosen = [];
        foreach (StateVector state in near)
        {
            if (chosen.Count < PolynomialPoints - 1 && chosen.Append(own).All(other => Math.Abs(other.TimeMs - state.TimeMs) > leastMs))
            {
                chosen.Add(state);
            }
        }

        return chosen;

        IEnumerable<StateVector> Run(int way) => Enumerable.Range(1, PolynomialPoints).Select(steps => index + (way * steps))
            .TakeWhile(at => at >= 0 && at < states.Count && states[at].AngleTo(states[at - way]) <= Ephemeris.CoarseStep).Select(at => states[at]);
    }

    /// <summary>The derivative, at one state, of Lagrange's polynomial through it and others.</summary>
    private static Vector Slope(StateVector own, List<StateVector> others)
    {
        double[] seconds = [.. others.Select(other => own.SecondsTo(other.TimeMs))];
        Vector slope = default;
        foreach (var (index, other) in others.Index())
        {
            double weight = seconds.Where((_, at) => at != index).Aggregate(1 / seconds[index], (product, each) => product * each / (each - seconds[index]));
            slope += weight * (other.Position - own.Position);
        }

        return slope;
    }
}
