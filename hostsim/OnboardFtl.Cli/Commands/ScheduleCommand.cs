using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Cli.Commands;

internal sealed class ScheduleCommand : ToolCommand
{
    private readonly Argument<string?> _events;
    private readonly Option<string?> _history;
    private readonly Option<string?> _historyEvents;
    private readonly Option<string?> _state;
    private readonly Option<double?> _dumpSeconds;
    private readonly Option<ScheduleFormat?> _format;
    private readonly Option<CommandKind?> _kind;
    private readonly Option<double?> _orbitSeconds;
    private readonly XmlScheduleOptions _xml;
    private readonly Option<string?> _output;
    private readonly PortOptions _port;
    private readonly LearnerOptions _learner;
    private readonly TableOptions _tables;

    public ScheduleCommand(Terminal terminal)
        : base("schedule", "Send coming passes to a board, or choose their offsets and write a schedule.", terminal)
    {
        _events = this.Input("EVENTS", "The upcoming passes.", required: true);
        _history = this.Text("--history", "LOG", "Learn from this pass log first.");
        _historyEvents =
            this.Text("--history-events", "FILE", "The predicted passes of a --history that has only frame times.");
        _state = this.Text("--state", "FILE", "Predict what a board with this memory image would fly.");
        _dumpSeconds = this.DumpSecondsOption();
        _format = this.Choice<ScheduleFormat>(
            "--format", "A CCSDS 902.1 Simple Schedule, start and stop commands, or packets. Default: xml.");
        _kind = this.Choice<CommandKind>(
            "--kind",
            "CSV: by cycle and orbit position, by position in every cycle, or by UTC. "
                + "Default: single, or without a cycle timeline.");
        _orbitSeconds = this.Number(
            "--orbit-seconds", "SECONDS", 60, 1_000_000,
            "CSV: the period, for a pass across a node. Default: from the events.");
        _xml = new XmlScheduleOptions(this);
        _output = this.OutputOption();
        _port = new PortOptions(
            this,
            "Load the passes into the plan of the board on this serial device. "
                + "Default: the mission file's, unless an option asks for a schedule or a file.");
        _learner = new LearnerOptions(this);
        _tables = new TableOptions(this, arePasses: true);
    }

    private enum ScheduleFormat
    {
        Xml,
        Csv,
        Telecommands,
    }

    protected override int Run(ParseResult parsed, Mission mission)
    {
        mission = _learner.Over(mission, parsed) with
        {
            DumpSeconds = parsed.GetValue(_dumpSeconds) ?? mission.DumpSeconds,
            OrbitsPerCycle = _tables.OrbitsPerCycle(parsed) ?? mission.OrbitsPerCycle,
            Port = _port.Given(parsed) ?? (AsksForADocument(parsed) ? null : mission.Port),
        };
        ScheduleFormat format = CheckedFormat(parsed, hasPort: mission.Port is not null);
        ReadOptions reading = _tables.Read(parsed, mission);
        PassLog events = PassLogReader.ReadEvents(InputFile.Read(parsed.GetValue(_events)!), reading);
        PassLog? history = parsed.GetValue(_history) is { } log
            ? TelemetryJoin.ReadLog(log, parsed.GetValue(_historyEvents), reading)
            : null;
        reading.Finish();

        string? state = parsed.GetValue(_state);
        string?[] inputs = [events.Name, history?.Name, parsed.GetValue(_historyEvents), state, .. mission.Sources];
        if (format == ScheduleFormat.Telecommands)
        {
            return Upload(parsed, mission, events, history, inputs);
        }

        var planner = state is null
            ? Planner.FromHistory(mission, events, history)
            : Planner.FromState(mission, events, state);
        List<Dump> dumps = planner.Choose();
        return Emit(parsed.GetValue(_output), inputs, format == ScheduleFormat.Xml
            ? output => _xml.Read(parsed, planner.Events, reading).Write(output, dumps)
            : output => WriteCommands(output, parsed, planner, dumps));
    }

