namespace OnboardFtl.Ground.Flying;

/// <summary>An upcoming pass with the pair that the flight module chose for it.</summary>
internal sealed record Dump(Pass Pass, OffsetPair Pair)
{
    public long StartMs => Pass.AosMs + Pair.AosMs;

    public long StopMs => Pass.LosMs - Pair.LosMs;

    /// <summary>Chooses for each pass, learning nothing, and warns of what planners have to look at.</summary>
    public static List<Dump> Plan(PassLog events, Learner learner, Action<string> warn)
    {
        var notes = new LineNotes(events.Name);
        List<Dump> dumps = [];
        bool isTableFull = false;
        foreach (Pass pass in events.Passes)
        {
            FlownPair choice = learner.Choose(pass);
            var dump = new Dump(pass, choice.Pair);
            if (choice.Choice == Status.TableFull)
            {
                isTableFull = true;
                notes.Add(pass.Line, $"{pass.Title}: the table is full, so it " + (learner.Table.Policy.CanPickWithoutRow ? "is flown by its station and neighbours" : "gets the initial pair"));
            }

            if (dump.StopMs <= dump.StartMs)
            {
                notes.Add(pass.Line, $"{pass.Title}: the dump does not fit: offsets {dump.Pair} leave no time at all, so it is left out");
                continue;
            }

            if (!pass.Fits(dump.Pair))
            {
                notes.Add(pass.Line, FormattableString.Invariant($"{pass.Title}: the dump of {pass.DumpMs / 1000.0} s does not fit in the {(dump.StopMs - dump.StartMs) / 1000.0:0.0} s that offsets {dump.Pair} leave"));
            }

            dumps.Add(dump);
        }

        dumps = [.. dumps.OrderBy(dump => dump.StartMs)];
        foreach (var (earlier, later) in Overlaps(dumps, dump => (dump.StartMs, dump.StopMs)))
        {
            notes.Add(later.Pass.Line, $"{later.Pass.Title}: the dump overlaps that of {earlier.Pass.Title}");
        }

        notes.Lines("warnings").ForEach(warn);
        PoorChances.Warnings(events, learner).ForEach(warn);
        IdleStations.Advice(isTableFull ? learner.RowStations() : [], events).ToList().ForEach(warn);
        return dumps;
    }

    /// <summary>Each item that starts before an earlier one has ended, with that one. The items are in order of their start.</summary>
    public static IEnumerable<(T Earlier, T Later)> Overlaps<T>(IEnumerable<T> items, Func<T, (long FromMs, long ToMs)> spanOf)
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
