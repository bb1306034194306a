using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Cli.Commands;

/// <summary>The operators' commands for the rows of one orbit, track or station.</summary>
internal sealed class RowOperations(Terminal terminal)
{
    public Operation Pin(Command command)
    {
        var rowsOf = RowArguments(command);
        var pairOf = command.Input("A,L", "The offsets in seconds, such as 30,20.", Values.Pair);
        return (parsed, board, mission) =>
        {
            var (aos, los) = pairOf(parsed);
            RowNames names = new BoardReader(board).ReadNames(mission.Names);
            foreach (var (orbit, station) in rowsOf(parsed, board, names))
            {
                Packet pin = Packets.ForRow(PinRow.Id, orbit, station)
                    .With(PinRow.AosSeconds, aos).With(PinRow.LosSeconds, los);
                terminal.Change(board, pin, $"{names.Of(orbit, station)} is pinned at {aos},{los}.");
            }
        };
    }

    public Operation Release(Command command) => ForEachRow(command, ReleaseRow.Id, "is released");

    public Operation Reset(Command command) => ForEachRow(command, ResetRow.Id, "is forgotten");

    public Operation Show(Command command)
    {
        var rowsOf = RowArguments(command);
        var format = command.FormatOption();
        return (parsed, board, mission) =>
        {
            var reader = new BoardReader(board);
            RowNames names = reader.ReadNames(mission.Names);
            var rows = Existing(board, rowsOf(parsed, board, names), names);
            BoardImage image = reader.ReadImage();
            LearnerConfig grid = image.Config.Learner;
            var firstPairs = Enumerable.Sequence(0, grid.Pairs().Length - 1, RowReport.Counters >> 8);
            long nowMs = board.Housekeeping().SentAtMs();
            BoardView.Rows(terminal, parsed.GetValue(format), grid, names, rows.ConvertAll(row =>
            {
                Packet read = Packets.ForRow(ReadRow.Id, row.Orbit, row.Station);
                Packet[] reports =
                    [.. firstPairs.Select(pair => board.Ask(read.With(ReadRow.FirstPair, pair), RowReport.Id))];
                return (reports, RowPreview.Of(image, row.Orbit, row.Station, nowMs));
            }));
        };
    }

    public Operation ForgetStation(Command command)
    {
        var nameOf = command.Input("NAME", "The station's name, or its code.", text => text);
        var dropsPasses = command.Flag("--drop-passes", "Also take its passes out of the plan.");
        return (parsed, board, mission) =>
        {
            string name = UserText.Quoted(nameOf(parsed));
            var reader = new BoardReader(board);
            int code = reader.CodeOf(nameOf(parsed));
            var stations = reader.RowsByStation(reader.ReadShape(), board.Housekeeping().Get(Housekeeping.RowsUsed));
            int rows = stations.Find(station => station.Key == code).Value;
            List<Pass> planned = reader.ReadPlan().FindAll(pass => pass.StationCode == code);
            if (rows == 0 && planned is [])
            {
                var known = stations.Select(station => UserText.Quoted(mission.Names.Of(station.Key)));
                throw new InputException($"{board.Port.Name}: the board has no row at station {name}; "
                    + $"its stations are: {string.Join(", ", known.DefaultIfEmpty("none"))}");
            }

            if (parsed.GetValue(dropsPasses))
            {
                var replies = planned.ConvertAll(pass => board.Do(Packets.Clear(pass.AosMs, pass.AosMs)));
                bool isStored = replies.TrueForAll(reply => reply.Status == Status.Ok);
                terminal.Confirm($"The {planned.Count} planned passes at {name} are dropped.", isStored);
            }

            Packet forget = Packets.Command(ResetStation.Id).With(ResetStation.Station, code);
            terminal.Change(board, forget, $"Station {name} is forgotten, with its {rows} rows.");
            if (planned.Count > 0 && !parsed.GetValue(dropsPasses))
            {
                terminal.Warn($"{planned.Count} planned passes still name {name}, and will make rows for it again; "
                    + "to drop them, run this again with --drop-passes");
            }
        };
    }

    private static Func<ParseResult, BoardClient, RowNames, List<(int Orbit, int Station)>> RowArguments(
        Command command)
    {
        var orbitOf = command.Input(
            "ORBIT", "The relative orbit, or the track.", text => Values.Whole(text, 0, Learner.MaxNumber));
        var station = command.Text(
            "--station", "NAME", "Default: every station at which the board has a row or a planned pass for it.");
        return (parsed, board, names) =>
        {
            int orbit = orbitOf(parsed);
            var reader = new BoardReader(board);
            List<int> stations = parsed.GetValue(station) is { } name
                ? [reader.CodeOf(name)]
                : reader.StationsOf(orbit, reader.ReadShape());
            if (stations is [])
            {
                throw new InputException($"{board.Port.Name}: the board knows nothing of {names.Word} {orbit}; "
                    + "to pin it all the same, name its --station (\"\" for none)");
            }

            return stations.ConvertAll(code => (orbit, code));
        };
    }

    /// <summary>Leaves out the stations that have only a planned pass.</summary>
    private static List<(int Orbit, int Station)> Existing(
        BoardClient board, List<(int Orbit, int Station)> rows, RowNames names)
    {
        var found = rows.FindAll(row => board.Send(Packets.ForRow(ReadRow.Id, row.Orbit, row.Station)).IsDone);
        string first = names.Of(rows[0].Orbit, rows[0].Station);
        return found is [] ? throw new InputException($"{board.Port.Name}: the board has no row for {first}") : found;
    }

    private Operation ForEachRow(Command command, int id, string outcome)
    {
        var rowsOf = RowArguments(command);
        return (parsed, board, mission) =>
        {
            RowNames names = new BoardReader(board).ReadNames(mission.Names);
            foreach (var (orbit, station) in Existing(board, rowsOf(parsed, board, names), names))
            {
                terminal.Change(board, Packets.ForRow(id, orbit, station), $"{names.Of(orbit, station)} {outcome}.");
            }
        };
    }
}
