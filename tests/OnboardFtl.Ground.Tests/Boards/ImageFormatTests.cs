using OnboardFtl.Ground.Boards;

namespace OnboardFtl.Ground.Tests;

/// <summary>The files beside this one are images as a release wrote them. They must open for ever, so never remake them.</summary>
[TestClass]
public class ImageFormatTests
{
    [TestMethod]
    public void AVersion1ImageOpensWhole()
    {
        var image = BoardImage.Read(InputFile.Read(Path.Combine(AppContext.BaseDirectory, "Boards/version-1.img")));
        var board = new BoardClient(image.Board);
        LearnerConfig config = image.ReadConfig();
        Assert.AreEqual((0, 0), (image.Module.Events.Repairs, image.Module.Events.Losses));
        Assert.AreEqual("0,10,20 0,15", $"{string.Join(',', config.AosOffsets)} {string.Join(',', config.LosOffsets)}");
        Assert.AreEqual((3, Policy.Adaptive, -5, 11, 12, Mode.Shadow), (config.Rows, config.Policy, config.Seed, config.InitialAosSeconds, config.InitialLosSeconds, image.Mode));
        Assert.AreEqual((2, 33, 4), (config.MarginSeconds, config.StartMarginSeconds, config.MemoryPasses));

        Packet row = board.Ask(Packets.ForRow(ReadRow.Id, 125, StationCode.Of("Fairbanks")), RowReport.Id);
        Assert.AreEqual((21, 22, 7, 1), (row.Get(RowReport.PinAosSeconds), row.Get(RowReport.PinLosSeconds), row.Get(RowReport.NewestCycle), row.Get(RowReport.LearnedCycles)));
        Assert.AreEqual("080808000800", Convert.ToHexString(row.BytesOf(RowReport.Counters)[..6]));
        Assert.AreEqual((42, 31), (image.Module.Learner.Table.Row.LateTenths, image.Module.Learner.Table.Row.EarlyTenths));
        Assert.AreEqual(1, image.Module.Learner.Table.Adaptive.Station.Bank.CountUsed());

        PassPlan plan = image.Module.Plan;
        Assert.IsTrue(plan.Open(0));
        Assert.AreEqual((OrbitRow.KeyOf(3, StationCode.Of("KIR")), 8, 1_700_000_000_000, 1_700_000_900_000, 840_000), (plan.Key, plan.Cycle, plan.AosMs, plan.LosMs, plan.DumpMs));
    }

    [TestMethod]
    public void AVersion2ImageOpensWhole()
    {
        var image = BoardImage.Read(InputFile.Read(Path.Combine(AppContext.BaseDirectory, "Boards/version-2.img")));
        LearnerConfig config = image.ReadConfig();
        Assert.AreEqual((0, 0), (image.Module.Events.Repairs, image.Module.Events.Losses));
        Assert.AreEqual("0,20,40 0,15,30", $"{string.Join(',', config.AosOffsets)} {string.Join(',', config.LosOffsets)}");
        Assert.AreEqual((3, 3, Policy.Calibrated, 900), (config.Rows, config.CounterBits, config.Policy, config.LossCostSeconds));

        Packet row = new BoardClient(image.Board).Ask(Packets.ForRow(ReadRow.Id, 125, StationCode.Of("FBK")), RowReport.Id);
        Assert.AreEqual((12, 0b110111), (row.Get(RowReport.NewestCycle), row.Get(RowReport.LearnedCycles)));
        Assert.AreEqual("070707070500070500", Convert.ToHexString(row.BytesOf(RowReport.Counters)[..9]));
        Assert.AreEqual((80, 138), (image.Module.Learner.Table.Row.LateTenths, image.Module.Learner.Table.Row.EarlyTenths));
        Assert.AreEqual(1, image.Module.Learner.Table.Calibrated.Station.Bank.CountUsed());
    }

    /// <summary>It is the image of version 2 after six more passes of orbit 125, under the hedged policy.</summary>
    [TestMethod]
    public void AVersion3ImageOpensWhole()
    {
        var image = BoardImage.Read(InputFile.Read(Path.Combine(AppContext.BaseDirectory, "Boards/version-3.img")));
        Assert.AreEqual((0, 0), (image.Module.Events.Repairs, image.Module.Events.Losses));
        Assert.AreEqual((Policy.Hedged, 5), (image.ReadConfig().Policy, image.ReadConfig().Rows));

        OrbitTable table = image.Module.Learner.Table;
        Assert.IsTrue(table.Open(125, StationCode.Of("FBK")));
        Assert.AreEqual(22, table.Row.NewestCycle);
        Assert.IsTrue(table.StationCounters.HasAlwaysMissed(isAos: false, 0));
        Assert.IsFalse(table.StationCounters.HasAlwaysMissed(isAos: false, 1));
        Assert.AreNotEqual(0, table.StationCounters.Score(isAos: false, rowHasDelay: true));
    }
}
