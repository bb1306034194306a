namespace OnboardFtl.Flight.Tests;

/// <summary>The hedge and the search for a pair, against the manual's formulas in floating point.</summary>
[TestClass]
public class HedgeTests
{
    private const double Certain = Numbers.Certain;

    [TestMethod]
    public void ChancesAndScoresFollowTheirFormulas()
    {
        Learner learner = New(Policy.Hedged, 1800);
        var dice = new Dice(4);
        int[][] misses = new[] { new int[5], new int[4] };
        double[] scores = new double[4];
        for (int pass = 0; pass < 120; pass++)
        {
            int orbit = dice.Below(3 + (pass / 6));
            int[] delaysMs = new[] { 1000 * dice.Below(orbit % 3 == 0 ? 60 : 11), 1000 * dice.Below(13) };
            Check.Ok(learner.Choose(pass, orbit, 0, 100_000));
            for (int end = 0; end < 2; end++)
            {
                Hedge hedge = HedgeOf(learner.Table, isAos: end == 0);
                int score = (hedge.Forecast.RowHasDelay ? 2 : 0) + end;
                int actual = learner.Table.StationCounters.Score(end == 0, hedge.Forecast.RowHasDelay);
                IsNear(scores[score], actual, 0.002, "score before pass " + pass);
                scores[score] = NextScore(hedge, actual / Certain, misses[end], pass, delaysMs[end] / 1000);
            }

            Check.Ok(learner.LearnFrames(pass, orbit, 0, delaysMs[0], delaysMs[1]));
        }
    }

    [TestMethod]
    public void EachPolicyFliesThePairThatPlainLoopsFindCheapest()
    {
        int[] lossCosts = new[] { 0, 30, 200, 1800 };
        for (int mission = 0; mission < 8; mission++)
        {
            int lossCost = lossCosts[mission / 2];
            Learner learner = New(mission % 2 == 0 ? Policy.Hedged : Policy.Calibrated, lossCost);
            var dice = new Dice(mission);
            for (int pass = 0; pass < 40; pass++)
            {
                int orbit = dice.Below(4), slackSeconds = 5 * dice.Below(16);
                Check.Ok(learner.Choose(pass, orbit, 0, 1000 * slackSeconds));
                if (pass > 0)
                {
                    int pair = Cheapest(learner.Table, lossCost, slackSeconds);
                    OffsetGrid grid = learner.Table.Grid;
                    Check.Chose(grid.AosSeconds[pair / 4], grid.LosSeconds[pair % 4], learner);
                }

                int scale = dice.OneIn(4) ? 30_000 : 4_000;
                Check.Ok(learner.LearnFrames(pass, orbit, 0, dice.Below(scale) - 2_000, dice.Below(scale) - 2_000));
            }
        }
    }

    [TestMethod]
    public void AnOffsetBelowTheGridIsCertainToMissAndFullCountsAreHalved()
    {
        Learner learner = New(Policy.Hedged, 1800);
        Check.Ok(learner.Choose(0, 0, 0, 100_000));
        Assert.AreEqual(Numbers.Certain, HedgeOf(learner.Table, isAos: true).ChanceOf(-1));

        StationCounters counters = learner.Table.StationCounters;
        Assert.IsFalse(counters.HasAlwaysMissed(isAos: true, 0));
        for (int pass = 0; pass < 1024 + 512; pass++)
        {
            counters.Count(isAos: true, pass < 1024 ? 1 : 0);
        }

        Assert.AreEqual(Numbers.Certain / 2, counters.ChancesAt(isAos: true)[0]);
    }

