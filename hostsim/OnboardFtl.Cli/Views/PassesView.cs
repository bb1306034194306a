using System.Text.Json.Nodes;
using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Flying;
using OnboardFtl.Ground.Studies;

namespace OnboardFtl.Cli.Views;

/// <summary>A live board's plan and history.</summary>
internal static class PassesView
{
    /// <param name="nowMs">The board's time, if it has one.</param>
    public static void Plan(Terminal terminal, Format? format, string port, List<Pass> passes, long? nowMs)
    {
        JsonArray list = passes.ToJson(pass => With(Describe(pass), "state", nowMs >= pass.LosMs ? "missed" : nowMs >= pass.AosMs ? "under_way" : "planned"));
        terminal.Result(
            format,
            new JsonObject { ["time"] = Utc.Format(nowMs), ["passes"] = list },
            $"The board on {port} has {passes.Count} planned passes. Its time is {Utc.Format(nowMs) ?? "unset"}.",
            [.. Tabulate("Plan", list, "aos", "los", "cycle", "relative_orbit", "station", "dump_seconds", "state")]);
    }

    public static void History(Terminal terminal, Format? format, string port, BoardHistory history)
    {
        JsonArray passes = history.Passes.ToJson(DescribePastPass);
        JsonArray events = history.Events.ToJson(DescribePastEvent);
        terminal.Result(
            format,
            new JsonObject { ["passes"] = passes, ["events"] = events },
            $"The board on {port} has stored {passes.Count} passes and {events.Count} events, oldest first.",
            [
                .. Tabulate("Passes", passes, "aos", "cycle", "relative_orbit", "station", "state", "aos_offset", "los_offset", "late_ms", "early_ms", "learning"),
                .. Tabulate("Events", events, "time", "event", "severity", "details"),
            ]);
    }

    private static JsonObject Describe(Pass pass) => new()
    {
        ["cycle"] = pass.Cycle,
        ["relative_orbit"] = pass.Orbit,
        ["station"] = pass.Station,
        ["aos"] = Utc.Format(pass.AosMs),
        ["los"] = Utc.Format(pass.LosMs),
        ["dump_seconds"] = pass.DumpMs / 1000.0,
    };

    private static JsonObject DescribePastPass(Packet report)
    {
        Pass pass = BoardHistory.PassOf(report);
        bool isFlown = pass.Flown is not null;
        JsonObject json = Describe(pass);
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

    private static JsonObject DescribePastEvent(Packet report)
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
            ["details"] = Details(id, first, second),
        };
    }

    private static string Details(EventId id, int first, int second)
    {
        string[] names = PacketDictionary.Explain(id).Details;
        return string.Join(", ", names.Zip([first, second], (name, value) => name switch
        {
            "station" or "old station" or "new station" => $"{name} {UserText.Quoted(StationCode.Describe(value))}",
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
