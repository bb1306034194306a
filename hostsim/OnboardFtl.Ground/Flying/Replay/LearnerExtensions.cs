namespace OnboardFtl.Ground.Flying;

internal static class LearnerExtensions
{
    /// <summary>Has the learner choose for a pass, and learn nothing.</summary>
    public static FlownPair Choose(this Learner learner, Pass pass)
    {
        Status choice = learner.Choose(pass.ModuleCycle, pass.ModuleOrbit, pass.StationCode, pass.SlackMs);
        double? lossPercent = learner.LossBasisPoints == Learner.Unknown ? null : learner.LossBasisPoints / 100.0;
        var pair = OffsetPair.FromSeconds(learner.AosSeconds, learner.LosSeconds);
        return new FlownPair(pair, choice) { LossPercent = lossPercent };
    }

    /// <summary>The station code of each row that is in use.</summary>
    public static IEnumerable<int> RowStations(this Learner learner)
    {
        RecordBank rows = learner.Table.Row.Bank.Records;
        return Enumerable.Range(0, rows.Count).Select(rows.PeekKey).Where(key => key != 0).Select(OrbitRow.StationOf);
    }
}
