using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Missions;

namespace OnboardFtl.Ground.Flying;

/// <summary>Makes a mission's passes and a live board agree on what the table's rows are.</summary>
internal static class BoardRows
{
    public static KeptTable TableOf(BoardClient board)
    {
        var reader = new BoardReader(board);
        bool isInUse = board.Housekeeping().HoldsRowsOrPasses();
        return new KeptTable(reader.ReadConfig(), isInUse, reader.StationCodes) { IsOnBoard = true };
    }

    /// <summary>Returns the passes as the board names them, once it has been told the tracks and the cycle.</summary>
    public static PassLog Agree(BoardClient board, Mission mission, PassLog passes, Action<string> note)
    {
        KeptTable table = TableOf(board);
        Settled settled = mission.Settle(table, passes);
        LearnerConfig present = table.Config;
        LearnerConfig rows = settled.Learner.Impose(new LearnerConfig());
        LearnerConfig wanted = LearnerChanges.None.WithRows(rows.Tracks, rows.Cycle()).Impose(present.Copy());
        List<string> differences = LearnerSetting.Differences(present, wanted);

        // A board of the first release has no such settings.
        if (differences is [_, ..] && (wanted.Tracks != present.Tracks || board.Health() is not null))
        {
            board.Do(Packets.Calibration(wanted));
            string changes = string.Join("; ", differences);
            note($"To suit {mission.File ?? passes.Name}, the board's settings change: {changes}.");
        }

        // These would bring a forgotten station's rows back.
        var isRetired = settled.Log.Passes.ToLookup(pass => mission.RetiredStations.Contains(pass.Station));
        if (isRetired[true].Count() is > 0 and var retired)
        {
            note($"Passes at retired stations are left out: {retired}.");
        }

        return settled.Log.With(isRetired[false]);
    }

    /// <summary>Rows are taken in the order of the passes, those that are planned already included.</summary>
    public static IEnumerable<string> Shortage(
        BoardClient board, LearnerConfig config, PassLog passes, StationNames names)
    {
        var reader = new BoardReader(board);
        HashSet<long> keys = [.. reader.RowKeys(config.Rows, board.Housekeeping().Get(Housekeeping.RowsUsed))];
        HashSet<long> aosTimes = [.. passes.Passes.Select(pass => pass.AosMs)];
        int[] rowStations = [.. keys.Select(OrbitRow.StationOf)];
        List<Pass> plan = reader.ReadPlan().ConvertAll(names.Name);
        int withoutRow = 0;
        foreach (Pass pass in plan)
        {
            long key = OrbitRow.KeyOf(pass.ModuleOrbit, pass.StationCode);
            bool hasRow = keys.Contains(key) || (keys.Count < config.Rows && keys.Add(key));
            withoutRow += !hasRow && aosTimes.Contains(pass.AosMs) ? 1 : 0;
        }

        string fate = config.HasForecast()
            ? "be flown by their station and neighbours, which costs a little"
            : "fly the initial pair";
        string warning = $"{withoutRow} of {passes.Passes.Count} passes will find no room in the board's table of "
            + $"{config.Rows} rows, and {fate}; 'onboard-ftl tune' sizes a table, and 'operate load' puts it on board";
        var planned = new PassLog("the board's plan", plan);
        return withoutRow == 0 ? [] : [warning, .. IdleStations.Advice(rowStations, planned, names)];
    }
}
