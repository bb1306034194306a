namespace OnboardFtl.Ground.Passes;

/// <summary>An orbit whose numbers are known, and the time of its ascending node.</summary>
internal sealed record OrbitReference(int Cycle, int Orbit, long NodeMs)
{
    /// <summary>Of that node, in degrees east, if it is known.</summary>
    public double? Longitude { get; init; }
}

/// <summary>Finds where an ephemeris crosses the equator northwards, and numbers its orbits from there.</summary>
internal static class AscendingNodes
{
    private const double StepMs = 120_000;

    /// <summary>Without a reference, the orbit under way at the start is cycle 1, orbit 1.</summary>
    /// <returns>Null if there is no node at all.</returns>
    public static OrbitNumbers? Number(
        Ephemeris ephemeris, OrbitReference? reference, int perCycle, Action<string> warn)
    {
        var crossings = ephemeris.Spans.SelectMany(span => Ephemeris.Changes(span, StepMs, IsNorth));
        long[] nodesMs = [.. crossings.Where(each => each.Becomes).Select(each => (long)Math.Round(each.TimeMs))];
        if (nodesMs is [])
        {
            return null;
        }

        // Nodes may be missing where the ephemeris has a gap, so orbits are counted by the time between them.
        double roughMs = ephemeris.KeplerPeriodMs;
        int[] counts = new int[nodesMs.Length];
        for (int node = 1; node < nodesMs.Length; node++)
        {
            int orbitsBetween = (int)Math.Round((nodesMs[node] - nodesMs[node - 1]) / roughMs);
            counts[node] = counts[node - 1] + Math.Max(1, orbitsBetween);
        }

        double periodMs = nodesMs.Length > 1 ? (nodesMs[^1] - nodesMs[0]) / (double)counts[^1] : roughMs;
        int orbitsBefore = (int)Math.Ceiling((nodesMs[0] - ephemeris.Spans[0].FromMs) / periodMs);
        int first = reference is null ? OrbitNumbers.IndexOf(1, 1, perCycle) + orbitsBefore : FirstBy(reference);
        var indexed = counts.Zip(nodesMs).ToDictionary(node => first + node.First, node => node.Second);
        return new OrbitNumbers(new SortedList<int, long>(indexed), periodMs, perCycle);

        bool IsNorth(double timeMs) => ephemeris.At(timeMs).Z > 0;

        int FirstBy(OrbitReference known)
        {
            int nearest = Enumerable.Range(0, nodesMs.Length).MinBy(node => Math.Abs(nodesMs[node] - known.NodeMs));
            double orbits = (nodesMs[nearest] - known.NodeMs) / periodMs;
            double off = Math.Abs(orbits - Math.Round(orbits));

            // An endless count names no place, so it does no harm if drag makes it skip a number.
            if (off > 0.1 && perCycle != OrbitNumbers.Endless)
            {
                string distance = FormattableString.Invariant($"{off:0.00} orbits from an ascending node");
                warn($"the reference {Utc.Format(known.NodeMs)} is {distance}; the nearest is taken");
            }

            return OrbitNumbers.IndexOf(known.Cycle, known.Orbit, perCycle) + (int)Math.Round(orbits) - counts[nearest];
        }
    }

    public static List<Node> Of(Ephemeris ephemeris, OrbitNumbers? numbers) =>
    [
        .. from index in numbers?.Known ?? []
           let timeMs = numbers!.NodeMs(index)
           select new Node(index, timeMs, ephemeris.At(timeMs).LongitudeDegrees),
    ];

    public static void Write(TextWriter output, IEnumerable<Node> nodes, int perCycle) =>
        CsvOutput.Write(output, "cycle,relative_orbit,anx,longitude", nodes.Select(node =>
        {
            var (cycle, orbit) = OrbitNumbers.NameOf(node.Index, perCycle);
            return new object?[] { cycle, orbit, Utc.Format(node.TimeMs), Math.Round(node.Longitude, 5) };
        }));
}
