namespace OnboardFtl.Cli.Commands;

internal sealed class GenerateCommand : ToolCommand
{
    private readonly MissionOptions _mission;
    private readonly Option<int?> _seed;
    private readonly Option<string?> _output;

    public GenerateCommand(Terminal terminal)
        : base("generate", "Write a synthetic pass log for Sentinel-6, or for a made-up mission.", terminal)
    {
        _mission = new MissionOptions(this);
        _seed = this.Whole("--seed", int.MinValue, int.MaxValue, "The same seed gives the same log. Default: 1.");
        _output = this.OutputOption();
    }

    protected override int Run(ParseResult parsed) => Emit(parsed.GetValue(_output), [], output =>
        MissionGenerator.Write(output, MissionGenerator.Generate(_mission.Read(parsed), parsed.GetValue(_seed) ?? 1)));
}
