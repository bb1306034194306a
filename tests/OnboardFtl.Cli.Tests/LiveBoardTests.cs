using System.Diagnostics;
using System.Xml.Linq;
using OnboardFtl.Board.Tests;
using OnboardFtl.Flight;
using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Files;

namespace OnboardFtl.Cli.Tests;

/// <summary>The tool against a separate board process, over real pseudo-terminals.</summary>
[TestClass]
[OSCondition(OperatingSystems.Linux)]
public class LiveBoardTests : ToolTest
{
    private string Nvm => PathOf("board.img");

    [TestMethod]
    public void ABoardKilledInMidMissionEndsWithTheChoicesOfAnUndisturbedRun()
    {
        using var board = new BoardProcess("--nvm", Nvm) { KillEveryBytes = 27_001 };
        var bench = RunJson("hil", SampleLog, "--port", board.Port, "--timeout", "60", "--decisions", PathOf("board.csv"))["bench"];

        Assert.IsGreaterThanOrEqualTo(3, board.Kills);
        Assert.IsGreaterThanOrEqualTo(3, (int)bench["restarts"]);
        CollectionAssert.AreEqual(DecisionsOf("replay"), File.ReadAllLines(PathOf("board.csv"))[1..]);
    }

    [TestMethod]
    public void ATerminatedRunKeepsTheChecksThatItMade()
    {
        using var board = new BoardProcess("--nvm", Nvm);
        using Process hil = BoardProcess.StartTool(["hil", SampleLog, "--port", board.Port, "--junit", PathOf("hil.xml")], out _, sign: "passes: ");
        using var signal = Process.Start("sh", ["-c", $"kill -TERM {hil.Id}"]);
        hil.WaitForExit();

        Assert.AreEqual(2, hil.ExitCode);
        var results = XElement.Load(PathOf("hil.xml"));
        Assert.IsGreaterThan(100, results.Descendants("testcase").Count());
        Assert.Contains("interrupted", results.Descendants("error").Single().ToString());
    }

    [TestMethod]
    public void OneAlteredCounterFailsTheRun()
    {
        using var board = new BoardProcess("--nvm", Nvm, "--rows", "1") { KillEveryBytes = 500 };
        board.WhileDown = () =>
        {
            // With a right checksum, or the board would mend it. Pair 0,0 is never flown, so only the table can tell.
            var image = BoardImage.Read(InputFile.Read(Nvm));
            OrbitRow table = image.Module.Learner.Table.Row;
            var pair = new PairSet(256);
            pair.Add(0, 1);
            table.Bank.Records.Open(0);
            table.Counters.Count(pair, 0);
            table.Bank.Records.Commit();
            File.WriteAllBytes(Nvm, image.ToBytes());
            board.KillEveryBytes = int.MaxValue;
        };

        var result = Run("hil", Orbit125Log, "--port", board.Port, "--timeout", "60", "--policy", "sticky", "--junit", PathOf("hil.xml")).Exits(1);
        Assert.Contains("orbit 125 at FBK: the counter of pair 0,0 is 6, expected 5", result.Errors);
        Assert.AreEqual("1", XElement.Load(PathOf("hil.xml")).Attribute("failures").Value);
    }

    [TestMethod]
    public void ALearnedTableIsWipedOnlyWhenToldAndCanBeGoneOnFrom()
    {
        using var board = new BoardProcess("--nvm", Nvm, "--rows", "4", "--aos-offsets", "0:60:10");
        string[] log = File.ReadAllLines(Orbit125Log), port = ["--port", board.Port];
        string first = Write("a.csv", log[..4]), second = Write("b.csv", [log[0], .. log[4..]]), state = PathOf("saved.img");
        Assert.Contains("keeps the run's table", Run(["hil", first, .. port]).Exits(0).Errors);
        Assert.Contains("--wipe", Run(["hil", second, .. port]).Exits(2).Errors);
        Assert.Contains("has the AOS offsets 0,10,20,30,40,50,60, not 0,30", Run(["hil", second, .. port, "--wipe", "--aos-offsets", "0,30"]).Exits(2).Errors);

        Run(["operate", "save", state, .. port]).Exits(0);
        CollectionAssert.AreEqual(DecisionsOf("replay", Orbit125Log, "--aos-offsets", "0:60:10")[3..], DecisionsOf(["hil", second, .. port, "--state", state]));
        Run(["hil", first, .. port, "--wipe"]).Exits(0);
        string neverFlown = Run(["hil", second, .. port, "--state", state]).Exits(1).Errors;
        Assert.Contains("the table at the start", neverFlown);
        Assert.DoesNotContain("keeps the run's table", neverFlown);
        Run(["operate", "reset-table", .. port]).Exits(0);
        Assert.Contains("has 1 rows and the board only 0", Run(["operate", "save", state, .. port]).Exits(2).Errors);
    }

