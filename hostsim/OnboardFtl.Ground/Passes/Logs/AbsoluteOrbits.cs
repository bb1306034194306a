namespace OnboardFtl.Ground.Passes;

/// <summary>Turns orbits that are counted from launch into cycles and relative orbits.</summary>
internal static class AbsoluteOrbits
{
    public const string Advice = "if the orbits are absolute, give --orbit-reference ABSOLUTE,CYCLE,ORBIT";

    /// <summary>A shorter log may simply end before its first cycle does.</summary>
    private const int LongLog = 30;

    /// <summary>A cycle or relative orbit that the row has as well must agree.</summary>
    public static (int Cycle, int Orbit) Convert(Row row)
    {
        AbsoluteOrbit reference = row.Table.Options.OrbitReference!;
        int perCycle = reference.PerCycle ?? OrbitNumbers.DefaultPerCycle;
        int absolute = row.Whole(LogColumns.AbsoluteOrbit, 0, 100_000_000);
        int index = OrbitNumbers.IndexOf(reference.Cycle, reference.Orbit, perCycle) + absolute - reference.Number;
        var (cycle, orbit) = OrbitNumbers.NameOf(index, perCycle);
        bool agrees = (row.Number(LogColumns.Cycle, 0, int.MaxValue) ?? cycle) == cycle
            && (row.Number(LogColumns.Orbit, 0, int.MaxValue) ?? orbit) == orbit;
        if (agrees && cycle is >= 0 and <= Learner.MaxNumber)
        {
            return (cycle, orbit);
        }

        string conflict = agrees ? "" : ", but the row says otherwise";
        throw new FormatException($"absolute orbit {absolute} would be cycle {cycle}, orbit {orbit}{conflict}; "
            + "check --orbit-reference and --orbits-per-cycle");
    }

    public static void WarnOfReference(Table table)
    {
        if (table.Options.OrbitReference is not null && !table.Has(LogColumns.AbsoluteOrbit))
        {
            table.Options.Warn(
                $"{table.Name}: there is no column absolute_orbit, so --orbit-reference does not apply to it");
        }
        else if (table.Options.OrbitReference is { PerCycle: null })
        {
            table.Options.Warn($"{table.Name}: a cycle is taken to have {OrbitNumbers.DefaultPerCycle} orbits; "
                + "if that is wrong, give --orbits-per-cycle");
        }
    }

    public static string? WarningIfNothingRepeats(PassLog log)
    {
        bool isLong = log.Passes.Count >= LongLog || log.Passes.DistinctBy(pass => pass.Cycle).Count() > 2;
        return isLong && !Repeats(log)
            ? $"{log.Name}: no orbit repeats at its station in {log.Passes.Count} passes, "
                + $"so none is flown with what it has taught; {Advice}"
            : null;
    }

    /// <summary>Two passes of one orbit in one cycle are no repeat.</summary>
    private static bool Repeats(PassLog log)
    {
        Dictionary<RowId, int> cycles = [];
        return log.Passes.Any(pass => !cycles.TryAdd(pass.Row, pass.Cycle) && cycles[pass.Row] != pass.Cycle);
    }
}
