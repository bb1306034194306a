namespace OnboardFtl.Cli.Commands;

internal sealed class GenerateCommand : ToolCommand
{
    private readonly ScenarioOptions _scenario;
    private readonly Option<int?> _seed;
    private readonly Option<string?> _output;

    public GenerateCommand(Terminal terminal)
        : base("generate", "Write a synthetic pass log for Sentinel-6, or for a made-up mission.", terminal)
    {
        _scenario = new ScenarioOptions(this);
        _seed = this.Whole("--seed", int.MinValue, int.MaxValue, "The same seed gives the same log. Default: 1.");
        _output = this.OutputOption();
    }

    protected override Mission ReadMission(ParseResult parsed) => MissionOption.Read(parsed, Terminal, matters: false);

    protected override int Run(ParseResult parsed, Mission mission)
    {
        PassLog log = MissionGenerator.Generate(_scenario.Read(parsed), parsed.GetValue(_seed) ?? 1);
        return Emit(parsed.GetValue(_output), mission.Sources, output => MissionGenerator.Write(output, log));
    }
}
