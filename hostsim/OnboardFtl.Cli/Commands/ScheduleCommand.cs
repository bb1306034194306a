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
        : base("schedule", "Choose offsets for upcoming passes, and write a schedule, commands or telecommands.", terminal)
    {
        _events = this.Input("EVENTS", "The upcoming passes.", required: true);
        _history = this.Text("--history", "LOG", "Learn from this pass log first.");
        _historyEvents = this.Text("--history-events", "FILE", "The predicted passes of a --history that has only frame times.");
        _state = this.Text("--state", "FILE", "Predict what a board with this memory image would fly. The image is left as it is.");
        _dumpSeconds = this.Number("--dump-seconds", "SECONDS", 0, PassCells.MaxPassSeconds, "How long a dump takes, where the events do not say. Default: 0.");
        _format = this.Choice<ScheduleFormat>("--format", "A CCSDS 902.1 Simple Schedule, start and stop commands, or framed packets for a board. Default: xml.");
        _kind = this.Choice<CommandKind>("--kind", "CSV: by cycle and orbit position, by position in every cycle, or by UTC. Default: single, or without orbits timeline.");
        _orbitSeconds = this.Number("--orbit-seconds", "SECONDS", 60, 1_000_000, "CSV: the period, for a pass across a node. Default: from the events.");
        _xml = new XmlScheduleOptions(this);
        _output = this.OutputOption();
        _port = new PortOptions(this, "Load the passes into the plan of the board on this serial device.", required: false);
        _learner = new LearnerOptions(this);
        _tables = new TableOptions(this, arePasses: true);
    }

    private enum ScheduleFormat
    {
        Xml,
        Csv,
        Telecommands,
    }

    protected override int Run(ParseResult parsed)
    {
        ScheduleFormat format = CheckedFormat(parsed);
        ReadOptions reading = _tables.Read(parsed, Terminal);
        PassLog events = PassLogReader.ReadEvents(InputFile.Read(parsed.GetValue(_events)!), reading);
        int dumpMs = (int)Math.Round(1000 * (parsed.GetValue(_dumpSeconds) ?? 0));
        events = events.With(events.Passes.Select(pass => pass.DumpMs == 0 ? pass with { DumpMs = dumpMs } : pass));
        PassLog unfitted = events;
        (events, Learner learner) = Teach(parsed, events, reading, isForABoard: format == ScheduleFormat.Telecommands);
        reading.Finish();
        List<Dump> dumps = Dump.Plan(events, learner, Terminal.Warn);

        string?[] inputs = [events.Name, parsed.GetValue(_history), parsed.GetValue(_historyEvents), parsed.GetValue(_state), _learner.File(parsed)];
        return format == ScheduleFormat.Telecommands ? Upload(parsed, unfitted, events, inputs) : Emit(parsed.GetValue(_output), inputs, output =>
        {
            if (format == ScheduleFormat.Xml)
            {
                _xml.Read(parsed, events, reading).Write(output, dumps);
            }
            else if ((parsed.GetValue(_kind) ?? (events.HasOrbits ? CommandKind.Single : CommandKind.Timeline)) == CommandKind.Timeline)
            {
                DumpCommands.WriteTimeline(output, dumps);
            }
            else
            {
                DumpCommands.WritePositions(
                    output, events, dumps, parsed.GetValue(_kind) == CommandKind.Multi,
                    _tables.OrbitsPerCycle(parsed), parsed.GetValue(_orbitSeconds), Terminal.Warn);
            }
        });
    }

    private ScheduleFormat CheckedFormat(ParseResult parsed)
    {
        bool hasPort = _port.IsGiven(parsed), hasKind = parsed.GetValue(_kind) is not null, hasHistory = parsed.GetValue(_history) is not null;
        ScheduleFormat format = parsed.GetValue(_format) ?? (hasPort ? ScheduleFormat.Telecommands : hasKind ? ScheduleFormat.Csv : ScheduleFormat.Xml);
        string? problem = format switch
        {
            _ when hasHistory && parsed.GetValue(_state) is not null => "give --history or --state, not both; 'replay LOG --state FILE' adds a log to an image",
            _ when !hasHistory && parsed.GetValue(_historyEvents) is not null => "--history-events needs --history",
            not ScheduleFormat.Csv when hasKind => "--kind is for --format csv",
            not ScheduleFormat.Xml when _xml.NamesTrackOrAperture(parsed) => "--track and --aperture are for --format xml",
            not ScheduleFormat.Telecommands when hasPort => "--port takes telecommands, not another --format",
            ScheduleFormat.Telecommands when !hasPort && parsed.GetValue(_output) is null => "telecommands are binary; give --output FILE or --port DEV",
            _ => null,
        };
        return problem is null ? format : throw new InputException(problem);
    }

    /// <summary>Returns the learner, and the events with the rows by which it knows them.</summary>
    private (PassLog Events, Learner Learner) Teach(ParseResult parsed, PassLog events, ReadOptions reading, bool isForABoard)
    {
        LearnerChanges changes = _learner.Read(parsed);
        if (!events.HasPlaces && !isForABoard && parsed.GetValue(_history) is null && StateFile.Learned(parsed.GetValue(_state)) is null)
        {
            // There is nothing to look up, so each pass gets a new row.
            events = events.With(events.Passes.Select((pass, index) => pass with { ModuleOrbit = index & Learner.MaxNumber }));
            return (events, parsed.GetValue(_state) is { } blank
                ? StateFile.Resume(blank, changes, events, Terminal, mustExist: true).Module.Learner
                : new Learner(changes.ApplyTo(new LearnerConfig { Rows = Math.Min(events.Rows.Count, LearnerConfig.MaxRows) })));
        }

        if (parsed.GetValue(_state) is { } state)
        {
            // The table keeps its size, as it would on a board.
            events = StateFile.Fit(state, changes, events);
            BoardImage image = StateFile.Resume(state, changes, log: null, Terminal, mustExist: true);
            WarnIfUnrelated(state, [.. image.Rows], events);
            return (events, image.Module.Learner);
        }

        // The longer file tells the repeat cycle best, and if either has no orbits, both go by tracks.
        PassLog history = parsed.GetValue(_history) is { } path ? TelemetryJoin.ReadLog(path, parsed.GetValue(_historyEvents), reading) : new PassLog("", []);
        if (Numbering.Disagreement(history, events, _tables.OrbitsPerCycle(parsed)) is { } disagreement)
        {
            Terminal.Warn($"{events.Name}: its orbits are numbered otherwise than the history's, so it may get the offsets of other orbits: {disagreement}; "
                + "'onboard-ftl passes' numbers them from 1 unless it is given --reference");
        }

        changes.Fit(history.Passes.Count > events.Passes.Count ? history : events);
        changes.Fit(events.HasOrbits ? history : events);
        (history, events) = (changes.Fit(history), changes.Fit(events));
        WarnIfUnrelated(history.Name, [.. history.RowCodes], events);
        var simulation = Simulation.Fresh(changes.ApplyTo(new LearnerConfig { Rows = history.Rows.Union(events.Rows).Count() }), Feedback.Frames);
        Decision.Replay(history, simulation.Pilot, simulation.Config);
        return (events, simulation.Learner);
    }

    private void WarnIfUnrelated(string name, List<(int Orbit, int Station)> learned, PassLog events)
    {
        if (learned.Count > 0 && !learned.Intersect(events.RowCodes).Any())
        {
            Terminal.Warn($"{name} has none of the orbits and stations of {events.Name}; do both number orbits and name stations alike?");
        }
    }

    private int Upload(ParseResult parsed, PassLog unfitted, PassLog events, string?[] inputs)
    {
        LearnerChanges given = _learner.Read(parsed);
        if ((parsed.GetValue(_history) ?? parsed.GetValue(_state)) is not null || !given.IsEmptyBut("tracks", "repeat"))
        {
            Terminal.Warn("telecommands carry only the passes: --history, --state and learner options do not reach the board, which chooses from its own table");
        }

        using var files = new OutputFiles(inputs);
        files.Claim(parsed.GetValue(_output))?.WriteBytes(PlanUpload.ToFrames(events, _port.Apid(parsed), Terminal.Warn));
        files.Commit();
        using SerialBoardPort? port = _port.Open(parsed);
        if (port is null)
        {
            return ExitCode.Success;
        }

        BoardClient board = _port.Connect(parsed, port);
        PassLog fitted = BoardRows.Fit(board, given, unfitted, Terminal);
        var (loaded, refusals) = PlanUpload.Send(fitted, board, Terminal.Warn);
        BoardRows.WarnOfPassesWithoutRow(board, fitted, Terminal);
        var reader = new BoardReader(board);
        if (reader.ReadConfig().HasForecast())
        {
            PoorChances.Warnings(fitted, reader.ReadLearner()).ForEach(Terminal.Warn);
        }

        Terminal.Line($"The board took {loaded} of {events.Passes.Count} passes.");
        return Terminal.Verdict(refusals);
    }
}
