namespace OnboardFtl.Cli.Commands;

internal sealed class PassesCommand : ToolCommand
{
    private readonly Argument<string?> _orbit;
    private readonly Option<string?> _stations;
    private readonly Option<long?> _from;
    private readonly Option<double?> _days;
    private readonly Option<string?> _satellite;
    private readonly Option<OrbitReference?> _reference;
    private readonly Option<int?> _perCycle;
    private readonly Option<bool> _longest;
    private readonly Option<double?> _least;
    private readonly Option<string?> _nodes;
    private readonly Option<string?> _output;
    private readonly TableOptions _tables;

    public PassesCommand(Terminal terminal)
        : base("passes", "Predict passes from an element set or an ephemeris, as an events CSV for replay and schedule.", terminal)
    {
        _orbit = this.Input("ORBIT", "A TLE, an OMM as CSV, JSON, KVN or XML, or an OEM as KVN or XML.", required: true);
        _stations = this.Text(
            "--stations", "FILE", "A table of station, latitude, longitude, and optionally height_m, mask and min_elevation.", required: true);
        _from = this.Parsed<long?>("--from", "TIME", "Where to start. Default: the newest element set's epoch, or the start of an OEM.", text => Values.Time(text));
        _days = this.Number("--days", "N", 0.01, Ephemeris.MaxDays, $"How many days to predict. Default: {ElementOrbit.UsualDays}, or all of an OEM.");
        _satellite = this.Text("--satellite", "NAME", "The name, catalogue number or international id of one satellite, in a file that has several.");
        _reference = this.Parsed("--reference", "CYCLE,ORBIT,TIME", "An orbit and the time of its ascending node. Default: the first orbit is cycle 1, orbit 1.", ParseReference);
        _perCycle = this.OrbitsPerCycleOption();
        _longest = this.Flag("--longest", "Keep only each orbit's longest pass.");
        _least = this.Number("--min-seconds", "SECONDS", 0, 86_400, "Keep only passes that last longer than this, above 5° and the mask. Default: 0.");
        _nodes = this.Text("--nodes", "FILE", "Also write the time and longitude of each ascending node.");
        _output = this.OutputOption();
        _tables = new TableOptions(this, arePasses: false);
    }

    protected override int Run(ParseResult parsed)
    {
        string orbit = parsed.GetValue(_orbit)!, stationsPath = parsed.GetValue(_stations)!;
        int perCycle = parsed.GetValue(_perCycle) ?? OrbitNumbers.DefaultPerCycle;
        if (parsed.GetValue(_reference)?.Orbit > perCycle)
        {
            throw new InputException($"--reference: a cycle has only {perCycle} orbits; give --orbits-per-cycle");
        }

        using var files = new OutputFiles(orbit, stationsPath, parsed.GetValue(_output));
        OutputFiles.Draft? nodes = files.Claim(parsed.GetValue(_nodes));
        var request = new OrbitRequest(parsed.GetValue(_satellite)?.Trim(), parsed.GetValue(_from), parsed.GetValue(_days), Terminal.Warn);
        List<Segment> segments = OrbitFile.Read(InputFile.Read(orbit), request);
        ReadOptions reading = _tables.Read(parsed, Terminal);
        List<Station> stations = StationReader.Read(InputFile.Read(stationsPath), reading);
        reading.Finish();
        var ephemeris = new Ephemeris(orbit, segments, Terminal.Warn);
        OrbitNumbers? numbers = AscendingNodes.Number(ephemeris, parsed.GetValue(_reference), perCycle, Terminal.Warn);
        var passes = new PassFinder(ephemeris, numbers, Terminal.Warn).Find(stations, 1000 * (parsed.GetValue(_least) ?? 0), parsed.GetValue(_longest));
        if (passes.Count == 0 || numbers is null)
        {
            Terminal.Warn($"{orbit}: " + (passes.Count == 0 ? "there is no whole pass over these stations" : "there is no ascending node, so anx is empty and every pass is in cycle 1, orbit 1"));
        }

        if (parsed.GetValue(_reference) is null && !segments[0].IsFromOem)
        {
            Terminal.Note("Without --reference, the orbits are counted from the start of this run. If the ground track does not repeat, give 'schedule' --tracks 180.");
        }

        nodes?.WriteText(output => AscendingNodes.Write(output, ephemeris, numbers));
        Emit(parsed.GetValue(_output), [orbit, stationsPath], output => PassFinder.Write(output, passes));
        files.Commit();
        return ExitCode.Success;
    }

    private static OrbitReference ParseReference(string text) => text.Split(',', 3) is [var cycle, var orbit, var time]
        ? new OrbitReference(Values.Whole(cycle, 0, Learner.MaxNumber), Values.Whole(orbit, 1, Learner.MaxNumber), Values.Time(time))
        : throw new FormatException($"{UserText.Quoted(text)} is not a cycle, an orbit and a time, such as 7,42,2026-05-24T00:57:00Z");
}
