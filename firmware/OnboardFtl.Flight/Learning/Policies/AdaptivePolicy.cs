namespace OnboardFtl.Flight;

/// <summary>Picks the smallest leader with a margin over what the row and its station last needed. Old misses fade.</summary>
internal class AdaptivePolicy(OrbitTable table, StationMemory station) : PolicyRule(table, station)
{
    /// <summary>For normal noise, five times the mean surprise is about four standard deviations.</summary>
    private const int JittersOfMargin = 5;

    /// <summary>For how many passes a miss counts, or 0 for ever.</summary>
    private int MemoryPasses => Numbers.Min(Table.Settings.MemoryPasses, Table.Row.Counters.Bits);

    public override bool Open() => Station!.Open(OrbitRow.StationOf(Table.Row.Key));

    /// <summary>Where the dump cannot fit, a margin would only shorten it further.</summary>
    public sealed override int Pick(int cycle, int slackMs, bool anyFits) => anyFits ? PickFitting(slackMs) : Table.Picker.Nearest(0, 0);

    /// <summary>A new miss weighs 2^(memory − 1) and is halved at each newer pass, so it is gone after that many.</summary>
    /// <remarks>After a change to a policy that lets nothing fade, it keeps the weight that it has then.</remarks>
    public sealed override int WeightBit(int newerPasses) => MemoryPasses == 0 ? 0 : MemoryPasses - 1 - newerPasses;

    public sealed override void LearnNewest(PassBook book, int cycle, int lateTenths, int earlyTenths)
    {
        if (book.EnterInStation(Station!, cycle))
        {
            TellStation(lateTenths, earlyTenths);
            Station!.Bank.Commit();
        }

        // Half a pass says nothing about the other side, so it fades nothing.
        if (MemoryPasses > 0 && lateTenths != OrbitRow.Unset && earlyTenths != OrbitRow.Unset)
        {
            Table.Row.Counters.Halve();
        }

        TellRow(lateTenths, earlyTenths);
    }

    public override void LearnLonger(int cycle, int lateTenths, int earlyTenths)
    {
        if (Station!.IsLatestPass(cycle, Table.Row.Orbit))
        {
            Station.RaiseLatest(StationMemory.AosSide, lateTenths);
            Station.RaiseLatest(StationMemory.LosSide, earlyTenths);
        }

        // A station that has given way to another does not come back for this.
        if (Station.HasPass)
        {
            Station.Bank.Commit();
        }

        TellRow(lateTenths, earlyTenths);
    }

    protected virtual int PickFitting(int slackMs) => Table.Picker.Covering(
        Aim(StationMemory.AosSide, Table.Row.LateTenths, Table.Settings.InitialAosSeconds),
        Aim(StationMemory.LosSide, Table.Row.EarlyTenths, Table.Settings.InitialLosSeconds));

    protected virtual void TellStation(int lateTenths, int earlyTenths)
    {
        Station!.Record(StationMemory.AosSide, lateTenths, Table.Row.LateTenths);
        Station.Record(StationMemory.LosSide, earlyTenths, Table.Row.EarlyTenths);
    }

    protected virtual void TellRow(int lateTenths, int earlyTenths) => Table.Row.SetDelays(lateTenths, earlyTenths);

    /// <summary>The offset that the policy would like to fly on one side, in seconds.</summary>
    /// <remarks>An obstacle and a station's fault really add up, so an orbit that has both may lose one more dump.</remarks>
    private int Aim(int side, int rowTenths, int initialSeconds)
    {
        Settings settings = Table.Settings;
        OrbitRow row = Table.Row;
        int marginTenths = Numbers.Max(settings.MarginSeconds * 10, JittersOfMargin * Station!.JitterTenths(side));
        int seconds = (Numbers.Max(rowTenths, Station.FloorTenths(side)) + marginTenths + 9) / 10;
        if (rowTenths != OrbitRow.Unset)
        {
            return seconds;
        }

        // Nothing is measured on this side, so start wide. But a row that gets only success bits would stay wide
        // for ever: it tries the initial pair, and goes wide again once that has failed.
        bool onlySuccessBits = row.HasLearned && !row.HasFrameTime && row.Counters.AreAllZero();
        return Numbers.Max(seconds, initialSeconds) + (onlySuccessBits ? 0 : settings.StartMarginSeconds);
    }
}
