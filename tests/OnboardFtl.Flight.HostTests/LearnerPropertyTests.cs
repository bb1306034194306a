using CsCheck;
using OnboardFtl.Flight.Tests;

namespace OnboardFtl.Flight.HostTests;

[TestClass]
public class LearnerPropertyTests
{
    private static readonly Gen<int[]> Axis = Gen.Int[0, 150].Array[1, 20].Select(offsets => offsets.Distinct().Order().ToArray());

    private static readonly Gen<LearnerConfig> Configs = Gen.Select(
        Axis, Axis, Gen.Int[1, 5], Gen.Int[0, 160], Gen.Int[0, 160], Gen.OneOfConst(Policy.Sticky, Policy.Safe, Policy.Uniform), Gen.Int,
        (aos, los, rows, a, l, policy, seed) =>
            new LearnerConfig { AosOffsets = aos, LosOffsets = los, Rows = rows, InitialAosSeconds = a, InitialLosSeconds = l, Policy = policy, Seed = seed });

    [TestMethod]
    public void RandomGridsAndSignalsGiveTheReferencesChoices() => ForCases(1500, config => new ReferenceRace(config, config.Seed).Run(25));

    [TestMethod]
    public void ChoicesEqualThoseOfUnboundedCountersFor255PassesARow() => ForCases(100, config => new ReferenceRace(config, config.Seed).Run(255));

    [TestMethod]
    public void TheLargestGridAgreesWithTheReference()
    {
        int[] axis = [.. Enumerable.Range(0, LearnerConfig.MaxOffsetsPerAxis).Select(index => index * 28)];
        foreach (Policy policy in (Policy[])[Policy.Sticky, Policy.Safe])
        {
            new ReferenceRace(new LearnerConfig { Rows = 2, AosOffsets = axis, LosOffsets = axis, Policy = policy }, 5).Run(60);
        }
    }

    [TestMethod]
    public void PastSaturationCountersFollowAClampedModel() => ForCases(30, config =>
    {
        var learner = new Learner(config);
        var dice = new Dice(config.Seed);
        int[] model = new int[learner.Table.Grid.PairCount];
        byte[] counters = new byte[model.Length];
        for (int cycle = 0; cycle < 900; cycle++)
        {
            // One half of the pairs falls far behind, and then the other.
            byte[] bits = new byte[learner.Table.Grid.BitmapBytes];
            for (int pair = 0; pair < model.Length; pair++)
            {
                bool works = (pair % 2 == 0) == (cycle < 400) ? !dice.OneIn(20) : dice.OneIn(20);
                bits[pair / 8] |= (byte)(works ? 1 << (pair % 8) : 0);
                model[pair] += works ? 0 : 1;
            }

            int fewest = model.Min();
            model = [.. model.Select(misses => Math.Min(255, misses - fewest))];
            learner.LearnOutcomes(cycle, 1, 1, bits, 0);
            learner.ReadCounters(1, 1, counters);
            Assert.IsTrue(model.SequenceEqual(counters.Select(count => (int)count)), $"cycle {cycle}");
        }
    });

    [TestMethod]
    public void AdaptivePicksTheLeaderThatAPlainSortWould() => ForCases(1500, config =>
    {
        var dice = new Dice(config.Seed);
        var grid = new OffsetGrid(config.AosOffsets, config.LosOffsets);
        var leaders = new PairSet(grid.PairCount);
        int[] members = [.. Enumerable.Range(0, dice.Between(1, grid.PairCount)).Select(_ => dice.Below(grid.PairCount))];
        Array.ForEach(members, pair => leaders.Add(pair, pair + 1));
        int aimAos = Math.Min(config.InitialAosSeconds, config.AosOffsets[^1]), aimLos = Math.Min(config.InitialLosSeconds, config.LosOffsets[^1]);
        int expected = members.MinBy(pair =>
        {
            int a = config.AosOffsets[pair / config.LosOffsets.Length], l = config.LosOffsets[pair % config.LosOffsets.Length];
            int shortAos = Math.Max(0, aimAos - a), shortLos = Math.Max(0, aimLos - l);
            return (Math.Max(shortAos, shortLos), shortAos + shortLos, a + l, pair);
        });
        Assert.AreEqual(
            expected, new LeaderPicker(grid, leaders).Covering(config.InitialAosSeconds, config.InitialLosSeconds));
    });

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void UniformIsUniformOverTheLeaders(bool acrossCycles)
    {
        // 12 × 15 pairs lead. Chi-square with 179 degrees of freedom lies between 126 and 243 in 99.8% of samples.
        const int Leaders = 180, Draws = 36_000;
        var counts = Enumerable.Range(0, Draws).CountBy(draw =>
        {
            var learner = new Learner(new LearnerConfig { Rows = 1, Policy = Policy.Uniform, Seed = acrossCycles ? 1 : draw });
            learner.LearnFrames(0, 1, 1, 12_000, 2_000);
            learner.Choose(acrossCycles ? draw : 1, 1, 1, int.MaxValue);
            return (learner.AosSeconds, learner.LosSeconds);
        }).ToList();
        Assert.HasCount(Leaders, counts);
        Assert.IsTrue(counts.All(count => count.Key is { AosSeconds: >= 13, LosSeconds: >= 3 }));
        Assert.IsInRange(126, 243, counts.Sum(count => Math.Pow(count.Value - (Draws / Leaders), 2) / (Draws / Leaders)));
    }

    /// <summary>CsCheck's own seed fixes only its first case, so every case is drawn from one seeded stream.</summary>
    private static void ForCases(int count, Action<LearnerConfig> property)
    {
        var random = new PCG(1, 2026);
        for (int index = 0; index < count; index++)
        {
            property(Configs.Generate(random, null, out _));
        }
    }
}
