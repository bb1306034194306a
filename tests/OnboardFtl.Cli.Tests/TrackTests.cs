using System.Xml.Linq;

namespace OnboardFtl.Cli.Tests;

[TestClass]
public class TrackTests : ToolTest
{
    [TestMethod]
    [DataRow("calibrated", "frames")]
    [DataRow("calibrated", "lock")]
    [DataRow("sticky", "ack")]
    public void ALogWithoutOrbitsFliesAlikeInReplayAndOnTheBench(string policy, string feedback)
    {
        string[] options = [Drifting(), "--policy", policy, "--feedback", feedback];
        string[] decisions = DecisionsOf(["replay", .. options]);
        Assert.StartsWith("1,", decisions[0]);
        CollectionAssert.AreEqual(decisions, DecisionsOf(["hil", .. options]));
    }

    [TestMethod]
    public void AnImageGoesOnWithItsOwnTracks()
    {
        string[] log = File.ReadAllLines(Drifting()), state = ["--state", PathOf("state.img")];
        string[] first = DecisionsOf(["replay", Write("a.csv", log[..200]), "--policy", "calibrated", "--tracks", "60", .. state]);
        string second = Write("b.csv", [log[0], .. log[200..]]);
        Assert.Contains("rows are 60 tracks", Run(["replay", second, "--tracks", "90", .. state]).Exits(2).Errors);
        CollectionAssert.AreEqual(
            WithoutDay(DecisionsOf("replay", Drifting(), "--policy", "calibrated", "--tracks", "60")),
            WithoutDay([.. first, .. DecisionsOf(["replay", second, .. state])]));

        static string[] WithoutDay(string[] decisions) => Array.ConvertAll(decisions, line => line[line.IndexOf(',')..]);
    }

    [TestMethod]
    public void TracksLetALongCycleFitASmallTable()
    {
        var json = RunJson("replay", "--tracks", "20", "--policy", "calibrated");
        Assert.IsInRange(20, 40, (int)json["rows"]);
        Assert.AreEqual(0, (int)json["table_full"]);
        Assert.StartsWith("7,2,KIR,", DecisionsOf("replay", "--tracks", "20")[1], "the decisions keep the log's own numbers");
        Assert.Contains("--repeat", Run("replay", Orbit125Log, "--tracks", "20").Exits(2).Errors);
    }

    [TestMethod]
    public void EventsWithoutOrbitsAreScheduledFromTheirHistory()
    {
        string[] log = File.ReadAllLines(Drifting());
        string[] schedule = ["schedule", Write("next.csv", [log[0], log[^1]]), "--history", Write("past.csv", log[..^1]), "--policy", "calibrated"];
        string[] expected = DecisionsOf("replay", Drifting(), "--policy", "calibrated")[^1].Split(',');
        Assert.EndsWith(string.Join(',', expected[2..5]) + "\n", Run([.. schedule, "--format", "csv"]).Exits(0).Output);
        Assert.DoesNotContain("orbitNumber", XElement.Parse(Run(schedule).Exits(0).Output).ToString());
        Assert.Contains("--kind timeline", Run([.. schedule, "--kind", "single"]).Exits(2).Errors);
    }

    [TestMethod]
    public void PredictedPassesCarryTheirLongitude()
    {
        string examples = Path.Combine(Repository, "examples");
        string[] events = Run("passes", $"{examples}/sentinel6a.oem", "--stations", $"{examples}/stations.csv", "--longest").Exits(0).Output.Trim().Split('\n');
        double[] longitudes =
            [.. events[1..].Select(line => Ground.Passes.OrbitText.Number(line.Split(',')[10]).Value)];
        Assert.AreEqual("anx_longitude", events[0].Split(',')[10]);
        Assert.IsTrue(longitudes.Zip(longitudes[1..]).All(pair => Math.Abs(Math.IEEERemainder(pair.First - pair.Second - (3600.0 / 127), 360)) < 0.01));
    }

    [TestMethod]
    public void ACampaignFliesAnOrbitThatNeverRepeats()
    {
        string[] campaign = ["campaign", "--scenario", "tracks", "--cycles", "3", "--missions", "2", "--policy", "calibrated"];
        var costs = RunJson(campaign)["results"].AsArray().ToDictionary(line => (string)line["name"], line => (double)line["cost_seconds"]["mean"]);
        Assert.IsLessThan(costs["baseline"] / 2, costs["calibrated"]);
        Assert.AreEqual(2, (int)RunJson([.. campaign, "--faults"])["faults"]["missions"]["survived"]);
    }

    private string Drifting()
    {
        Run("generate", "--scenario", "tracks", "--cycles", "3", "--output", PathOf("drifting.csv")).Exits(0);
        return PathOf("drifting.csv");
    }
}
