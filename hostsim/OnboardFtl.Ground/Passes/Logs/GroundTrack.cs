namespace OnboardFtl.Ground.Passes;

/// <summary>An ascending node: which orbit it starts in a running count, and when and where it is.</summary>
internal readonly record struct Node(int Index, long TimeMs, double Longitude);

/// <summary>Tells from the longitudes of its ascending nodes whether a ground track repeats.</summary>
internal static class GroundTrack
{
    /// <summary>An orbit that comes back this far from where it was meets other obstacles.</summary>
    public const double FarDegrees = 2;

    /// <summary>About 5 km. Any track comes roughly back after some number of days, so this must be strict.</summary>
    private const double ClosedDegrees = 0.05;
    private const int LongestCycleDays = 30;

    /// <summary>Drag must not move the track by a degree within these days.</summary>
    private const double SteadyDays = 60;

    /// <summary>In a shorter span, the wobble of the nodes would pass for drag.</summary>
    private const long LeastSpanForDragMs = 3 * Utc.DayMs;

    /// <summary>The shortest cycle of an orbit that keeps to one, or null.</summary>
    public static RepeatCycle? CycleOf(IReadOnlyList<Node> nodes)
    {
        if (DegreesAnOrbit(nodes) is not { } step || IsDraggedOff(nodes))
        {
            return null;
        }

        return Enumerable.Range(1, LongestCycleDays)
            .Select(days => new RepeatCycle((int)Math.Round(360 * days / step), days))
            .FirstOrDefault(cycle => Math.Abs((cycle.Orbits * step) - (360 * cycle.Days)) <= ClosedDegrees);
    }

    /// <summary>Whether the track is roughly back after so many orbits. One node is no evidence against it.</summary>
    public static bool ComesBackAfter(int orbits, IReadOnlyList<Node> nodes) =>
        DegreesAnOrbit(nodes) is not { } step || Apart(orbits * step, 0) <= FarDegrees;

    /// <summary>Whether the passes' longitudes show that their cycles are no repeats of the track.</summary>
    public static bool Contradicts(IReadOnlyList<Pass> passes)
    {
        List<Pass> placed = [.. passes.Where(pass => pass.AnxLongitude is not null)];
        return placed is [var first, ..]
            && (OrbitsComeBackElsewhere(placed) || (first.IsCounted && HasNoCycle(placed)));
    }

    /// <summary>The angle between two longitudes, from 0 to 180.</summary>
    public static double Apart(double one, double other) => Math.Abs(Math.IEEERemainder(one - other, 360));

    private static bool OrbitsComeBackElsewhere(List<Pass> passes)
    {
        Dictionary<int, Pass> latest = [];
        int moved = 0;
        int stayed = 0;
        foreach (Pass pass in passes)
        {
            if (latest.TryGetValue(pass.Orbit, out Pass? before) && pass.AosMs - before.AosMs > Utc.DayMs / 2)
            {
                bool isFar = Apart(pass.AnxLongitude!.Value, before.AnxLongitude!.Value) > FarDegrees;
                (moved, stayed) = isFar ? (moved + 1, stayed) : (moved, stayed + 1);
            }

            latest[pass.Orbit] = pass;
        }

        return moved > stayed;
    }

    /// <summary>Orbits that are merely counted serve as a cycle only if the track has one that holds them.</summary>
    private static bool HasNoCycle(List<Pass> passes)
    {
        Node[] nodes = [.. passes.Where(pass => pass.Cycle == passes[0].Cycle && pass.AnxMs is not null)
            .Select(pass => new Node(pass.Orbit, pass.AnxMs!.Value, pass.AnxLongitude!.Value))
            .DistinctBy(node => node.Index)];
        int? orbits = ComesBackAfter(OrbitNumbers.DefaultPerCycle, nodes)
            ? OrbitNumbers.DefaultPerCycle
            : CycleOf(nodes)?.Orbits;
        return !(passes.Max(pass => pass.Orbit) <= orbits);
    }

    /// <summary>How far west the node moves in an orbit, on average.</summary>
    private static double? DegreesAnOrbit(IReadOnlyList<Node> nodes)
    {
        if (nodes is not [var first, .., var last] || last.Index <= first.Index)
        {
            return null;
        }

        // The Earth's turn tells how many whole circles lie between two nodes.
        double degrees = nodes.Zip(nodes.Skip(1), (from, to) =>
        {
            double turned = 360.0 * (to.TimeMs - from.TimeMs) / Utc.DayMs;
            return turned + Math.IEEERemainder(from.Longitude - to.Longitude - turned, 360);
        }).Sum();
        return degrees / (last.Index - first.Index);
    }

    private static bool IsDraggedOff(IReadOnlyList<Node> nodes)
    {
        long spanMs = nodes[^1].TimeMs - nodes[0].TimeMs;
        int half = nodes.Count / 2;
        double? change = DegreesAnOrbit([.. nodes.Skip(half)]) - DegreesAnOrbit([.. nodes.Take(half + 1)]);
        double orbits = nodes[^1].Index - nodes[0].Index;
        double steadyOrbits = orbits * SteadyDays * Utc.DayMs / spanMs;
        double shiftDegrees = Math.Abs(change ?? 0) / (orbits / 2) * steadyOrbits * steadyOrbits / 2;
        return spanMs >= LeastSpanForDragMs && shiftDegrees > 1;
    }
}
