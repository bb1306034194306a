using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Cli.Commands;

/// <summary>Operators' commands for a live board. Each declares its arguments and returns what to do with the board.</summary>
internal sealed class OperateCommand : Command
{
    private readonly Terminal _terminal;

    public OperateCommand(Terminal terminal)
        : base("operate", "Look at and command a live board.")
    {
        _terminal = terminal;
        var tables = new LoadOperations(terminal);
        var passes = new PassOperations(terminal);
        var rows = new RowOperations(terminal);
        Add("status", "Show the board's state, settings and counts.", Status);
        Add("set-time", "Set the board's clock, which it needs after every reset.", SetClock);
        Add("mode", "Switch between off, shadow and active.", ChangeMode);
        Add("settings", "Change the settings that are given, or with none, to the mission file's.", ChangeSettings);
        Add("pin", "Fly an orbit or track with fixed offsets until it is released.", rows.Pin);
        Add("release", "Let a pinned orbit or track follow the leader again.", rows.Release);
        Add("row", "Show the counters of an orbit or track, and the pair that it would fly.", rows.Show);
        Add("reset-row", "Forget what an orbit or track has learned, and its pin.", rows.Reset);
        Add("forget-station", "Forget a station with all its rows and pins.", rows.ForgetStation);
        Add("reset-table", "Forget every row, pin and station.",
            Sends(Packets.Command(ResetTable.Id), "The table is empty."));
        Add("save", "Save the board's table, settings and plan as an image for --state or --nvm.", Save);
        Add("teach", "Tell the board how its passes went, from the stations' log. It is safe to repeat.",
            new TeachOperation(terminal).Teach);
        Add("load", "Upload an image's table, or a configuration with an empty one. Run it again to resume.",
            tables.Load);
        Add("restart", "Restart the flight module, in the shape of a table that has been loaded.", tables.Restart);
        Add("history", "Show the passes and events that the board has stored.", passes.History);
        Add("plan", "List the planned passes.", passes.List);
        Add("drop-pass", "Take one pass out of the plan, even one that is under way.", passes.Drop);
        Add("clear-plan", "Clear every planned pass.", Sends(Packets.ClearPlan(), "The plan is empty."));
        Add("claim-storage", "Overwrite foreign data or an unfinished upload in storage with what RAM holds.", Claim);
    }

    private void Add(string name, string description, Func<Command, Operation> declare)
    {
        var command = new Command(name, description);
        Operation operate = declare(command);
        var options = new PortOptions(command);
        var missionOption = new MissionOption(command);
        command.SetAction(parsed =>
        {
            Mission mission = missionOption.Read(parsed, _terminal);
            using SerialBoardPort port = PortOptions.Open(options.Given(parsed), mission);
            operate(parsed, options.Connect(parsed, port), mission);
        });
        Add(command);
    }

    private Func<Command, Operation> Sends(Packet packet, string outcome) =>
        _ => (_, board, _) => _terminal.Change(board, packet, outcome);

    private Operation Status(Command command)
    {
        var format = command.FormatOption();
        return (parsed, board, mission) =>
            BoardView.Status(_terminal, parsed.GetValue(format), BoardStatus.Read(board), mission);
    }

    private Operation SetClock(Command command)
    {
        var time = command.Parsed<long?>("--time", "TIME", "Default: this computer's clock.", text => Values.Time(text));
        return (parsed, board, mission) =>
        {
            long nowMs = parsed.GetValue(time) ?? Utc.FromDateTime(DateTime.UtcNow);
            _terminal.Change(board, Packets.Command(SetTime.Id).WithTime(SetTime.Now, nowMs), $"The board's time is {Utc.Format(nowMs)}.");
            if (new BoardReader(board).ReadPlan().Count(pass => pass.LosMs < nowMs) is > 0 and var past)
            {
                _terminal.Warn($"{past} planned passes end before that time, and count as missed; if the time is wrong, set it again and they will be flown");
            }
        };
    }

    private Operation ChangeMode(Command command)
    {
        var modeOf = command.Input("MODE", Values.Words<Mode>(", ") + ".", Values.Word<Mode>);
        return (parsed, board, mission) =>
            _terminal.Change(board, Packets.ToMode(modeOf(parsed)), $"The mode is {modeOf(parsed).Word()}.");
    }

    private Operation ChangeSettings(Command command)
    {
        var learner = new LearnerOptions(command);
        return (parsed, board, mission) =>
        {
            mission = learner.Over(mission, parsed);
            KeptTable table = BoardRows.TableOf(board);
            LearnerChanges changes = mission.LearnerOptions.IsEmpty ? mission.FileLearner : mission.LearnerOptions;
            LearnerConfig wanted = changes.WithSizesOf(table.Config, $"{board.Port.Name}: the board")
                .ApplyTo(table.Config.Copy());
            MissionRows.RequireSameTracks(table, wanted.Tracks);
            bool isStored = board.Configure(wanted, table.Config);
            _terminal.Confirm($"The settings are changed. The policy is {wanted.Policy.Word()}.", isStored);
        };
    }

    private Operation Save(Command command)
    {
        var path = command.Input("FILE", "Where to write the image.", required: true);
        var force = command.Flag("--force", "Replace an image that has more rows than the board.");
        return (parsed, board, mission) =>
        {
            using var files = new OutputFiles(mission.Sources);
            OutputFiles.Draft file = files.Claim(parsed.GetValue(path))!;
            var image = new BoardReader(board).ReadImage();
            if (!parsed.GetValue(force) && RowsIn(parsed.GetValue(path)!) is var rows && rows > image.Rows.Count())
            {
                throw new InputException($"{parsed.GetValue(path)} has {rows} rows and the board only {image.Rows.Count()}; choose another name, or add --force");
            }

            file.WriteBytes(image.ToBytes());
            files.Commit();
            _terminal.Line($"Saved {image.Rows.Count()} rows and {image.Module.Plan.Count} planned passes to {parsed.GetValue(path)}.");
        };
    }

    private Operation Claim(Command command)
    {
        var force = command.Flag("--force", "Go on even if storage has not answered since start-up.");
        return (parsed, board, mission) =>
        {
            if (!parsed.GetValue(force) && board.Housekeeping().Storage() == StorageState.Absent)
            {
                throw new InputException($"{board.Port.Name}: storage has not answered, and may hold a good table; check its wiring, or add --force");
            }

            _terminal.Change(board, Packets.Command(ClaimStorage.Id), "Storage holds all that RAM holds.");
        };
    }

    private static int RowsIn(string path) =>
        new FileInfo(path) is { Exists: true, Length: > 0 } && InputFile.Read(path) is var file && StoredHeader.Find(file.Bytes) is { } header ? new BoardImage(header.Shape, file.Bytes).Rows.Count() : 0;
}
