using System.Text.Json;
using System.Text.Json.Nodes;
using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Flying;
using OnboardFtl.Ground.Studies;

namespace OnboardFtl.Cli.Views;

/// <summary>A live board's status and rows.</summary>
internal static class BoardView
{
    public static void Status(Terminal terminal, Format? format, BoardStatus status, Mission mission)
    {
        var (port, state, health, options, byCode, missed) = status;
        ModuleConfig shape = options.Config;
        var json = new JsonObject
        {
            ["time"] = state.ClockState() == ClockState.Unset ? null : Utc.Format(state.SentAtMs()),
            ["clock"] = Snake(state.ClockState()),
            ["rows"] = shape.Learner.Rows,
            ["counter_bits"] = shape.Learner.CounterBits,
            ["plan_capacity"] = shape.PlanCapacity,
            ["missed_passes"] = missed,
            ["aos_offsets"] = shape.Learner.AosOffsets.ToJson(seconds => seconds),
            ["los_offsets"] = shape.Learner.LosOffsets.ToJson(seconds => seconds),
        };
        AddFields(json, state);
        json.Remove(Snake(nameof(Housekeeping.StructureId)));
        if (health is not null)
        {
            AddFields(json, health);
            LearnerConfig config = options.ReadConfig();
            (json["loss_cost_seconds"], json["tracks"]) = (config.LossCostSeconds, config.Tracks);
            json["repeat"] = new JsonArray(config.CycleOrbits, config.CycleDays);
        }

        StationNames names = mission.Names;
        var stations = byCode.Select(station => (Name: names.Of(station.Key), Rows: station.Value))
            .OrderBy(station => station.Name, StringComparer.Ordinal).ToList();
        json["stations"] = stations.ToJson(each => new JsonObject { ["station"] = each.Name, ["rows"] = each.Rows });
        TextTable rows = new TextTable("Rows by station", "Station", "Rows")
            .AddEach(stations, station => [station.Name, station.Rows]);
        if (format != Format.Json)
        {
            // An upload that waits may be the very remedy.
            bool isUploading = health?.Get(HealthReport.Upload) is not (null or (int)UploadState.None);
            string? otherLearner =
                isUploading ? null : mission.ConcernAbout(options.ReadConfig(), state.HoldsRowsOrPasses());
            var concerns = StatusSummary.Concerns(json).Append(otherLearner);
            var lines = concerns.OfType<string>().Select(concern => $"Attention: {concern.TrimEnd('.')}.");
            lines.DefaultIfEmpty("Nothing needs attention.").ToList().ForEach(terminal.Line);
        }

        string heading = $"The board on {port}. {PacketDictionary.Describe(state.Storage())}";
        terminal.Result(format, json, heading, [.. StatusSummary.Groups(json).Append(rows).Where(table => table.Rows.Count > 0)]);
    }

    public static string Snake(Enum code) => Snake(code.ToString());

    /// <param name="rows">Each row's reports, in pair order, and what it would fly.</param>
    public static void Rows(
        Terminal terminal, Format? format, LearnerConfig grid, RowNames names, List<(Packet[], RowPreview)> rows)
    {
        List<TextTable> tables = [];
        var json = new JsonArray();
        foreach (var (reports, preview) in rows)
        {
            Packet row = reports[0];
            var (orbit, station) = (row.Get(RowReport.Orbit), row.Get(RowReport.Station));
            int[][] counters = [.. reports.SelectMany(report => report.BytesOf(RowReport.Counters).ToArray()).Select(count => (int)count).Chunk(grid.LosOffsets.Length).Take(grid.AosOffsets.Length)];
            int[]? pin = row.Get(RowReport.PinAosSeconds) == ushort.MaxValue ? null : [row.Get(RowReport.PinAosSeconds), row.Get(RowReport.PinLosSeconds)];
            int? newest = row.Get(RowReport.LearnedCycles) == 0 ? null : row.Get(RowReport.NewestCycle);
            json.Add(new JsonObject
            {
                ["relative_orbit"] = orbit,
                ["station"] = names.Stations.Of(station),
                ["pin"] = pin?.ToJson(seconds => seconds),
                ["newest_cycle"] = newest,
                ["aos_offset"] = preview.Choice.Pair.AosSeconds,
                ["los_offset"] = preview.Choice.Pair.LosSeconds,
                ["loss_percent"] = preview.Choice.LossPercent,
                ["next_aos"] = Utc.Format(preview.NextAosMs),
                ["counters"] = counters.ToJson(line => line.ToJson(count => count)),
            });
            string learned = newest is { } cycle ? $"learned up to {names.Cycle(cycle)}" : "nothing learned";
            string pinned = pin is null ? "" : $", pinned at {pin[0]},{pin[1]}";
            string title = $"{names.Of(orbit, station)}: {learned}{pinned}. {Say(preview)}";
            tables.Add(new TextTable(title, ["a\\l", .. grid.LosOffsets.Select(seconds => $"{seconds}")]).AddEach(grid.AosOffsets.Zip(counters), line => [line.First, .. line.Second]));
        }

        terminal.Result(format, new JsonObject { ["rows"] = json }, "Misses behind the best pair: AOS offsets down, LOS offsets across. Pairs at 0 lead.", [.. tables]);
    }

    private static string Say(RowPreview preview)
    {
        string when = preview.NextAosMs is { } aosMs ? $"On its pass of {Utc.Format(aosMs)}" : "With room to spare";
        string chance = preview.Choice.LossPercent is { } percent
            ? FormattableString.Invariant($", with a {percent:0.0}% chance of a loss")
            : "";
        return $"{when} it would fly {preview.Choice.Pair}{chance}.";
    }

    private static void AddFields(JsonObject json, Packet report)
    {
        foreach (FieldDefinition field in PacketDictionary.Read(0).Single(packet => packet.Id == report.Id()).Fields)
        {
            int value = report.Get(field.Start + (field.Bytes * Field.U8));
            json[Snake(field.Name)] = field.Codes is null ? value : Snake(Enum.ToObject(field.Codes, value).ToString()!);
        }
    }

    private static string Snake(string name) => JsonNamingPolicy.SnakeCaseLower.ConvertName(name);
}
