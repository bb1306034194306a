using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Cli.Commands;

/// <summary>The operators' commands for passes that are planned or past.</summary>
internal sealed class PassOperations(Terminal terminal)
{
    public Operation History(Command command)
    {
        var format = command.FormatOption();
        var output = command.Text("--output", "FILE", "Also write the flown passes as a pass log, for replay.");
        return (parsed, board, mission) =>
        {
            using var files = new OutputFiles(mission.Sources);
            OutputFiles.Draft? log = files.Claim(parsed.GetValue(output));
            var history = BoardHistory.Read(board);
            if (log is not null && history.Flown().Count == 0)
            {
                throw new InputException($"{board.Port.Name}: the board's history holds no flown pass to write to {parsed.GetValue(output)}");
            }

            RowNames names = new BoardReader(board).ReadNames(mission.Names);
            log?.WriteText(text => history.WriteLog(text, names));
            files.Commit();
            if (log is not null && !history.HasSeenLock)
            {
                terminal.Warn("the lock line measured no pass, so the log has no frame times; to join the stations' own, give it to 'replay --events'");
            }

            PassesView.History(terminal, parsed.GetValue(format), board.Port.Name, history, names);
        };
    }

    public Operation List(Command command)
    {
        var format = command.FormatOption();
        return (parsed, board, mission) =>
        {
            Packet state = board.Housekeeping();
            long? nowMs = state.ClockState() == ClockState.Unset ? null : state.SentAtMs();
            var reader = new BoardReader(board);
            RowNames names = reader.ReadNames(mission.Names);
            PassesView.Plan(terminal, parsed.GetValue(format), board.Port.Name, reader.ReadPlan(), nowMs, names);
        };
    }

    public Operation Drop(Command command)
    {
        var aosOf = command.Input("AOS", "The pass's AOS, as 'operate plan' lists it. The nearest second will do.", Values.Time);
        return (parsed, board, mission) =>
        {
            long aosMs = aosOf(parsed);
            Pass? nearest = new BoardReader(board).ReadPlan().MinBy(pass => Math.Abs(pass.AosMs - aosMs));
            if (nearest is null || Math.Abs(nearest.AosMs - aosMs) >= 1000)
            {
                throw new InputException($"{board.Port.Name}: no planned pass starts at {Utc.Format(aosMs)}; "
                    + (nearest is null ? "the plan is empty" : $"the nearest starts at {Utc.Format(nearest.AosMs)}"));
            }

            string title = new BoardReader(board).ReadNames(mission.Names).Name(nearest).Title;
            terminal.Change(board, Packets.Clear(nearest.AosMs, nearest.AosMs), $"The plan no longer has {title}.");
        };
    }
}
