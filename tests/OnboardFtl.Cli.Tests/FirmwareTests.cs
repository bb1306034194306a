using OnboardFtl.Board;
using OnboardFtl.Flight;
using OnboardFtl.Ground.Files;
using OnboardFtl.Ground.Missions;

namespace OnboardFtl.Cli.Tests;

[TestClass]
public class FirmwareTests : ToolTest
{
    private static string BoardJson => Path.Combine(Repository, "firmware/board.json");

    [TestMethod]
    public void BoardJsonIsWhatTheFirmwareFlies()
    {
        LearnerConfig read = LearnerChanges.Read(InputFile.Read(BoardJson)).ApplyTo(new LearnerConfig());
        Assert.IsEmpty(LearnerSetting.Differences(ShippedConfig.Learner(), read));
        Assert.AreEqual(Policy.Hedged, read.Policy);
    }

    [TestMethod]
    [OSCondition(OperatingSystems.Linux)]
    public void ABoardOnAFolderOfSmallFilesPassesTheBenchThroughKills()
    {
        string folder = PathOf("flash");
        using var board = new BoardProcess("--nvm-dir", folder, "--config", BoardJson) { KillEveryBytes = 701 };
        RunJson("hil", Orbit125Log, "--port", board.Port, "--timeout", "60", "--config", BoardJson);
        Assert.IsGreaterThan(2, board.Kills);
        Assert.AreEqual(4096, new DirectoryInfo(folder).GetFiles().Max(file => file.Length));
        Assert.Contains("cannot use it as a folder", Run("board", "--udp", "0", "--nvm-dir", BoardJson).Exits(2).Errors);
    }
}
