namespace OnboardFtl.Ground.Passes;

/// <summary>Turns one satellite's element sets into states, each from the set whose epoch is nearest.</summary>
internal static class ElementOrbit
{
    /// <summary>The span that is predicted by default, and the age at which a set is called old.</summary>
    public const int UsualDays = 7;

    private const long StepMs = 60_000;

    public static List<Segment> Sample(string name, List<ListedSet> listed, OrbitRequest request)
    {
        var all = listed.ConvertAll(each => (each.Line, Set: At(name, each.Line, each.Read), each.Name));
        foreach (var twins in all.Where(each => each.Name != "").GroupBy(each => each.Set.EpochMs))
        {
            if (twins.DistinctBy(each => each.Name).DistinctBy(each => each.Set).ToArray() is [var one, var other, ..])
            {
                throw new InputException($"{name}:{other.Line}: {UserText.Quoted(one.Name)} and "
                    + $"{UserText.Quoted(other.Name)} have one number and one epoch, but two orbits; keep one");
            }
        }

        // Of two sets with one epoch, the later in the file is the correction.
        var sets = all.Select(each => (each.Line, each.Set)).Reverse()
            .DistinctBy(each => each.Set.EpochMs).OrderBy(each => each.Set.EpochMs).ToList();
        long fromMs = request.FromMs ?? (long)sets[^1].Set.EpochMs;
        long toMs = fromMs + (long)((request.Days ?? UsualDays) * Utc.DayMs);
        if (request.FromMs is null && sets.Count > 1)
        {
            string first = Utc.Format((long)sets[0].Set.EpochMs);
            request.Reading.Warn($"{name}: there are {sets.Count} element sets from {first} on, and the prediction "
                + $"starts at the last one's epoch, {Utc.Format(fromMs)}; to start earlier, give --from");
        }

        long Handover(int later) => (long)((sets[later - 1].Set.EpochMs + sets[later].Set.EpochMs) / 2);

        List<Segment> segments = [];
        double oldestDays = 0;
        foreach (var (index, (line, set)) in sets.Index())
        {
            long startMs = index == 0 ? fromMs : Math.Max(fromMs, Handover(index));
            long endMs = index == sets.Count - 1 ? toMs : Math.Min(toMs, Handover(index + 1));
            if (startMs < endMs)
            {
                List<StateVector> states = At(name, line, () => StatesOf(new Sgp4(set), startMs, endMs));
                segments.Add(new Segment(states, startMs, endMs, null));
                oldestDays = Math.Max(oldestDays, Math.Max(set.EpochMs - startMs, endMs - set.EpochMs) / Utc.DayMs);
            }
        }

        if (Math.Round(oldestDays, 1) > UsualDays)
        {
            string age = FormattableString.Invariant($"the element set is up to {oldestDays:0.#} days old");
            request.Reading.Warn($"{name}: {age} at these times, so passes may be out by more than the offsets; "
                + "use one with a nearer epoch");
        }

        return segments;
    }

    private static List<StateVector> StatesOf(Sgp4 orbit, long startMs, long endMs) =>
        [.. Enumerable.Sequence(startMs, endMs + StepMs, StepMs).Select(timeMs => orbit.At(timeMs))];

    private static T At<T>(string name, int line, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (FormatException error)
        {
            throw new InputException($"{name}:{line}: {error.Message}");
        }
    }
}
