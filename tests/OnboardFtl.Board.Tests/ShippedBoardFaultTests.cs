using OnboardFtl.Ground.Flying;
using OnboardFtl.Ground.Passes;
using OnboardFtl.Ground.Studies;

namespace OnboardFtl.Board.Tests;

/// <summary>Faults where upload, restart, late storage and history meet, on the shipped shape and its three FRAM chips.</summary>
[TestClass]
public class ShippedBoardFaultTests
{
    private static readonly IReadOnlyList<Pass> Passes = PassLog.Sample().Passes;

    private readonly SimulatedFram[] _chips = [.. Enumerable.Range(0, Pins.FramChips).Select(_ => new SimulatedFram())];
    private readonly ModuleConfig _config = new() { Learner = ShippedConfig.Learner(), MaxTableBytes = ShippedLimits.TableBytes };
    private readonly VirtualBoard _board;
    private readonly BoardClient _client;

    public ShippedBoardFaultTests()
    {
        _board = new VirtualBoard(_config, new Fram(_chips));
        _client = new BoardClient(_board);
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(6)]
    public void WritesThatFailInContactAreRetriedAndARestartLosesNoPass(int failures)
    {
        SetTime(Passes[0].AosMs);
        _client.Do(Packets.Plan(Passes[0] with { AosMs = Passes[0].AosMs + 1000 }));
        _client.Listen(5000);
        _chips[0].FailingWrites = (0, failures);
        Plan(1..21);
        _client.Do(Packets.Command(Restart.Id));
        FlightModule before = _board.Module;

        Assert.AreEqual(20, DumpsOf(1..21));
        Assert.AreNotSame(before, _board.Module);
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(1000)]
    public void WritesThatFailAsAnUploadIsMovedIntoPlaceLeaveOneWholeTable(int failures)
    {
        Load(Trained(127, Passes.Take(254).Reverse()));
        BoardImage wanted = Trained(127, Passes);
        _chips[0].FailingWrites = (150, failures);
        Load(wanted);

        Assert.AreNotEqual(failures, _chips[0].FailingWrites.Count);
        Assert.IsEmpty(new BoardReader(_client).ReadImage().DifferencesFrom(wanted, [Section.Calibrations]));
    }

    [TestMethod]
    public void AReshapedBoardThatStartsWithSilentStorageKeepsThePlanThatItTakes()
    {
        Load(Trained(200, Passes));
        Array.ForEach(_chips, chip => chip.Answers = false);
        _board.Restart();
        SetTime(Passes[0].AosMs - 60_000);
        Plan(0..5);
        Array.ForEach(_chips, chip => chip.Answers = true);

        Assert.AreEqual(5, DumpsOf(0..5));
        Assert.AreEqual(200, new BoardReader(_client).ReadShape().Learner.Rows);
    }

    [TestMethod]
    public void AChipThatReadsZerosForAWholeStartLosesNoRow()
    {
        BoardImage wanted = Trained(127, Passes);
        Load(wanted);
        _chips[1].ReadsZeros = true;
        _board.Restart();
        _client.Listen(60_000);
        Assert.AreEqual(StorageState.Absent, _client.Housekeeping().Storage());
        _chips[1].ReadsZeros = false;
        _board.Restart();

        Assert.IsEmpty(new BoardReader(_client).ReadImage().DifferencesFrom(wanted, [Section.Calibrations]));
    }

    [TestMethod]
    public void ATimeThatIsAMonthAheadForASecondLeavesTheHistoryAsItWas()
    {
        SetTime(Passes[0].AosMs - 60_000);
        Plan(0..100);
        DumpsOf(0..100);
        Plan(100..190);
        long trueMs = _board.Module.Clock.NowMs;
        SetTime(trueMs + (31 * 86_400_000L));
        _board.Stall(1000);
        SetTime(trueMs + 1000);

        Assert.AreEqual(1, DumpsOf(100..101));
        var history = BoardHistory.Read(_client);
        CollectionAssert.AreEqual(Passes.Take(101).Select(pass => pass.AosMs).ToArray(), history.Flown().Select(pass => pass.AosMs).ToArray());
        Assert.HasCount(101, history.Passes);
    }

    private static BoardImage Trained(int rows, IEnumerable<Pass> passes)
    {
        LearnerConfig config = ShippedConfig.Learner();
        config.Rows = rows;
        var twin = Simulation.On(BoardImage.Blank(config), Feedback.Frames);
        Decision.Replay(PassLog.Sample().With(passes), twin.Pilot, config);
        return twin.Image;
    }

    private void Load(BoardImage image)
    {
        var upload = new TableUpload(image, image.Config.Learner.Rows, _config);
        upload.ChunksFrom(0).Prepend(upload.Begin()).Append(upload.Finish()).ToList().ForEach(command => _client.Do(command));
        if (upload.Reshapes)
        {
            _client.Do(Packets.Command(Restart.Id));
        }
    }

    private void SetTime(long timeMs) => _client.Do(Packets.Command(Flight.SetTime.Id).WithTime(Flight.SetTime.Now, timeMs));

    private void Plan(Range passes) => Passes.Take(passes).ToList().ForEach(pass => _client.Do(Packets.Plan(pass)));

    /// <summary>Lets the board's own clock run to the end of some passes, and counts those that dump in their middle.</summary>
    private int DumpsOf(Range passes) => Passes.Take(passes).Count(pass =>
    {
        RunTo((pass.AosMs + pass.LosMs) / 2);
        bool isDumping = _board.DumpLine;
        RunTo(pass.LosMs);
        return isDumping;
    });

    private void RunTo(long timeMs)
    {
        for (long leftMs = timeMs - _board.Module.Clock.NowMs; leftMs > 0; leftMs -= OnboardClock.JumpMs)
        {
            _board.Stall(Math.Min(leftMs, OnboardClock.JumpMs));
            _board.Settle();
        }
    }
}
