using System.Text.Json.Nodes;
using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Cli.Commands;

/// <summary>The operators' command that tells a board how its passes went.</summary>
internal sealed class TeachOperation(Terminal terminal)
{
    private enum Signal
    {
        Frames,
        Ack,
    }

    public Operation Teach(Command command)
    {
        var path = command.Input("LOG", "A pass log with the stations' frame times, or with a column 'success'.", required: true);
        var events = command.Text("--events", "FILE", "Predicted passes. LOG then needs only frame times or success bits.");
        var signal = command.Choice<Signal>("--feedback", "Send frame times as they are, or only the success bit that they imply. Default: frames.");
        var format = command.FormatOption();
        var tables = new TableOptions(command, arePasses: true);
        return (parsed, board, mission) =>
        {
            ReadOptions reading = tables.Read(parsed, mission);
            reading.TakesSuccessBits = true;
            PassLog log = TelemetryJoin.ReadLog(parsed.GetValue(path)!, parsed.GetValue(events), reading);
            reading.Finish();
            log = BoardRows.Agree(board, mission, WithFlownPairs(log, board), terminal.Note);

            var teacher = new BoardTeacher(board, new BoardReader(board).ReadImage(), parsed.GetValue(signal) == Signal.Ack ? Feedback.Ack : Feedback.Frames);
            List<Status?> answers = terminal.WithProgress("passes", log.Passes.Count, done => teacher.Teach(log, done));
            Show(parsed.GetValue(format), answers, unusable: log.Passes.Count(LacksItsPair));
        };
    }

    private static bool LacksItsPair(Pass pass) => pass is { Success: not null, Flown: null, FirstFrameMs: null, LastFrameMs: null };

    /// <summary>A success bit says nothing without the pair that was flown. Where the log lacks that, the board's history may have it.</summary>
    private PassLog WithFlownPairs(PassLog log, BoardClient board)
    {
        if (!log.Passes.Any(LacksItsPair))
        {
            return log;
        }

        var flown = BoardHistory.Read(board).Flown().ToLookup(pass => (pass.AosMs, pass.StationCode), pass => pass.Flown);
        log = log.With(log.Passes.Select(pass => pass with { Flown = pass.Flown ?? flown[(pass.AosMs, pass.StationCode)].LastOrDefault() }));
        if (log.Passes.Count(LacksItsPair) is > 0 and var count)
        {
            terminal.Warn($"{count} success bits are for passes that the board's history does not hold; give their flown_aos_offset and flown_los_offset");
        }

        return log;
    }

    private void Show(Format? format, List<Status?> answers, int unusable)
    {
        int learned = answers.Count(answer => answer is Status.Ok or Status.NotStored);
        int known = answers.Count(answer => answer == Status.AlreadyLearned);
        int silent = answers.Count(answer => answer is null) - unusable;
        int refused = answers.Count - learned - known - silent;
        foreach (var (status, count) in answers.OfType<Status>().Where(status => status is not (Status.Ok or Status.AlreadyLearned)).CountBy(status => status))
        {
            terminal.Warn($"{count} passes were answered with {status}: {PacketDictionary.Describe(status)}");
        }

        var json = new JsonObject { ["passes"] = answers.Count, ["learned"] = learned, ["known"] = known, ["refused"] = refused, ["unrecorded"] = silent };
        terminal.Result(format, json, $"Of {answers.Count} passes the board learned {learned}, knew {known} already and refused {refused}; {silent} had nothing to tell.");
    }
}
