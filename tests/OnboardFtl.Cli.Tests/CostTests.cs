using System.Text.Json.Nodes;

namespace OnboardFtl.Cli.Tests;

[TestClass]
public class CostTests : ToolTest
{
    [TestMethod]
    public void APassWithoutLockIsNeitherLostNorDeliveredOnTime()
    {
        string log = Write("log.csv",
            "cycle,relative_orbit,station,aos,los,first_frame,last_frame,dump_seconds,locked",
            "1,1,A,2026-01-01T00:00:00Z,2026-01-01T00:10:00Z,2026-01-01T00:00:45Z,2026-01-01T00:09:59Z,100,1",
            "1,2,B,2026-01-01T02:00:00Z,2026-01-01T02:10:00Z,2026-01-01T02:00:02Z,2026-01-01T02:09:55Z,100,",
            "1,3,A,2026-01-01T04:00:00Z,2026-01-01T04:10:00Z,,,900,0");
        JsonNode json = RunJson("replay", log, "--policy", "sticky", "--loss-cost", "300");
        Assert.AreEqual((1, 1, 0, 1), ((int)json["no_lock"], (int)json["lost"], (int)json["unrecorded"], (int)json["baseline_lost"]));
        Assert.AreEqual((1, 1), ((int)json["timeliness"]["learner"]["nrt"], (int)json["timeliness"]["learner"]["undelivered"]));
        Assert.AreEqual(40 + (300 / 3), (double)json["cost_seconds"]);

        // Station A needs 50,3 on both of its passes, and B 3,6 on its one.
        Assert.AreEqual((53 + 53 + 9) / 3.0, (double)json["best_pair_per_station"]["cost_seconds"], 1e-9);
        Assert.EndsWith(",no_lock,", DecisionsOf("replay", log)[2]);
    }

    [TestMethod]
    public void AReplaySaysWhenTheLearnerCostMoreOrTheGridIsTooNarrow()
    {
        Assert.AreEqual("", Run("replay").Exits(0).Errors);
        Assert.Contains("lie beyond the grid, which ends at 30,120", Run("replay", "--aos-offsets", "0:30:10").Exits(0).Errors);
        string errors = Run("replay", Generated("retry")).Exits(0).Errors;
        Assert.Contains("the learner cost more than the baseline", errors);
        Assert.Contains("try --shipped", errors);
    }

    [TestMethod]
    [DataRow("heavy", 0.85)]
    [DataRow("retry", 0.5)]
    [DataRow("nominal", 1.1)]
    [DataRow("station", 1.05)]
    public void CalibratedHoldsItsCostBesideAdaptiveOnFreshSeeds(string scenario, double share)
    {
        double Cost(string policy) =>
            (double)RunJson("campaign", "--missions", "20", "--seed", "5000", "--scenario", scenario, "--policy", policy)["results"][1]["cost_seconds"]["mean"];
        Assert.IsLessThan(share * Cost("adaptive"), Cost("calibrated"));
    }

    [TestMethod]
    public void CalibratedUsesOnlyEarlierPasses()
    {
        string[] whole = DecisionsOf("replay", SampleLog, "--policy", "calibrated");
        foreach (int passes in new[] { 40, 200 })
        {
            CollectionAssert.AreEqual(whole[..passes], DecisionsOf("replay", Write("part.csv", File.ReadLines(SampleLog).Take(1 + passes)), "--policy", "calibrated"));
        }
    }

    [TestMethod]
    public void TuneWritesAConfigurationThatFitsAndBeatsTheDefaults()
    {
        string log = Generated("heavy"), config = PathOf("config.json");
        JsonNode json = RunJson("tune", log, "--output", config, "--max-ram", "40000");
        var costs = json["results"].AsArray().ToDictionary(line => (string)line["name"], line => (double)line["cost_seconds"]);
        Assert.IsTrue(costs["tuned"] < costs["defaults"] && costs["tuned"] < costs["baseline"]);
        Assert.AreEqual((1016, 508), ((int)json["earlier_passes"], (int)json["later_passes"]));

        int ramBytes = (int)Run("resources", "--config", config, "--format", "json").Json["ram_bytes"];
        Assert.IsTrue(ramBytes <= 40_000 && ramBytes == (int)json["ram_bytes"]);
        Assert.AreEqual(0, (int)RunJson("replay", log, "--config", config)["table_full"]);
        Assert.Contains("raise --max-ram", Run("tune", log, "--max-ram", "5000").Exits(2).Errors);
        Assert.Contains("at least 30", Run("tune", Orbit125Log).Exits(2).Errors);
    }

    [TestMethod]
    public void TuneIsBlindToTheLaterPartAndKeepsWhatIsGiven()
    {
        string[] log = File.ReadAllLines(Generated("heavy")), other = File.ReadAllLines(Generated("station"));
        string Tuned(string[] lines) => RunJson("tune", Write("log.csv", lines), "--memory", "3")["config"].ToJsonString();
        Assert.AreEqual(Tuned(log), Tuned([.. log[..1017], .. other[1017..]]));
        Assert.Contains("\"memory\":3", Tuned(log));
    }

    private string Generated(string scenario)
    {
        Run("generate", "--scenario", scenario, "--output", PathOf(scenario + ".csv")).Exits(0);
        return PathOf(scenario + ".csv");
    }
}