    private bool AsksForADocument(ParseResult parsed)
    {
        Option[] ofDocuments = [_kind, _orbitSeconds, _output, _state, _history, .. _xml.All];
        return parsed.GetValue(_format) is ScheduleFormat.Xml or ScheduleFormat.Csv
            || ofDocuments.Any(option => parsed.GetResult(option) is not null);
    }

    private ScheduleFormat CheckedFormat(ParseResult parsed, bool hasPort)
    {
        bool hasKind = parsed.GetValue(_kind) is not null;
        bool hasHistory = parsed.GetValue(_history) is not null;
        ScheduleFormat format = parsed.GetValue(_format)
            ?? (hasPort ? ScheduleFormat.Telecommands : hasKind ? ScheduleFormat.Csv : ScheduleFormat.Xml);
        string? problem = format switch
        {
            _ when hasHistory && parsed.GetValue(_state) is not null =>
                "give --history or --state, not both; 'replay LOG --state FILE' adds a log to an image",
            _ when !hasHistory && parsed.GetValue(_historyEvents) is not null => "--history-events needs --history",
            not ScheduleFormat.Csv when hasKind => "--kind is for --format csv",
            not ScheduleFormat.Xml when _xml.NamesTrackOrAperture(parsed) =>
                "--track and --aperture are for --format xml",
            not ScheduleFormat.Telecommands when hasPort => "--port takes telecommands, not another --format",
            ScheduleFormat.Telecommands when !hasPort && parsed.GetValue(_output) is null =>
                "telecommands are binary; give --output FILE or --port DEV",
            _ => null,
        };
        return problem is null ? format : throw new InputException(problem);
    }

    private void WriteCommands(TextWriter output, ParseResult parsed, Planner planner, List<Dump> dumps)
    {
        var (mission, events, _) = planner;
        bool hasPositions = events.HasOrbits && !mission.NeverRepeats;
        CommandKind kind = parsed.GetValue(_kind) ?? (hasPositions ? CommandKind.Single : CommandKind.Timeline);
        if (kind == CommandKind.Timeline)
        {
            DumpCommands.WriteTimeline(output, dumps);
            return;
        }

        bool everyCycle = kind == CommandKind.Multi;
        if (everyCycle && events is { HasOrbits: true, HasCycle: false })
        {
            Terminal.Warn($"{events.Name}: its ground track does not repeat, so these positions hold only once");
        }

        DumpCommands.WritePositions(
            output, events, dumps, everyCycle, mission.OrbitsPerCycle, parsed.GetValue(_orbitSeconds), Terminal.Warn);
    }

    private int Upload(ParseResult parsed, Mission mission, PassLog events, PassLog? history, string?[] inputs)
    {
        string? state = parsed.GetValue(_state);
        if ((history?.Name ?? state) is not null || !mission.LearnerOptions.WithoutRows().IsEmpty)
        {
            Terminal.Warn("telecommands carry only the passes: --history, --state and learner options do not reach "
                + "the board, which chooses from its own table");
        }

        if (mission.Port is not null && PlanUpload.Overlaps(events) is [_, ..] overlaps)
        {
            Terminal.Line($"Nothing was sent, so the board took 0 of {events.Passes.Count} passes.");
            return Terminal.Verdict(overlaps);
        }

        using var files = new OutputFiles(inputs);
        if (files.Claim(parsed.GetValue(_output)) is { } file)
        {
            PassLog[] logs = history is null ? [events] : [history, events];
            PassLog passes = mission.Settle(StateFile.TableIn(state), logs).Log;
            file.WriteBytes(PlanUpload.ToFrames(passes, _port.Apid(parsed), Terminal.Warn));
            files.Commit();
        }

        if (mission.Port is null)
        {
            return ExitCode.Success;
        }

        using var port = new SerialBoardPort(mission.Port);
        var (loaded, refusals) = PlanUpload.Send(_port.Connect(parsed, port), mission, events, Terminal.Note);
        Terminal.Line($"The board took {loaded} of {events.Passes.Count} passes.");
        return Terminal.Verdict(refusals);
    }
}
