namespace OnboardFtl.Flight;

/// <summary>
/// The paper's algorithm, for the table's open row: count how often each offset pair would have missed, and fly a pair
/// with the fewest misses. Everything else in this folder keeps its books, or picks among such pairs, the
/// leaders. Only <see cref="HedgedPolicy"/> and its forerunner may pick another, at a price.
/// </summary>
internal sealed class FollowTheLeader(OrbitTable table)
{
    /// <summary>The pairs that the latest signal counts against. Fill it in, then <see cref="CountMisses"/>.</summary>
    public readonly PairSet Missed = new(table.Grid.PairCount);

    /// <summary>Returns the number of the pair to fly, for a pass with <c>slackMs = (LOS − AOS) − dump time</c>.</summary>
    public int Choose(int cycle, int slackMs)
    {
        // The candidates are the pairs that leave room for the dump, or all if none does.
        bool anyFits = table.Grid.SelectFitting(slackMs, table.Leaders);

        // The leaders are the candidates with the fewest misses.
        table.Row.Counters.KeepLowest(table.Leaders);

        // There are usually many, and the policy picks.
        return table.Policy.Pick(cycle, slackMs, anyFits);
    }

    /// <summary>Frame times tell of every pair: it misses if it starts before the first frame or stops after the last.</summary>
    public void MissByFrames(int lateMs, int earlyMs) =>
        table.Grid.SelectEitherBelow(OffsetGrid.SecondsToCover(lateMs), OffsetGrid.SecondsToCover(earlyMs), Missed);

    /// <summary>If the flown pair failed, so would every pair with neither offset larger. Its success tells of none.</summary>
    public void MissByAck(int aosSeconds, int losSeconds, bool success)
    {
        Missed.Clear();
        if (!success)
        {
            table.Grid.SelectNeitherAbove(aosSeconds, losSeconds, Missed);
        }
    }

    /// <summary>In the paper each miss counts 1. A policy that lets misses fade counts one from frame times as <c>1 &lt;&lt; weightBit</c>.</summary>
    public void CountMisses(int weightBit) => table.Row.Counters.Count(Missed, weightBit);
}
