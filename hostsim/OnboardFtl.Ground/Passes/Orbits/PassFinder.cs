namespace OnboardFtl.Ground.Passes;

/// <summary>One pass over a station: above the horizon, above its mask, and above 5°.</summary>
internal sealed record PassEvents(string Station, Coverage Horizon, Coverage Mask, Coverage High)
{
    public int Cycle { get; init; } = 1;

    public int Orbit { get; init; } = 1;

    public long? NodeMs { get; init; }

    public double? NodeLongitude { get; init; }

    /// <summary>From the later AOS to the earlier LOS: what a dump can use.</summary>
    public double UsableMs => Math.Min(Mask.ToMs, High.ToMs) - Math.Max(Mask.FromMs, High.FromMs);
}

/// <summary>Finds the passes of an ephemeris over stations.</summary>
internal sealed class PassFinder(Ephemeris ephemeris, OrbitNumbers? numbers, Action<string> warn)
{
    /// <summary>A pass that reaches 5° is above the horizon for minutes. A notch in a mask may be brief.</summary>
    private const double SearchStepMs = 30_000;
    private const double PassStepMs = 1_000;

    public static void Write(TextWriter output, IEnumerable<PassEvents> passes) =>
        CsvOutput.Write(output, "cycle,relative_orbit,station,anx,aos0,aosm,aos5,los5,losm,los0,anx_longitude", passes.Select(pass => new object?[]
        {
            pass.Cycle, pass.Orbit, pass.Station, Utc.Format(pass.NodeMs),
            Format(pass.Horizon.FromMs), Format(pass.Mask.FromMs), Format(pass.High.FromMs), Format(pass.High.ToMs), Format(pass.Mask.ToMs), Format(pass.Horizon.ToMs),
            pass.NodeLongitude,
        }));

    /// <summary>In order of AOS at the horizon, which also decides a pass's orbit.</summary>
    public List<PassEvents> Find(IEnumerable<Station> stations, double leastMs, bool longestOnly)
    {
        var passes = stations.SelectMany(station => ephemeris.Spans.SelectMany(span => Find(station, span))).Where(pass => pass.UsableMs > leastMs).Select(Numbered);
        List<PassEvents> found = [.. (longestOnly ? passes.GroupBy(pass => (pass.Cycle, pass.Orbit)).Select(orbit => orbit.MaxBy(pass => pass.UsableMs)!) : passes).OrderBy(pass => pass.Horizon.FromMs)];
        return found.Find(pass => pass.Cycle is < 0 or > Learner.MaxNumber) is { } outside
            ? throw new InputException($"the pass at {Format(outside.Horizon.FromMs)} would be in cycle {outside.Cycle}; check --reference and --orbits-per-cycle")
            : found;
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
        foreach (Coverage horizon in Stretches(span, SearchStepMs, ms => station.Elevation(ephemeris.At(ms)) > 0))
        {
            if (horizon.FromMs == span.FromMs || horizon.ToMs == span.ToMs)
            {
                warn($"the pass over {station.Name} from {Format(horizon.FromMs)} to {Format(horizon.ToMs)} is cut off by an end of the ephemeris, and is left out");
            }
            else if (Longest(horizon, ms => station.Elevation(ephemeris.At(ms)) > 5) is { } high && Longest(horizon, ms => station.IsAboveMask(ephemeris.At(ms))) is { } mask)
            {
                yield return new PassEvents(station.Name, horizon, mask, high);
            }
        }

        static Coverage? Longest(Coverage within, Func<double, bool> test) => Stretches(within, PassStepMs, test).MaxBy(stretch => stretch.ToMs - stretch.FromMs);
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
            warn($"the ascending node before the pass over {pass.Station} at {Format(pass.Horizon.FromMs)} is outside the ephemeris, so its anx is an estimate");
        }

        var (cycle, orbit) = numbers.NameOf(index);
        return pass with { Cycle = cycle, Orbit = orbit, NodeMs = numbers.NodeMs(index), NodeLongitude = NodeLongitude(numbers, index) };
    }

    /// <summary>A node outside the ephemeris is placed by the step between the two nearest, or else by the Earth's turn alone.</summary>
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
