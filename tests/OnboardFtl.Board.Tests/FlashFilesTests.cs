using OnboardFtl.Ground.Flying;
using OnboardFtl.Ground.Passes;

namespace OnboardFtl.Board.Tests;

[TestClass]
public class FlashFilesTests
{
    private static readonly ModuleConfig Shipped = new() { Learner = ShippedConfig.Learner() };
    private static readonly PassLog Cycle = PassLog.Sample().With(PassLog.Sample().Passes.Take(127));

    [TestMethod]
    public void ACutAtAnyStepOfAWriteChangesNoOtherByteAndLosesNothingConfirmed()
    {
        byte[] before = [.. Enumerable.Repeat((byte)1, 5000), .. new byte[8000]];
        byte[] written = [.. Enumerable.Repeat((byte)2, 5000)];
        int cut = 0;
        for (bool isDone = false; !isDone; cut++)
        {
            var drive = new SimulatedDrive();
            Assert.IsTrue(new FlashFiles(drive.Open).Write(0, before, 5000));
            drive.StepsToCut = cut;
            isDone = new FlashFiles(drive.Open).Write(4000, written, written.Length);

            byte[] found = [.. Enumerable.Repeat((byte)9, before.Length)];
            Assert.IsTrue(new FlashFiles(drive.Remounted().Open).Read(0, found, found.Length));
            Assert.IsTrue(found.Index().All(cell => cell.Index is >= 4000 and < 9000
                ? cell.Item == 2 || (!isDone && cell.Item == before[cell.Index])
                : cell.Item == before[cell.Index]));
        }

        Assert.AreEqual(10, cut);
    }

    [TestMethod]
    public void ACutAtAnyStepOfAPassLosesNoRecord()
    {
        SimulatedDrive trained = Trained();
        Pass next = PassLog.Sample().Passes[127];
        HashSet<string> tables = [];
        for (var (cut, wasCut) = (0, true); wasCut; cut++)
        {
            SimulatedDrive drive = trained.Remounted();
            var client = new BoardClient(Board(drive));
            drive.StepsToCut = cut;
            new LinkPilot(client, Feedback.Frames, _ => { }).Fly(next);
            wasCut = drive.WasCut;

            FlightModule module = Board(drive.Remounted()).Module;
            Assert.AreEqual((StorageState.Ok, 0), (module.Reconciler.State, module.Events.Losses), $"cut at step {cut}");
            tables.Add(string.Join(',', module.Learner.Table.Row.Bank.Records.Pages.SelectMany(page => page)));
        }

        Assert.HasCount(2, tables);
    }

    [TestMethod]
    public void AFullDriveIsReportedAndCatchesUpWhenThereIsRoom()
    {
        SimulatedDrive drive = Trained();
        var client = new BoardClient(Board(drive));
        drive.Blocks = drive.Files.Values.Count(file => file.Length > 0);
        Assert.AreEqual(Status.NotStored, client.Send(Packets.ToMode(Mode.Shadow)).Status);
        Assert.AreEqual(StorageState.Failing, client.Housekeeping().Storage());
        drive.Blocks++;
        client.Listen(1000);
        Assert.AreEqual((int)Mode.Shadow, new BoardClient(Board(drive.Remounted())).Housekeeping().Get(Housekeeping.Mode));
    }

    [TestMethod]
    public void AReformattedDriveStartsCleanOrInFlightIsFilledAgain()
    {
        SimulatedDrive drive = Trained();
        VirtualBoard board = Board(drive);
        int rows = StateOf(drive).Rows;
        drive.Files.Clear();
        Assert.AreEqual((StorageState.Ok, 0), StateOf(drive));
        for (int record = 0; record <= board.Module.Store.Layout.RecordCount; record++)
        {
            board.Stall(Scrubber.StoragePeriodMs);
            board.Settle();
        }

        Assert.AreEqual((StorageState.Ok, rows), StateOf(drive));
    }

    [TestMethod]
    public void AFileThatAReadErrorEmptiesCostsOnlyItsOwnRecords()
    {
        SimulatedDrive trained = Trained();
        int allRows = StateOf(trained).Rows;
        Assert.IsGreaterThan(100, allRows);
        foreach (string name in trained.Files.Keys)
        {
            SimulatedDrive drive = trained.Remounted();
            drive.FailsStatOf = name;
            Assert.AreEqual(StorageState.Ok, Board(drive).Module.Reconciler.State, name);
            Assert.IsNull(drive.FailsStatOf);
            Assert.IsGreaterThanOrEqualTo(name == "ftl0.bin" ? allRows : allRows - 16, StateOf(drive).Rows, name);
        }
    }