    /// <summary>Checks the blend of one end, counts a delay, and returns the score that it should leave.</summary>
    private static double NextScore(Hedge hedge, double score, int[] misses, int passes, int delaySeconds)
    {
        Forecast forecast = hedge.Forecast;
        double[] softened = new double[misses.Length];
        forecast.FillInChances();
        for (int i = 0; i < misses.Length; i++)
        {
            double expected = forecast.ExpectedTenths / 10.0;
            softened[i] = forecast.Chances[i] / Certain;
            if (forecast.Offsets[i] < expected)
            {
                double nearness = (2 + expected) / (2 + (2 * expected) - forecast.Offsets[i]);
                softened[i] = 1 - (nearness * nearness / 2);
            }
        }

        double weight = passes == 0 ? 0 : 0.5 + score + (forecast.RowHasDelay ? 1 / 6.0 : 0);
        weight = weight < 0 ? 0 : weight > 1 ? 1 : weight;
        hedge.Weigh();
        double lead = 0;
        for (int i = 0; i < misses.Length; i++)
        {
            double reach = 60.0 / (60 + forecast.Offsets[i]);
            double counted = (misses[i] + (0.75 * reach * reach / 2)) / (passes + 0.75);
            IsNear(counted + (weight * (softened[i] - counted)), hedge.Chances[i], 0.002, "chance at pass " + passes);

            int miss = forecast.Offsets[i] < delaySeconds ? 1 : 0;
            double countersError = (counted - miss) * (counted - miss);
            double forecastError = (softened[i] - miss) * (softened[i] - miss);
            lead += (1 + miss) * (countersError - forecastError);
            misses[i] += miss;
        }

        return passes == 0 ? 0 : (score * 255 / 256) + (lead / 25);
    }

    private static int Cheapest(OrbitTable table, int lossCost, int slackSeconds)
    {
        bool isHedged = table.Settings.Policy == Policy.Hedged;
        int[] aos = ChancesOf(table, isAos: true, isHedged), los = ChancesOf(table, isAos: false, isHedged);
        int best = 0, least = int.MaxValue;
        for (int pair = 0; pair < table.Grid.PairCount; pair++)
        {
            int seconds = table.Grid.AosSeconds[pair / 4] + table.Grid.LosSeconds[pair % 4];
            int blame = table.Leaders.Contains(pair) ? 0 : HedgedPolicy.Blame;
            int losLossCost = isHedged ? lossCost * (Numbers.Certain - aos[pair / 4]) / Numbers.Certain : lossCost;
            int risk = (lossCost * aos[pair / 4]) + (losLossCost * (los[pair % 4] + blame));
            int cost = (seconds * Numbers.Certain) + risk;
            if (seconds <= slackSeconds && cost < least)
            {
                best = pair;
                least = cost;
            }
        }

        return best;
    }

    private static int[] ChancesOf(OrbitTable table, bool isAos, bool isHedged)
    {
        Hedge hedge = HedgeOf(table, isAos);
        if (isHedged)
        {
            hedge.Weigh();
            return hedge.Chances;
        }

        hedge.Forecast.FillInChances();
        int[] chances = hedge.Forecast.Chances;
        for (int i = 0; i < chances.Length; i++)
        {
            chances[i] *= chances[i] == Numbers.Certain && table.StationCounters.HasAlwaysMissed(isAos, i) ? 2 : 1;
        }

        return chances;
    }

    /// <summary>A second view of the table's open row and station.</summary>
    internal static Hedge HedgeOf(OrbitTable table, bool isAos)
    {
        StationMemory station = table.Calibrated.Station;
        var tally = new SurpriseTally(station.Bank.Records.Words, Forecast.FirstTallyWord);
        int[] offsets = isAos ? table.Grid.AosSeconds : table.Grid.LosSeconds;
        var forecast = new Forecast(table.Row, station, table.Neighbours, tally, offsets, isAos);
        return new Hedge(forecast, table.StationCounters);
    }

    internal static Learner New(Policy policy, int lossCost) => new(new LearnerConfig
    {
        Rows = 30,
        Policy = policy,
        LossCostSeconds = lossCost,
        AosOffsets = new[] { 0, 5, 10, 20, 50 },
        LosOffsets = new[] { 0, 5, 15, 25 },
    });

    private static void IsNear(double expected, int actual, double tolerance, string what) =>
        Assert.IsTrue(actual / Certain - expected < tolerance && expected - (actual / Certain) < tolerance, what);
}
