using System.Text.Json.Nodes;
using OnboardFtl.Flight;
using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Passes;

namespace OnboardFtl.Cli.Tests;

/// <summary>A satellite whose track never repeats, on a shipped board in a process of its own.</summary>
[TestClass]
[OSCondition(OperatingSystems.Linux)]
public class SmallSatelliteTests : MissionTest
{
    [TestMethod]
    public void FourWeeksWithAStationAddedAndOneRetired()
    {
        using var board = new BoardProcess("--nvm", Nvm, "--shipped");
        InitCubesat("--min-seconds", "240", "--port", board.Port);
        HashSet<string> ids = [];
        HashSet<(int, int)> numbers = [];
        List<(int Lost, double Unused)> weeks = [];
        string lastWeek = "";
        for (int week = 0; week < 4; week++)
        {
            if (week == 1)
            {
                var added = JsonNode.Parse("""{"station": "Hartebeesthoek", "latitude": -25.9, "longitude": 27.7}""");
                EditMission(mission => mission["stations"].AsArray().Add(added));
            }

            Operate("set-time", "--time", StartOf(week));
            string events = Schedule(week);
            if (week == 2)
            {
                Retire("Redu");
                Assert.Contains("learned 0,", Operate("teach", FramesOf(lastWeek), "--events", lastWeek).Output);
                events = Schedule(week);
                Assert.DoesNotContain("Redu", Operate("plan").Output);
            }

            IReadOnlyList<Pass> passes = PassesIn(events);
            Assert.IsTrue(IdsOf(InMission("schedule", events, "--track", "pass")).All(ids.Add));
            Assert.IsTrue(passes.Select(pass => (pass.Cycle, pass.Orbit)).Distinct().All(numbers.Add));
            board.FlyThePlan();
            weeks.Add(Score(passes));

            string taught = Operate("teach", FramesOf(events), "--events", events).Output;
            Assert.Contains($"learned {passes.Count}, knew 0 already and refused 0", taught);
            lastWeek = events;
        }

        Assert.AreEqual(0, weeks.Sum(week => week.Lost), "the initial pair would lose every pass at two stations");
        Assert.IsLessThan(weeks[0].Unused, weeks[3].Unused);
        string[] stations = [.. Json("status")["stations"].AsArray().Select(station => (string)station["station"])];
        CollectionAssert.AreEqual(new[] { "Awarua", "Delft", "Hartebeesthoek" }, stations);
        NothingIsShownByItsNumber();
    }

    [TestMethod]
    public void OverlapsAreRefusedBeforeAnythingIsSentAndANewPredictionReplacesTheOld()
    {
        using var board = new BoardProcess("--nvm", Nvm, "--shipped");
        InitCubesat("--port", board.Port);
        Assert.Contains("passes --no-overlap", InMission("schedule", Week(0, "--days=2")).Exits(1).Errors);
        JsonNode untouched = Json("status");
        Assert.AreEqual((0, 0), ((int)untouched["planned_passes"], (int)untouched["tracks"]));

        Operate("set-time", "--time", StartOf(0));
        InMission("schedule", Week(0), "--dump-seconds", "100").Exits(0);
        Operate("set-time", "--time", StartOf(0.75));
        int over = PassesIn(Week(0)).Count(pass => pass.LosMs < Ground.Files.TimeReader.Parse(StartOf(0.75)));
        Assert.StartsWith($"Attention: {over} planned passes were missed", Operate("status").Output);

        string errors = InMission("schedule", Week(0.5)).Exits(0).Errors;
        Assert.Contains("have begun by the board's time", errors);
        Assert.Contains("give way to the new prediction", errors);
        var coming = Json("plan")["passes"].AsArray().Where(pass => (string)pass["state"] == "planned");
        Assert.AreEqual(120, coming.Select(pass => (double)pass["dump_seconds"]).Distinct().Single());

        EditMission(mission => mission["retired_stations"].AsArray().Add("Awarua"));
        InMission("schedule", Week(0.5)).Exits(0);
        var awarua = Json("plan")["passes"].AsArray().Where(pass => (string)pass["station"] == "Awarua");
        Assert.AreEqual("missed", awarua.Select(pass => (string)pass["state"]).Distinct().Single());

        EditMission(mission => mission["learner"]["tracks"] = 90);
        Assert.Contains("with a new table would change tracks", Operate("status").Output);
    }

