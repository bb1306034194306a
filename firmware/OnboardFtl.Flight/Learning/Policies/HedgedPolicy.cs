namespace OnboardFtl.Flight;

/// <summary>
/// Picks the fitting pair with the least expected cost: <c>a + l + loss cost × chance of a loss</c>. That may be a pair
/// which is no leader, at a price. A <see cref="Hedge"/> for each end gives the chances. Misses fade as under
/// <see cref="AdaptivePolicy"/>, which also picks until the station has a frame time.
/// </summary>
internal class HedgedPolicy(OrbitTable table, StationMemory station, Hedge aos, Hedge los)
    : AdaptivePolicy(table, station)
{
    /// <summary>A pair that is no leader is this much likelier to miss, since the row's counters blame it.</summary>
    public const int Blame = Certain / 10;

    private const int Certain = Numbers.Certain;

    protected readonly Hedge Aos = aos;
    protected readonly Hedge Los = los;

    /// <summary>The station and the neighbours then stand in for the row, as they do for a new one.</summary>
    public override bool CanPickWithoutRow => true;

    public sealed override bool UsesCounters => true;

    /// <summary>A station that comes from an earlier format has a forecast, but no counts yet.</summary>
    public sealed override bool KnowsStation => Table.StationCounters.HasFrameTime || Station!.HasPass;

    public sealed override bool Open()
    {
        bool needsNeighbours = !Aos.Forecast.RowHasDelay || !Los.Forecast.RowHasDelay;
        if (!base.Open() || !Table.StationCounters.Open(OrbitRow.StationOf(Table.Row.Key)))
        {
            return false;
        }

        // Counters that start later than the forecast, as after an upgrade, have to earn their weight.
        if (Station!.HasPass && !Table.StationCounters.HasFrameTime)
        {
            Table.StationCounters.SetAllScores(Hedge.WholeLead);
        }

        return !needsNeighbours || Table.Neighbours.AreKnown(Table.Row.Key);
    }

    public sealed override int ChanceOfMiss(int aosSeconds, int losSeconds)
    {
        Aos.Weigh();
        Los.Weigh();
        int aosChance = Aos.ChanceOf(aosSeconds);
        return aosChance + ((Certain - aosChance) * Los.ChanceOf(losSeconds) / Certain);
    }

    public sealed override int LockTenths(bool isAos) => (isAos ? Aos : Los).Forecast.LockTenths;

    public sealed override void Count(PassBook book, int cycle, int lateTenths, int earlyTenths)
    {
        if (book.EnterInCounters(cycle, lateTenths, earlyTenths))
        {
            TellCounters(lateTenths, earlyTenths);
        }
    }

    public sealed override void LearnLonger(int cycle, int lateTenths, int earlyTenths)
    {
        TellTallies(lateTenths, earlyTenths);
        base.LearnLonger(cycle, lateTenths, earlyTenths);
    }

    public sealed override Status LearnWithoutRow(
        PassBook book, int cycle, int lateTenths, int earlyTenths, bool isFromLock)
    {
        bool isNew = book.EnterWithoutRow(cycle, lateTenths, earlyTenths, isFromLock);
        if (isNew)
        {
            TellCounters(lateTenths, earlyTenths);
        }

        // After a reset the counters may have kept this pass, and the forecast not.
        bool mayBeHalfKept = Station!.HasPass && book.IsLatestInCounters(cycle);
        if ((isNew || mayBeHalfKept) && book.EnterInStation(Station, cycle))
        {
            TellStation(lateTenths, earlyTenths);
        }
        else if (isNew)
        {
            TellTallies(lateTenths, earlyTenths);
        }
        else
        {
            return Status.AlreadyLearned;
        }

        Station.Bank.Commit();
        return Status.Ok;
    }

    protected override int PickFitting(int slackMs) => KnowsStation ? PickHedged(slackMs) : PickWide(slackMs);

    protected int PickWide(int slackMs) => base.PickFitting(slackMs);

    /// <summary>Equal costs go to the smaller AOS, then LOS, offset.</summary>
    private int PickHedged(int slackMs)
    {
        Aos.Weigh();
        Los.Weigh();
        int[] aosSeconds = Table.Grid.AosSeconds;
        int[] losSeconds = Table.Grid.LosSeconds;
        int[] losChances = Los.Chances;
        long[] leaders = Table.Leaders.Words;
        int lossCost = Table.Settings.LossCostSeconds;
        int bestCost = int.MaxValue;
        int bestPair = 0;

        // Wide offsets go first, since they are cheap enough to rule most narrow ones out.
        // At most aos turns.
        for (int a = aosSeconds.Length - 1; a >= 0; a--)
        {
            int aosCost = (aosSeconds[a] * Certain) + (lossCost * Aos.Chances[a]);
            int roomSeconds = aosCost > bestCost ? -1 : (slackMs / 1000) - aosSeconds[a];

            // The LOS end can lose only a dump that has survived the AOS end.
            int losLossCost = lossCost * (Certain - Aos.Chances[a]) / Certain;
            int firstPair = a * losSeconds.Length;

            // At most los turns.
            for (int l = OffsetGrid.CountBelow(losSeconds, roomSeconds + 1); --l >= 0;)
            {
                // The hottest loop, so PairSet.Contains is spelt out.
                int pair = firstPair + l;
                int blame = ((int)(leaders[pair >> 6] >> pair) & 1) == 0 ? Blame : 0;
                int cost = aosCost + (losSeconds[l] * Certain) + (losLossCost * (losChances[l] + blame));
                if (cost <= bestCost)
                {
                    bestCost = cost;
                    bestPair = pair;
                }
            }
        }

        return bestPair;
    }

    protected sealed override void TellStation(int lateTenths, int earlyTenths)
    {
        TellTallies(lateTenths, earlyTenths);
        Aos.Forecast.TellStation(lateTenths);
        Los.Forecast.TellStation(earlyTenths);
    }

    protected sealed override void TellRow(int lateTenths, int earlyTenths)
    {
        Aos.Forecast.TellRow(lateTenths);
        Los.Forecast.TellRow(earlyTenths);
    }

    private void TellCounters(int lateTenths, int earlyTenths)
    {
        Aos.Learn(lateTenths);
        Los.Learn(earlyTenths);
        Table.StationCounters.CommitAsHeard();
    }

    private void TellTallies(int lateTenths, int earlyTenths)
    {
        Aos.Forecast.Tally(lateTenths);
        Los.Forecast.Tally(earlyTenths);
    }
}
