using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace OnboardFtl.Cli.Tests;

[TestClass]
public class EvaluationTests : ToolTest
{
    [TestMethod]
    public void AGeneratedLogIsSeededAndReplaysAsItsCampaignMission()
    {
        Run("generate", "--scenario", "station", "--seed", "7", "--output", PathOf("log.csv")).Exits(0);
        Assert.AreEqual(File.ReadAllText(PathOf("log.csv")), Run("generate", "--scenario", "station", "--seed", "7").Output);
        Assert.AreNotEqual(File.ReadAllText(PathOf("log.csv")), Run("generate", "--scenario", "station", "--seed", "8").Output);

        var replay = RunJson("replay", PathOf("log.csv"));
        var campaign = Line(RunJson("campaign", "--scenario", "station", "--seed", "7", "--missions", "1"), "adaptive");
        Assert.EndsWith("(synthetic)", (string)replay["log"]);
        Assert.AreEqual((double)replay["mean_offset_seconds"], Mean(campaign, "mean_offset_seconds"));
    }

    [TestMethod]
    public void ACampaignDoesNotDependOnItsThreads()
    {
        string[] campaign = ["campaign", "--missions", "12", "--compare", "--format", "json", "--threads"];
        Assert.AreEqual(Run([.. campaign, "1"]).Exits(0).Output, Run([.. campaign, "5"]).Output);
    }

    [TestMethod]
    [DataRow("nominal", 92, 55)]
    [DataRow("tight", 90, 46)]
    [DataRow("drift", 82, 42)]
    [DataRow("station", 95, 54)]
    public void AdaptiveHoldsItsFiguresOnFreshSeedsAndBeatsTheFixedPairOnOneBit(string scenario, int saved, int seconds)
    {
        string[] campaign = ["campaign", "--missions", "20", "--seed", "5000", "--scenario", scenario];
        var adaptive = Line(RunJson(campaign), "adaptive");
        Assert.IsGreaterThan(saved, Mean(adaptive, "saved_percent"));
        Assert.IsLessThan(seconds, Mean(adaptive, "mean_offset_seconds"));
        Assert.IsGreaterThan(60, Mean(Line(RunJson([.. campaign, "--feedback", "ack"]), "adaptive"), "saved_percent"));
    }

    [TestMethod]
    [DataRow("nominal", "adaptive without the wide start", "lost")]
    [DataRow("drift", "adaptive without fading", "mean_offset_seconds")]
    [DataRow("station", "adaptive without the station's passes", "lost")]
    public void EachIdeaEarnsItsPlace(string scenario, string without, string figure)
    {
        var campaign = RunJson("campaign", "--missions", "5", "--scenario", scenario, "--ablate");
        Assert.IsGreaterThan(1.05 * Mean(Line(campaign, "adaptive"), figure), Mean(Line(campaign, without), figure));
    }

    [TestMethod]
    public void RegretReadsProbabilitiesAndStatesTheBound()
    {
        string[] rows = ["aos_offset,los_offset,probability", "0,0,0", "0,5,0.5", "9,0,0.9", "9,5,1"];
        var json = RunJson("regret", "--probabilities", Write("p.csv", rows), "--policy", "uniform", "--horizon", "50");
        Assert.AreEqual((4, 3), ((int)json["pairs"], (int)json["mistake_bound"]));
        Assert.IsInRange(1, 3, (int)Line(json, "uniform")["most_mistakes"]);
        Assert.Contains("pair 9,5 of the grid has no probability", Run("regret", "--probabilities", Write("p.csv", rows[..^1])).Exits(2).Errors);
        Assert.IsNull(RunJson("regret", "--best", "0.9", "--runs", "2")["mistake_bound"]);
    }

    [TestMethod]
    public void TheReportIsSelfContainedAndKeepsNamesAsText()
    {
        Run("replay", LogAtStation("<b>&\""), "--report", PathOf("report.html")).Exits(0);
        string page = File.ReadAllText(PathOf("report.html"));
        Assert.Contains("orbit 125 at &lt;b&gt;&amp;&quot;", page);
        Assert.DoesNotMatchRegex(new Regex("<b>|<script|<link|src=|href="), page);
        Assert.HasCount(7, Regex.Matches(page, "<svg "));
        string[] ids = [.. Regex.Matches(page, " id=\"[^\"]*\"").Select(match => match.Value)];
        CollectionAssert.AllItemsAreUnique(ids);
    }

    private static JsonNode Line(JsonNode json, string name) => json["results"].AsArray().Single(line => (string)line["name"] == name);

    private static double Mean(JsonNode line, string figure) => (double)line[figure]["mean"];
}
