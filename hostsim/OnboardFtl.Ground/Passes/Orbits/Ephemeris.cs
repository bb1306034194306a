namespace OnboardFtl.Ground.Passes;

/// <summary>A span of time for which the ephemeris has no gap.</summary>
internal sealed record Coverage(double FromMs, double ToMs);

/// <summary>Where the satellite is at any time that its segments cover.</summary>
/// <remarks>
/// Between two states it follows the quintic that has their positions, velocities and gravity. That needs no
/// neighbours, so uneven steps and manoeuvres do no harm, and its error is some metres for a tenth of an orbit.
/// </remarks>
internal sealed class Ephemeris
{
    public const int MaxDays = 400;

    // Steps as angles of orbit, in radians: beyond the first the error passes a kilometre, and beyond the second it is
    // a gap.
    public const double CoarseStep = 1.4;
    private const double GapStep = 2.2;

    /// <summary>Two minutes of flight.</summary>
    private const double MostDisagreementKm = 1000;

    private readonly List<Arc> _arcs = [];
    private readonly double[] _starts;

    public Ephemeris(string name, List<Segment> segments, Action<string> warn)
    {
        Segment? previous = null;
        segments = Velocities.Mend(name, segments, warn);
        foreach (Segment segment in segments.OrderBy(segment => Math.Max(segment.FromMs, segment.States[0].TimeMs)))
        {
            // Segments that meet within a step are joined. Where they overlap, the later one holds.
            StateVector first = segment.States[0];
            if (segment.IsFromOem)
            {
                RefuseIfElsewhere(name, first);
            }

            if (previous is { States: [.., var before, var last] }
                && first.TimeMs - last.TimeMs <= 1.5 * (last.TimeMs - before.TimeMs)
                && previous.ToMs >= last.TimeMs
                && segment.FromMs <= first.TimeMs)
            {
                Add(last, first, long.MinValue, long.MaxValue);
            }

            foreach (var (from, to) in segment.States.Zip(segment.States.Skip(1)))
            {
                Add(from, to, segment.FromMs, segment.ToMs);
            }

            long endMs = segment.States[^1].TimeMs;
            if (segment.StatedStopMs - endMs > 2 * (endMs - segment.States[^2].TimeMs))
            {
                warn($"{name}: the states end at {Utc.Format(endMs)}, "
                    + $"well before STOP_TIME {Utc.Format(segment.StatedStopMs)}; is the file cut short?");
            }

            previous = segment;
        }

        _starts = [.. _arcs.Select(arc => arc.FromMs)];
        Spans = Merge(_arcs);
        if (Spans.Count == 0)
        {
            throw new InputException(
                $"{name}: the states are too far apart to follow the orbit, or none is in the useable span");
        }

        if (Spans.Sum(span => span.ToMs - span.FromMs) > MaxDays * Utc.DayMs)
        {
            throw new InputException($"{name}: the ephemeris is longer than the limit of {MaxDays} days");
        }

        foreach (var (earlier, later) in Spans.Zip(Spans.Skip(1)).Take(LineNotes.Cap))
        {
            warn($"{name}: there is a gap from {Utc.Format((long)earlier.ToMs)} to {Utc.Format((long)later.FromMs)}");
        }

        if (_arcs.Any(arc => arc.From.AngleTo(arc.To) > CoarseStep))
        {
            warn($"{name}: some states are more than a fifth of an orbit apart, so times may be seconds out");
        }
    }

    public List<Coverage> Spans { get; }

    /// <summary>The period of the first state's osculating orbit: a rough figure.</summary>
    public double KeplerPeriodMs
    {
        get
        {
            StateVector first = _arcs[0].From;
            double axisKm = 1 / Math.Abs((2 / first.Position.Length) - (Math.Pow(first.Velocity.Length, 2) / Earth.Mu));
            return 1000 * Math.Tau * Math.Sqrt(Math.Pow(axisKm, 3) / Earth.Mu);
        }
    }

