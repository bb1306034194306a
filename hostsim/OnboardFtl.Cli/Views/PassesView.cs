using System.Text.Json.Nodes;
using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Flying;
using OnboardFtl.Ground.Studies;

namespace OnboardFtl.Cli.Views;

/// <summary>A live board's plan and history.</summary>
internal static class PassesView
{
    /// <param name="nowMs">The board's time, if it has one.</param>
    public static void Plan(
        Terminal terminal, Format? format, string port, List<Pass> passes, long? nowMs, RowNames names)
    {
        string StateOf(Pass pass) => nowMs >= pass.LosMs ? "missed" : nowMs >= pass.AosMs ? "under_way" : "planned";
        JsonArray list = passes.ToJson(pass => With(Describe(pass, names), "state", StateOf(pass)));
        terminal.Result(
            format,
            new JsonObject { ["time"] = Utc.Format(nowMs), ["passes"] = list },
            $"The board on {port} has {passes.Count} planned passes. Its time is {Utc.Format(nowMs) ?? "unset"}.",
            [.. Tabulate("Plan", list, ["aos", "los", .. RowKeys(names), "dump_seconds", "state"])]);
    }

    public static void History(Terminal terminal, Format? format, string port, BoardHistory history, RowNames names)
    {
        JsonArray passes = history.Passes.ToJson(report => DescribePastPass(report, names));
        JsonArray events = history.Events.ToJson(report => DescribePastEvent(report, names));
        string[] outcome = ["state", "aos_offset", "los_offset", "late_ms", "early_ms", "learning"];
        terminal.Result(
            format,
            new JsonObject { ["passes"] = passes, ["events"] = events },
            $"The board on {port} has stored {passes.Count} passes and {events.Count} events, oldest first.",
            [
                .. Tabulate("Passes", passes, ["aos", .. RowKeys(names), .. outcome]),
                .. Tabulate("Events", events, "time", "event", "severity", "details"),
            ]);
    }

    private static string[] RowKeys(RowNames names) =>
        names.Tracks == 0 ? ["cycle", "relative_orbit", "station"] : ["track", "station"];

    private static JsonObject Describe(Pass pass, RowNames names) => new()
    {
        ["cycle"] = pass.Cycle,
        ["relative_orbit"] = pass.Orbit,
        ["track"] = names.Tracks == 0 ? null : pass.Orbit,
        ["station"] = names.Stations.Of(pass.StationCode),
        ["aos"] = Utc.Format(pass.AosMs),
        ["los"] = Utc.Format(pass.LosMs),
        ["dump_seconds"] = pass.DumpMs / 1000.0,
    };

    private static JsonObject DescribePastPass(Packet report, RowNames names)
    {
        Pass pass = BoardHistory.PassOf(report);
        bool isFlown = pass.Flown is not null;
        JsonObject json = Describe(pass, names);
        json["number"] = report.Get(PastPass.Number);
        json["state"] = BoardView.Snake((PassState)report.Get(PastPass.State));
        json["aos_offset"] = pass.Flown?.AosSeconds;
        json["los_offset"] = pass.Flown?.LosSeconds;
        json["leader_aos_offset"] = isFlown ? report.Get(PastPass.LeaderAosSeconds) : null;
        json["leader_los_offset"] = isFlown ? report.Get(PastPass.LeaderLosSeconds) : null;
        json["source"] = isFlown ? BoardView.Snake((ChoiceSource)report.Get(PastPass.Source)) : null;
        json["choice"] = isFlown ? BoardView.Snake((Status)report.Get(PastPass.Choice)) : null;
        json["late_ms"] = pass.LateMs;
        json["early_ms"] = pass.EarlyMs;
        json["learning"] = pass.IsRecorded ? BoardView.Snake((Status)report.Get(PastPass.Learning)) : null;
        return json;
    }

    private static JsonObject DescribePastEvent(Packet report, RowNames names)
    {
        var id = (EventId)report.Get(PastEvent.Event);
        int first = report.Get(PastEvent.First);
        int second = report.Get(PastEvent.Second);
        return new JsonObject
        {
            ["number"] = report.Get(PastEvent.Number),
            ["time"] = (ClockState)report.Get(PastEvent.Clock) == ClockState.Unset ? null : Utc.Format(report.GetTime(PastEvent.At)),
            ["event"] = BoardView.Snake(id),
            ["severity"] = ((int)id >> 8) switch { 1 => "info", 2 => "low", 3 => "medium", _ => "high" },
            ["first"] = first,
            ["second"] = second,
            ["details"] = Details(id, first, second, names),
        };
    }

    private static string Details(EventId id, int first, int second, RowNames names)
    {
        string[] meanings = PacketDictionary.Explain(id).Details;
        return string.Join(", ", meanings.Zip([first, second], (name, value) => name switch
        {
            "station" or "old station" or "new station" => $"{name} {UserText.Quoted(names.Stations.Of(value))}",
            "orbit" => $"{names.Word} {value}",
            "storage state" => $"{name} {BoardView.Snake((StorageState)value)}",
            "clock state" => $"{name} {BoardView.Snake((ClockState)value)}",
            "section" => $"{name} {BoardView.Snake((Section)value)}",
            _ => $"{name} {value}",
        }));
    }

    private static JsonObject With(JsonObject json, string key, JsonNode value)
    {
        json[key] = value;
        return json;
    }

    /// <summary>No table at all for an empty list.</summary>
    private static IEnumerable<TextTable> Tabulate(string title, JsonArray list, params string[] keys) => list.Count == 0
        ? []
        : [new TextTable(title, [.. keys.Select(key => key.Replace('_', ' '))]).AddEach(list, item => [.. keys.Select(key => item![key])])];
}
