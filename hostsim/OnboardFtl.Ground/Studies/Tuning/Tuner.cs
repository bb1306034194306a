using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Ground.Studies;

/// <summary>Chooses a configuration on the earlier part of a log, and scores it on the later part.</summary>
internal sealed class Tuner
{
    public const int LeastPasses = 30;

    /// <summary>
    /// A few lost passes swing the cost, so another policy must win clearly over the one that adapts to most.
    /// </summary>
    private const double HandicapOfOtherPolicies = 1.05;

    private readonly PassLog _log;
    private readonly Feedback _feedback;

    public Tuner(PassLog log, Feedback feedback)
    {
        (_log, _feedback) = (log, feedback);
        Earlier = [.. log.Passes.Take(2 * log.Passes.Count / 3)];
        int recorded = Earlier.Count(pass => (pass.FirstFrameMs ?? pass.LastFrameMs) is not null);
        if (recorded < LeastPasses)
        {
            throw new InputException(
                $"{log.Name}: the earlier two thirds have {recorded} passes with a frame time; "
                + $"tuning takes at least {LeastPasses}");
        }
    }

    public IReadOnlyList<Pass> Earlier { get; }

    public LearnerConfig Choose(List<LearnerConfig> candidates, Action done)
    {
        PassLog earlier = _log.With(Earlier);
        var logs = candidates
            .DistinctBy(config => config.Tracks)
            .ToDictionary(config => config.Tracks, earlier.OnTracksOf);
        double[] costs = Campaign.RunSeeds(0, candidates.Count, Environment.ProcessorCount, index =>
        {
            // The start of a log is left out of the score: the user will not start from an empty table again.
            LearnerConfig config = candidates[index];
            double cost = Score.Of(Fly(logs[config.Tracks], config).Skip(Earlier.Count / 4), config).CostSeconds;
            return config.Policy == Policy.Hedged ? cost : cost * HandicapOfOtherPolicies;
        }, done);
        return candidates[costs.IndexOf(costs.Min())];
    }

    /// <summary>The later part's score, for a learner that has flown the earlier part first.</summary>
    public Score Later(LearnerConfig config) =>
        Score.Of(Fly(_log.OnTracksOf(config), config).Skip(Earlier.Count), config);

    public Score Later(LearnerConfig config, Func<PassLog, IPilot> pilot)
    {
        PassLog later = _log.With(_log.Passes.Skip(Earlier.Count));
        return Score.Of(Decision.Replay(later, pilot(later), config), config);
    }

    private List<Decision> Fly(PassLog log, LearnerConfig config) =>
        Decision.Replay(log, Simulation.Fresh(config, _feedback).Pilot, config);
}
