using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Cli.Commands;

internal sealed class ReplayCommand : ToolCommand
{
    private readonly ReplayOptions _options;

    public ReplayCommand(Terminal terminal)
        : base("replay", "Replay a pass log through the flight module.", terminal)
    {
        _options = new ReplayOptions(this);
    }

    protected override int Run(ParseResult parsed, Mission mission)
    {
        if (_options.PrintsTables(parsed))
        {
            Terminal.WarmUp();
        }

        ReplayRequest request = _options.Read(parsed, mission);
        using var files = new OutputFiles(request.Inputs);
        var output = new ReplayOutput(Terminal, request, files);

        var (changes, log, feedback) = (request.Changes, request.Log, request.Feedback);
        Simulation simulation = request.StatePath is { } state
            ? Simulation.On(StateFile.ResumeOrStart(state, changes, log, Terminal.Warn), feedback)
            : Simulation.Fresh(changes.ApplyTo(new LearnerConfig { Rows = log.Rows.Count }), feedback);
        List<Decision> decisions = Decision.Replay(log, simulation.Pilot, simulation.Config);
        ReplaySummary replay = request.Summarize(simulation.Config, decisions);
        output.Write(replay, simulation);
        return Terminal.Verdict(request.Failures(replay));
    }
}