    [TestMethod]
    public void AtRestAtMostFourFilesAreOpenedIn30Seconds()
    {
        SimulatedDrive drive = Trained();
        VirtualBoard board = Board(drive);
        List<int> opens = [drive.Opens];
        for (int second = 0; second < 3 * 3600; second++)
        {
            board.Settle();
            board.Stall(1000);
            opens.Add(drive.Opens);
        }

        Assert.IsInRange(2, 4, opens.Skip(1).Zip(opens.Skip(31), (before, after) => after - before).Max());
    }

    [TestMethod]
    public void TheManualsCountsOfErasesHoldAndAnUploadHasRoomOfItsOwn()
    {
        var drive = new SimulatedDrive();
        VirtualBoard board = Board(drive);
        var client = new BoardClient(board);
        int firstStart = drive.Commits;
        int erasesBefore = drive.Erases;
        client.Do(Packets.Command(SetTime.Id).WithTime(SetTime.Now, Cycle.Passes[0].AosMs - 60_000));
        foreach (Pass pass in Cycle.Passes)
        {
            client.Do(Packets.Plan(pass));
            for (; board.Module.Clock.NowMs <= pass.LosMs; board.Settle())
            {
                board.Stall(OnboardClock.JumpMs);
            }

            client.Do(LinkPilot.Signal(pass, default, Feedback.Frames));
        }

        double years = board.NowMs / (365.25 * 86_400_000);
        Assert.AreEqual(
            (660, 120_000), (Rounded(firstStart, 20), Rounded((drive.Erases - erasesBefore) / years, 5000)));

        var upload = new TableUpload(BoardImage.Blank(Shipped.Learner), 127, Shipped);
        Assert.AreEqual(0, client.Ask(upload.Begin(), LoadReport.Id).Get(LoadReport.DisplacesTable));

        static int Rounded(double value, int step) => (int)Math.Round(value / step) * step;
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void CommandsJustBeforeAnEdgeDoNotMoveItEvenAsTheFirstWriteAfterAStart(bool hasWritten)
    {
        Pass pass = Cycle.Passes[0];
        SimulatedDrive planned = new();
        var planner = new BoardClient(Board(planned));
        planner.Do(Packets.Plan(pass));
        planner.Do(Packets.ForRow(PinRow.Id, pass.Orbit, pass.StationCode).With(PinRow.AosSeconds, 5));
        for (int leadMs = 20; leadMs < 1200; leadMs += 70)
        {
            SimulatedDrive drive = planned.Remounted();
            VirtualBoard board = Board(drive);
            var client = new BoardClient(board);
            drive.AfterCommit = () => board.Stall(60);
            if (hasWritten)
            {
                client.Do(Packets.ToMode(Mode.Active));
            }

            client.Do(Packets.Command(SetTime.Id).WithTime(SetTime.Now, pass.AosMs + 5000 - leadMs));
            long edgeMs = board.NowMs + leadMs;
            List<bool> areInTime = [];
            drive.AfterCommit += () => areInTime.Add(board.DumpLine || board.NowMs <= edgeMs);
            client.Do(Packets.ForPass(LearnFrames.Id, Cycle.Passes[1]));
            Assert.IsNotEmpty(areInTime);
            Assert.DoesNotContain(false, areInTime, $"a write ran over the edge, {leadMs} ms ahead");
        }
    }

    private static VirtualBoard Board(SimulatedDrive drive) => new(Shipped, new FlashFiles(drive.Open));

    private static (StorageState State, int Rows) StateOf(SimulatedDrive drive)
    {
        FlightModule module = Board(drive.Remounted()).Module;
        return (module.Reconciler.State, module.Learner.Table.Row.Bank.CountUsed());
    }

    private static SimulatedDrive Trained()
    {
        var drive = new SimulatedDrive();
        Decision.Replay(Cycle, new LinkPilot(new BoardClient(Board(drive)), Feedback.Frames, _ => { }), Shipped.Learner);
        return drive;
    }
}
