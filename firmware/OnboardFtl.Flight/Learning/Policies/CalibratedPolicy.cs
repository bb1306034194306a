namespace OnboardFtl.Flight;

/// <summary>
/// Picks the pair with the least expected cost, by how its station has surprised so far. That may be a pair which is
/// no leader, at a price. Misses fade as under <see cref="AdaptivePolicy"/>, which also picks until the station has a frame time.
/// </summary>
internal sealed class CalibratedPolicy : AdaptivePolicy
{
    public readonly Neighbours Neighbours;

    private readonly Forecast _aos;
    private readonly Forecast _los;
    private readonly CheapestPair _cheapest;
    private readonly LockUndo _undo;

    public CalibratedPolicy(OrbitTable table, StationMemory station)
        : base(table, station)
    {
        Neighbours = new Neighbours(table.Row, table.Settings, table.Ledger);
        var tally = new SurpriseTally(station.Bank.Records.Words, Forecast.FirstTallyWord);
        _aos = new Forecast(table.Row, station, Neighbours, tally, table.Grid.AosSeconds, isAos: true);
        _los = new Forecast(table.Row, station, Neighbours, tally, table.Grid.LosSeconds, isAos: false);
        _cheapest = new CheapestPair(table.Grid, table.Leaders);
        _undo = new LockUndo(table.Row, station);
    }

    /// <summary>The station and the neighbours then stand in for the row, as they do for a new one.</summary>
    public override bool CanPickWithoutRow => Station!.HasPass;

    public override LockUndo Undo => _undo;

    public override bool Open() => base.Open() && (!(_aos.NeedsNeighbours || _los.NeedsNeighbours) || Neighbours.AreKnown(Table.Row.Key));

    public override Status LearnWithoutRow(PassBook book, int cycle, int lateTenths, int earlyTenths)
    {
        if (!book.EnterInStation(Station!, cycle))
        {
            return Status.AlreadyLearned;
        }

        TellStation(lateTenths, earlyTenths);
        Station!.Bank.Commit();
        return Status.Ok;
    }

    public override int LockTenths(bool isAos) => (isAos ? _aos : _los).LockTenths;

    public override void Lengthen(int cycle, int lateTenths, int earlyTenths)
    {
        bool isStationsLatest = Station!.IsLatestPass(cycle, Table.Row.Orbit);
        _aos.Lengthen(lateTenths, isStationsLatest);
        _los.Lengthen(earlyTenths, isStationsLatest);
        Station.Bank.Commit();
    }

    protected override int PickFitting(int slackMs)
    {
        if (!Station!.HasPass)
        {
            return base.PickFitting(slackMs);
        }

        int lossCost = Table.Settings.LossCostSeconds;
        _aos.Price(lossCost, _cheapest.AosCosts);
        _los.Price(lossCost, _cheapest.LosCosts);
        return _cheapest.Find(slackMs, lossCost);
    }

    protected override void TellStation(int lateTenths, int earlyTenths)
    {
        _aos.TellStation(lateTenths);
        _los.TellStation(earlyTenths);
    }

    protected override void TellRow(int lateTenths, int earlyTenths)
    {
        _aos.TellRow(lateTenths);
        _los.TellRow(earlyTenths);
    }
}
