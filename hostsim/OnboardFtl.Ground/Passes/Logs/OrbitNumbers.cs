namespace OnboardFtl.Ground.Passes;

/// <summary>
/// Names orbits by cycle and relative orbit, and knows or estimates when each crosses its ascending node.
/// </summary>
/// <param name="nodesMs">The known node times, by an index that counts orbits from cycle 0, orbit 1.</param>
internal sealed class OrbitNumbers(SortedList<int, long> nodesMs, double periodMs, int perCycle)
{
    public const int DefaultPerCycle = 127;

    /// <summary>A ground track that never repeats is counted as one cycle, which lasts over ten years.</summary>
    public const int Endless = Learner.MaxNumber;

    private readonly int[] _known = [.. nodesMs.Keys];

    public IEnumerable<int> Known => _known;

    public static int IndexOf(int cycle, int orbit, int perCycle) =>
        (int)Math.Min(((long)cycle * perCycle) + orbit - 1, int.MaxValue / 2);

    public static (int Cycle, int Orbit) NameOf(int index, int perCycle)
    {
        int cycle = (int)Math.Floor(index / (double)perCycle);
        return (cycle, index - (cycle * perCycle) + 1);
    }

    public bool IsKnown(int index) => nodesMs.ContainsKey(index);

    public (int Cycle, int Orbit) NameOf(int index) => NameOf(index, perCycle);

    /// <summary>An unknown node lies whole periods from the known one before it, or else from the first.</summary>
    public long NodeMs(int index)
    {
        int at = Array.BinarySearch(_known, index), known = _known[at >= 0 ? at : Math.Max(0, ~at - 1)];
        return nodesMs[known] + (long)Math.Round((index - known) * periodMs);
    }

    /// <summary>The orbit under way at a time, searched for from one near it.</summary>
    public int IndexAt(long timeMs, int near)
    {
        int index = near + (int)Math.Floor((timeMs - NodeMs(near)) / periodMs);
        while (timeMs < NodeMs(index))
        {
            index--;
        }

        while (timeMs >= NodeMs(index + 1))
        {
            index++;
        }

        return index;
    }
}
