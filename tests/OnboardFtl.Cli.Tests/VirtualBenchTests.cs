using System.Xml.Linq;
using OnboardFtl.Board;
using OnboardFtl.Cli.Commands;
using OnboardFtl.Flight;
using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Cli.Tests;

[TestClass]
public class VirtualBenchTests : ToolTest
{
    [TestMethod]
    [DataRow("frames")]
    [DataRow("ack")]
    [DataRow("lock")]
    public void AVirtualBoardDecidesAsAReplayDoes(string feedback) =>
        CollectionAssert.AreEqual(DecisionsOf("replay", "--feedback", feedback), DecisionsOf("hil", SampleLog, "--feedback", feedback));

    [TestMethod]
    public void TheLinesAreDrivenAndTimedThroughVirtualPins()
    {
        var checks = RunJson("hil", Orbit125Log, "--gpio", "virtual", "--feedback", "lock")["bench"]["checks"].AsArray();
        Assert.HasCount(9, checks);
        Assert.IsTrue(checks.All(check => check["failure"] is null));
    }

    [TestMethod]
    [DataRow(Pins.Lock, "the board sees the lock come")]
    [DataRow(Pins.Dump, "the dump line rises at AOS + a")]
    [DataRow(0, "a reset restarts the board")]
    public void ALooseWireFailsItsCheck(int loose, string expected)
    {
        var wires = new VirtualWires(pulledUp: 0);
        int Wire(int wire) => wire == loose ? 63 : wire;
        using var lines = new BenchLines(wires.Connect((1, Wire(Pins.Lock)), (2, Wire(0)), (3, Wire(Pins.Dump))), new BenchPins(1, 2, 3));
        var board = new VirtualBoard(new ModuleConfig(), new MemoryStorage([]), new GpioLines(wires.ConnectBoard())) { IsHeldInReset = () => !wires[0] };
        Assert.AreEqual(expected, new LineCheck(new BoardClient(board), lines).Run().First(check => check.Failure is not null).Name);
    }

    [TestMethod]
    public void JUnitHasACasePerPassAndKeepsAStationsNameAsText()
    {
        Run("hil", LogAtStation("<b>&\"\u0001"), "--junit", PathOf("hil.xml")).Exits(0);
        string[] names = [.. XElement.Load(PathOf("hil.xml")).Descendants("testcase").Select(test => (string)test.Attribute("name"))];
        Assert.HasCount(8, names);
        Assert.EndsWith("orbit 125 at <b>&\"\\u0001", names[0]);
    }

    [TestMethod]
    public void ReplaysChecksApplyAndReachJUnit()
    {
        Assert.Contains("--max-lost 0", Run("hil", "--max-lost", "0", "--junit", PathOf("hil.xml")).Exits(1).Errors);
        Assert.AreEqual("1", XElement.Load(PathOf("hil.xml")).Attribute("failures").Value);
    }

    [TestMethod]
    public void TheWiringPageHasTheFirmwaresPinsAndEnoughFram()
    {
        string page = File.ReadAllText(Path.Combine(Repository, "hardware/README.md"));
        string diagram = File.ReadAllText(Path.Combine(Repository, "hardware/wiring.svg"));
        int[] pins = [Pins.Dump, Pins.Lock, Pins.Heartbeat, Pins.UartTx, Pins.UartRx, Pins.I2cData, Pins.I2cClock];
        Assert.IsTrue(pins.All(pin => page.Contains($"| {pin} |") && diagram.Contains($">GPIO{pin}<")));
        string[] boards = ["Esp32", "Esp32S3", "Pico"];
        foreach (string line in new[] { "Dump", "Lock", "Heartbeat" })
        {
            Assert.Contains($"| {string.Join(" | ", boards.Select(board => PinOf(board, line)))} |", page);
        }

        int imageBytes = BoardImage.Blank(ShippedConfig.Learner()).ToBytes().Length;
        Assert.AreEqual(Pins.FramChips, ((imageBytes - 1) / Fram.ChipBytes) + 1);
    }

    private static string PinOf(string board, string line)
    {
        string path = Path.Combine(Repository, "firmware/OnboardFtl.Board/Boards", board, "Pins.cs");
        return File.ReadAllText(path).Split($"int {line} = ")[1].Split(';')[0];
    }
}
