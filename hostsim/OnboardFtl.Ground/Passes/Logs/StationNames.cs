namespace OnboardFtl.Ground.Passes;

/// <summary>Finds the name behind a station's code, among the names that are known.</summary>
internal sealed class StationNames(IEnumerable<string> known)
{
    private readonly Dictionary<int, string> _byCode = known.Where(name => !StationCode.IsSpelt(name))
        .SelectMany(Spellings.Of).DistinctBy(StationCode.Of).ToDictionary(StationCode.Of);

    /// <summary>The code in hex if no name has it.</summary>
    public string Of(int code) => _byCode.GetValueOrDefault(code) ?? StationCode.Describe(code);

    public Pass Name(Pass pass) =>
        StationCode.IsSpelt(pass.Station) ? pass with { Station = Of(pass.StationCode) } : pass;
}

/// <summary>The words for what a board knows only by numbers.</summary>
internal sealed record RowNames(StationNames Stations, int Tracks)
{
    public string Word => Tracks == 0 ? "orbit" : "track";

    public string Of(int orbit, int station) => new RowId(orbit, Stations.Of(station)).Named(Word);

    /// <summary>On tracks, a board's cycle is the day since 1970.</summary>
    public string Cycle(int cycle) => Tracks == 0 ? $"cycle {cycle}" : Utc.Date(cycle * Utc.DayMs);

    public Pass Name(Pass pass) => Stations.Name(pass) with { IsNumbered = Tracks == 0 };
}