    [TestMethod]
    public void OperatorsCanLookAtAndCommandABoard()
    {
        using var board = new BoardProcess("--nvm", Nvm, "--rows", "4", "--apid", "77");
        ToolResult Operate(params string[] args) => Run(["operate", .. args, "--port", board.Port, "--apid", "77"]);
        Assert.Contains("add --apid 77", Run("operate", "status", "--port", board.Port).Exits(2).Errors);
        Run("hil", Orbit125Log, "--port", board.Port, "--apid", "77", "--policy", "sticky").Exits(0);

        Operate("mode", "shadow").Exits(0);
        Operate("settings", "--margin", "12").Exits(0);
        Operate("set-time", "--time", "2030-01-01T00:00:00Z").Exits(0);
        var status = Operate("status", "--format", "json").Exits(0).Json;
        Assert.AreEqual("shadow sticky 12 1 ok", $"{status["mode"]} {status["policy"]} {status["margin_seconds"]} {status["rows_used"]} {status["storage"]}");
        Assert.StartsWith("2030-01-01T00:0", (string)status["time"]);

        Assert.Contains("orbit 125 at FBK is pinned at 33,22", Operate("pin", "125", "33,22").Exits(0).Output);
        Assert.Contains("pinned at 33,22", Operate("row", "125").Exits(0).Output);
        Operate("release", "125").Exits(0);
        var row = Operate("row", "125", "--format", "json").Exits(0).Json["rows"][0];
        Assert.AreEqual((null, 5, 0), (row["pin"], (int)row["counters"][0][0], (int)row["counters"][15][15]));
        Operate("reset-row", "125").Exits(0);
        Assert.Contains("knows nothing of orbit 125", Operate("row", "125").Exits(2).Errors);
        Assert.Contains("not one of off, shadow, active", Operate("mode", "on").Exits(2).Errors);
    }

    [TestMethod]
    public void AForeignImageIsKeptUntilTheOperatorClaimsIt()
    {
        Run("replay", Orbit125Log, "--state", Nvm, "--los-offsets", "0,10").Exits(0);
        byte[] foreign = File.ReadAllBytes(Nvm);
        using (var board = new BoardProcess("--nvm", Nvm, "--rows", "127"))
        {
            Assert.Contains("runs from RAM", Run("hil", Orbit125Log, "--port", board.Port).Exits(0).Errors);
        }

        CollectionAssert.AreEqual(foreign, File.ReadAllBytes(Nvm));
        using (var board = new BoardProcess("--nvm", Nvm, "--rows", "127"))
        {
            Run("operate", "claim-storage", "--port", board.Port).Exits(0);
        }

        Assert.HasCount(16, BoardImage.Read(InputFile.Read(Nvm)).Config.Learner.LosOffsets);
    }

    [TestMethod]
    public void AMissingSilentOrUnpluggedBoardIsNamed()
    {
        Assert.Contains("no such device", Run("hil", "--port", PathOf("ttyNone")).Exits(2).Errors);
        using var silent = new PseudoTerminal();
        Assert.Contains("no answer from a board", Run("hil", "--port", silent.Path, "--timeout", "1", "--junit", PathOf("hil.xml")).Exits(2).Errors);
        Assert.AreEqual("1", XElement.Load(PathOf("hil.xml")).Attribute("errors").Value);

        using var unplugged = new PseudoTerminal();
        var running = Task.Factory.StartNew(() => Run("hil", "--port", unplugged.Path), TaskCreationOptions.LongRunning);
        Assert.IsNotEmpty(unplugged.Read(60_000));
        unplugged.Dispose();
        Assert.Contains("unplugged", running.Result.Exits(2).Errors);
    }
}
