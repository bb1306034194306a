using System.Text.Json.Nodes;
using OnboardFtl.Board.Tests;

namespace OnboardFtl.Cli.Tests;

/// <summary>History, plan and upload, against a separate board process.</summary>
[TestClass]
[OSCondition(OperatingSystems.Linux)]
public class OperatorTests : BoardTest
{
    private const string LongName = "=Gilmore Creek";

    [TestMethod]
    public void TheHistoryOutlastsAKillAndCanBeReplayed()
    {
        using var board = new BoardProcess("--nvm", Nvm, "--rows", "2");
        string log = PathOf("history.csv");
        Assert.Contains("no flown pass", Operate(board, "history", "--output", log).Exits(2).Errors);
        string[] flown = DecisionsOf("hil", LogAtStation(LongName), "--port", board.Port);
        Assert.Contains("no flown pass", Operate(board, "history", "--output", log).Exits(2).Errors, "bench passes are not flown ones");
        Operate(board, "reset-table").Exits(0);
        Operate(board, "set-time", "--time", "2020-01-01T00:00:00Z").Exits(0);
        Assert.DoesNotContain("not read", Run("schedule", LogAtStation(LongName), "--port", board.Port).Exits(0).Errors);
        board.FlyThePlan();
        board.KillEveryBytes = 100;

        ToolResult result = Operate(board, "history", "--output", log, "--format", "json").Exits(0);
        Assert.IsGreaterThan(0, board.Kills);
        JsonArray passes = result.Json["passes"].AsArray();
        CollectionAssert.AreEqual(
            Enumerable.Repeat(string.Join(',', flown[0].Split(',')[3..5]), 6).ToArray(),
            passes.Select(pass => $"{pass["aos_offset"]},{pass["los_offset"]}").ToArray());
        Assert.Contains("started", result.Json["events"].AsArray().Select(each => (string)each["event"]));

        // No lock line is wired, which must not read as a station that never locks.
        Assert.Contains("no frame times", result.Errors);
        Assert.DoesNotContain("not read", Run("replay", log, "--events", log).Exits(0).Errors);
        Assert.AreEqual((6, 0), ((int)RunJson("replay", log)["passes"], (int)RunJson("replay", log)["no_lock"]));
    }

    [TestMethod]
    public void ThePlanIsListedAndOnePassCanBeDropped()
    {
        using var board = new BoardProcess("--nvm", Nvm, "--rows", "2");
        Run("schedule", Orbit125Log, "--port", board.Port).Exits(0);
        string[] Listed() => [.. Operate(board, "plan", "--format", "json").Exits(0).Json["passes"].AsArray().Select(pass => (string)pass["aos"])];
        string[] before = Listed();
        Assert.HasCount(6, before);

        Assert.Contains($"the nearest starts at {before[0]}", Operate(board, "drop-pass", "2020-01-01T00:00:00Z").Exits(2).Errors);
        Operate(board, "drop-pass", before[2][..19] + "Z").Exits(0);
        CollectionAssert.AreEqual(before.Except([before[2]]).ToArray(), Listed());
    }

    [TestMethod]
    public void ALoadSurvivesKillsAndARestartReshapesTheBoard()
    {
        string trained = PathOf("trained.img"), saved = PathOf("saved.img");
        Run("replay", LogAtStation(LongName), "--state", trained, "--rows", "3", "--aos-offsets", "0:60:10", "--policy", "calibrated").Exits(0);
        using var board = new BoardProcess("--nvm", Nvm) { KillEveryBytes = 4001 };
        Assert.Contains("operate restart", Operate(board, "load", trained).Exits(0).Output);
        Assert.IsGreaterThan(0, board.Kills);
        board.KillEveryBytes = int.MaxValue;
        Operate(board, "set-time", "--time", "2020-01-01T00:00:00Z").Exits(0);
        Assert.Contains("3 rows of 7 × 16 pairs. Its time is 2020-01-01T00:00", Operate(board, "restart").Exits(0).Output);
        Operate(board, "save", saved).Exits(0);
        CollectionAssert.AreEqual(File.ReadAllBytes(trained), File.ReadAllBytes(saved));

        JsonNode station = Operate(board, "status", "--format", "json").Json["stations"].AsArray().Single();
        Assert.AreEqual(1, (int)station["rows"]);
        Assert.Contains("has no row at station", Operate(board, "forget-station", "KIR").Exits(2).Errors);
        Operate(board, "forget-station", (string)station["station"]).Exits(0);
        Assert.AreEqual(0, (int)Operate(board, "status", "--format", "json").Json["rows_used"]);

        Assert.Contains("The board flies", Operate(board, "load", trained).Exits(0).Output);
        Operate(board, "forget-station", LongName).Exits(0);
    }

    [TestMethod]
    public void AFixedBoardTakesAnyTableThatFitsItsShapeAndNoOther()
    {
        string large = PathOf("large.img"), other = PathOf("other.img");
        Run("replay", Orbit125Log, "--state", large).Exits(0);
        Run("replay", Orbit125Log, "--state", other, "--aos-offsets", "0,30").Exits(0);
        using var board = new BoardProcess("--nvm", Nvm, "--rows", "2");
        Operate(board, "load", large).Exits(0);
        Assert.Contains("FixedShape", Operate(board, "load", other).Exits(2).Errors);
        Assert.Contains("not an OnboardFtl memory image", Operate(board, "load", Orbit125Log).Exits(2).Errors);
        JsonNode status = Operate(board, "status", "--format", "json").Json;
        Assert.AreEqual((2, 1), ((int)status["rows"], (int)status["rows_used"]));
    }

    [TestMethod]
    public void ARestartThatWouldLoseWhatRamHoldsMustBeForced()
    {
        using var board = new BoardProcess();
        Assert.Contains("--force", Operate(board, "restart").Exits(2).Errors);
        Operate(board, "restart", "--force").Exits(0);
    }

    [TestMethod]
    public void ARestartInAPassIsPutOffAndSaysSo()
    {
        using var board = new BoardProcess("--nvm", Nvm);
        Operate(board, "set-time", "--time", "2020-01-01T00:00:00Z").Exits(0);
        string times = "2020-01-01T00:00:05Z,2020-01-01T01:00:00Z";
        string pass = Write("pass.csv", "cycle,relative_orbit,aos,los", $"1,1,{times}");
        Run("schedule", pass, "--port", board.Port).Exits(0);
        Assert.Contains("restarts in the first gap", Operate(board, "restart").Exits(0).Output);
    }

    [TestMethod]
    public void BytesThatMakeNoPacketAreNotCalledSilence()
    {
        using var console = new PseudoTerminal();
        var status = Task.Run(() => Run("operate", "status", "--port", console.Path, "--timeout", "2"));
        while (!status.IsCompleted)
        {
            console.Write(console.Read(50).Length > 0 ? "ets Jun  8 2016 00:22:57\r\n"u8.ToArray() : []);
        }

        Assert.Contains("made no telemetry packet", status.Result.Exits(2).Errors);
    }
}