    /// <summary>
    /// The times in a span at which a test changes its answer, as far as samples so far apart can see.
    /// </summary>
    public static IEnumerable<(double TimeMs, bool Becomes)> Changes(
        Coverage span, double stepMs, Func<double, bool> test)
    {
        bool before = test(span.FromMs);
        for (double startMs = span.FromMs; startMs < span.ToMs; startMs += stepMs)
        {
            double lowMs = startMs, highMs = Math.Min(startMs + stepMs, span.ToMs);
            if (test(highMs) != before)
            {
                while (highMs - lowMs > 0.1)
                {
                    double middleMs = (lowMs + highMs) / 2;
                    (lowMs, highMs) = test(middleMs) == before ? (middleMs, highMs) : (lowMs, middleMs);
                }

                yield return (highMs, before = !before);
            }
        }
    }

    /// <summary>The position in Earth-fixed axes.</summary>
    public Vector At(double timeMs)
    {
        int index = Array.BinarySearch(_starts, timeMs);
        return Earth.ToFixed(_arcs[index >= 0 ? index : Math.Max(0, ~index - 1)].At(timeMs), timeMs);
    }

    private static List<Coverage> Merge(List<Arc> arcs)
    {
        List<Coverage> spans = [];
        foreach (Arc arc in arcs)
        {
            bool goesOn = spans.Count > 0 && arc.FromMs <= spans[^1].ToMs;
            spans.Add(new Coverage(goesOn ? spans[^1].FromMs : arc.FromMs, arc.ToMs));
            spans.RemoveRange(goesOn ? spans.Count - 2 : 0, goesOn ? 1 : 0);
        }

        return spans;
    }

    /// <summary>Two objects may share a name and an id, but not be in two places at once.</summary>
    private void RefuseIfElsewhere(string name, StateVector state)
    {
        Arc? earlier = _arcs.FindLast(arc => arc.From.TimeMs <= state.TimeMs && state.TimeMs <= arc.To.TimeMs);
        if ((earlier?.At(state.TimeMs) - state.Position)?.Length is > MostDisagreementKm and var apartKm)
        {
            string distance = FormattableString.Invariant($"{apartKm:0} km");
            throw new InputException(
                $"{name}: at {Utc.Format(state.TimeMs)} two parts of the file are {distance} apart, "
                + "so they are of two objects; keep one");
        }
    }

    private void Add(StateVector from, StateVector to, long useFromMs, long useToMs)
    {
        var arc = new Arc(from, to, Math.Max(from.TimeMs, useFromMs), Math.Min(to.TimeMs, useToMs));
        if (arc.FromMs < arc.ToMs && from.AngleTo(to) <= GapStep)
        {
            int kept = _arcs.FindLastIndex(earlier => earlier.FromMs < arc.FromMs) + 1;
            _arcs.RemoveRange(kept, _arcs.Count - kept);
            _arcs.Add(arc);
        }
    }

    private sealed record Arc(StateVector From, StateVector To, double FromMs, double ToMs)
    {
        private readonly Vector _fromPull = Earth.Pull(From.Position);
        private readonly Vector _toPull = Earth.Pull(To.Position);

        public Vector At(double timeMs)
        {
            double seconds = From.SecondsTo(To.TimeMs), share = From.SecondsTo(timeMs) / seconds;
            return Half(From, _fromPull, share, seconds) + Half(To, _toPull, 1 - share, -seconds);
        }

        /// <summary>
        /// One end's part of the quintic Hermite polynomial, at a share <paramref name="s"/> of the way from it.
        /// </summary>
        private static Vector Half(StateVector end, Vector pull, double s, double seconds)
        {
            Vector byPosition = (1 + (3 * s) + (6 * s * s)) * end.Position;
            Vector byVelocity = seconds * s * (1 + (3 * s)) * end.Velocity;
            Vector byPull = seconds * seconds * s * s / 2 * pull;
            return (1 - s) * (1 - s) * (1 - s) * (byPosition + byVelocity + byPull);
        }
    }
}
