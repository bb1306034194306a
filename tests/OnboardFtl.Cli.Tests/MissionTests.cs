using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace OnboardFtl.Cli.Tests;

/// <summary>The mission file, without a board. All orbits are synthetic but Sentinel-6's.</summary>
[TestClass]
public class MissionTests : MissionTest
{
    [TestMethod]
    public void InitSaysWhetherTheTrackRepeatsAndOverwritesNothing()
    {
        Assert.Contains("does not repeat", InitCubesat().Output);
        string written = File.ReadAllText(Mission);
        Assert.Contains("is there already", Init("sentinel6a.oem", "stations.csv").Exits(2).Errors);
        Assert.AreEqual(written, File.ReadAllText(Mission));

        File.Delete(Mission);
        Assert.Contains("repeats after 127 orbits", Init("sentinel6a.oem", "stations.csv").Exits(0).Output);
    }

    [TestMethod]
    public void TheFileGivesThePassesThatItsInputsGive()
    {
        string stations = Write(
            "odd.csv", "name;lat;lon;height (km);mask;min el", "=Ñ \"1\";52 N;4°22'E;0,5;0:2 90:12 -90:20;7");
        string[] inputs = [Example("cubesat.tle"), "--stations", stations, "--min-seconds", "200"];
        InMission(["init", .. inputs]).Exits(0);
        Assert.AreEqual(WithoutCount(Run(["passes", .. inputs])), WithoutCount(InMission("passes")));

        static string WithoutCount(ToolResult result) =>
            string.Join('\n', result.Exits(0).Output.Trim().Split('\n').Select(line => line[..line.LastIndexOf(',')]));
    }

    [TestMethod]
    public void ACommandFindsTheFileInItsWorkingFolderAndSaysSo()
    {
        InitCubesat();
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(host, [typeof(Program).Assembly.Location, "passes", "--output", "week.csv"])
        {
            WorkingDirectory = PathOf(""),
            RedirectStandardError = true,
        };
        using var tool = Process.Start(start);
        Assert.StartsWith("Using the mission file onboard-ftl.json.", tool.StandardError.ReadToEnd());
        Assert.Contains("Delft", File.ReadAllText(PathOf("week.csv")));
    }

    [TestMethod]
    public void TheFileGivesTheLearnerAndTheDumpAndOptionsWin()
    {
        InitCubesat("--loss-cost", "900");
        string week = Week(0), frames = FramesOf(week);
        JsonNode Replay(params string[] more) =>
            RunJson(["replay", frames, "--events", week, "--mission", Mission, .. more]);

        JsonNode asFlown = Replay();
        Assert.AreEqual(("hedged", 900), ((string)asFlown["policy"], (int)asFlown["loss_cost_seconds"]));
        Assert.AreEqual((int)ReadMission()["learner"]["tracks"], (int)asFlown["tracks"]);
        Assert.IsNotNull(asFlown["lost_after_dump"], "only a dump length gives this figure");
        JsonNode other = Replay("--policy", "safe", "--tracks", "7");
        Assert.AreEqual(("safe", 7), ((string)other["policy"], (int)other["tracks"]));
        Assert.Contains("does not fit", InMission("schedule", week, "--dump-seconds", "900").Exits(0).Errors);
    }

    [TestMethod]
    public void SyntheticPassesTakeTheLearnerButKeepTheirOrbit()
    {
        InitCubesat();
        CollectionAssert.AreEqual(DecisionsOf("replay", "--shipped"), DecisionsOf("replay", "--mission", Mission));
        Assert.Contains("add --shipped", Run("replay").Output);
        Assert.DoesNotContain("add --shipped", InMission("replay").Output);
        Assert.Contains("already reads", InMission("generate", "--output", Mission).Exits(2).Errors);
    }

