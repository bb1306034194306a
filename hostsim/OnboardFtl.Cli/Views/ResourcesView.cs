using OnboardFtl.Ground.Flying;
using OnboardFtl.Ground.Studies;
using static System.FormattableString;

namespace OnboardFtl.Cli.Views;

/// <summary>A resource review for people: tables, each with a note on how its figures are known.</summary>
internal sealed class ResourcesView(ResourceReview review, List<BudgetLine> budgets)
{
    // The one public figure for an ESP32, and the length of the loop "for (i = 0; i < n; i++) { }" in IL.
    private const int SlowTurnsPerSecond = 54_000;
    private const int FastTurnsPerSecond = 162_000;
    private const int InstructionsPerTurn = 7;

    private string Heading => $"""
        This is for {review.Config.Rows} rows of {review.Config.AosOffsets.Length} × {review.Config.LosOffsets.Length} pairs, with {review.Config.CounterBits}-bit counters and the policy {review.Config.Policy.Word()}.
        Every figure is read from the compiled flight module, or counted on desktop .NET. None was measured on a board.
        """;

    public void WriteTables(Terminal terminal)
    {
        WriteLines(Heading);
        foreach (var (table, note) in Sections())
        {
            terminal.Table(table);
            WriteLines(note);
        }

        void WriteLines(string text) => Array.ForEach(text.Split('\n'), terminal.Line);
    }

    public void WriteMarkdown(TextWriter output)
    {
        output.WriteLine($"# Resources\n\n{Heading}");
        output.WriteLine("This page is written by `onboard-ftl resources`; [the review](resource-review.md) gives the command and the proof.");
        foreach (var (table, note) in Sections())
        {
            output.Write($"\n## {table.Title}\n\n{table.ToMarkdown()}\n{note}\n");
        }
    }

    private static string Milliseconds(long instructions)
    {
        double thousandthsOfTurns = 1000.0 * instructions / InstructionsPerTurn;
        return Invariant($"{thousandthsOfTurns / FastTurnsPerSecond:#,0.#} to {thousandthsOfTurns / SlowTurnsPerSecond:#,0.#}");
    }

    /// <summary>These costs are sums over several ticks, though the names that JSON was released with say otherwise.</summary>
    private static string Label(string name) => name switch
    {
        "Tick that starts a pass" => "All ticks that start a pass",
        "Tick that ends a pass" => "All ticks that end a pass",
        "Tick that scrubs" => "All ticks that scrub a record",
        _ => name,
    };

    private static string Verdict(BudgetLine line) => line.Holds ? "yes" : "NO";

    private IEnumerable<Part> Sections() =>
        new[] { OfTheBoards(), Rules(), Heap(), Ram(), OtherSizes(), ProvenPath(), Instructions(), OwnLimits() }
            .Concat([PlainLoops(), Sizing()]).Where(part => part.Table.Rows.Count > 0);

    private Part OfTheBoards() => new(
        new TextTable("Budgets", "What", "Basis", "Found", "At most", "Margin (%)", "Holds").AddEach(
            BoardBudgets.Apply(review),
            line => [line.Name, line.Basis, line.Found, line.Limit, line.MarginPercent, Verdict(line)]),
        Invariant($"""
            {string.Join('\n', BoardBudgets.Reasons)}
            A tick is one call of the module by the main loop. Its bound is computed from the IL.
            An orbit is {WholeOrbit.Seconds:N0} s with one pass of {WholeOrbit.PassSeconds:N0} s.
            """));

    private Part OwnLimits() => new(
        new TextTable("Further figures, and your own limits", "What", "Basis", "Found", "At most", "Holds").AddEach(
            budgets,
            line => [line.Name, line.Basis, line.Found, line.Limit, line.Limit is null ? "" : Verdict(line)]),
        Invariant($"""
            The options that begin with --max set these limits, so that a build notices when the module grows.
            Here an orbit is the module's part. The rest of the firmware adds {FirmwareModel.OrbitShareInstructions:N0}.
            A whole pass is planning, starting and ending it and one report from the ground, but no waiting or repair.
            The garbage is what the device libraries leave: {FirmwareModel.BytesPerFlashTransfer:N0} bytes a transfer.
            On an ESP32 the proven tick takes an estimated {Milliseconds(review.ProvenTick)} ms, besides devices.
            """));

