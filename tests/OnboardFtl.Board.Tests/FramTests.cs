using OnboardFtl.Ground.Flying;
using OnboardFtl.Ground.Passes;

namespace OnboardFtl.Board.Tests;

[TestClass]
public class FramTests
{
    private readonly SimulatedFram[] _chips = [.. Enumerable.Range(0, Pins.FramChips).Select(_ => new SimulatedFram())];

    [TestMethod]
    public void ATransferAcrossTwoChipsIsSplitInsteadOfRollingOver()
    {
        var fram = new Fram(_chips);
        byte[] written = [.. Enumerable.Range(0, 1000).Select(at => (byte)(1 + (at % 251)))], read = new byte[1000];
        Assert.IsTrue(fram.Write(32_700, written, 1000) && fram.Read(32_700, read, 1000));
        CollectionAssert.AreEqual(written, read);
        CollectionAssert.AreEqual((byte[])[.. new byte[32_700], .. written, .. new byte[64_604]], _chips.SelectMany(chip => chip.Cells).ToArray());
    }

    [TestMethod]
    public void ATransferFailsPastTheEndOrWhenAnyChipIsSilent()
    {
        var fram = new Fram(_chips);
        byte[] bytes = new byte[100];
        Assert.IsTrue(fram.Write(fram.Size - 100, bytes, 100));
        Assert.IsFalse(fram.Write(fram.Size - 99, bytes, 100) || fram.Read(-1, bytes, 100));
        _chips[1].Answers = false;
        Assert.IsFalse(fram.Write(32_700, bytes, 100) || fram.Read(65_500, bytes, 100));
    }

    [TestMethod]
    public void TheChipsHoldTheSameImageAsAStateFile()
    {
        var shipped = new ModuleConfig { Learner = ShippedConfig.Learner() };
        var board = new VirtualBoard(shipped, new Fram(_chips));
        var twin = Simulation.On(new BoardImage(shipped, []), Feedback.Frames);
        Decision.Replay(PassLog.Sample(), new LinkPilot(new BoardClient(board), Feedback.Frames, _ => { }), twin.Config);
        Decision.Replay(PassLog.Sample(), twin.Pilot, twin.Config);
        ImageLayout layout = board.Module.Store.Layout;
        byte[] stored = [.. _chips.SelectMany(chip => chip.Cells).Take(layout.Bytes)];
        Array.Clear(stored, layout.HistoryAddress, layout.HistoryBytes);
        CollectionAssert.AreEqual(twin.Image.ToBytes(), stored);
    }

    [TestMethod]
    public void AChipThatDiesDuringABenchRunFailsIt()
    {
        List<BenchCheck> checks = [];
        var twin = Simulation.On(new BoardImage(new ModuleConfig(), []), Feedback.Frames);
        var run = new BenchRun(new BoardClient(new VirtualBoard(new ModuleConfig(), new Fram(_chips))), twin, Feedback.Frames, _ => { }, checks);
        run.Prepare(wipe: false, lines: null, warning => Assert.Fail(warning));
        run.FlyAll(PassLog.Sample(), () => _chips[1].Answers = false);
        Assert.AreEqual("storage is still in order", checks.Single(check => check.Failure is not null).Name);
    }

    [TestMethod]
    public void WithAChipMissingTheBoardRunsFromRamAndSaysSo()
    {
        _chips[^1].Answers = false;
        var board = new BoardClient(new VirtualBoard(new ModuleConfig(), new Fram(_chips)));
        Assert.AreEqual(StorageState.Absent, (StorageState)board.Housekeeping().Get(Housekeeping.Storage));
        Assert.AreEqual(Status.NotStored, board.Send(Packets.Command(PinRow.Id)).Status);
    }
}
