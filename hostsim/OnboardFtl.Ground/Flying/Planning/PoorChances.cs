using static System.FormattableString;

namespace OnboardFtl.Ground.Flying;

/// <summary>
/// Finds the coming passes that the learner expects to lose often, and how long a dump they could take.
/// </summary>
internal static class PoorChances
{
    public const double PoorPercent = 10;

    /// <summary>A station without a frame time has only a cautious guess, which is no reason for a warning.</summary>
    public static List<string> Warnings(PassLog events, Learner learner)
    {
        var notes = new LineNotes(events.Name, cap: int.MaxValue);
        foreach (Pass pass in events.Passes)
        {
            if (learner.Choose(pass).LossPercent is > PoorPercent and var percent && learner.Table.Policy.KnowsStation)
            {
                string remedy = LongestLikelyDumpSeconds(pass, learner) is { } seconds
                    ? $"one of up to {seconds} s would be likely to arrive"
                    : "a dump of any length would be at risk";
                string chance = Invariant($"the dump's chance of being lost is {percent:0}%");
                notes.Add(pass.Line, $"{pass.Title}: {chance}; {remedy}");
            }
        }

        return notes.Lines("passes with a poor chance");
    }

    /// <summary>By bisection, since a shorter dump leaves the learner every pair that a longer one does.</summary>
    private static int? LongestLikelyDumpSeconds(Pass pass, Learner learner)
    {
        int likely = 0;
        int poor = (pass.DumpMs + 999) / 1000;
        while (poor - likely > 1)
        {
            int middle = (likely + poor) / 2;
            bool isLikely = learner.Choose(pass with { DumpMs = 1000 * middle }).LossPercent <= PoorPercent;
            (likely, poor) = isLikely ? (middle, poor) : (likely, middle);
        }

        return likely > 0 ? likely : null;
    }
}
