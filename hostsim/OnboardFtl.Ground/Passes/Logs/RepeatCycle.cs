namespace OnboardFtl.Ground.Passes;

/// <summary>A ground track that repeats after so many orbits in so many days.</summary>
internal sealed record RepeatCycle(int Orbits, int Days)
{
    public const long Sentinel6OrbitMs = 6_745_760;

    /// <summary>The cycle of the paper's satellite, which is assumed where nothing tells another.</summary>
    public static readonly RepeatCycle Sentinel6 = new(127, 10);

    private const double CloseDegrees = 0.25;
    private const double NeighbourlyDegrees = 5;
    private const int LongestSought = 2000;

    /// <summary>
    /// From the passes' longitudes where they have any, or else from their times. Null if neither tells. Frame times
    /// play no part.
    /// </summary>
    public static RepeatCycle? Of(IReadOnlyList<Pass> passes) =>
        passes.Any(pass => pass.AnxLongitude is not null) ? FromLongitudes(passes) : FromTimes(passes);

    /// <summary>Counted westwards, from 0 up to but not including <see cref="Orbits"/>.</summary>
    public int TrackOf(int orbit) => (int)((long)orbit * Days % Orbits);

    /// <summary>How far west the node moves in so many orbits.</summary>
    public double DegreesWestAfter(int orbits) => 360.0 * orbits * Days / Orbits;

    /// <summary>Whether no orbit lies so far from its place in the other cycle that it has other neighbours.</summary>
    public bool IsLike(RepeatCycle other)
    {
        int orbits = Math.Max(Orbits, other.Orbits);
        return Math.Abs(DegreesWestAfter(orbits) - other.DegreesWestAfter(orbits)) <= NeighbourlyDegrees;
    }

    /// <summary>The shortest cycle that puts every orbit where it is.</summary>
    private static RepeatCycle? FromLongitudes(IReadOnlyList<Pass> passes)
    {
        (int Orbit, double Degrees)[] nodes = [.. passes.Where(pass => pass.AnxLongitude is not null)
            .DistinctBy(pass => pass.Orbit)
            .Select(pass => (pass.Orbit, pass.AnxLongitude!.Value)).Order()];
        double[] steps = [.. nodes.Zip(nodes.Skip(1)).Where(pair => pair.Second.Orbit == pair.First.Orbit + 1)
            .Select(pair => Westwards(pair.First.Degrees - pair.Second.Degrees)).Order()];
        if (steps is [])
        {
            return FromTimes(passes);
        }

        int lastOrbit = nodes[^1].Orbit;
        var cycles = Enumerable.Range(lastOrbit, Math.Clamp(Learner.MaxNumber - lastOrbit, 1, LongestSought))
            .Select(orbits => new RepeatCycle(orbits, (int)Math.Round(orbits * steps[steps.Length / 2] / 360)));
        return cycles.FirstOrDefault(cycle => Places(cycle, CloseDegrees))
            ?? cycles.FirstOrDefault(cycle => Places(cycle, GroundTrack.FarDegrees));

        bool Places(RepeatCycle cycle, double withinDegrees) => nodes.All(node =>
        {
            double expected = nodes[0].Degrees - cycle.DegreesWestAfter(node.Orbit - nodes[0].Orbit);
            return Math.Abs(Westwards(node.Degrees - expected + 180) - 180) <= withinDegrees;
        });
    }

    /// <summary>The period comes from orbits of one cycle, and the cycle's length from a row's passes in two.</summary>
    private static RepeatCycle? FromTimes(IReadOnlyList<Pass> passes)
    {
        if (Period.Of(passes, mostCycles: 3) is not { } period)
        {
            return null;
        }

        int lastOrbit = passes.Max(pass => pass.Orbit);
        Dictionary<RowId, Pass> earlier = [];
        foreach (Pass pass in passes)
        {
            if (!earlier.TryAdd(pass.Row, pass) && pass.Cycle > earlier[pass.Row].Cycle)
            {
                Pass first = earlier[pass.Row];
                double cycleMs = (pass.AosMs - first.AosMs) / (double)(pass.Cycle - first.Cycle);
                double orbits = cycleMs / period.Ms;
                bool endsWithLastOrbit = Math.Abs(orbits - lastOrbit) < 1.5 && !period.IsByNodes;
                return Checked(endsWithLastOrbit ? lastOrbit : orbits, cycleMs, lastOrbit);
            }
        }

        bool isSentinel6 = Math.Abs((period.Ms / Sentinel6OrbitMs) - 1) < 0.02 && lastOrbit <= Sentinel6.Orbits;
        return isSentinel6 ? Sentinel6 : null;
    }

    private static RepeatCycle? Checked(double orbits, double cycleMs, int lastOrbit) =>
        Math.Round(orbits) >= lastOrbit && orbits <= Learner.MaxNumber && cycleMs > Utc.DayMs / 2
            ? new RepeatCycle((int)Math.Round(orbits), (int)Math.Round(cycleMs / Utc.DayMs))
            : null;

    private static double Westwards(double degrees) => ((degrees % 360) + 360) % 360;
}
