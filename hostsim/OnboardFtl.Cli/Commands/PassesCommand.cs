namespace OnboardFtl.Cli.Commands;

internal sealed class PassesCommand : ToolCommand
{
    private readonly OrbitOptions _orbit;
    private readonly Option<long?> _from;
    private readonly Option<double?> _days;
    private readonly Option<int?> _perCycle;
    private readonly Option<bool> _noOverlap;
    private readonly Option<bool> _longest;
    private readonly Option<string?> _nodes;
    private readonly Option<string?> _output;
    private readonly TableOptions _tables;

    public PassesCommand(Terminal terminal)
        : base("passes", "Predict passes from an element set or an ephemeris, for replay and schedule.", terminal)
    {
        _orbit = new OrbitOptions(this, required: false);
        _from = this.Parsed<long?>(
            "--from", "TIME", "Where to start. Default: the newest element set's epoch, or the start of an OEM.",
            text => Values.Time(text));
        _days = this.Number(
            "--days", "N", 0.01, Ephemeris.MaxDays,
            $"How many days to predict. Default: {ElementOrbit.UsualDays}, or all of an OEM.");
        _perCycle = this.OrbitsPerCycleOption();
        _noOverlap = this.Flag(
            "--no-overlap", "Of passes that overlap, keep those of the first priority, and then the most time.");
        _longest = this.Flag("--longest", "Keep only each orbit's longest pass.");
        _nodes = this.Text("--nodes", "FILE", "Also write the time and longitude of each ascending node.");
        _output = this.OutputOption();
        _tables = new TableOptions(this, arePasses: false);
    }

    protected override int Run(ParseResult parsed, Mission mission)
    {
        ReadOptions reading = _tables.Read(parsed, mission);
        mission = _orbit.Over(mission, parsed, reading);
        mission = mission with { OrbitsPerCycle = parsed.GetValue(_perCycle) ?? mission.OrbitsPerCycle };
        using var files = new OutputFiles([.. mission.Sources, parsed.GetValue(_output)]);
        OutputFiles.Draft? nodes = files.Claim(parsed.GetValue(_nodes));

        var prediction = Prediction.Of(mission, parsed.GetValue(_from), parsed.GetValue(_days), reading);
        prediction = parsed.GetValue(_longest) ? prediction.LongestOfEachOrbit() : prediction;
        prediction = parsed.GetValue(_noOverlap) ? prediction.WithoutOverlaps() : prediction;
        prediction.Warnings().ToList().ForEach(Terminal.Warn);
        if (mission.Reference is null)
        {
            Terminal.Note("The orbits are counted from the start of this run. "
                + "To number them alike every week, run 'onboard-ftl init' or give --reference.");
        }

        nodes?.WriteText(output => AscendingNodes.Write(output, prediction.Nodes, prediction.OrbitsPerCycle));
        Emit(parsed.GetValue(_output), mission.Sources, output =>
            PassFinder.Write(output, prediction.Passes, prediction.CountedFromMs));
        files.Commit();
        return ExitCode.Success;
    }
}
