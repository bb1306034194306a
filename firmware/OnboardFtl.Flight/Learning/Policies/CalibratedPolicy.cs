namespace OnboardFtl.Flight;

/// <summary>Learns as <see cref="HedgedPolicy"/> does, but picks by the forecast alone, adding up both ends.</summary>
internal sealed class CalibratedPolicy(OrbitTable table, StationMemory station, Hedge aos, Hedge los)
    : HedgedPolicy(table, station, aos, los)
{
    private readonly CheapestPair _cheapest =
        new(table.Grid, table.Leaders, aos.Forecast.Chances, los.Forecast.Chances);

    public override bool CanPickWithoutRow => KnowsStation;

    protected override int PickFitting(int slackMs)
    {
        if (!Station!.HasPass)
        {
            return PickWide(slackMs);
        }

        FillInChances(Aos.Forecast);
        FillInChances(Los.Forecast);
        return _cheapest.Find(slackMs, Table.Settings.LossCostSeconds);
    }

    /// <summary>
    /// In a sum, giving one end up can look cheaper than a risk at both. So an offset that the forecast gives no
    /// chance, and that has missed on every pass of the station, counts as losing both ends.
    /// </summary>
    private void FillInChances(Forecast forecast)
    {
        int[] chances = forecast.Chances;
        forecast.FillInChances();

        // At most axis turns.
        for (int i = 0; i < chances.Length && chances[i] == Numbers.Certain; i++)
        {
            chances[i] += Table.StationCounters.HasAlwaysMissed(forecast.IsAos, i) ? Numbers.Certain : 0;
        }
    }
}
