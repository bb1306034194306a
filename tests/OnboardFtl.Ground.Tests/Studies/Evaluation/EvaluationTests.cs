using OnboardFtl.Ground.Flying;
using OnboardFtl.Ground.Studies;

namespace OnboardFtl.Ground.Tests;

[TestClass]
public class EvaluationTests
{
    private const long HourMs = 3_600_000;

    [TestMethod]
    public void WithASurePairMistakesNeverExceedThePapersBound()
    {
        int runsAtTheBound = 0;
        for (int seed = 0; seed < 400; seed++)
        {
            // Few pairs, mostly hopeless or nearly sure, so that the bound is within reach.
            var draws = new Draws(seed);
            double[] probabilities = [.. Enumerable.Range(0, 6).Select(_ => draws.Chance(0.6) ? 0 : draws.Between(0.7, 1))];
            probabilities[draws.Below(6)] = 1;
            var game = new BernoulliGame(probabilities);
            int bound = 1 + probabilities.Count(probability => probability is > 0 and < 1);
            Assert.AreEqual(bound, game.MistakeBound);
            foreach (Policy policy in Enum.GetValues<Policy>())
            {
                var config = new LearnerConfig { Rows = 1, AosOffsets = [0, 10, 20], LosOffsets = [0, 10], Policy = policy, Seed = seed };
                int mistakes = game.Play(config, seed == 0 ? 70_000 : 600).Mistakes;
                Assert.IsLessThanOrEqualTo(bound, mistakes, $"seed {seed}, {policy}");
                runsAtTheBound += mistakes == bound ? 1 : 0;
            }
        }

        Assert.IsGreaterThan(0, runsAtTheBound);
    }

    [TestMethod]
    public void ALostDumpWaitsForTheNextGoodPass()
    {
        (int Hour, bool Lost)[] passes = [(0, false), (2, true), (4, true), (6, false), (8, true), (56, false), (58, true)];
        var pair = OffsetPair.FromSeconds(30, 10);
        Decision[] decisions = [.. passes.Select(pass => new Decision(
            new Pass(1, 1, "", pass.Hour * HourMs, (pass.Hour * HourMs) + 900_000) { DumpMs = pass.Lost ? 900_000 : 0 }, new FlownPair(pair), pair))];
        Assert.AreEqual(new Timeliness(3, 2, 3, 1, 2, 1), Timeliness.Of(decisions, decision => decision.IsLost));
    }

    [TestMethod]
    public void HindsightFindsTheNarrowestBestPairs()
    {
        Pass[] passes = [Delayed(1, 1, 40, 2), Delayed(1, 2, 5, 22), Delayed(2, 1, 45, 2), Delayed(2, 2, 5, 22)];
        var standings = Comparison.Run(new PassLog("log", passes), new LearnerConfig(), Feedback.Frames, allPolicies: true, ablate: false)
            .ToDictionary(standing => standing.Name, standing => (standing.Score.Lost, standing.Score.MeanOffsetSeconds, standing.Regret));
        Assert.AreEqual((4, 40, 4), standings["baseline"]);
        Assert.AreEqual((0, 50 + 25, 0), standings["best single pair in hindsight"]);
        Assert.AreEqual((0, (50 + 3 + 6 + 25) / 2.0, 0), standings["best pair per row in hindsight"]);
        Assert.AreEqual((0, 90 + 90, 0), standings["widest pair that fits"]);

        static Pass Delayed(int cycle, int orbit, int late, int early) =>
            new(cycle, orbit, "", 0, 900_000) { FirstFrameMs = late * 1000, LastFrameMs = 900_000 - (early * 1000), DumpMs = 700_000 };
    }

    [TestMethod]
    public void AChoiceDependsOnlyOnEarlierPasses()
    {
        PassLog log = MissionGenerator.Generate(new MissionModel(), 3);
        var altered = new PassLog("altered", log.Passes.Select((pass, index) => index < 400 ? pass : pass with { FirstFrameMs = pass.AosMs + 70_000 }));
        OffsetPair[] Flown(PassLog flown) => [.. Decision.Replay(flown, new LearnerPilot(new Learner(new LearnerConfig()), Feedback.Frames), new LearnerConfig()).Select(decision => decision.Pair)];
        CollectionAssert.AreEqual(Flown(log)[..401], Flown(altered)[..401]);
        CollectionAssert.AreNotEqual(Flown(log), Flown(altered));
    }

    [TestMethod]
    public void IntervalsUseStudentsT()
    {
        Assert.AreEqual(new Estimate(5, null), Estimate.Of([5]));
        Assert.AreEqual(12.706, Estimate.Of([1, 3]).HalfWidth.Value, 0.001);
        Assert.AreEqual(2.228, Estimate.Of(Enumerable.Range(0, 11).Select(value => (double)value)).HalfWidth.Value, 0.002);
    }

    [TestMethod]
    public void TheGeneratorFollowsItsModel()
    {
        var calm = new MissionModel { Cycles = 20, ObstructedOrbits = 0, GlitchRate = 0, LockDelay = 12 };
        var passes = MissionGenerator.Generate(calm, 1).Passes;
        Assert.AreEqual(12_000, passes.Average(pass => pass.LateMs).Value, 500);
        Assert.AreEqual(0.06, passes.Count(pass => !pass.IsRecorded) / 2540.0, 0.015);
        Assert.HasCount(11, Troubled(calm with { ObstructedOrbits = 11 }));
        Assert.IsGreaterThan(20, Troubled(calm with { ObstructedOrbits = 11, DriftRate = 0.2 }).Length);
        Assert.IsInRange(10, 40, Troubled(calm with { GlitchRate = 0.01 }).Length);
        Assert.HasCount(1, Troubled(calm with { StationFault = 32 }).DistinctBy(row => row.Station));

        static RowId[] Troubled(MissionModel model) =>
            [.. MissionGenerator.Generate(model, 1).Passes.Where(pass => pass.IsMissedBy(OffsetPair.FromSeconds(30, 10))).Select(pass => pass.Row).Distinct()];
    }
}
