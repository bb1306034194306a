namespace OnboardFtl.Flight;

/// <summary>The offsets that the adaptive policy would like to fly, given the open row, station and settings.</summary>
internal sealed class AdaptiveAim(OrbitTable table)
{
    /// <summary>For normal noise, five times the mean surprise is about four standard deviations.</summary>
    private const int JittersOfMargin = 5;

    public int AosSeconds() => Aim(StationMemory.AosSide, table.Row.LateTenths, table.Settings.InitialAosSeconds);

    public int LosSeconds() => Aim(StationMemory.LosSide, table.Row.EarlyTenths, table.Settings.InitialLosSeconds);

    private int Aim(int side, int rowTenths, int initialSeconds)
    {
        Settings settings = table.Settings;
        OrbitRow row = table.Row;
        StationMemory station = table.Station;
        int marginTenths = Numbers.Max(settings.MarginSeconds * 10, JittersOfMargin * station.JitterTenths(side));
        int seconds = (Numbers.Max(rowTenths, station.FloorTenths(side)) + marginTenths + 9) / 10;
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