    [TestMethod]
    [DataRow("\"version\": 1", "\"version\": 2", ":2: version '2' is unknown")]
    [DataRow("\"version\": 1,", "", "there is no \"version\"")]
    [DataRow("\"dump_seconds\": 120", "\"dump_seconds\": \"two\"", ":8: dump_seconds: 'two' is not a number")]
    [DataRow("\"port\"", "\"prot\"", ":10: unknown key 'prot'")]
    [DataRow("\"latitude\":50,", "\"latitude\":95,", ":13: latitude '95' is not from -90 to 90")]
    [DataRow("\"retired_stations\": []", "\"retired_stations\": \"Redu\"", "is not a list of strings")]
    [DataRow("\"retired_stations\": []", "\"retired_stations\": [\"redu\"]", ":16: 'redu' is not in")]
    [DataRow("\"hedged\"", "\"hedge\"", ":18: policy: 'hedge' is not one of")]
    [DataRow("5},", "5}", ":13: not valid JSON")]
    public void AMistakeInTheFileIsNamedWithItsLine(string good, string bad, string cause)
    {
        InitCubesat();
        File.WriteAllText(Mission, File.ReadAllText(Mission).Replace(good, bad));
        Assert.Contains(cause, InMission("passes").Exits(2).Errors);
    }

    [TestMethod]
    public void AFileOfVersion1OpensWhole()
    {
        File.Copy(Path.Combine(Repository, "tests/OnboardFtl.Cli.Tests/Releases/mission-1.json"), Mission);
        var mission = Ground.Missions.MissionFile.Read(Mission, Assert.Fail);
        var learner = mission.Learner.ApplyTo(new Flight.LearnerConfig());
        var reference = mission.Reference;
        Assert.AreEqual((PathOf("orbit.oem"), "S6A", "COM3"), (mission.OrbitPath, mission.Satellite, mission.Port));
        Assert.AreEqual((127, 10, 900), (learner.CycleOrbits, learner.CycleDays, learner.LossCostSeconds));
        Assert.AreEqual((7, 67, -60.5), (reference.Cycle, reference.Orbit, reference.Longitude));
        Assert.AreEqual((600, 620, "Kiruna"), (mission.DumpSeconds, mission.MinSeconds, mission.RetiredStations[0]));
        var site = new Ground.Passes.Site("Kiruna", 67.857, 20.964, 400);
        Assert.AreEqual(site with { Mask = "0:2 90:7", MinElevation = "3", Priority = 1 }, mission.Stations.Single());
    }

    [TestMethod]
    public void ARepeatingMissionNumbersEveryPredictionAlikeAndNoticesAnotherOrbit()
    {
        string[] reference = ["--reference", "7,67,2026-05-24T00:54:51Z"], noon = ["--from", "2026-05-24T12:00:00Z"];
        Init("sentinel6a.oem", "stations.csv", reference).Exits(0);
        string[] inputs = [Example("sentinel6a.oem"), "--stations", Example("stations.csv"), .. reference];
        ToolResult later = InMission(["passes", .. noon]).Exits(0);
        Assert.AreEqual(Run(["passes", .. inputs, .. noon]).Output, later.Output);
        Assert.DoesNotContain("ground track", later.Errors);

        File.WriteAllText(Mission, File.ReadAllText(Mission).Replace("T00:54", "T02:47"));
        Assert.Contains("the ground track lies 28.3°", InMission("passes").Exits(0).Errors);
        Assert.Contains("does not repeat after 127", InMission("passes", Example("cubesat.tle")).Exits(0).Errors);
    }

    [TestMethod]
    public void WithoutAFileIdsDoNotRepeatAndInventedCyclesAreNotLearned()
    {
        string first = BareWeek(0), second = BareWeek(1);
        Assert.IsEmpty(IdsOf(Run("schedule", first)).Intersect(IdsOf(Run("schedule", second))));

        ToolResult replay = Run("replay", FramesOf(first), "--events", first, "--shipped", "--format", "json").Exits(0);
        Assert.AreEqual(180, (int)replay.Json["tracks"]);
        Assert.Contains("no repeat cycle", replay.Errors);
        Assert.DoesNotContain("anx_longitude", replay.Errors);

        // An earlier release wrote no column counted_from.
        var lines = File.ReadLines(first).Concat(File.ReadLines(second).Skip(1));
        string both = Write("both.csv", lines.Select(line => line[..line.LastIndexOf(',')]));
        Assert.AreEqual(180, (int)RunJson("replay", FramesOf(both), "--events", both)["tracks"]);
        Assert.Contains("mix up", Run("replay", FramesOf(both), "--events", both, "--tracks", "0").Exits(0).Errors);
    }

