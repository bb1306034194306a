namespace OnboardFtl.Ground.Flying;

/// <summary>The decisions file: written by one replay, and expected of another.</summary>
internal sealed class DecisionsFile
{
    private static readonly Column AosOffset = new("aos_offset", Quantity.Duration);
    private static readonly Column LosOffset = new("los_offset", Quantity.Duration);
    private static readonly Column OutcomeColumn = new("outcome");
    private static readonly Column LossPercent = new("loss_percent");

    private readonly string _name;
    private readonly List<(int Line, Entry Entry)> _entries;

    public DecisionsFile(InputFile file, ReadOptions options)
    {
        Column[] identity = [LogColumns.Cycle, LogColumns.Orbit, LogColumns.Station];
        var table = new Table(file, [.. identity, AosOffset, LosOffset, OutcomeColumn, LossPercent], options);
        table.Require([LogColumns.Cycle], [LogColumns.Orbit], [AosOffset], [LosOffset], [OutcomeColumn]);
        _name = file.Name;
        _entries = table.Read(row =>
        {
            var (cycle, orbit, station) = PassCells.Identity(row);
            var pair = new OffsetPair(Offset(row, AosOffset), Offset(row, LosOffset));
            string outcome = row.Text(OutcomeColumn).ToLowerInvariant();
            return (row.Line, new Entry(cycle, new RowId(orbit, station), pair, outcome));
        });
        table.Finish();
    }

    public static void Write(TextWriter output, IEnumerable<Decision> decisions) => CsvOutput.Write(
        output,
        "cycle,relative_orbit,station,aos_offset,los_offset,outcome,loss_percent",
        decisions.Select(decision => new object?[]
        {
            decision.Pass.Cycle, decision.Pass.Orbit, decision.Pass.Station,
            decision.Pair.AosSeconds, decision.Pair.LosSeconds, decision.Outcome.Word(), decision.Flown.LossPercent,
        }));

    /// <summary>Says where the decisions differ from this file; nothing if they agree.</summary>
    public List<string> Differences(IReadOnlyList<Decision> decisions)
    {
        var notes = new LineNotes(_name);
        foreach (var ((line, expected), decision) in _entries.Zip(decisions))
        {
            Pass pass = decision.Pass;
            var row = new RowId(pass.Orbit, pass.Station);
            var actual = new Entry(pass.Cycle, row, decision.Pair, decision.Outcome.Word());
            if (actual != expected && !actual.InEachSpelling().Contains(expected))
            {
                bool samePass = actual.Cycle == expected.Cycle && actual.Row == expected.Row;
                string got = samePass ? actual.Result : $"{actual.Title}: {actual.Result}";
                notes.Add(line, $"{expected.Title}: expected {expected.Result}, got {got}");
            }
        }

        List<string> differences = notes.Lines("decisions differ");
        return _entries.Count == decisions.Count
            ? differences
            : [$"{_name}: expected {_entries.Count} decisions, got {decisions.Count}", .. differences];
    }

    private static int Offset(Row row, Column column) =>
        row.Milliseconds(column, 0, LearnerConfig.MaxSeconds) ?? throw Row.Missing(column);

    private sealed record Entry(int Cycle, RowId Row, OffsetPair Pair, string Outcome)
    {
        public string Title => $"cycle {Cycle}, {Row}";

        public string Result => $"{Pair} {Outcome}";

        public IEnumerable<Entry> InEachSpelling() =>
            Spellings.Of(Row.Station).Select(name => this with { Row = Row with { Station = name } });
    }
}
