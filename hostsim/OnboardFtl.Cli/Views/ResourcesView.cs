using System.Text.Json.Nodes;
using OnboardFtl.Ground.Replay;
using OnboardFtl.Ground.Reports;
using OnboardFtl.Ground.Resources;

namespace OnboardFtl.Cli.Views;

/// <summary>A resource review for people, and as JSON.</summary>
internal sealed class ResourcesView(ResourceReview review, List<BudgetLine> budgets)
{
    private const int Esp32HeapBytes = 111 * 1024;

    // The one public figure for an ESP32, and the length of the loop "for (i = 0; i < n; i++) { }" in IL.
    private const int SlowTurnsPerSecond = 54_000;
    private const int FastTurnsPerSecond = 162_000;
    private const int InstructionsPerTurn = 7;

    public List<Violation> Violations { get; } =
        [.. review.Violations, .. budgets.Where(line => !line.Holds).Select(line => new Violation("budget", line.Name, $"is {line.Found}, over {line.Limit}"))];

    /// <summary>The worst tick is charged for library calls, unlike these, and stands among the budgets.</summary>
    private IEnumerable<Cost> ListedCosts => review.Costs.Where(cost => cost.Name != MeteredModule.AnyTick);

    private string Heading =>
        $"{review.Config.Rows} rows, {review.Config.AosOffsets.Length} × {review.Config.LosOffsets.Length} pairs, "
        + $"{review.Config.CounterBits}-bit counters, policy {review.Config.Policy.Word()}. "
        + "Every figure is read from the compiled flight module or counted while it runs on desktop .NET. None was measured on a board.";

    public void WriteTables(Terminal terminal)
    {
        terminal.Line(Heading);
        foreach (var (table, note) in Sections())
        {
            terminal.Table(table);
            Array.ForEach(note.Split('\n', StringSplitOptions.RemoveEmptyEntries), line => terminal.Line(line));
        }
    }

    public void WriteMarkdown(TextWriter output)
    {
        output.WriteLine($"# Resources\n\n{Heading}\nThis page is written by `onboard-ftl resources`; [the review](resource-review.md) gives the command and the method.");
        foreach (var (table, note) in Sections())
        {
            output.Write($"\n## {table.Title}\n\n{table.ToMarkdown()}{(note.Length > 0 ? $"\n{note}\n" : "")}");
        }
    }

    public JsonObject ToJson() => new()
    {
        ["ram_bytes"] = review.RamBytes,
        ["largest_array_bytes"] = review.LargestArrayBytes,
        ["allocations_after_init"] = review.Allocations,
        ["instructions_per_pass"] = review.WholePass.Worst,
        ["violations"] = Violations.ToJson(each => new JsonObject { ["rule"] = each.Rule, ["where"] = each.Where, ["detail"] = each.Detail }),
        ["heap_bytes"] = review.HeapBytes,
        ["firmware_heap_fram_bytes"] = review.FramFirmwareHeapBytes,
        ["firmware_heap_flash_bytes"] = review.FlashFirmwareHeapBytes,
        ["flash_pass_allocated_bytes"] = review.FlashPassAllocatedBytes,
        ["stack_bytes"] = review.StackBytes,
        ["proven_tick_instructions"] = review.ProvenTick,
        ["observed_tick_instructions"] = review.ObservedTick,
        ["typical_pass_instructions"] = review.WholePass.Typical,
        ["orbit_instructions"] = review.OrbitInstructions,
        ["proven_path"] = review.ProvenChain.ToJson(step => new JsonObject { ["method"] = step.Method, ["instructions"] = step.Instructions }),
        ["nvm_bytes"] = review.StorageBytes,
        ["learner_ram_bytes"] = review.LearnerBytes,
        ["stored_learner_ram_bytes"] = review.StoredLearnerBytes,
        ["code_bytes"] = review.CodeBytes,
        ["esp32_headroom_bytes"] = Esp32HeapBytes - review.RamBytes,
        ["ram"] = review.Memory.ToJson(line => new JsonObject { ["name"] = line.Name, ["count"] = line.Count, ["bytes"] = line.Bytes }),
        ["deepest_call_chain"] = review.DeepestChain.ToJson(name => name),
        ["instructions"] = ListedCosts.ToJson(cost => new JsonObject { ["name"] = cost.Name, ["typical"] = cost.Typical, ["worst_observed"] = cost.Worst }),
        ["plain_loops"] = review.Comparisons.ToJson(line => new JsonObject { ["policy"] = line.Policy.Word(), ["module"] = line.Module, ["plain"] = line.Plain }),
        ["sizing"] = review.Sizes.ToJson(size => new JsonObject
        {
            ["offsets"] = size.Offsets,
            ["ram_bytes"] = size.RamBytes,
            ["nvm_bytes"] = size.StorageBytes,
            ["instructions_per_pass"] = size.Pass.Worst,
            ["saved_percent"] = size.Result.SavedPercent.ToJson(),
            ["mean_offset_seconds"] = size.Result.MeanOffsetSeconds.ToJson(),
        }),
        ["budgets"] = budgets.ToJson(line => new JsonObject
        {
            ["name"] = line.Name,
            ["basis"] = line.Basis,
            ["found"] = line.Found,
            ["limit"] = line.Limit,
            ["margin"] = line.Margin,
            ["holds"] = line.Holds,
        }),
    };

