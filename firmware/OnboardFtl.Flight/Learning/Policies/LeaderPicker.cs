namespace OnboardFtl.Flight;

/// <summary>Picks the cheapest leader by a <see cref="PickRule"/>. Equal costs go to the smaller AOS, then LOS, offset.</summary>
/// <remarks>For one AOS offset the cheapest leader is one of the two that flank the ideal LOS offset, so only those are costed.</remarks>
internal sealed class LeaderPicker(OffsetGrid grid, PairSet leaders)
{
    private readonly int[] _aos = grid.AosSeconds;
    private readonly int[] _los = grid.LosSeconds;
    private readonly PickRule _nearest = new NearestRule();
    private readonly PickRule _covering = new CoveringRule();

    private int _bestPair;
    private long _bestCost;

    // The latest ideal LOS offset, and its place on the axis. Two of the rules never move it.
    private int _idealLos;
    private int _idealIndex;

    public int Nearest(int aosSeconds, int losSeconds) =>
        Cheapest(_nearest, aosSeconds, losSeconds, OffsetGrid.CountBelow(_aos, aosSeconds));

    /// <summary>An aim beyond the grid counts as its edge.</summary>
    public int Covering(int aosSeconds, int losSeconds)
    {
        int aimAos = Numbers.Min(aosSeconds, _aos[_aos.Length - 1]);
        int aimLos = Numbers.Min(losSeconds, _los[_los.Length - 1]);
        return Cheapest(_covering, aimAos, aimLos, OffsetGrid.CountBelow(_aos, aimAos));
    }

    /// <summary>Works outwards from the most promising AOS offset, and ends each way where no pair can win any more.</summary>
    public int Cheapest(PickRule rule, int aimAos, int aimLos, int promising)
    {
        rule.AimAos = aimAos;
        rule.AimLos = aimLos;
        _bestCost = long.MaxValue;
        _idealLos = int.MinValue;
        int above = promising;
        int below = promising - 1;

        // At most aos turns.
        while (above < _aos.Length || below >= 0)
        {
            if (above < _aos.Length)
            {
                above = Try(rule, above) ? above + 1 : _aos.Length;
            }
            else
            {
                below = Try(rule, below) ? below - 1 : -1;
            }
        }

        return _bestPair;
    }

    /// <summary>Considers the leaders with one AOS offset. False if not even an ideal one could win.</summary>
    private bool Try(PickRule rule, int a)
    {
        int aos = _aos[a];
        int idealLos = rule.IdealLos(aos);
        if (rule.Cost(aos, idealLos) > _bestCost)
        {
            return false;
        }

        if (idealLos != _idealLos)
        {
            _idealLos = idealLos;
            _idealIndex = OffsetGrid.CountBelow(_los, idealLos);
        }

        int start = a * _los.Length;
        Consider(rule, aos, start, leaders.First(start + _idealIndex, start + _los.Length));
        if (_idealIndex > 0 && rule.Cost(aos, _los[_idealIndex - 1]) <= _bestCost)
        {
            Consider(rule, aos, start, leaders.Last(start, start + _idealIndex));
        }

        return true;
    }

    private void Consider(PickRule rule, int aos, int start, int pair)
    {
        if (pair == PairSet.None)
        {
            return;
        }

        long cost = rule.Cost(aos, _los[pair - start]);
        if (cost < _bestCost || (cost == _bestCost && pair < _bestPair))
        {
            _bestCost = cost;
            _bestPair = pair;
        }
    }
}
