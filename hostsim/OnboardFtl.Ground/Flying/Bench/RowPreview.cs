using OnboardFtl.Ground.Boards;

namespace OnboardFtl.Ground.Flying;

/// <summary>What a row would fly on its next planned pass, or failing one, on a pass with room for any pair.</summary>
internal sealed record RowPreview(FlownPair Choice, long? NextAosMs)
{
    /// <param name="image">A copy of the board's, since choosing may change a row.</param>
    public static RowPreview Of(BoardImage image, int orbit, int station, long nowMs)
    {
        Learner learner = image.Module.Learner;
        learner.OpenPass(0, orbit, station);
        int nextCycle = (learner.Table.Row.NewestCycle + 1) & Learner.MaxNumber;
        var roomy = new Pass(nextCycle, orbit, StationCode.Describe(station), 0, PassPlan.LongestPassMs);
        Pass? next = image.PlannedPasses().Find(pass => pass.Row == roomy.Row && pass.LosMs > nowMs);
        return new RowPreview(learner.Choose(next ?? roomy), next?.AosMs);
    }
}
