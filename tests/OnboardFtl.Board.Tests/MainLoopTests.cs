using System.IO.Ports;

namespace OnboardFtl.Board.Tests;

/// <summary>The firmware's own adapters on a pseudo-terminal, virtual GPIO and simulated chips.</summary>
[TestClass]
[OSCondition(OperatingSystems.Linux)]
public sealed class MainLoopTests : IBoardPort, IDisposable
{
    private readonly PseudoTerminal _terminal = new();
    private readonly VirtualWires _wires = new();
    private readonly SerialPort _port;
    private readonly UartLink _link;
    private readonly GpioLines _lines;
    private readonly MainLoop _loop;

    public MainLoopTests()
    {
        _port = new SerialPort(_terminal.Path);
        _link = new UartLink(_port);
        _lines = new GpioLines(_wires.Connect((Pins.Dump, Pins.Dump), (Pins.Lock, Pins.Lock), (Pins.Heartbeat, Pins.Heartbeat)));
        var fram = new Fram([new SimulatedFram(), new SimulatedFram(), new SimulatedFram()]);
        var module = new FlightModule(new ModuleConfig(), _link, _lines, fram);
        _loop = new MainLoop(module, _lines, new BoardClock(BoardClock.NeverWraps));
    }

    public string Name => _terminal.Path;

    public long NowMs => Environment.TickCount64;

    [TestMethod]
    public void TheWatchdogFiresOnlyAfterAWholeWaitWithoutATurn()
    {
        var watchdog = new Watchdog();
        int ChecksUntilItFires() => Enumerable.Range(1, 1000).First(_ => !watchdog.Check());
        Assert.AreEqual(600, ChecksUntilItFires());
        watchdog.Feed();
        Assert.AreEqual(15, ChecksUntilItFires());
        watchdog.AllowForStart();
        Assert.AreEqual(600, ChecksUntilItFires());
    }

    [TestMethod]
    public void APassIsFlownOverTheUartAndThePins()
    {
        var board = new BoardClient(this);
        board.Do(Packets.Plan(new(1, 125, "KIR", 0, 900_000)));
        board.Do(Packets.Step(0));
        board.Do(Packets.Step(12_000));
        _wires[Pins.Lock] = true;
        Assert.IsFalse(_wires[Pins.Dump]);
        board.Do(Packets.Step(450_000));
        Assert.IsTrue(_wires[Pins.Dump]);
        Packet report = board.Do(Packets.Step(900_000)).Last(PassReport.Id);

        Assert.IsFalse(_wires[Pins.Dump]);
        Assert.AreEqual((12_000, 0), (report.Get(PassReport.LateMs), report.Get(PassReport.EarlyMs)));
        Assert.AreEqual(StorageState.Ok, (StorageState)board.Housekeeping().Get(Housekeeping.Storage));
    }

    [TestMethod]
    public void TheHeartbeatBeatsOnceASecondAndPutsAnUpsetDumpLineRight()
    {
        _wires[Pins.Dump] = true;
        Assert.AreEqual("1100110", string.Concat(Enumerable.Range(0, 7).Select(quarter =>
        {
            _lines.Beat(250 * quarter);
            return _wires[Pins.Heartbeat] ? 1 : 0;
        })));
        Assert.IsFalse(_wires[Pins.Dump]);
    }

    [TestMethod]
    public void TheLoopGoesOnWhenThePortFails()
    {
        _terminal.Dispose();
        _link.Write([1], 1);
        _loop.Turn();
        Assert.IsTrue(_link.HasFailed);
    }

    [TestMethod]
    [Timeout(60_000)]
    public void AFrameThatNobodyTakesIsDroppedAndIsNoFailure()
    {
        byte[] tooLong = new byte[1 << 20];
        _link.Write(tooLong, tooLong.Length);
        int received = 0;
        while (_terminal.Read(200) is { Length: > 0 } bytes)
        {
            received += bytes.Length;
        }

        _loop.Turn();
        Assert.IsLessThan(tooLong.Length, received);
        Assert.IsFalse(_link.HasFailed);
    }

    public void Write(byte[] frame) => _terminal.Write(frame);

    public int Read(byte[] buffer, int waitMs)
    {
        _loop.Turn();
        byte[] bytes = _terminal.Read(0);
        bytes.CopyTo(buffer, 0);
        return bytes.Length;
    }

    public void Dispose()
    {
        SerialBoardPort.Close(_port);
        _terminal.Dispose();
    }
}
