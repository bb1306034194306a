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

        // The cheapest AOS offset goes first: it usually wins, and then no other needs a closer look.
        int slackSeconds = slackMs / 1000;
        int leastLosCost = _losCosts[Cheapest(_losCosts)];
        Consider(Cheapest(_aosCosts), slackSeconds);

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

        // At most axis turns.
        for (int i = 1; i < costs.Length; i++)
        {
            cheapest = costs[i] < costs[cheapest] ? i : cheapest;
        }

        return cheapest;
    }

    /// <summary>Considers each pair with one AOS offset that fits.</summary>
    private void Consider(int a, int slackSeconds)
    {
        int[] losCosts = _losCosts;
        int aosCost = _aosCosts[a];

        // At most los turns.
        for (int l = OffsetGrid.CountBelow(_los, slackSeconds - _aos[a] + 1); --l >= 0;)
        {
            int cost = aosCost + losCosts[l];
            if (cost >= _bestCost)
            {
                continue;
            }

            int pair = (a * losCosts.Length) + l;
            cost += leaders.Contains(pair) ? 0 : _blameCost;
            if (cost < _bestCost)
            {
                _bestCost = cost;
                _bestPair = pair;
            }
        }
    }
}
