namespace OnboardFtl.Cli.Commands;

internal sealed class InitCommand : ToolCommand
{
    private readonly OrbitOptions _orbit;
    private readonly Option<double?> _dumpSeconds;
    private readonly Option<string?> _port;
    private readonly LearnerOptions _learner;
    private readonly TableOptions _tables;

    public InitCommand(Terminal terminal)
        : base("init", "Write a mission file for an orbit and its stations, which later commands read.", terminal)
    {
        _orbit = new OrbitOptions(this, required: true);
        _dumpSeconds = this.DumpSecondsOption();
        _port = this.Text("--port", "DEV", "The serial device of the board's link.");
        _learner = new LearnerOptions(this);
        _tables = new TableOptions(this, arePasses: false);
    }

    protected override Mission ReadMission(ParseResult parsed) => new()
    {
        DumpSeconds = parsed.GetValue(_dumpSeconds) ?? 0,
        Port = parsed.GetValue(_port),
        Warn = Terminal.Warn,
    };

    protected override int Run(ParseResult parsed, Mission mission)
    {
        string path = MissionOption.Path(parsed);
        if (Path.Exists(path))
        {
            throw new InputException($"{path} is there already; edit it, remove it, or name another with --mission");
        }

        ReadOptions reading = _tables.Read(parsed, mission);
        var survey = Survey.Of(_learner.Over(_orbit.Over(mission, parsed, reading), parsed), reading);
        Emit(path, survey.Mission.Sources, output => MissionFile.Write(output, survey.Mission, path));
        SurveyView.Sentences(survey, path).ToList().ForEach(Terminal.Line);
        return ExitCode.Success;
    }
}
