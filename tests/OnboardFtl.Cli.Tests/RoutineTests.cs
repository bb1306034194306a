using System.Text.Json.Nodes;
using OnboardFtl.Ground;
using OnboardFtl.Ground.Files;

namespace OnboardFtl.Cli.Tests;

/// <summary>An operator's weekly routine, against a shipped board in a process of its own. The orbit and the frame times are synthetic.</summary>
[TestClass]
[OSCondition(OperatingSystems.Linux)]
public class RoutineTests : BoardTest
{
    private const long WeekMs = 7 * 86_400_000L;

    private static readonly long StartMs = TimeReader.Parse("2027-01-04T00:00:00Z");

    [TestMethod]
    public void FourWeeksOfPredictingPlanningFlyingAndTeachingWithATunedTableAfterTwo()
    {
        using var board = new BoardProcess("--nvm", Nvm, "--shipped");
        string[] mission = Predict(weeks: 4);
        List<string> flown = [];
        List<(int Lost, double GivenUp)> weeks = [];
        for (int week = 0; week < 4; week++)
        {
            string[] passes = [.. mission[1..].Where(pass => (AosOf(pass) - StartMs) / WeekMs == week)];
            string events = Write("events.csv", [mission[0], .. passes]), frames = Write("frames.csv", FramesOf(passes));
            Operate(board, "set-time", "--time", Utc.Format(StartMs + (week * WeekMs))).Exits(0);
            Assert.Contains($"took {passes.Length} of {passes.Length}", Run("schedule", events, "--dump-seconds", "300", "--port", board.Port).Exits(0).Output);
            board.FlyThePlan();
            flown.AddRange(passes);

            JsonNode[] history = [.. Operate(board, "history", "--format", "json").Exits(0).Json["passes"].AsArray().TakeLast(passes.Length)];
            CollectionAssert.AreEqual(passes.Select(AosOf).ToArray(), history.Select(pass => TimeReader.Parse((string)pass["aos"])).ToArray());
            weeks.Add((passes.Zip(history).Count(pair => (int)pair.Second["aos_offset"] < LateSeconds(pair.First)),
                history.Average(pass => (int)pass["aos_offset"] + (int)pass["los_offset"])));

            Assert.AreEqual((passes.Length, 0, 0), Teach(board, frames, "--events", events));
            if (week == 1)
            {
                Assert.AreEqual((0, passes.Length, 0), Teach(board, frames, "--events", events));
                TuneAndLoad(board, Write("frames.csv", FramesOf(flown)), Write("events.csv", [mission[0], .. flown]));
            }
        }

        Assert.AreEqual((0, 0), (weeks[2].Lost, weeks[3].Lost), "the initial pair would lose every pass at KIR");
        Assert.IsLessThan(weeks[0].GivenUp, weeks[3].GivenUp);
        JsonNode status = Operate(board, "status", "--format", "json").Json;
        Assert.AreEqual(("ok", 0), ((string)status["storage"], (int)status["planned_passes"]));
    }

    [TestMethod]
    [DataRow("calibrated")]
    [DataRow("adaptive")]
    public void WithAFullTableAScheduleWarnsAndPredictsWhatTheBoardFlies(string policy)
    {
        string[] mission = Predict(weeks: 1);
        string earlier = Write("earlier.csv", mission[..5]), events = Write("events.csv", [mission[0], .. mission[5..11]]), saved = PathOf("saved.img");
        using var board = new BoardProcess("--nvm", Nvm, "--rows", "4", "--policy", policy);
        Teach(board, Write("frames.csv", FramesOf(mission[1..5])), "--events", earlier);
        Operate(board, "save", saved).Exits(0);
        string[] predicted = Run("schedule", events, "--dump-seconds", "300", "--state", saved, "--format", "csv").Exits(0).Output.Split('\n');

        Assert.Contains("6 of 6 passes will find no room", Run("schedule", events, "--dump-seconds", "300", "--port", board.Port).Exits(0).Errors);
        board.FlyThePlan();
        CollectionAssert.AreEqual(
            predicted.Where(line => line.StartsWith("start", StringComparison.Ordinal)).Select(line => string.Join(',', line.Split(',')[^2..])).ToArray(),
            Operate(board, "history", "--format", "json").Json["passes"].AsArray().Select(pass => $"{pass["aos_offset"]},{pass["los_offset"]}").ToArray());
    }

    private static long AosOf(string pass) => pass.Split(',')[5..7].Max(time => TimeReader.Parse(time));

    private static long LosOf(string pass) => pass.Split(',')[7..9].Min(time => TimeReader.Parse(time));

    /// <summary>One station is slow to lock, and the other quick.</summary>
    private static int LateSeconds(string pass) => (pass.Split(',')[2] == "KIR" ? 35 : 2) + (int)(AosOf(pass) % 3);

    private static IEnumerable<string> FramesOf(IEnumerable<string> passes) => passes
        .Select(pass => $"{pass.Split(',')[2]},{Utc.Format(AosOf(pass) + (1000 * LateSeconds(pass)))},{Utc.Format(LosOf(pass) - 1_000)}")
        .Prepend("station,first_frame,last_frame");

    /// <summary>A circular orbit of Sentinel-6's height and inclination.</summary>
    private static string StateAt(long timeMs)
    {
        const double RadiusKm = 7_714, Gravity = 398_600.4418;
        double speed = Math.Sqrt(Gravity / RadiusKm);
        var (sin, cos) = Math.SinCos(speed / RadiusKm * (timeMs - StartMs) / 1000);
        var (up, level) = Math.SinCos(66 * Math.PI / 180);
        return FormattableString.Invariant(
            $"{Utc.Format(timeMs)[..^1]} {RadiusKm * cos} {RadiusKm * sin * level} {RadiusKm * sin * up} {-speed * sin} {speed * cos * level} {speed * cos * up}");
    }

    private string[] Predict(int weeks)
    {
        string oem = Write("orbit.oem",
        [
            "CCSDS_OEM_VERS = 2.0", "META_START", "OBJECT_NAME = SYNTHETIC", "CENTER_NAME = EARTH", "REF_FRAME = TEME", "TIME_SYSTEM = UTC", "META_STOP",
            .. Enumerable.Range(0, (int)(weeks * WeekMs / 300_000)).Select(step => StateAt(StartMs + (step * 300_000L))),
        ]);
        string stations = Path.Combine(Repository, "examples/stations.csv");
        return Run("passes", oem, "--stations", stations, "--longest", "--min-seconds", "600").Exits(0).Output.Split('\n')[..^1];
    }

    private void TuneAndLoad(BoardProcess board, string frames, string events)
    {
        string config = PathOf("tuned.json"), table = PathOf("tuned.img");
        JsonNode tuned = RunJson("tune", frames, "--events", events, "--output", config)["config"];
        Run("replay", frames, "--events", events, "--config", config, "--state", table).Exits(0);
        Assert.DoesNotContain("budget", Operate(board, "load", table).Exits(0).Errors);
        Operate(board, "restart").Exits(0);
        Assert.IsGreaterThanOrEqualTo((int)tuned["rows"], (int)Operate(board, "status", "--format", "json").Json["rows"]);
    }
}
