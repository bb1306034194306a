using System.Text.Json.Nodes;
using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Flying;
using OnboardFtl.Ground.Studies;

namespace OnboardFtl.Cli.Views;

/// <summary>What a bench run adds to a replay's result.</summary>
internal static class BenchView
{
    private const int ChoicesShown = 10;

    public static (JsonObject Json, TextTable Table) Summary(BoardClient board, int restarts, List<BenchCheck> checks)
    {
        double[] trips = [.. board.RoundTripsMs!.Order().DefaultIfEmpty()];
        var (median, high, most) = (trips[trips.Length / 2], trips[trips.Length * 95 / 100], trips[^1]);
        var choices = checks.FindAll(IsChoice);
        int mismatches = choices.Count(check => check.Failure is not null);
        var others = checks.FindAll(check => !IsChoice(check));
        var table = new TextTable($"Bench, on {board.Port.Name}", "Check", "Result")
            .Add("each choice is the host's", $"{choices.Count - mismatches} of {choices.Count}")
            .AddEach(others, check => [check.Name, check.Failure is null ? "ok" : "FAILED"])
            .Add("round trip: median, 95%, longest", FormattableString.Invariant($"{median:0.0}, {high:0.0}, {most:0.0} ms"))
            .Add("commands sent again", board.Retries)
            .Add("board restarts", restarts);
        return (new JsonObject
        {
            ["port"] = board.Port.Name,
            ["passed"] = checks.All(check => check.Failure is null),
            ["mismatches"] = mismatches,
            ["checks"] = others.ToJson(check => new JsonObject { ["name"] = check.Name, ["failure"] = check.Failure }),
            ["round_trip_ms"] = new JsonObject { ["median"] = median, ["p95"] = high, ["max"] = most },
            ["retries"] = board.Retries,
            ["restarts"] = restarts,
        }, table);
    }

    public static List<string> Failures(List<BenchCheck> checks)
    {
        var failed = checks.FindAll(check => check.Failure is not null);
        var hidden = failed.Where(IsChoice).Skip(ChoicesShown).ToHashSet();
        List<string> lines = [.. failed.Except(hidden).Select(check => $"{check.Name}: {check.Failure}")];
        return hidden.Count == 0 ? lines : [.. lines, $"and {hidden.Count} more choices differ"];
    }

    private static bool IsChoice(BenchCheck check) => check.Group == "choices";
}
