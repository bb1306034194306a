namespace OnboardFtl.Ground.Passes;

/// <summary>Picks among the passes of several stations, since a satellite dumps to one at a time.</summary>
internal static class Contacts
{
    public static List<PassEvents> LongestOfEachOrbit(List<PassEvents> passes)
    {
        var orbits = passes.GroupBy(pass => (pass.Cycle, pass.Orbit));
        return Only(passes, [.. orbits.Select(orbit => orbit.MaxBy(pass => pass.UsableMs)!)]);
    }

    /// <summary>The stations of each priority in turn get the most contact time that is still free.</summary>
    public static List<PassEvents> WithoutOverlaps(List<PassEvents> passes, Func<string, double?> priorityOf)
    {
        List<PassEvents> kept = [];
        var ranks = passes.GroupBy(pass => priorityOf(pass.Station) ?? double.PositiveInfinity);
        foreach (var rank in ranks.OrderBy(rank => rank.Key))
        {
            kept.AddRange(MostTime(rank.Where(pass => !kept.Exists(other => Overlap(pass, other)))));
        }

        return Only(passes, [.. kept]);
    }

    private static bool Overlap(PassEvents one, PassEvents other) => one.FromMs < other.ToMs && other.FromMs < one.ToMs;

    private static List<PassEvents> Only(List<PassEvents> passes, HashSet<PassEvents> kept) =>
        passes.FindAll(kept.Contains);

    /// <summary>Weighted interval scheduling: the best choice among the passes that end first is built up.</summary>
    private static List<PassEvents> MostTime(IEnumerable<PassEvents> candidates)
    {
        PassEvents[] passes = [.. candidates.OrderBy(pass => pass.ToMs)];
        long[] bestMs = new long[passes.Length + 1];
        int[] endedBefore = new int[passes.Length];
        foreach (var (at, pass) in passes.Index())
        {
            endedBefore[at] = at == 0 ? 0 : 1 + Array.FindLastIndex(passes, at - 1, other => other.ToMs <= pass.FromMs);
            bestMs[at + 1] = Math.Max(bestMs[at], bestMs[endedBefore[at]] + pass.UsableMs);
        }

        List<PassEvents> kept = [];
        for (int count = passes.Length; count > 0;)
        {
            bool isKept = bestMs[count] > bestMs[count - 1];
            kept.AddRange(isKept ? [passes[count - 1]] : []);
            count = isKept ? endedBefore[count - 1] : count - 1;
        }

        return kept;
    }
}
