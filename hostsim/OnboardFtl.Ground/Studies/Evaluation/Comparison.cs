using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Ground.Studies;

/// <summary>
/// How one way of flying did. Its regret is its losses less those of the best pair per row in hindsight.
/// </summary>
internal sealed record Standing(string Name, Score Score, int Regret, Timeliness Timeliness);

/// <summary>Flies one log in several ways. Every learner starts from an empty table.</summary>
internal static class Comparison
{
    /// <param name="allPolicies">Every policy and yardstick, instead of the configured policy alone.</param>
    /// <param name="ablate">Also the adaptive policy with each of its ideas switched off in turn.</param>
    public static List<Standing> Run(
        PassLog log, LearnerConfig config, Feedback feedback, bool allPolicies, bool ablate)
    {
        var (bestSingle, bestPerRow) = Yardsticks.BestInHindsight(log, config);
        int leastLost = Score.Of(Decision.Replay(log, bestPerRow, config), config).Lost;
        List<Standing> standings = [];

        Fly("baseline", Yardsticks.Baseline(config));
        foreach (Policy policy in Enum.GetValues<Policy>().Where(IsFlown))
        {
            Fly(policy.Word(), Learning(policy));
        }

        if (ablate)
        {
            IPilot withoutWideStart = Learning(Policy.Adaptive, changed => changed.StartMarginSeconds = 0);
            Fly("adaptive without the wide start", withoutWideStart);
            Fly("adaptive without fading", Learning(Policy.Adaptive, changed => changed.MemoryPasses = 0));
            Fly("adaptive without the station's passes", new StationPerRow(Learning(Policy.Adaptive)));
        }

        if (allPolicies)
        {
            Fly(PlainLearner.Name, new PlainLearner(config));
            Fly("widest pair that fits", Yardsticks.WidestThatFits(config));
            Fly("best single pair in hindsight", bestSingle);
            Fly("best pair per row in hindsight", bestPerRow);
        }

        Fly(FixedPairs.Name, new FixedPairs(log, config));
        return standings;

        bool IsFlown(Policy policy) => allPolicies || policy == config.Policy || (ablate && policy == Policy.Adaptive);

        void Fly(string name, IPilot pilot)
        {
            var decisions = Decision.Replay(log, pilot, config);
            var score = Score.Of(decisions, config);
            var timeliness = Timeliness.Of(decisions, decision => decision.IsLost);
            standings.Add(new Standing(name, score, score.Lost - leastLost, timeliness));
        }

        IPilot Learning(Policy policy, Action<LearnerConfig>? change = null)
        {
            LearnerConfig changed = config.Copy();
            changed.Policy = policy;
            change?.Invoke(changed);
            return Simulation.Fresh(changed, feedback).Pilot;
        }
    }

    /// <summary>
    /// Tells the module that each row has a station of its own, so that it learns nothing across rows.
    /// </summary>
    private sealed class StationPerRow(IPilot pilot) : IPilot
    {
        public FlownPair Fly(Pass pass) => pilot.Fly(pass with { Station = pass.Row.ToString() });
    }
}
