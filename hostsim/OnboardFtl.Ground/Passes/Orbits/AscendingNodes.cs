namespace OnboardFtl.Ground.Passes;

/// <summary>An orbit whose numbers are known, and the time of its ascending node.</summary>
internal sealed record OrbitReference(int Cycle, int Orbit, long NodeMs);

/// <summary>Finds where an ephemeris crosses the equator northwards, and numbers its orbits from there.</summary>
internal static class AscendingNodes
{
    private const double StepMs = 120_000;

    /// <summary>Without a reference, the orbit under way at the start is cycle 1, orbit 1. Null if there is no node at all.</summary>
    public static OrbitNumbers? Number(Ephemeris ephemeris, OrbitReference? reference, int perCycle, Action<string> warn)
    {
        long[] nodesMs = [.. ephemeris.Spans.SelectMany(span => Ephemeris.Changes(span, StepMs, ms => ephemeris.At(ms).Z > 0))
            .Where(change => change.Becomes).Select(change => (long)Math.Round(change.TimeMs))];
        if (nodesMs is [])
        {
            return null;
        }

        // Nodes may be missing where the ephemeris has a gap, so orbits are counted by the time between them.
        double roughMs = ephemeris.KeplerPeriodMs;
        int[] counts = new int[nodesMs.Length];
        for (int node = 1; node < nodesMs.Length; node++)
        {
            counts[node] = counts[node - 1] + Math.Max(1, (int)Math.Round((nodesMs[node] - nodesMs[node - 1]) / roughMs));
        }

        double periodMs = nodesMs.Length > 1 ? (nodesMs[^1] - nodesMs[0]) / (double)counts[^1] : roughMs;
        int first = OrbitNumbers.IndexOf(1, 1, perCycle) + (int)Math.Ceiling((nodesMs[0] - ephemeris.Spans[0].FromMs) / periodMs);
        if (reference is not null)
        {
            int nearest = Enumerable.Range(0, nodesMs.Length).MinBy(node => Math.Abs(nodesMs[node] - reference.NodeMs));
            double orbits = (nodesMs[nearest] - reference.NodeMs) / periodMs;
            first = OrbitNumbers.IndexOf(reference.Cycle, reference.Orbit, perCycle) + (int)Math.Round(orbits) - counts[nearest];
            if (Math.Abs(orbits - Math.Round(orbits)) > 0.1)
            {
                warn(FormattableString.Invariant($"the reference {Utc.Format(reference.NodeMs)} is {Math.Abs(orbits - Math.Round(orbits)):0.00} orbits from an ascending node; the nearest is taken"));
            }
        }

        return new OrbitNumbers(new SortedList<int, long>(counts.Zip(nodesMs).ToDictionary(node => first + node.First, node => node.Second)), periodMs, perCycle);
    }

    public static void Write(TextWriter output, Ephemeris ephemeris, OrbitNumbers? numbers) =>
        CsvOutput.Write(output, "cycle,relative_orbit,anx,longitude", (numbers?.Known ?? []).Select(index =>
        {
            Vector at = ephemeris.At(numbers!.NodeMs(index));
            return new object?[] { numbers.NameOf(index).Cycle, numbers.NameOf(index).Orbit, Utc.Format(numbers.NodeMs(index)), Math.Round(at.LongitudeDegrees, 5) };
        }));
}
