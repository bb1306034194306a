using OnboardFtl.Ground.Studies;

namespace OnboardFtl.Cli.Commands;

internal sealed class ResourcesCommand : ToolCommand
{
    /// <summary>The table is really built and flown, several times over.</summary>
    private const int MaxCounters = 1 << 24;

    private readonly LearnerOptions _learner;
    private readonly Option<ReviewFormat?> _format;
    private readonly Option<bool> _fitsBoards;
    private readonly Option<int?> _ram;
    private readonly Option<int?> _heap;
    private readonly Option<int?> _tick;
    private readonly Option<int?> _orbit;
    private readonly Option<int?> _typical;
    private readonly Option<int?> _array;
    private readonly Option<int?> _instructions;
    private readonly Option<int?> _plainPercent;
    private readonly Option<int?> _growthPercent;
    private readonly Option<string?> _reference;
    private readonly Option<string?> _also;
    private readonly Option<bool> _sizing;

    public ResourcesCommand(Terminal terminal)
        : base("resources", "Review the compiled flight module's memory, code rules and instructions. Exit 1 on a breach.", terminal)
    {
        var defaults = new Budgets();
        _format = this.Choice<ReviewFormat>("--format", "How to print the review. Default: table.");
        _fitsBoards = this.Flag("--fit-boards", "Also exit 1 if the whole firmware exceeds a budget of the boards.");
        _ram = this.Whole("--max-ram", 0, int.MaxValue, $"The budget for RAM, in bytes. Default: {defaults.RamBytes}.");
        _heap = this.Whole("--max-heap", 0, int.MaxValue, "The budget for the heap of the module and nanoCLR, in bytes. Default: none.");
        _tick = this.Whole("--max-tick-instructions", 0, int.MaxValue, "The budget for any tick, proven. Default: none.");
        _orbit = this.Whole("--max-orbit-instructions", 0, int.MaxValue, "The budget for a whole orbit with one pass, idle ticks included. Default: none.");
        _typical = this.Whole("--max-typical-instructions", 0, int.MaxValue, "The budget for a typical whole pass. Default: none.");
        _array = this.Whole("--max-array", 0, int.MaxValue, $"The budget for any one array, in bytes. Default: {defaults.ArrayBytes}.");
        _instructions = this.Whole("--max-instructions", 0, int.MaxValue, $"The budget for a whole pass. Default: {defaults.PassInstructions}.");
        _plainPercent = this.Whole("--max-plain-percent", 0, int.MaxValue, $"With --reference: the budget beside plain loops. Default: {defaults.PlainPercent}.");
        _growthPercent = this.Whole("--max-growth-percent", 0, int.MaxValue, $"The budget for a pass late in a mission, beside an early one. Default: {defaults.GrowthPercent}.");
        _reference = this.Text("--reference", "DLL", "Count the tests' plain FTL, OnboardFtl.Reference.dll, beside the module.");
        _also = this.Text("--also", "DLL", "Hold another assembly, such as your adapters, to the code rules too.");
        _sizing = this.Flag("--sizing", "Also size grids of 8, 16 and 32 offsets a side.");
        _learner = new LearnerOptions(this);
    }

    private enum ReviewFormat
    {
        Table,
        Json,
        Markdown,
    }

    protected override int Run(ParseResult parsed, Mission mission)
    {
        LearnerConfig config = _learner.Over(mission, parsed).Learner.ApplyTo(new LearnerConfig());
        if (config.Rows * Math.Max(config.AosOffsets.Length * config.LosOffsets.Length, 1024) > MaxCounters)
        {
            throw new InputException($"the table is too large to review: the limit is {MaxCounters >> 10} rows and {MaxCounters} counters, far more than any board holds");
        }

        InputFile? reference = parsed.GetValue(_reference) is { } path ? InputFile.Read(path) : null;
        var review = new ResourceReview(config, parsed.GetValue(_also) is { } also ? [InputFile.Read(also)] : []);
        if (reference is not null)
        {
            review.CompareWithPlainLoops(reference);
        }

        if (parsed.GetValue(_sizing))
        {
            review.SizeGrids();
        }

        List<BudgetLine> budgets = ReadBudgets(parsed, new Budgets()).Apply(review);
        var enforced = parsed.GetValue(_fitsBoards) ? BoardBudgets.Apply(review).Concat(budgets) : budgets;
        var breaches = enforced.Where(line => !line.Holds)
            .Select(line => new Violation("budget", line.Name, $"is {line.Found}, over {line.Limit}"));
        List<Violation> violations = [.. review.Violations, .. breaches];
        var view = new ResourcesView(review, budgets);
        switch (parsed.GetValue(_format))
        {
            case ReviewFormat.Json:
                Terminal.Json(ResourcesJson.Of(review, budgets, violations));
                break;
            case ReviewFormat.Markdown:
                view.WriteMarkdown(Terminal.Output);
                break;
            default:
                view.WriteTables(Terminal);
                break;
        }

        return Terminal.Verdict(violations.ConvertAll(violation => violation.ToString()));
    }

    private Budgets ReadBudgets(ParseResult parsed, Budgets defaults) => new()
    {
        RamBytes = parsed.GetValue(_ram) ?? defaults.RamBytes,
        HeapBytes = parsed.GetValue(_heap),
        TickInstructions = parsed.GetValue(_tick),
        OrbitInstructions = parsed.GetValue(_orbit),
        TypicalInstructions = parsed.GetValue(_typical),
        ArrayBytes = parsed.GetValue(_array) ?? defaults.ArrayBytes,
        PassInstructions = parsed.GetValue(_instructions) ?? defaults.PassInstructions,
        PlainPercent = parsed.GetValue(_plainPercent) ?? defaults.PlainPercent,
        GrowthPercent = parsed.GetValue(_growthPercent) ?? defaults.GrowthPercent,
    };
}
