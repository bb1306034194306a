namespace OnboardFtl.Flight;

/// <summary>Finds the fitting pair with the least expected cost: <c>a + l + loss cost × chance of a miss</c>.</summary>
internal sealed class CheapestPair(OffsetGrid grid, PairSet leaders)
{
    /// <summary>A pair that is no leader is this much likelier to miss, since the row's counters blame it.</summary>
    private const int Blame = SurpriseTally.Certain / 10;

    // The expected cost of each offset by itself. Fill them in, then find the pair.
    public readonly int[] AosCosts = new int[grid.AosSeconds.Length];
    public readonly int[] LosCosts = new int[grid.LosSeconds.Length];

    private readonly int[] _aos = grid.AosSeconds;
    private readonly int[] _los = grid.LosSeconds;

    private int _blameCost;
    private int _bestCost;
    private int _bestPair;

    /// <summary>Some pair must fit.</summary>
    public int Find(int slackMs, int lossCost)
    {
        _blameCost = lossCost * Blame;
        _bestCost = int.MaxValue;
        _bestPair = 0;

        // The cheapest of each side usually make the best pair. Else that AOS offset goes first, to rule most others out.
        int slackSeconds = slackMs / 1000;
        int cheapestAos = Cheapest(AosCosts);
        int cheapestLos = Cheapest(LosCosts);
        int cheapestPair = (cheapestAos * _los.Length) + cheapestLos;
        if (_aos[cheapestAos] + _los[cheapestLos] <= slackSeconds && leaders.Contains(cheapestPair))
        {
            return cheapestPair;
        }

        int leastLosCost = LosCosts[cheapestLos];
        Consider(cheapestAos, slackSeconds);

        // At most aos turns.
        for (int a = 0; a < _aos.Length; a++)
        {
            if (AosCosts[a] + leastLosCost < _bestCost)
            {
                Consider(a, slackSeconds);
            }
        }

        return _bestPair;
    }

    private static int Cheapest(int[] costs)
    {
        int cheapest = 0;
        int least = int.MaxValue;

        // At most axis turns.
        for (int i = costs.Length; --i >= 0;)
        {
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
        int[] losCosts = LosCosts;
        int aosCost = AosCosts[a];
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
