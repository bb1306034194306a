namespace OnboardFtl.Ground.Passes;

/// <summary>One pass over a station: above the horizon, above its mask, and above 5°.</summary>
internal sealed record PassEvents(string Station, Coverage Horizon, Coverage Mask, Coverage High)
{
    public int Cycle { get; init; } = 1;

    public int Orbit { get; init; } = 1;

    public long? NodeMs { get; init; }

    public double? NodeLongitude { get; init; }

    /// <summary>The later AOS, from which a dump can use the pass.</summary>
    public long FromMs => (long)Math.Round(Math.Max(Mask.FromMs, High.FromMs));

    public long ToMs => (long)Math.Round(Math.Min(Mask.ToMs, High.ToMs));

    public long UsableMs => ToMs - FromMs;
}

/// <summary>Finds the passes of an ephemeris over stations.</summary>
internal sealed class PassFinder(Ephemeris ephemeris, OrbitNumbers? numbers, Action<string> warn)
{
    /// <summary>A pass that reaches 5° is above the horizon for minutes. A notch in a mask may be brief.</summary>
    private const double SearchStepMs = 30_000;
    private const double PassStepMs = 1_000;

    /// <param name="countedFromMs">Where the numbers only count orbits: since when.</param>
    public static void Write(TextWriter output, IEnumerable<PassEvents> passes, long? countedFromMs)
    {
        const string Header = "cycle,relative_orbit,station,anx,aos0,aosm,aos5,los5,losm,los0,anx_longitude";
        string[] mark = countedFromMs is { } fromMs ? [Utc.Format(fromMs)] : [];
        string header = mark is [] ? Header : $"{Header},{LogColumns.CountedFrom.Name}";
        CsvOutput.Write(output, header, passes.Select(pass => (object?[])
        [
            pass.Cycle, pass.Orbit, pass.Station, Utc.Format(pass.NodeMs),
            Format(pass.Horizon.FromMs), Format(pass.Mask.FromMs), Format(pass.High.FromMs),
            Format(pass.High.ToMs), Format(pass.Mask.ToMs), Format(pass.Horizon.ToMs),
            pass.NodeLongitude, .. mark,
        ]));
    }

    /// <summary>In order of AOS at the horizon, which also decides a pass's orbit.</summary>
    public List<PassEvents> Find(IEnumerable<Site> sites, double leastMs)
    {
        var passes =
            from station in sites.Select(site => site.ToStation())
            from span in ephemeris.Spans
            from pass in Find(station, span)
            where pass.UsableMs > leastMs
            select Numbered(pass);
        List<PassEvents> found = [.. passes.OrderBy(pass => pass.Horizon.FromMs)];
        if (found.Find(pass => pass.Cycle is < 0 or > Learner.MaxNumber) is { } outside)
        {
            throw new InputException($"the pass at {Format(outside.Horizon.FromMs)} would be in cycle {outside.Cycle}; "
                + "check --reference and --orbits-per-cycle");
        }

        return found;
    }

    private static string Format(double timeMs) => Utc.Format((long)Math.Round(timeMs));

    /// <summary>The stretches of a span in which a test holds.</summary>
    private static IEnumerable<Coverage> Stretches(Coverage span, double stepMs, Func<double, bool> test)
    {
        double? fromMs = test(span.FromMs) ? span.FromMs : null;
        foreach (var (timeMs, becomes) in Ephemeris.Changes(span, stepMs, test).Append((span.ToMs, false)))
        {
            if (fromMs is { } startMs)
            {
                yield return new Coverage(startMs, timeMs);
            }

            fromMs = becomes ? timeMs : null;
        }
    }

    private IEnumerable<PassEvents> Find(Station station, Coverage span)
    {
        foreach (Coverage horizon in Stretches(span, SearchStepMs, ms => Elevation(ms) > 0))
        {
            if (horizon.FromMs == span.FromMs || horizon.ToMs == span.ToMs)
            {
                warn($"the pass over {station.Name} from {Format(horizon.FromMs)} to {Format(horizon.ToMs)} "
                    + "is cut off by an end of the ephemeris, and is left out");
            }
            else if (Longest(horizon, ms => Elevation(ms) > 5) is { } high
                && Longest(horizon, ms => station.IsAboveMask(ephemeris.At(ms))) is { } mask)
            {
                yield return new PassEvents(station.Name, horizon, mask, high);
            }
        }

        double Elevation(double timeMs) => station.Elevation(ephemeris.At(timeMs));

        static Coverage? Longest(Coverage within, Func<double, bool> test) =>
            Stretches(within, PassStepMs, test).MaxBy(stretch => stretch.ToMs - stretch.FromMs);
    }

    private PassEvents Numbered(PassEvents pass)
    {
        if (numbers is null)
        {
            return pass;
        }

        int index = numbers.IndexAt((long)pass.Horizon.FromMs, numbers.Known.First());
        if (!numbers.IsKnown(index))
        {
            warn($"the ascending node before the pass over {pass.Station} at {Format(pass.Horizon.FromMs)} "
                + "is outside the ephemeris, so its anx is an estimate");
        }

        var (cycle, orbit) = numbers.NameOf(index);
        return pass with
        {
            Cycle = cycle,
            Orbit = orbit,
            NodeMs = numbers.NodeMs(index),
            NodeLongitude = NodeLongitude(numbers, index),
        };
    }

    /// <summary>
    /// A node outside the ephemeris is placed by the step between the two nearest, or else by the Earth's turn alone.
    /// </summary>
    private double NodeLongitude(OrbitNumbers known, int index)
    {
        double Longitude(int node) => ephemeris.At(known.NodeMs(node)).LongitudeDegrees;
        int nearest = known.IsKnown(index) ? index : known.Known.MinBy(node => Math.Abs(node - index));
        int other = nearest + Math.Sign(nearest - index);
        double shift = other != nearest && known.IsKnown(other)
            ? (Longitude(nearest) - Longitude(other)) * Math.Abs(nearest - index)
            : 360.0 * (known.NodeMs(nearest) - known.NodeMs(index)) / Utc.DayMs;
        return Math.Round(Math.IEEERemainder(Longitude(nearest) + shift, 360), 3);
    }
}
