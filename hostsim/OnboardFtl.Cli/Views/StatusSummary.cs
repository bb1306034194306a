using System.Text.Json.Nodes;
using OnboardFtl.Ground.Studies;

namespace OnboardFtl.Cli.Views;

/// <summary>A board's status for people, from the JSON that programs get. A board of the first release lacks some keys.</summary>
internal static class StatusSummary
{
    private static readonly (string Title, string[] Keys)[] KeysByGroup =
    [
        ("Flying", ["mode", "time", "clock", "planned_passes", "plan_capacity", "dump_line", "lock_line"]),
        ("Learning", ["policy", "lock_learning", "loss_cost_seconds", "initial_aos_seconds", "initial_los_seconds", "margin_seconds", "start_margin_seconds", "memory_passes", "seed"]),
        ("The table", ["rows_used", "rows", "tracks", "repeat", "aos_offsets", "los_offsets", "counter_bits"]),
        ("Storage and link", ["storage", "image_format", "repairs", "accepted_commands", "rejected_commands", "last_rejection"]),
    ];

    public static IEnumerable<TextTable> Groups(JsonObject status) => KeysByGroup.Select(group => new TextTable(group.Title, "Item", "Value").AddEach(
        group.Keys.Where(key => status[key] is not null),
        key => [key.Replace('_', ' '), status[key] is JsonArray list ? string.Join(' ', list) : status[key]]));

    /// <summary>What an operator should act on, the most urgent first.</summary>
    public static IEnumerable<string> Concerns(JsonObject status)
    {
        string Text(string key) => status[key]?.ToString() ?? "";
        bool IsAboveZero(string key) => Text(key) is not ("" or "0");
        (bool Holds, string Words)[] concerns =
        [
            (Text("clock") != "running", $"the clock is {Text("clock")}, so no pass is flown; run 'operate set-time'."),
            (Text("mode") == "off", "the mode is off, so the board neither dumps nor learns; run 'operate mode active'."),
            (IsAboveZero("missed_passes"),
                $"{Text("missed_passes")} planned passes were missed; check the time and 'operate history', "
                    + "then run 'operate clear-plan' and schedule again."),
            (Text("storage") != "ok", $"storage is {Text("storage")}, so a reset would lose what only RAM holds."),
            (Text("policy") == "hedged" && Text("image_format") is "1" or "2",
                "storage has no room for the stations' counters, so a reset would lose them."),
            (IsAboveZero("losses"), $"{Text("losses")} records were lost since the last start; see 'operate history'."),
            (IsAboveZero("bad_copy_finds"), $"copy {Text("bad_copy")} of record {Text("bad_copy_slot")} in the section {Text("bad_copy_section")} cannot be mended, so it has only one good copy."),
            (IsAboveZero("lock_distrusted"), "the lock line seems stuck high, so the board does not learn from it."),
            (Text("upload") == "checked", "an uploaded table waits for 'operate restart'."),
            (Text("upload") is "receiving" or "installing", "an upload is unfinished; run 'operate load' again."),
        ];
        return concerns.Where(concern => concern.Holds).Select(concern => concern.Words);
    }
}
