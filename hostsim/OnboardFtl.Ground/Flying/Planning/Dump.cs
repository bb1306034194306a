namespace OnboardFtl.Ground.Flying;

/// <summary>An upcoming pass with the pair that the flight module chose for it.</summary>
internal sealed record Dump(Pass Pass, OffsetPair Pair)
{
    public long StartMs => Pass.AosMs + Pair.AosMs;

    public long StopMs => Pass.LosMs - Pair.LosMs;

    /// <summary>Each item that starts before an earlier one has ended, with that one.</summary>
    /// <param name="items">In order of their start.</param>
    public static IEnumerable<(T Earlier, T Later)> Overlaps<T>(
        IEnumerable<T> items, Func<T, (long FromMs, long ToMs)> spanOf)
        where T : class
    {
        T? last = null;
        foreach (T item in items)
        {
            if (last is not null && spanOf(item).FromMs < spanOf(last).ToMs)
            {
                yield return (last, item);
            }

            last = last is null || spanOf(item).ToMs > spanOf(last).ToMs ? item : last;
        }
    }
}
