namespace OnboardFtl.Ground.Flying;

/// <summary>
/// The two figures that always go together, passes lost and visibility given up, and the cost that joins them.
/// </summary>
internal sealed record Score(
    int Passes,
    int Lost,
    int BaselineLost,
    double MeanOffsetSeconds,
    double BaselineMeanOffsetSeconds,
    int LossCostSeconds)
{
    /// <summary>Net of newly lost passes; null where the baseline lost none.</summary>
    public double? SavedPercent => BaselineLost == 0 ? null : 100.0 * (BaselineLost - Lost) / BaselineLost;

    public double CostSeconds => MeanOffsetSeconds + ((double)LossCostSeconds * Lost / Passes);

    public double BaselineCostSeconds => BaselineMeanOffsetSeconds + ((double)LossCostSeconds * BaselineLost / Passes);

    public static Score Of(IEnumerable<Decision> decisions, LearnerConfig config)
    {
        int passes = 0, lost = 0, baselineLost = 0;
        long offsetsMs = 0, baselineMs = 0;
        foreach (Decision decision in decisions)
        {
            passes++;
            lost += decision.IsLost ? 1 : 0;
            baselineLost += decision.IsBaselineLost ? 1 : 0;
            offsetsMs += decision.Pair.SumMs;
            baselineMs += decision.Baseline.SumMs;
        }

        double meanSeconds = offsetsMs / 1000.0 / passes;
        double baselineMeanSeconds = baselineMs / 1000.0 / passes;
        return new Score(passes, lost, baselineLost, meanSeconds, baselineMeanSeconds, config.LossCostSeconds);
    }
}