    private static string Estimate(long instructions) => FormattableString.Invariant(
        $"{1000.0 * instructions / (InstructionsPerTurn * FastTurnsPerSecond):#,0.#} to {1000.0 * instructions / (InstructionsPerTurn * SlowTurnsPerSecond):#,0.#}");

    /// <summary>These costs are sums over several ticks, though the names that JSON was released with say otherwise.</summary>
    private static string Label(string name) => name switch
    {
        "Tick that starts a pass" => "All ticks that start a pass",
        "Tick that ends a pass" => "All ticks that end a pass",
        "Tick that scrubs" => "All ticks that scrub a record in RAM and one in storage",
        _ => name,
    };

    private IEnumerable<(TextTable Table, string Note)> Sections() => AllSections().Where(section => section.Table.Rows.Count > 0);

    private (TextTable Table, string Note)[] AllSections() =>
    [
        (new TextTable("Budgets", "What", "Basis", "Found", "At most", "Margin", "Holds")
            .AddEach(budgets, line => [line.Name, line.Basis, line.Found, line.Limit, line.Margin, line.Limit is null ? "no budget" : line.Holds ? "yes" : "NO"]),
            "Proven figures are computed from the IL, given loop bounds that the runs check.\n"
            + "The first heap is the module's and nanoCLR's. The whole firmware adds a share for Main, the adapters and the device libraries,\n"
            + "measured on a 32-bit nanoCLR on a PC. The garbage is a pass's counted storage transfers times the bytes measured there for one.\n"
            + FormattableString.Invariant($"An orbit is every tick of {WholeOrbit.Seconds:N0} s with one pass of {WholeOrbit.PassSeconds:N0} s, 10 ms apart when there is nothing to do.\n")
            + $"On an ESP32 the proven tick takes an estimated {Estimate(review.ProvenTick)} ms, "
            + $"and the worst one seen {Estimate(review.ObservedTick)} ms, besides waiting for devices."),
        (new TextTable("Heap", "What", "Bytes").Add("The module's objects: RAM", review.RamBytes).Add("nanoCLR's tables for its assembly", review.TablesBytes)
            .Add("The deepest call stack, proven", review.StackBytes).Add("nanoCLR itself and the core library, measured", HeapModel.RuntimeBytes)
            .Add("In all", review.HeapBytes)
            .Add("More for the whole firmware with FRAM, measured", FirmwareModel.FramShareBytes)
            .Add("More for the whole firmware with flash, measured", FirmwareModel.FlashShareBytes), ""),
        (new TextTable("RAM", "What", "Count", "Bytes").AddEach(review.Memory, line => [line.Name, line.Count, line.Bytes]).Add("In all", null, review.RamBytes),
            $"Everything that the module allocates, in nanoCLR's {MemoryModel.BoardBlockBytes}-byte blocks. Pages hold the records."),
        (new TextTable("Other sizes", "What", "Bytes").Add("Non-volatile image", review.StorageBytes)
            .Add("Storage with the history", review.StorageWithHistoryBytes)
            .Add("RAM of a Learner alone", review.LearnerBytes)
            .Add("RAM of a Learner with its LearnerStore", review.StoredLearnerBytes)
            .Add("IL code, in flash", review.CodeBytes)
            .Add("Headroom on an ESP32 without PSRAM, an estimate", Esp32HeapBytes - review.FlashFirmwareHeapBytes),
            $"The headroom is of a heap of about {Esp32HeapBytes / 1024} KB, after the whole firmware with flash."),
        (new TextTable("Code rules", "Rule", "Meaning", "Violations").AddEach(CodeRules.All, rule => [rule.Rule, rule.Meaning, review.Violations.Count(each => each.Rule == rule.Rule)]),
            $"{review.MethodsAfterStartUp} methods can be reached after start-up, interface calls included. The rules do not cover an index out of range or a null;\n"
            + $"the fuzz tests look for those. The deepest call chain has {review.DeepestChain.Count} methods:\n{string.Join(" > ", review.DeepestChain)}."),
        (new TextTable("The path that makes the proven tick", "Method", "Instructions of one call, at most")
            .AddEach(review.ProvenChain, step => [step.Method, step.Instructions]),
            "Each is the callee that adds most to the one above. Ticks, proven and seen, are charged for library calls by length."),
        (new TextTable("Executed IL instructions", "What", "Typical", "Worst observed", "Worst on an ESP32, estimated ms")
            .AddEach(ListedCosts, cost => [Label(cost.Name), cost.Typical, cost.Worst, Estimate(cost.Worst)]),
            "These are measured, not proven: counted on an instrumented copy, where a library call counts as one. Typical is the mean on the\n"
            + "synthetic sample. Worst is the most seen there or in seeded passes built to be costly, with a full table and plan. A command\n"
            + "runs from its first byte to its completion report, which takes several ticks.\n"
            + "A whole pass is PlanPass, its start and its end, and any one of the four signals, with all storing, reporting and acknowledging;\n"
            + "it leaves out the ticks that only wait, scrubbing and repairs.\n"
            + FormattableString.Invariant($"The estimate takes one public figure for an ESP32, {SlowTurnsPerSecond:N0} to {FastTurnsPerSecond:N0} simple loop turns a second, at {InstructionsPerTurn} instructions a turn.\n")
            + "It leaves out the time on the wires: about 0.09 ms a byte on the link, and 0.02 ms on I2C."),
        (new TextTable("Beside the paper's algorithm as plain loops", "Policy", "Module", "Plain loops", "%")
            .AddEach(review.Comparisons, line => [line.Policy.Word(), (long)line.Module, (long)line.Plain, line.Percent]),
            "Mean instructions to choose and learn on the synthetic sample, with --reference. The module also checks and seals its records."),
        (new TextTable("Sizing the grid", "Grid", "RAM", "Non-volatile", "Typical pass", "Worst pass", "Saved (%)", "Unused (s)").AddEach(review.Sizes, size =>
            [$"{size.Offsets} × {size.Offsets}", size.RamBytes, size.StorageBytes, size.Pass.Typical, size.Pass.Worst, size.Result.SavedPercent, size.Result.MeanOffsetSeconds]),
            "With --sizing. The small grid has every second default offset from 3 s; the large one adds the midpoints and 150 s.\n"
            + $"Saved and unused are means of {ResourceReview.SizingMissions} synthetic nominal missions, with 95% intervals."),
    ];
}
