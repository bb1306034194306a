namespace OnboardFtl.Ground.Flying;

/// <summary>The delays at one end of a station's passes: the median, and the one that 1 pass in 20 exceeds.</summary>
internal sealed record Delays(double UsualSeconds, double BadSeconds)
{
    public static Delays? Of(IEnumerable<int?> delaysMs)
    {
        int[] sorted = [.. delaysMs.OfType<int>().Order()];
        return sorted is [] ? null : new Delays(SecondsAt(0.5), SecondsAt(0.95));

        double SecondsAt(double share) => sorted[(int)Math.Ceiling(share * sorted.Length) - 1] / 1000.0;
    }
}

/// <summary>How one station behaved in a replay, and what that cost.</summary>
internal sealed record StationSummary(string Name, Delays? Late, Delays? Early, Score Score, OffsetPair BestFixed)
{
    public static IEnumerable<StationSummary> Of(ReplaySummary replay) =>
        replay.Decisions.GroupBy(decision => decision.Pass.Station)
            .OrderBy(station => station.Key, StringComparer.Ordinal)
            .Select(station => new StationSummary(
                station.Key,
                Delays.Of(station.Select(decision => decision.Pass.LateMs)),
                Delays.Of(station.Select(decision => decision.Pass.EarlyMs)),
                Score.Of(station, replay.Config),
                replay.FixedPairs.ByStation[station.Key]));
}
