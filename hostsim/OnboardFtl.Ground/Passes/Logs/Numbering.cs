using static System.FormattableString;

namespace OnboardFtl.Ground.Passes;

/// <summary>
/// Checks that two files number their orbits alike. If not, each pass would get the offsets of another orbit.
/// </summary>
internal static class Numbering
{
    /// <summary>Above the wander of a ground track, and below the spacing of neighbouring ones.</summary>
    private const double MostDegrees = 1;

    private static readonly Period Guessed = new(RepeatCycle.Sentinel6OrbitMs, Error: 0.25);

    /// <summary>How most of the events contradict the history, or null.</summary>
    public static string? Disagreement(PassLog history, PassLog events, int? perCycle)
    {
        if (!history.HasCycle || !events.HasCycle || history.Passes.Count == 0)
        {
            return null;
        }

        RepeatCycle? cycle = RepeatCycle.Of(history.Passes);
        Period period = new[] { history, events }
            .Select(log => Period.Of(log.Passes) ?? Guessed)
            .MinBy(each => each.Error)!;
        return OfMost(events, ByLongitude(history, cycle))
            ?? OfMost(events, ByTime(history, period, perCycle ?? cycle?.Orbits));
    }

    private static string? OfMost(PassLog events, Func<Pass, string?> contradiction)
    {
        List<string> found = [.. events.Passes.Select(contradiction).OfType<string>()];
        return 2 * found.Count > events.Passes.Count ? found[0] : null;
    }

    private static Func<Pass, string?> ByLongitude(PassLog history, RepeatCycle? cycle)
    {
        var known = history.Passes.Reverse()
            .Where(pass => pass.AnxLongitude is not null)
            .DistinctBy(pass => pass.Orbit)
            .ToDictionary(pass => pass.Orbit);
        return pass =>
        {
            Pass? anchor = known.GetValueOrDefault(pass.Orbit)
                ?? (cycle is null ? null : known.Values.FirstOrDefault());
            if (anchor?.AnxLongitude is not { } anchorLongitude || pass.AnxLongitude is not { } longitude)
            {
                return null;
            }

            double expected = anchorLongitude - (cycle?.DegreesWestAfter(pass.Orbit - anchor.Orbit) ?? 0);
            double degrees = GroundTrack.Apart(longitude, expected);
            return degrees > MostDegrees
                ? Invariant($"the node of {pass.Title} lies {degrees:0.0}° from that orbit's in {history.Name}")
                : null;
        };
    }

    /// <summary>
    /// A row's passes lie whole cycles apart. Without two of them, the period has to do, which is less exact.
    /// </summary>
    private static Func<Pass, string?> ByTime(PassLog history, Period period, int? perCycle)
    {
        var rows = history.Passes.GroupBy(pass => pass.Row)
            .ToDictionary(row => row.Key, row => (First: row.First(), Last: row.Last()));
        var (first, last) = rows.Values.MaxBy(row => row.Last.Cycle - row.First.Cycle);
        double? cycleMs = last.Cycle > first.Cycle
            ? (last.AosMs - first.AosMs) / (double)(last.Cycle - first.Cycle)
            : null;
        double orbitMs = period.Ms;
        return pass =>
        {
            bool isKnownRow = rows.TryGetValue(pass.Row, out var row);
            Pass anchor = isKnownRow ? row.Last : history.Passes[^1];
            if (pass.Cycle != anchor.Cycle && cycleMs is null && perCycle is null)
            {
                return null;
            }

            double byCycles = (pass.Cycle - anchor.Cycle) * (cycleMs ?? (perCycle * orbitMs) ?? 0);
            double byOrbits = (pass.Orbit - anchor.Orbit) * orbitMs;
            double guessedMs = Math.Abs(byOrbits) + (cycleMs is null ? Math.Abs(byCycles) : 0);
            long? nodesApartMs = pass.AnxMs - anchor.AnxMs;
            double slackOrbits = isKnownRow || nodesApartMs is not null ? 0.5 : 1;
            double slackMs = (slackOrbits * orbitMs) + (guessedMs * period.Error);
            double offMs = (nodesApartMs ?? (pass.AosMs - anchor.AosMs)) - byCycles - byOrbits;
            double offOrbits = Math.Abs(offMs) / orbitMs;
            string direction = offMs > 0 ? "later" : "earlier";
            return Math.Abs(offMs) > slackMs
                ? Invariant($"{pass.Title} comes {offOrbits:0.#} orbits {direction} than it would in {history.Name}")
                : null;
        };
    }
}
