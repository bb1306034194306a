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
        Add("status", "Show the board's state, settings and counts.", Status);
        Add("set-time", "Set the board's clock, which it needs after every reset.", SetClock);
        Add("mode", "Switch between off, shadow and active.", ChangeMode);
        Add("settings", "Change the policy or its settings. What is not given stays.", ChangeSettings);
        Add("pin", "Fly an orbit with fixed offsets until it is released.", Pin);
        Add("release", "Let a pinned orbit follow the leader again.", command => ForEachRow(command, ReleaseRow.Id, "is released"));
        Add("row", "Show an orbit's counters, and the pair that it would fly.", ShowRow);
        Add("reset-row", "Forget what an orbit has learned, and its pin.", command => ForEachRow(command, ResetRow.Id, "is forgotten"));
        Add("forget-station", "Forget a station with all its rows and pins.", ForgetStation);
        Add("reset-table", "Forget every row, pin and station.", _ => (_, board) => _terminal.Change(board, Packets.Command(ResetTable.Id), "The table is empty."));
        Add("save", "Save the board's table, settings and plan as an image for --state or --nvm.", Save);
        Add("teach", "Tell the board how its passes went, from the stations' log. It is safe to repeat.", new TeachOperation(terminal).Teach);
        Add("load", "Upload an image's table and settings, or a configuration with an empty table. Plan and mode stay. Run it again to resume.", tables.Load);
        Add("restart", "Restart the flight module, in the shape of a table that has been loaded.", tables.Restart);
        Add("history", "Show the passes and events that the board has stored.", passes.History);
        Add("plan", "List the planned passes.", passes.List);
        Add("drop-pass", "Take one pass out of the plan, even one that is under way.", passes.Drop);
        Add("clear-plan", "Clear every planned pass.", _ => (_, board) => _terminal.Change(board, Packets.ClearPlan(), "The plan is empty."));
        Add("claim-storage", "Overwrite foreign data or an unfinished upload in the board's storage with what its RAM holds.", Claim);
    }

    private static Func<ParseResult, BoardClient, List<(int Orbit, int Station)>> RowArguments(Command command)
    {
        var orbitOf = command.Input("ORBIT", "The relative orbit.", text => Values.Whole(text, 0, Learner.MaxNumber));
        var station = command.Text("--station", "NAME", "Default: every station at which the board has a row or a planned pass for the orbit.");
        return (parsed, board) =>
        {
            int orbit = orbitOf(parsed);
            var reader = new BoardReader(board);
            List<int> stations = parsed.GetValue(station) is { } name ? [reader.CodeOf(name)] : reader.StationsOf(orbit, reader.ReadShape());
            return stations.Count > 0
                ? stations.ConvertAll(code => (orbit, code))
                : throw new InputException($"{board.Port.Name}: the board knows nothing of orbit {orbit}; to pin it all the same, name its --station (\"\" for none)");
        };
    }

    private static RowId Title((int Orbit, int Station) row) => RowId.FromCode(row.Orbit, row.Station);

    private void Add(string name, string description, Func<Command, Operation> declare)
    {
        var command = new Command(name, description);
        Operation operate = declare(command);
        var options = new PortOptions(command);
        command.SetAction(parsed =>
        {
            using SerialBoardPort port = options.Open(parsed)!;
            operate(parsed, options.Connect(parsed, port));
        });
        Add(command);
    }

    private Operation Status(Command command)
    {
        var format = command.FormatOption();
        return (parsed, board) =>
        {
            Packet state = board.Housekeeping();
            Packet? health = board.Health();
            var reader = new BoardReader(board);
            BoardImage options = reader.ReadImage(Section.Options);
            var stations = reader.RowsByStation(options.Config, state.Get(Housekeeping.RowsUsed));
            BoardView.Status(_terminal, parsed.GetValue(format), board.Port.Name, state, health, options, stations);
        };
    }

    private Operation ForgetStation(Command command)
    {
        var nameOf = command.Input("NAME", "The station's name, or its code as 'operate status' shows it.", text => text);
        return (parsed, board) =>
        {
            string name = UserText.Quoted(nameOf(parsed));
            var reader = new BoardReader(board);
            int code = reader.CodeOf(nameOf(parsed));
            var stations = reader.RowsByStation(reader.ReadShape(), board.Housekeeping().Get(Housekeeping.RowsUsed));
            int rows = stations.Find(station => station.Key == code).Value;
            if (rows == 0)
            {
                string known = string.Join(", ", stations.Select(station => UserText.Quoted(StationCode.Describe(station.Key))).DefaultIfEmpty("none"));
                throw new InputException($"{board.Port.Name}: the board has no row at station {name}; its stations are: {known}");
            }

            _terminal.Change(board, Packets.Command(ResetStation.Id).With(ResetStation.Station, code), $"Station {name} is forgotten, with its {rows} rows.");
            if (reader.ReadPlan().Count(pass => pass.StationCode == code) is > 0 and var planned)
            {
                _terminal.Warn($"{planned} planned passes still name {name}, and will make rows for it again");
            }
        };
    }

    private Operation SetClock(Command command)
    {
        var time = command.Parsed<long?>("--time", "TIME", "Default: this computer's clock.", text => Values.Time(text));
        return (parsed, board) =>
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
        return (parsed, board) => _terminal.Change(board, Packets.ToMode(modeOf(parsed)), $"The mode is {modeOf(parsed).Word()}.");
    }

    private Operation ChangeSettings(Command command)
    {
        var learner = new LearnerOptions(command);
        return (parsed, board) =>
        {
            LearnerChanges changes = learner.Read(parsed);
            LearnerConfig present = new BoardReader(board).ReadConfig();
            changes.FixSizes(present, $"{board.Port.Name}: the board");
            LearnerConfig wanted = changes.ApplyTo(present.Copy());
            if (wanted.Tracks != present.Tracks && board.Housekeeping() is var state && state.Get(Housekeeping.RowsUsed) + state.Get(Housekeeping.PlannedPasses) > 0)
            {
                throw new InputException($"{board.Port.Name}: other --tracks would misread the board's rows and plan; run 'operate reset-table' and 'operate clear-plan' first");
            }

            _terminal.Confirm($"The settings are changed. The policy is {wanted.Policy.Word()}.", board.Configure(wanted, present));
        };
    }

    private Operation Pin(Command command)
    {
        var rowsOf = RowArguments(command);
        var pairOf = command.Input("A,L", "The offsets in seconds, such as 30,20.", Values.Pair);
        return (parsed, board) =>
        {
            var (aos, los) = pairOf(parsed);
            rowsOf(parsed, board).ForEach(row => _terminal.Change(
                board, Packets.ForRow(PinRow.Id, row.Orbit, row.Station).With(PinRow.AosSeconds, aos).With(PinRow.LosSeconds, los), $"{Title(row)} is pinned at {aos},{los}."));
        };
    }

    private Operation ForEachRow(Command command, int id, string outcome)
    {
        var rowsOf = RowArguments(command);
        return (parsed, board) => Existing(board, rowsOf(parsed, board)).ForEach(row => _terminal.Change(board, Packets.ForRow(id, row.Orbit, row.Station), $"{Title(row)} {outcome}."));
    }

    private Operation ShowRow(Command command)
    {
        var rowsOf = RowArguments(command);
        var format = command.FormatOption();
        return (parsed, board) =>
        {
            var rows = Existing(board, rowsOf(parsed, board));
            BoardImage image = new BoardReader(board).ReadImage();
            LearnerConfig grid = image.Config.Learner;
            var firstPairs = Enumerable.Sequence(0, grid.Pairs().Length - 1, RowReport.Counters >> 8);
            long nowMs = board.Housekeeping().SentAtMs();
            BoardView.Rows(_terminal, parsed.GetValue(format), grid, rows.ConvertAll(row =>
            {
                Packet read = Packets.ForRow(ReadRow.Id, row.Orbit, row.Station);
                Packet[] reports =
                    [.. firstPairs.Select(pair => board.Ask(read.With(ReadRow.FirstPair, pair), RowReport.Id))];
                return (reports, RowPreview.Of(image, row.Orbit, row.Station, nowMs));
            }));
        };
    }

    private Operation Save(Command command)
    {
        var path = command.Input("FILE", "Where to write the image.", required: true);
        var force = command.Flag("--force", "Replace an image that has more rows than the board.");
        return (parsed, board) =>
        {
            using var files = new OutputFiles();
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
        return (parsed, board) =>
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

    /// <summary>Leaves out the stations that have only a planned pass.</summary>
    private static List<(int Orbit, int Station)> Existing(BoardClient board, List<(int Orbit, int Station)> rows) =>
        rows.FindAll(row => board.Send(Packets.ForRow(ReadRow.Id, row.Orbit, row.Station)).IsDone) is [_, ..] found
            ? found
            : throw new InputException($"{board.Port.Name}: the board has no row for {Title(rows[0])}");
}
