namespace OnboardFtl.Flight;

/// <summary>Picks the fitting pair with the least expected cost: <c>a + l + loss cost × chance of a miss</c>.</summary>
internal sealed class CalibratedPicker(OrbitTable table, PairSet leaders)
{
    /// <summary>A pair that the row's counters blame is this much likelier to miss.</summary>
    private const int Blame = SurpriseTally.Certain / 10;

    private readonly int[] _aos = table.Grid.AosSeconds;
    private readonly int[] _los = table.Grid.LosSeconds;
    private readonly int[] _aosCosts = new int[table.Grid.AosSeconds.Length];
    private readonly int[] _losCosts = new int[table.Grid.LosSeconds.Length];

    private int _blameCost;
    private int _bestCost;
    private int _bestPair;

    /// <summary>Some pair must fit.</summary>
    public int Pick(int slackMs)
    {
        int lossCost = table.Settings.LossCostSeconds;
        table.AosForecast.Price(lossCost, _aosCosts);
        table.LosForecast.Price(lossCost, _losCosts);
        _blameCost = lossCost * Blame;
        _bestCost = int.MaxValue;
        _bestPair = 0;

        // The cheapest of each side usually make the best pair. Else that AOS offset goes first, to rule most others out.
        int slackSeconds = slackMs / 1000;
        int cheapestAos = Cheapest(_aosCosts);
        int cheapestLos = Cheapest(_losCosts);
        int cheapestPair = (cheapestAos * _los.Length) + cheapestLos;
        if (_aos[cheapestAos] + _los[cheapestLos] <= slackSeconds && leaders.Contains(cheapestPair))
        {
            return cheapestPair;
        }

        int leastLosCost = _losCosts[cheapestLos];
        Consider(cheapestAos, slackSeconds);

        // At most aos turns.
        for (int a = 0; a < _aos.Length; a++)
        {
            if (_aosCosts[a] + leastLosCost < _bestCost)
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
        int[] losCosts = _losCosts;
        int aosCost = _aosCosts[a];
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
