namespace OnboardFtl.Flight;

/// <summary>The calibrated policy's search for the fitting pair whose two offsets cost least, each by itself.</summary>
/// <remarks>Fill the two arrays with each offset's chance of a miss. The search turns them into costs.</remarks>
internal sealed class CheapestPair(OffsetGrid grid, PairSet leaders, int[] aosCosts, int[] losCosts)
{
    private readonly int[] _aos = grid.AosSeconds;
    private readonly int[] _los = grid.LosSeconds;

    private int _blameCost;
    private int _bestCost;
    private int _bestPair;

    /// <summary>Some pair must fit.</summary>
    public int Find(int slackMs, int lossCost)
    {
        _blameCost = lossCost * HedgedPolicy.Blame;
        _bestCost = int.MaxValue;

        // The cheapest of each side usually make the best pair. Else that AOS offset goes first, to rule most others out.
        int slackSeconds = slackMs / 1000;
        int cheapestAos = Price(_aos, lossCost, aosCosts);
        int cheapestLos = Price(_los, lossCost, losCosts);
        int cheapestPair = (cheapestAos * _los.Length) + cheapestLos;
        if (_aos[cheapestAos] + _los[cheapestLos] <= slackSeconds && leaders.Contains(cheapestPair))
        {
            return cheapestPair;
        }

        int leastLosCost = losCosts[cheapestLos];
        Consider(cheapestAos, slackSeconds);

        // At most aos turns.
        for (int a = 0; a < _aos.Length; a++)
        {
            if (aosCosts[a] + leastLosCost < _bestCost)
            {
                Consider(a, slackSeconds);
            }
        }

        return _bestPair;
    }

    /// <summary>Turns each offset's chance into its expected cost, and returns the cheapest.</summary>
    private static int Price(int[] offsets, int lossCost, int[] costs)
    {
        int cheapest = 0;
        int least = int.MaxValue;

        // At most axis turns.
        for (int i = costs.Length; --i >= 0;)
        {
            costs[i] = (offsets[i] * Numbers.Certain) + (lossCost * costs[i]);
            if (costs[i] <= least)
            {
                least = costs[i];
                cheapest = i;
            }
        }

        return cheapest;
    }

    /// <summary>Considers each pair with one AOS offset that fits.</summary>
    private void Consider(int a, int slackSeconds)
    {
        int aosCost = aosCosts[a];
        int firstPair = a * losCosts.Length;

        // At most los turns.
        for (int l = OffsetGrid.CountBelow(_los, slackSeconds - _aos[a] + 1); --l >= 0;)
        {
            int cost = aosCost + losCosts[l];
            if (cost >= _bestCost)
            {
                continue;
            }

            cost += leaders.Contains(firstPair + l) ? 0 : _blameCost;
            if (cost < _bestCost)
            {
                _bestCost = cost;
                _bestPair = firstPair + l;
            }
        }
    }
}