    private Part Heap() => new(
        new TextTable("Heap", "What", "Bytes")
            .Add("The module's objects: RAM", review.RamBytes)
            .Add("nanoCLR's tables for its assembly", review.TablesBytes)
            .Add("The deepest call stack, proven", review.StackBytes)
            .Add("nanoCLR itself and the core library, measured", HeapModel.RuntimeBytes)
            .Add("In all", review.HeapBytes)
            .Add("More for the whole firmware with FRAM, measured", FirmwareModel.FramShareBytes)
            .Add("More for the whole firmware with flash, measured", FirmwareModel.FlashShareBytes),
        "The whole firmware adds Main, the adapters and the device libraries. The measured lines are from a 32-bit nanoCLR on a PC.");

    private Part Ram() => new(
        new TextTable("RAM", "What", "Count", "Bytes")
            .AddEach(review.Memory, line => [line.Name, line.Count, line.Bytes])
            .Add("In all", null, review.RamBytes),
        $"This is all that the module allocates, in nanoCLR's {MemoryModel.BoardBlockBytes}-byte blocks. Pages are the arrays that hold its records.");

    private Part OtherSizes() => new(
        new TextTable("Other sizes", "What", "Bytes")
            .Add("Non-volatile image", review.StorageBytes)
            .Add("Storage with the history", review.StorageWithHistoryBytes)
            .Add("RAM of a Learner alone", review.LearnerBytes)
            .Add("RAM of a Learner with its LearnerStore", review.StoredLearnerBytes)
            .Add("IL code, in flash", review.CodeBytes)
            .Add("Headroom on an ESP32 without PSRAM, an estimate", FirmwareModel.Esp32HeapBytes - review.FlashFirmwareHeapBytes),
        $"The headroom is what the whole firmware with flash leaves of a heap of about {FirmwareModel.Esp32HeapBytes / 1024} KB.");

    private Part Rules() => new(
        new TextTable("Code rules", "Rule", "Meaning", "Violations").AddEach(
            CodeRules.All,
            rule => [rule.Rule, rule.Meaning, review.Violations.Count(each => each.Rule == rule.Rule)]),
        $"""
        The rules do not cover an index out of range or a null; the fuzz tests look for those.
        After start-up {review.MethodsAfterStartUp} methods can be reached, and the deepest chain of calls has {review.DeepestChain.Count}:
        {string.Join(" > ", review.DeepestChain)}.
        """);

    private Part ProvenPath() => new(
        new TextTable("The path that makes the proven tick", "Method", "Instructions of one call, at most")
            .AddEach(review.ProvenChain, step => [step.Method, step.Instructions]),
        """
        Each method is the call that adds most to the one above. The bound covers every policy, since a command can change it.
        Both the proven tick and the worst one seen pay for a call into the core library by the length of its array.
        """);

    private Part Instructions() => new(
        new TextTable("Executed IL instructions", "What", "Typical", "Worst observed", "Worst on an ESP32, estimated ms")
            .AddEach(review.ListedCosts, cost => [Label(cost.Name), cost.Typical, cost.Worst, Milliseconds(cost.Worst)]),
        Invariant($"""
            These are counted in runs, not proven, and here a call into the core library counts as one. Typical is the mean on the
            synthetic sample. Worst is the most seen there, or in passes that are built to be costly, with a full table and plan.
            A command counts from its first byte to its completion report, which takes several ticks.
            The estimate rests on one public figure: an ESP32 turns an empty loop of {InstructionsPerTurn} instructions {SlowTurnsPerSecond:N0} to {FastTurnsPerSecond:N0} times a second.
            It leaves out the time on the wires, which is about 0.09 ms a byte on the link and 0.02 ms on I2C.
            """));

    private Part PlainLoops() => new(
        new TextTable("Beside the paper's algorithm as plain loops", "Policy", "Module", "Plain loops", "%")
            .AddEach(review.Comparisons, line => [line.Policy.Word(), (long)line.Module, (long)line.Plain, line.Percent]),
        "These are the mean instructions to choose and learn on the synthetic sample. The module gains by handling 64 pairs at a time.");

    private Part Sizing() => new(
        new TextTable("Sizing the grid", "Grid", "RAM", "Non-volatile", "Typical pass", "Worst pass", "Saved (%)", "Unused (s)").AddEach(
            review.Sizes,
            size =>
            [
                $"{size.Offsets} × {size.Offsets}", size.RamBytes, size.StorageBytes, size.Pass.Typical, size.Pass.Worst,
                size.Result.SavedPercent, size.Result.MeanOffsetSeconds,
            ]),
        $"""
        The middle grid is the tool's default, which reaches 120 s. The others leave out every second offset, or add the midpoints.
        Saved and unused are means of {ResourceReview.SizingMissions} synthetic nominal missions, with 95% intervals.
        """);

    private sealed record Part(TextTable Table, string Note);
}
