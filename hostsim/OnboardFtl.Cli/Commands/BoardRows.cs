using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Cli.Commands;

/// <summary>Makes a file's passes and a live board agree on what the table's rows are.</summary>
internal static class BoardRows
{
    /// <summary>Two repeat cycles that put no orbit further apart than this have the same neighbours.</summary>
    private const double CloseDegrees = 5;

    /// <summary>
    /// Names the passes as the board's table does. The board is told what only the passes can show: their repeat cycle,
    /// and if it has learned and planned nothing yet, that its rows are tracks.
    /// </summary>
    public static PassLog Fit(BoardClient board, LearnerChanges changes, PassLog passes, Terminal terminal)
    {
        var reader = new BoardReader(board);
        LearnerConfig present = reader.ReadConfig(), wanted = present.Copy();
        Packet state = board.Housekeeping();
        bool isSettled = present.Tracks != 0 || state.Get(Housekeeping.RowsUsed) + state.Get(Housekeeping.PlannedPasses) > 0;
        bool namesRepeat = changes.Has("repeat");
        passes = changes.Fit(passes, isSettled ? present : null).SpeltFor(reader.StationCodes);

        LearnerConfig fitted = changes.Impose(present.Copy());
        wanted.Tracks = fitted.Tracks;
        if (namesRepeat || (fitted.CycleOrbits > 0 && !AreAlike(fitted, present)))
        {
            (wanted.CycleOrbits, wanted.CycleDays) = (fitted.CycleOrbits, fitted.CycleDays);
        }

        // A board of the first release has no such settings.
        if (LearnerOptions.Differences(present, wanted) is [_, ..] differences && (wanted.Tracks != present.Tracks || board.Health() is not null))
        {
            board.Do(Packets.Calibration(wanted));
            terminal.Note($"To suit {passes.Name}, the board's settings change: {string.Join("; ", differences)}.");
        }

        return passes;
    }

    /// <summary>Rows are taken in the order of the passes, those that are planned already included.</summary>
    public static void WarnOfPassesWithoutRow(BoardClient board, PassLog passes, Terminal terminal)
    {
        var reader = new BoardReader(board);
        LearnerConfig config = reader.ReadConfig();
        HashSet<long> keys = [.. reader.RowKeys(config.Rows, board.Housekeeping().Get(Housekeeping.RowsUsed))];
        HashSet<long> aosTimes = [.. passes.Passes.Select(pass => pass.AosMs)];
        int[] rowStations = [.. keys.Select(OrbitRow.StationOf)];
        List<Pass> plan = reader.ReadPlan();
        int withoutRow = 0;
        foreach (Pass pass in plan)
        {
            long key = OrbitRow.KeyOf(pass.ModuleOrbit, pass.StationCode);
            bool hasRow = keys.Contains(key) || (keys.Count < config.Rows && keys.Add(key));
            withoutRow += !hasRow && aosTimes.Contains(pass.AosMs) ? 1 : 0;
        }

        if (withoutRow > 0)
        {
            terminal.Warn($"{withoutRow} of {passes.Passes.Count} passes will find no room in the board's table of {config.Rows} rows, and "
                + (config.HasForecast()
                    ? "be flown by their station and neighbours, which costs a little" : "fly the initial pair")
                + "; 'onboard-ftl tune' sizes a table, and 'operate load' puts it on board");
            IdleStations.Advice(rowStations, new PassLog("the board's plan", plan)).ToList().ForEach(terminal.Warn);
        }
    }

    private static bool AreAlike(LearnerConfig one, LearnerConfig other) =>
        other.CycleOrbits > 0
        && Math.Max(one.CycleOrbits, other.CycleOrbits) is var orbits
        && Math.Abs(new RepeatCycle(one.CycleOrbits, one.CycleDays).DegreesWestAfter(orbits)
            - new RepeatCycle(other.CycleOrbits, other.CycleDays).DegreesWestAfter(orbits)) <= CloseDegrees;
}
