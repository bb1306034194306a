using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace OnboardFtl.Cli.Tests;

/// <summary>The shipped learner beside the plain one, and what it tells the operator of its chances.</summary>
[TestClass]
public class ChanceTests : BoardTest
{
    private const string Header = "cycle,relative_orbit,station,aos,los,first_frame,last_frame,dump_seconds";

    [TestMethod]
    public void OnRandomMissionsTheShippedLearnerNeverLosesClearlyToThePlainOne()
    {
        JsonNode json = RunJson("campaign", "--scenario", "mixed", "--missions", "60", "--shipped", "--compare");
        Assert.IsLessThanOrEqualTo(1.10, (double)json["beside_plain_learner"]["worst"]);
        Assert.IsLessThanOrEqualTo(0.97, (double)json["beside_plain_learner"]["geometric_mean"]);

        JsonNode earlier =
            RunJson("campaign", "--scenario", "mixed", "--missions", "8", "--policy", "sticky", "--compare");
        Assert.IsGreaterThan(1.10, (double)earlier["beside_plain_learner"]["worst"], "the measure can fail");
        Assert.Contains("takes no --jitter", Run("generate", "--scenario", "mixed", "--jitter", "2").Exits(2).Errors);
    }

    [TestMethod]
    public void TheChancesAddUpToAboutTheLossesUnderEitherSignal()
    {
        string log = PathOf("log.csv");
        Run("generate", "--scenario", "mixed", "--slack", "70", "--unrecorded", "0", "--output", log).Exits(0);
        JsonNode json = RunJson("replay", log, "--shipped");
        double lost = (double)json["lost"], expected = (double)json["expected_lost"];
        Assert.IsGreaterThan(100, lost);
        Assert.IsInRange(0.7 * lost, 1.3 * lost, expected);
        Assert.AreEqual(expected, DecisionsOf("replay", log, "--shipped").Sum(LossPercentOf) / 100, 1e-6);
        Assert.AreEqual(
            expected, (double)RunJson("replay", log, "--shipped", "--feedback", "lock")["expected_lost"], 0.05 * lost);
        Assert.IsNull(RunJson("replay", log, "--shipped", "--feedback", "ack")["expected_lost"]);
        Assert.IsNull(RunJson("replay", log)["expected_lost"]);

        static double LossPercentOf(string line) => double.Parse(line.Split(',')[6], CultureInfo.InvariantCulture);
    }

    [TestMethod]
    public void AReplayHasALineForEachStationAndCountsLossesAfterTheDump()
    {
        // The baseline 30,10 loses all three. Only the first dump, from 30 s to 130 s, was over when the signal went.
        string log =
            Write("log.csv", Header, Line(0, "A", 5, 470, 100), Line(1, "A", 7, 471, 100), Line(2, "B", 31, 470, 100));
        JsonNode json = RunJson("replay", log, "--policy", "sticky");
        Assert.AreEqual((3, 1, 1),
            ((int)json["baseline_lost"], (int)json["baseline_lost_after_dump"], (int)json["lost_after_dump"]));
        JsonNode first = json["stations"][0];
        Assert.AreEqual(("A", 2, 2), ((string)first["station"], (int)first["passes"], (int)first["lost"]));
        Assert.AreEqual((5, 7), ((double)first["usual_late_seconds"], (double)first["bad_late_seconds"]));
        Assert.MatchesRegex(
            new Regex(@"A +│ +2 │ +5.0 / 7.0 │ +470.0 / 471.0 │ +2 → 2 │ +0,0"), Run("replay", log).Output);
        Assert.IsNull(RunJson("replay", Write("bare.csv", Header, Line(0, "A", 5, 470, 0)))["lost_after_dump"]);
    }

    [TestMethod]
    public void AScheduleWarnsOfAPoorChanceWithTheLongestLikelyDump()
    {
        // The station needs 50,13 of the grid, so 537 s of the 600 are left.
        string history =
            Write("history.csv", [Header, .. Enumerable.Range(0, 60).Select(pass => Line(pass, "A", 45, 12, 100))]);
        string Warnings(int dumpSeconds, string station = "A") => Run(
            "schedule", Write("events.csv", Header, Line(61, station, 0, 0, dumpSeconds)), "--history", history,
            "--shipped").Exits(0).Errors;

        int longest = int.Parse(
            Regex.Match(Warnings(560), @"chance of being lost is \d+%; one of up to (\d+) s").Groups[1].Value, null);
        Assert.IsInRange(520, 537, longest);
        Assert.DoesNotContain("chance", Warnings(longest));
        Assert.Contains("chance", Warnings(longest + 1));
        Assert.DoesNotContain("chance", Warnings(560, station: "new"));
    }

    [TestMethod]
    public void AFullTableNamesTheStationThatIsNoLongerFlown()
    {
        var passes = Enumerable.Range(0, 100).Select(pass =>
            Line(pass, pass < 8 && pass % 2 == 0 ? "Old site" : "B", 5, 1, 100));
        string log = Write("log.csv", passes.Prepend(Header));
        string errors = Run("replay", log, "--shipped", "--rows", "10").Exits(0).Errors;
        Assert.Contains("station 'Old site' holds 4 rows", errors);
        Assert.Contains("operate forget-station 'Old site'", errors);
        Assert.DoesNotContain("station 'B'", errors);
        Assert.DoesNotContain("forget-station", Run("replay", log, "--shipped").Exits(0).Errors);
    }

    [TestMethod]
    public void ABoardTellsWhatARowWouldFlyAndAPlanItsPoorChances()
    {
        using var board = new BoardProcess("--nvm", Nvm, "--shipped", "--rows", "10");
        var passes = Enumerable.Range(0, 60).Select(pass => Line(pass, pass == 0 ? "OLD" : "A", 45, 12, 100));
        string log = Write("log.csv", passes.Prepend(Header));
        Teach(board, log);
        Assert.AreEqual(0, (int)Operate(board, "teach", log, "--format", "json").Json["learned"]);
        Assert.Contains("With room to spare it would fly", Operate(board, "row", "2").Exits(0).Output);

        string events = Write("events.csv", Header, Line(127 + 1, "A", 0, 0, 560), Line(127 + 70, "A", 0, 0, 100));
        string errors = Run("schedule", events, "--port", board.Port).Exits(0).Errors;
        Assert.Contains("events.csv:2: cycle 2, orbit 2 at A: the dump's chance of being lost", errors);
        Assert.Contains("operate forget-station 'OLD'", errors);
        JsonNode row = Operate(board, "row", "2", "--format", "json").Json["rows"][0];
        Assert.IsLessThanOrEqualTo(40, (double)row["aos_offset"] + (double)row["los_offset"]);
        Assert.IsGreaterThan(50, (double)row["loss_percent"]);
    }

    /// <summary>A pass of 600 s on each orbit of Sentinel-6's period.</summary>
    private static string Line(int pass, string station, int lateSeconds, int earlySeconds, int dumpSeconds)
    {
        DateTime aos = new DateTime(2030, 1, 1).AddSeconds(6746.0 * pass), los = aos.AddSeconds(600);
        DateTime[] times = [aos, los, aos.AddSeconds(lateSeconds), los.AddSeconds(-earlySeconds)];
        string cells = string.Join(',', times.Select(time => $"{time:s}Z"));
        return $"{1 + (pass / 127)},{1 + (pass % 127)},{station},{cells},{dumpSeconds}";
    }
}
