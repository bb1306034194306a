namespace OnboardFtl.Ground.Passes;

/// <summary>An orbit's period, as the times of passes show it.</summary>
/// <param name="Error">By what share of itself it may be out.</param>
internal sealed record Period(double Ms, double Error, bool IsByNodes = false)
{
    /// <summary>
    /// From the cycle with the most orbits between its first and last pass, or null if none has two orbits.
    /// </summary>
    public static Period? Of(IEnumerable<Pass> passes, int mostCycles = int.MaxValue)
    {
        var spans = passes.GroupBy(pass => pass.Cycle)
            .Take(mostCycles)
            .Select(cycle => (First: cycle.First(), Last: cycle.Last()));
        var (first, last) = spans.DefaultIfEmpty().MaxBy(span => span.Last?.Orbit - span.First?.Orbit);
        if (last is null || last.Orbit <= first.Orbit)
        {
            return null;
        }

        // A pass may lie half an orbit further from its node than another, which only a long span evens out.
        int orbits = last.Orbit - first.Orbit;
        return last.AnxMs - first.AnxMs is { } nodesMs
            ? new Period((double)nodesMs / orbits, 0.0002, IsByNodes: true)
            : new Period((double)(last.AosMs - first.AosMs) / orbits, 0.5 / orbits);
    }
}
