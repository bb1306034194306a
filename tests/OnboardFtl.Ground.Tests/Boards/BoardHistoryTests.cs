using OnboardFtl.Flight;
using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Ground.Tests;

[TestClass]
public class BoardHistoryTests
{
    private const int ThreeChips = 3 * 32_768;

    [TestMethod]
    [DataRow(0)]
    [DataRow(60)]
    public void TheLogOfAWeekByTheLockLineReplaysToTheSameChoices(int tracks)
    {
        var config = new LearnerConfig { Tracks = tracks };
        var board = new VirtualBoard(new ModuleConfig { Learner = config }, new MemoryStorage([]));
        var client = new BoardClient(board);
        PassLog week = PassLog.Sample().With(PassLog.Sample().Passes.Take(150)).OnTracksOf(config);
        var flown = Decision.Replay(week, new LinkPilot(client, Feedback.Lock, raised => board.LockLine = raised), config);
        board.Restart();

        using var text = new StringWriter();
        BoardHistory.Read(client).WriteLog(text, new RowNames(new StationNames([]), tracks));
        PassLog log = PassLogReader.Read(new InputFile("history.csv", System.Text.Encoding.UTF8.GetBytes(text.ToString())), new ReadOptions());
        var replayed = Decision.Replay(log.OnTracksOf(config), new LearnerPilot(new Learner(config), Feedback.Frames), config);
        CollectionAssert.AreEqual(flown.Select(decision => decision.Pair).ToArray(), log.Passes.Select(pass => pass.Flown.Value).ToArray());
        CollectionAssert.AreEqual(flown.Select(decision => decision.Pair).ToArray(), replayed.Select(decision => decision.Pair).ToArray());
    }

    [TestMethod]
    public void ThreeChipsHoldTheDefaultImageAndKeepItsHistoryThroughAnUpload()
    {
        var config = new ModuleConfig();
        var board = new VirtualBoard(config, new Chips());
        var client = new BoardClient(board);
        var trained = BoardImage.Blank(new LearnerConfig());
        Decision.Replay(PassLog.Sample(), new LearnerPilot(trained.Module.Learner, Feedback.Frames), config.Learner);

        var upload = new TableUpload(trained, config.Learner.Rows, config, hasCounters: false);
        foreach (Packet command in upload.ChunksFrom(0).Prepend(upload.Begin()).Append(upload.Finish()))
        {
            Assert.AreEqual(Status.Ok, client.Send(command).Status);
        }

        board.Restart();
        CollectionAssert.AreEqual(trained.ToBytes(), new BoardReader(client).ReadImage().ToBytes());
        Assert.AreEqual(
            "StorageInOrder Started StorageUnusable TableLoaded StorageInOrder Started",
            string.Join(' ', BoardHistory.Read(client).Events.Select(report => (EventId)report.Get(PastEvent.Event))));
    }

    private sealed class Chips : IStorage
    {
        private readonly MemoryStorage _cells = new(new byte[ThreeChips]);

        public int Size => ThreeChips;

        public bool Read(int address, byte[] buffer, int count) => address + count <= Size && _cells.Read(address, buffer, count);

        public bool Write(int address, byte[] buffer, int count) => address + count <= Size && _cells.Write(address, buffer, count);
    }
}
