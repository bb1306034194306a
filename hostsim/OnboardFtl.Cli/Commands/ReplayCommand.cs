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

    protected override int Run(ParseResult parsed)
    {
        if (_options.PrintsTables(parsed))
        {
            Terminal.WarmUp();
        }

        ReplayRequest request = _options.Read(parsed, Terminal);
        using var files = new OutputFiles(request.Inputs);
        var output = new ReplayOutput(Terminal, request, files);

        Simulation simulation = request.StatePath is { } state
            ? Simulation.On(StateFile.Resume(state, request.Changes, request.Log, Terminal, mustExist: false), request.Feedback)
            : Simulation.Fresh(request.Changes.ApplyTo(new LearnerConfig { Rows = request.Log.Rows.Count }), request.Feedback);
        var replay = new ReplaySummary(request.Log, simulation.Config, request.Feedback, Decision.Replay(request.Log, simulation.Pilot, simulation.Config));
        output.Write(replay, simulation);
        return Terminal.Verdict(request.Failures(replay));
    }
}
