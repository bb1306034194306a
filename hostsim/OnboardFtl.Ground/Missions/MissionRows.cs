namespace OnboardFtl.Ground.Missions;

/// <summary>A table that is there already, in an image or on a board.</summary>
/// <param name="IsInUse">Whether it has rows or planned passes, which another meaning would misread.</param>
internal sealed record KeptTable(LearnerConfig Config, bool IsInUse, Func<IEnumerable<int>> StationCodes)
{
    public bool IsOnBoard { get; init; }
}

/// <summary>A learner whose rows have a meaning, and passes that are named by those rows.</summary>
internal sealed record Settled(LearnerChanges Learner, PassLog[] Logs)
{
    public PassLog Log => Logs[^1];
}

/// <summary>The one place that decides whether a table's rows are relative orbits or tracks.</summary>
internal static class MissionRows
{
    /// <summary>The options and the mission file decide first, then the table, and last the passes.</summary>
    public static Settled Settle(this Mission mission, KeptTable? table, params PassLog[] logs)
    {
        LearnerConfig named = mission.Learner.Impose(new LearnerConfig());
        bool namesCycle = mission.Learner.Has(LearnerSetting.Repeat);
        bool isVouchedFor = namesCycle && named.Cycle() is not null;
        bool hasCycle = logs.All(log => isVouchedFor ? log.HasOrbits : log.HasCycle);
        int tracks = mission.Learner.Has(LearnerSetting.Tracks) ? named.Tracks
            : table is { IsInUse: true } or { Config.Tracks: > 0 } ? table.Config.Tracks
            : hasCycle ? 0
            : Tracks.DefaultCount;

        RequireSameTracks(table, tracks);
        LearnerChanges learner = mission.Learner.WithRows(tracks, namesCycle ? named.Cycle() : CycleOf(logs, table));
        LearnerConfig rows = learner.Impose(new LearnerConfig());
        return new Settled(learner, Array.ConvertAll(logs, log =>
        {
            RequirePlaces(log, tracks, table);
            WarnOfNumbers(mission, log, tracks, table);
            PassLog placed = mission.Complete(log).OnTracksOf(rows);
            return table is null ? placed : placed.SpeltFor(table.StationCodes);
        }));
    }

    /// <summary>Refuses to give another meaning to rows or planned passes that are there.</summary>
    public static void RequireSameTracks(KeptTable? table, int tracks)
    {
        if (table is not { IsInUse: true, Config.Tracks: var kept } || kept == tracks)
        {
            return;
        }

        string toEmpty = table.IsOnBoard
            ? "run 'operate reset-table' and 'operate clear-plan', or load a table with those tracks and restart"
            : "start from an empty table";
        throw new InputException(
            $"the table's rows are {(kept == 0 ? "relative orbits" : $"{kept} tracks")}, so {tracks} tracks would "
            + $"misread them. To keep them, give --tracks {kept} or put that in the mission file; otherwise {toEmpty}");
    }

    /// <summary>The longest log tells it best. A board keeps its own unless that would give other neighbours.</summary>
    private static RepeatCycle? CycleOf(PassLog[] logs, KeptTable? table)
    {
        PassLog longest = logs.Reverse().MaxBy(log => log.Passes.Count)!;
        RepeatCycle? found = longest.HasCycle ? RepeatCycle.Of(longest.Passes) : null;
        RepeatCycle? kept = table?.Config.Cycle();
        bool keeps = found is null || (table is { IsOnBoard: true } && kept is not null && kept.IsLike(found));
        return keeps ? kept : found;
    }

    private static void RequirePlaces(PassLog log, int tracks, KeptTable? table)
    {
        bool isFree = table is not { IsInUse: true };
        if (!log.HasPlaces && tracks != 1)
        {
            throw new InputException(
                $"{log.Name}: what is learned is kept by orbit, but there are no columns 'cycle' and 'relative_orbit', "
                + $"and no 'anx_longitude'; name them with --column FIELD=HEADER; {AbsoluteOrbits.Advice}"
                + (isFree ? "; or learn one pair for each station with --tracks 1" : ""));
        }

        if (!log.HasOrbits && tracks == 0)
        {
            throw new InputException($"{log.Name} has no cycles and relative orbits, so its rows must be tracks; "
                + (isFree ? $"give --tracks {Tracks.DefaultCount}" : "the table's rows are relative orbits"));
        }
    }

    private static void WarnOfNumbers(Mission mission, PassLog log, int tracks, KeptTable? table)
    {
        bool isDecided = mission.Learner.Has(LearnerSetting.Tracks) || table is { Config.Tracks: > 0 };
        string noCycle = $"{log.Name}: its longitudes show that its orbit numbers are no repeat cycle";
        string? warning = (log.HasOrbits, log.HasCycle, tracks) switch
        {
            (true, false, 0) => $"{noCycle}, so rows of relative orbits mix up different places; "
                + $"start from an empty table with --tracks {Tracks.DefaultCount}",
            (true, false, _) when !isDecided => $"{noCycle}, so it is learned by {tracks} bands of longitude (tracks)",
            (true, true, 0) when table is not null && log.Passes is [{ IsCounted: true }, ..] =>
                $"{log.Name}: its orbits are counted from the start of one prediction, so the next will use the same "
                + "numbers for other orbits; run 'onboard-ftl init', or give 'passes' a --reference",
            _ => null,
        };
        if (warning is not null)
        {
            mission.Warn(warning);
        }
    }
}