    [TestMethod]
    public void AReferenceMakesNoCycleOfATrackThatDoesNotRepeat()
    {
        string week = BareWeek(0, "--reference", "7,1,2026-11-16T00:00:04Z");
        Assert.AreEqual(180, (int)RunJson("replay", FramesOf(week), "--events", week)["tracks"]);
        Assert.Contains("hold only once", Run("schedule", week, "--kind", "multi").Exits(0).Errors);
    }

    [TestMethod]
    [DataRow("--spacecraft", "CUBE-1")]
    [DataRow("--band", "X-NE")]
    [DataRow("--format", "xml")]
    public void AnOptionOfTheScheduleKeepsItFromTheMissionsBoard(string option, string value)
    {
        InitCubesat("--port", PathOf("absent"));
        Assert.IsNotEmpty(IdsOf(InMission("schedule", Week(0), option, value)));
        Assert.Contains("no such device", InMission("schedule", Week(0)).Exits(2).Errors);
    }

    [TestMethod]
    public void ALogMayCallTheMissionsSatelliteByAnotherName()
    {
        InitCubesat("--satellite", "99123");
        var named = File.ReadLines(Week(0)).Select((line, at) => (at == 0 ? "satellite," : "CUBE-1,") + line);
        string errors = InMission("schedule", Write("named.csv", named)).Exits(0).Errors;
        Assert.Contains("'CUBE-1' is taken for the mission's '99123'", errors);
    }

    [TestMethod]
    public void AnotherSatellitesOrbitIsWarnedOf()
    {
        InitCubesat();
        Assert.DoesNotContain("satellite", InMission("passes").Exits(0).Errors);
        Assert.Contains("the mission's satellite is '99123'", InMission("passes", Form("demo.tle")).Exits(0).Errors);
        InMission("passes", Form("demo.tle"), "--satellite", "99123").Exits(2);
    }

    [TestMethod]
    public void OverlappingPredictionsCanBeJoined()
    {
        InitCubesat();
        string[] first = File.ReadAllLines(Week(0, "--days=7")), second = File.ReadAllLines(Week(0.5, "--days=7"));
        string[] moved = Array.ConvertAll(second, line => Regex.Replace(line, @"\.\d{3}Z", ".000Z"));
        var joined = PassesIn(Write("joined.csv", [.. first, .. moved]));
        Assert.HasCount(PassesIn(Week(0, "--days=10.5")).Count, joined);
        Assert.AreEqual(second.Length - 1, joined.Count(pass => pass.AosMs % 1000 == 0));
    }

    [TestMethod]
    public void AnIdOutlastsAPredictionThatStartsElsewhere()
    {
        string[] whole = IdsOf(Run("schedule", BareWeek(0))), overlapping = IdsOf(Run("schedule", BareWeek(0.5)));
        Assert.IsInRange(45, 60, whole.Intersect(overlapping).Count());
    }

    [TestMethod]
    public void NoOverlapKeepsMoreThanLongestAndObeysPriority()
    {
        InitCubesat();
        int Count(string station, string option) => InMission("passes", option).Output.Split(station).Length - 1;
        Assert.IsGreaterThan(Count("Awarua", "--longest"), Count("Awarua", "--no-overlap"));
        Assert.Contains("passes --no-overlap", InMission("schedule", Week(0, "--days=7")).Exits(0).Errors);
        Assert.DoesNotContain("overlap", InMission("schedule", Week(0)).Exits(0).Errors);

        Assert.IsLessThan(Count("Redu", "--days=7"), Count("Redu", "--no-overlap"));
        EditMission(mission => mission["stations"][1]["priority"] = 1);
        Assert.AreEqual(Count("Redu", "--days=7"), Count("Redu", "--no-overlap"));
    }
}
