using OnboardFtl.Ground.Flying;
using OnboardFtl.Ground.Studies;

namespace OnboardFtl.Ground.Tests;

[TestClass]
public class MixedMissionTests
{
    [TestMethod]
    public void MissionsDifferInStationsSlackAndTrack()
    {
        var logs = Enumerable.Range(1, 100).Select(Mixed).ToList();
        int[] first = [.. logs.Select(log => StationsOf(log).Count(name => name[0] == 'A'))];
        int[] slacksMs = [.. logs.SelectMany(log => log.Passes).Select(pass => pass.SlackMs).Order()];
        Assert.AreEqual((1, true), (first.Min(), first.Max() is > 25 and <= 30));
        Assert.IsTrue(slacksMs is [>= 45_000 and < 50_000, .., > 450_000 and <= 500_000]);
        Assert.IsInRange(30, 70, logs.Count(log => log.HasOrbits));
        Assert.IsInRange(20, 50, logs.Count(log => StationsOf(log).Any(name => name[0] == 'B')));
        Assert.IsTrue(
            logs.All(log => log.Passes.Zip(log.Passes.Skip(1)).All(two => two.First.LosMs < two.Second.AosMs)));
        CollectionAssert.AreEqual(logs[0].Passes.ToArray(), Mixed(1).Passes.ToArray());

        static IEnumerable<string> StationsOf(PassLog log) => log.Passes.Select(pass => pass.Station).Distinct();
    }

    [TestMethod]
    public void ThePlainLearnerStartsWideAndThenGoesByItsCounts()
    {
        var plain = new PlainLearner(new LearnerConfig { AosOffsets = [0, 10, 60], LosOffsets = [0, 10, 60] });
        var pass = new Pass(1, 1, "A", 0, 600_000) { FirstFrameMs = 5_000, LastFrameMs = 600_000 };

        // After n such passes, 10 s costs 10 + 1800 × 0.184 / (n + 0.5), and 60 s costs 60 + 1800 × 0.0625 / (n + 0.5).
        string[] flown = [.. Enumerable.Range(0, 13).Select(_ => plain.Fly(pass).Pair.ToString())];
        Assert.AreEqual(("60,60", "10,10", "10,0"), (flown[3], flown[5], flown[12]));
        Assert.AreEqual("60,60", plain.Fly(pass with { Station = "B" }).Pair.ToString());
        Assert.AreEqual("0,0", plain.Fly(pass with { DumpMs = 600_001 }).Pair.ToString());
    }

    private static PassLog Mixed(int seed) => MissionGenerator.Generate(MissionModel.For(Scenario.Mixed), seed);
}
