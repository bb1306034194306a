namespace OnboardFtl.Cli.Tests;

/// <summary><c>operate teach</c>, against a shipped board in a process of its own.</summary>
[TestClass]
[OSCondition(OperatingSystems.Linux)]
public class TeachTests : BoardTest
{
    [TestMethod]
    [DataRow("frames")]
    [DataRow("ack")]
    public void TeachingLeavesTheTableThatAReplayWould(string feedback)
    {
        string log = PathOf("log.csv"), replayed = PathOf("replayed.img"), saved = PathOf("saved.img");
        Run("generate", "--cycles", "2", "--output", log).Exits(0);
        Run("replay", log, "--shipped", "--feedback", feedback, "--state", replayed).Exits(0);
        using var board = new BoardProcess("--nvm", Nvm, "--shipped");
        Assert.IsGreaterThan(200, Teach(board, log, "--feedback", feedback).Learned);
        Assert.AreEqual(0, Teach(board, log, "--feedback", feedback).Learned);
        Operate(board, "save", saved).Exits(0);
        CollectionAssert.AreEqual(File.ReadAllBytes(replayed), File.ReadAllBytes(saved));
    }

    [TestMethod]
    public void ASuccessBitIsTaughtForThePairThatTheBoardFlew()
    {
        using var board = new BoardProcess("--nvm", Nvm, "--shipped");
        string[] passes = File.ReadAllLines(Orbit125Log);
        string events = Write("events.csv", passes[..2]);
        Run("schedule", events, "--port", board.Port).Exits(0);
        board.FlyThePlan();
        string aos = (string)Operate(board, "history", "--format", "json").Json["passes"][0]["aos"];
        Assert.AreEqual((1, 0, 0), Teach(board, Write("bits.csv", "station,aos,success", $"FBK,{aos},no"), "--events", events));
    }
}
