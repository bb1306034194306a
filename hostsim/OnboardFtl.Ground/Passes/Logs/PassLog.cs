namespace OnboardFtl.Ground.Passes;

/// <summary>Passes in the order in which they are replayed: by AOS, ties in file order.</summary>
internal sealed class PassLog
{
    private bool? _hasCycle;

    public PassLog(string name, IEnumerable<Pass> passes, bool isSynthetic = false)
    {
        Name = name;
        IsSynthetic = isSynthetic;
        Pass[] ordered = [.. passes.OrderBy(pass => pass.AosMs)];

        // The module learns once per row and cycle. Where a log gives two passes of a row the same cycle, or counts
        // backwards, the module is told the next free number, so that it takes neither for a repeated report.
        Dictionary<RowId, int> newestCycles = [];
        for (int i = 0; i < ordered.Length; i++)
        {
            Pass pass = ordered[i];
            RowId row = pass.Row;
            int cycle = newestCycles.TryGetValue(row, out int newest)
                ? Math.Max(pass.ModuleCycle, newest + 1)
                : pass.ModuleCycle;
            newestCycles[row] = cycle;
            ordered[i] = cycle == pass.ModuleCycle ? pass : pass with { ModuleCycle = cycle & Learner.MaxNumber };
        }

        Passes = ordered;
        Rows = newestCycles.Keys;
    }

    public string Name { get; }

    /// <summary>True where this tool knows that the data is made up.</summary>
    public bool IsSynthetic { get; }

    /// <summary>
    /// Without cycles and relative orbits, a pass's cycle is its day in the log, and its orbit its track once it has
    /// one.
    /// </summary>
    public bool HasOrbits { get; init; } = true;

    /// <summary>Whether it has orbits, and nothing shows that they are no repeat cycle.</summary>
    public bool HasCycle => _hasCycle ??= HasOrbits && !GroundTrack.Contradicts(Passes);

    /// <summary>Whether it says where the satellite was on each pass, by its orbit or by a longitude.</summary>
    public bool HasPlaces => HasOrbits || Passes.All(pass => pass.AnxLongitude is not null);

    public IReadOnlyList<Pass> Passes { get; }

    public IReadOnlyCollection<RowId> Rows { get; }

    /// <summary>The rows as the module names them.</summary>
    public IEnumerable<(int Orbit, int Station)> RowCodes =>
        Rows.Select(row => (row.Orbit, StationCode.Of(row.Station)));

    public string Title => IsSynthetic ? $"{Name} (synthetic)" : Name;

    /// <summary>The same log with other passes.</summary>
    public PassLog With(IEnumerable<Pass> passes) => new(Name, passes, IsSynthetic) { HasOrbits = HasOrbits };

    /// <summary>Where a pass stands in a picture of the log: by orbit and cycle, or else by track and day.</summary>
    public (int Orbit, int Cycle) CellOf(Pass pass) => HasCycle
        ? (pass.Orbit, pass.Cycle)
        : (pass.ModuleOrbit, (int)(1 + (pass.AosMs / Utc.DayMs) - (Passes[0].AosMs / Utc.DayMs)));

    /// <summary>The same log, with each station spelt as it was when a table learned it.</summary>
    public PassLog SpeltFor(Func<IEnumerable<int>> storedCodes)
    {
        var renamed = Rows.Select(row => row.Station).Distinct()
            .ToDictionary(name => name, name => StationCode.SpeltFor(name, storedCodes));
        return renamed.All(name => name.Key == name.Value)
            ? this
            : With(Passes.Select(pass => pass with { Station = renamed[pass.Station] }));
    }

    public static PassLog Sample()
    {
        PassLog log = PassLogReader.Read(InputFile.BuiltIn("nominal-1.csv"), new ReadOptions());
        return new("built-in sample", log.Passes, isSynthetic: true);
    }
}