    [TestMethod]
    public void WithoutAMissionFileASecondWeekIsNewAndACodeJoinsItsName()
    {
        using var board = new BoardProcess("--nvm", Nvm, "--shipped");
        Operate(board, "settings", "--tracks", "90").Exits(0);
        string events = "";
        foreach (int week in new[] { 0, 1 })
        {
            events = BareWeek(week, "--no-overlap", "--days", "2");
            Operate(board, "set-time", "--time", StartOf(week)).Exits(0);
            Run("schedule", events, "--port", board.Port, "--tracks", "180").Exits(0);
            board.FlyThePlan();
            Assert.AreEqual((PassesIn(events).Count, 0, 0), Teach(board, FramesOf(events), "--events", events));
        }

        string refusal = Run("schedule", events, "--port", board.Port, "--tracks", "90").Exits(2).Errors;
        Assert.Contains("'operate reset-table' and 'operate clear-plan'", refusal);

        Operate(board, "history", "--output", PathOf("flown.csv")).Exits(0);
        Assert.Contains("0x9BCEAB30", File.ReadAllText(PathOf("flown.csv")));
        ToolResult joined = Run("replay", FramesOf(events), "--events", PathOf("flown.csv")).Exits(0);
        Assert.DoesNotContain("not used", joined.Errors);
        Assert.Contains("Delft", joined.Output);
    }

    [TestMethod]
    public void AnImitatedLockTeachesAndTheBoardIsHeldToTheMissionsLearner()
    {
        using var board = new BoardProcess("--shipped", "--imitate-lock", "Delft=20,5", "--imitate-lock", "3,0");
        InitCubesat("--port", board.Port, "--loss-cost", "900");
        string events = Week(0, "--days=1");
        Operate("set-time", "--time", StartOf(0));
        Assert.Contains("loss-cost from 1800 to 900", InMission("schedule", Write("one.csv", Delft())).Exits(0).Errors);
        Operate("settings");
        Assert.DoesNotContain("another learner", Operate("status").Output);

        string track = $"{Json("plan")["passes"][0]["track"]}";
        Pass pass = PassesIn(PathOf("one.csv")).Single();
        using (var port = new SerialBoardPort(board.Port))
        {
            var client = new BoardClient(port);
            long[] times = [pass.AosMs, pass.AosMs + 20_000, pass.AosMs + 60_000, pass.LosMs - 5000, pass.LosMs];
            Array.ForEach(times, timeMs => client.Do(Packets.Step(timeMs)));
            Packet report = client.Ask(Packets.Command(RequestPassReport.Id), PassReport.Id);
            Assert.AreEqual((20_000, 5000), (report.Get(PassReport.LateMs), report.Get(PassReport.EarlyMs)));
        }

        Assert.Contains($"track {track} at Delft: learned up to 2026-11-16", Operate("row", track).Output);

        IEnumerable<string> Delft() =>
            File.ReadLines(events).Where((line, at) => at == 0 || line.Contains("Delft")).Take(2);
    }

    private ToolResult Operate(params string[] args) => InMission(["operate", .. args, "--timeout", "60"]).Exits(0);

    private JsonNode Json(string operation) => Operate(operation, "--format", "json").Json;

    private string Schedule(int week)
    {
        string events = Week(week);
        int count = PassesIn(events).Count;
        ToolResult result = InMission("schedule", events, "--timeout", "60").Exits(0);
        Assert.Contains($"took {count} of {count}", result.Output);
        Assert.DoesNotContain("warning", result.Errors);
        return events;
    }

    private void Retire(string station)
    {
        EditMission(mission => mission["retired_stations"].AsArray().Add(station));
        Assert.Contains("--drop-passes", Operate("forget-station", station).Errors);
        Assert.Contains("are dropped", Operate("forget-station", station, "--drop-passes").Output);
    }

    private (int Lost, double Unused) Score(IReadOnlyList<Pass> passes)
    {
        JsonNode[] flown = [.. Json("history")["passes"].AsArray().TakeLast(passes.Count)];
        CollectionAssert.AreEqual(
            passes.Select(pass => pass.Station).ToArray(), flown.Select(pass => (string)pass["station"]).ToArray());
        int lost = passes.Zip(flown).Count(pair => (int)pair.Second["aos_offset"] < LateSeconds(pair.First));
        return (lost, flown.Average(pass => (int)pass["aos_offset"] + (int)pass["los_offset"]));
    }

    private void NothingIsShownByItsNumber()
    {
        string track = $"{Json("history")["passes"].AsArray()[^1]["track"]}";
        string shown = Operate("history", "--output", PathOf("flown.csv")).Output + Operate("row", track).Output
            + File.ReadAllText(PathOf("flown.csv"));
        Assert.Contains($"track {track} at", shown);
        Assert.DoesNotMatchRegex("0x|cycle|orbit", shown);
    }
}
