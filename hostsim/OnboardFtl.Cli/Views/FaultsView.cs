using System.Text.Json.Nodes;
using OnboardFtl.Ground.Studies;

namespace OnboardFtl.Cli.Views;

/// <summary>Shows a fault campaign. A fault counts as survived if its whole mission did.</summary>
internal static class FaultsView
{
    private const int FailuresShown = 10;

    private static readonly (string Key, string Name, Func<FaultResult, int> Count)[] Kinds =
    [
        ("missions", "Missions", _ => 1),
        .. FaultKinds.All.Select(fault => (fault.Key, fault.Name, (Func<FaultResult, int>)(mission => mission.Faults.GetValueOrDefault(fault)))),
        ("link_faults", "Link faults", mission => mission.LinkFaults),
    ];

    public static int Show(Terminal terminal, Format? format, JsonObject json, string heading, FaultResult[] missions)
    {
        var table = new TextTable("Faults", "", "Tried", "Survived");
        var faults = new JsonObject();
        foreach (var (key, name, count) in Kinds)
        {
            long tried = missions.Sum(mission => (long)count(mission)), survived = missions.Where(mission => mission.Failure is null).Sum(mission => (long)count(mission));
            table.Add(name, tried, survived);
            faults[key] = new JsonObject { ["tried"] = tried, ["survived"] = survived };
        }

        var failed = Array.FindAll(missions, mission => mission.Failure is not null);
        long twinDumps = missions.Sum(mission => (long)mission.TwinDumps), dumps = missions.Sum(mission => (long)mission.Dumps);
        double gapSeconds = missions.Sum(mission => mission.GapMs) / 1000.0;
        var delivered = new TextTable("Dumps", "Delivered by the twins", "Of those, with faults", "Gaps while down or at a wrong time (s)")
            .Add(twinDumps, dumps, gapSeconds);
        json["faults"] = faults;
        json["dumps"] = new JsonObject { ["twin"] = twinDumps, ["delivered"] = dumps, ["gap_seconds"] = gapSeconds };
        json["failures"] = failed.ToJson(mission => new JsonObject { ["seed"] = mission.Seed, ["cause"] = mission.Failure });
        terminal.Result(format, json, heading, table, delivered);
        return terminal.Verdict([.. failed.Take(FailuresShown).Select(mission => $"{mission.Failure}; replay it with --seed {mission.Seed} --missions 1")]);
    }
}
