namespace OnboardFtl.Ground.Passes;

/// <summary>The longer of the Kiruna and Fairbanks passes of each Sentinel-6 orbit, above 5°.</summary>
internal static class Sentinel6
{
    /// <summary>The date is arbitrary: the first ascending node of a synthetic mission.</summary>
    public static readonly long StartMs = Utc.FromDateTime(new DateTime(2021, 1, 1));

    /// <summary>One pass per orbit, with times counted from the orbit's ascending node.</summary>
    public static IReadOnlyList<Pass> Orbits { get; } = ReadGeometry();

    private static List<Pass> ReadGeometry()
    {
        Column aos = new("aos5_s"), los = new("los5_s");
        Column[] columns = [LogColumns.Orbit, LogColumns.Station, aos, los];
        var table = new Table(InputFile.BuiltIn("sentinel6-geometry.csv"), columns, new ReadOptions());
        return table.Read(row => new Pass(
            0,
            row.Whole(LogColumns.Orbit, 1, 127),
            PassCells.Station(row),
            row.Milliseconds(aos, 0, 10_000) ?? 0,
            row.Milliseconds(los, 0, 10_000) ?? 0));
    }
}
