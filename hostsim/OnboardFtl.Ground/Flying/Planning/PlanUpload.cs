using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Missions;

namespace OnboardFtl.Ground.Flying;

/// <summary>Loads passes into a board's plan. They carry no offsets, since the board chooses its own.</summary>
internal static class PlanUpload
{
    /// <summary>What is wrong with passes that overlap, of which a board takes only one. Empty if none do.</summary>
    public static List<string> Overlaps(PassLog events)
    {
        var notes = new LineNotes(events.Name, cap: 3);
        foreach (var (earlier, later) in Dump.Overlaps(events.Passes, pass => (pass.AosMs, pass.LosMs)))
        {
            notes.Add(later.Line, $"{later.Title} overlaps {earlier.Title}");
        }

        string advice = $"{events.Name}: a board takes only one of two passes that overlap; {Planner.OverlapAdvice}";
        return notes.Count == 0 ? [] : [.. notes.Lines("overlaps"), advice];
    }

    /// <summary>The framed PlanPass commands, as they would go down the wire.</summary>
    public static byte[] ToFrames(PassLog events, int apid, Action<string> warn)
    {
        Overlaps(events).ForEach(warn);
        WarnOfShortPasses(events, warn);
        if (new ModuleConfig().PlanCapacity is var capacity && events.Passes.Count > capacity)
        {
            warn($"{events.Name}: there are {events.Passes.Count} passes, and a default board's plan holds {capacity}");
        }

        const int Flags = HeaderBits.AckAcceptanceAndCompletion;
        return [.. events.Passes.SelectMany((pass, count) => Packets.Plan(pass).ToFrame(apid, count, Flags))];
    }

    /// <summary>Returns how many passes the board took, and why it refused the others.</summary>
    public static (int Loaded, List<string> Refusals) Send(
        BoardClient board, Mission mission, PassLog events, Action<string> note)
    {
        PassLog passes = BoardRows.Agree(board, mission, events, note);
        Packet state = board.Housekeeping();
        Concerns(board, state).ToList().ForEach(mission.Warn);
        if (mission.File is not null)
        {
            passes = MakeWay(board, mission, passes, state, note);
        }

        var refusals = new LineNotes(passes.Name);
        List<Pass> surplus = [];
        foreach (Pass pass in passes.Passes)
        {
            Reply reply = board.Send(Packets.Plan(pass));
            if (reply.Status == Status.PlanFull)
            {
                surplus.Add(pass);
            }
            else if (!reply.IsDone)
            {
                string why = PacketDictionary.Describe(reply.Status)
                    + (reply.Status == Status.Overlap ? " To replace a plan, run 'operate clear-plan' first." : "");
                refusals.Add(pass.Line, $"the board refused {pass.Title}: {why}");
            }
        }

        WarnOfOutlook(board, mission, passes);
        List<string> failures = refusals.Lines("refusals");
        if (surplus is [var first, ..])
        {
            int planned = board.Housekeeping().Get(Housekeeping.PlannedPasses);
            failures.Add($"{passes.Name}:{first.Line}: the plan holds {planned} passes, "
                + $"and has no room for the {surplus.Count} from {Utc.Format(first.AosMs)} on; "
                + "schedule again before then, or predict fewer --days");
        }

        return (passes.Passes.Count - refusals.Count - surplus.Count, failures);
    }

    private static IEnumerable<string> Concerns(BoardClient board, Packet state)
    {
        if (state.ClockState() != ClockState.Running)
        {
            yield return "the board's clock is not running, so the plan waits for 'operate set-time'";
        }

        if (state.Storage() is not (StorageState.Ok or StorageState.Uploading))
        {
            yield return "the board runs from RAM, so a reset would lose the plan";
        }

        if (board.Upload() == UploadState.Checked)
        {
            yield return "a loaded table waits for 'operate restart', "
                + "and would misread these passes if it has other --tracks";
        }
    }

    /// <summary>
    /// A fresh prediction starts in the past, and overlaps the end of the one before it. Returns the passes that are
    /// still to come, and clears the planned ones that they replace or whose station is retired.
    /// </summary>
    private static PassLog MakeWay(
        BoardClient board, Mission mission, PassLog events, Packet state, Action<string> note)
    {
        long nowMs = state.ClockState() == ClockState.Unset ? 0 : state.SentAtMs();
        List<Pass> plan = new BoardReader(board).ReadPlan();
        long freeFromMs = plan.Where(pass => pass.AosMs <= nowMs).Select(pass => pass.LosMs).Append(nowMs).Max();
        List<Pass> coming = [.. events.Passes.Where(pass => pass.AosMs >= freeFromMs)];
        if (coming is [])
        {
            throw new InputException($"{events.Name}: every pass has begun by the board's time, {Utc.Format(nowMs)}; "
                + "predict from a newer orbit or a later --from, or run 'operate set-time'");
        }

        if (coming.Count < events.Passes.Count)
        {
            note($"Passes that have begun by the board's time are left out: {events.Passes.Count - coming.Count}.");
        }

        static bool Replaces(Pass pass, Pass old) => pass.AosMs < old.LosMs && old.AosMs < pass.LosMs
            && !Packets.Plan(pass).Bytes.SequenceEqual(Packets.Plan(old).Bytes);
        var replaced = plan.FindAll(old => coming.Exists(pass => Replaces(pass, old))
            || (old.AosMs > nowMs && mission.RetiredStations.Any(name => StationCode.Of(name) == old.StationCode)));
        replaced.ForEach(old => board.Do(Packets.Clear(old.AosMs, old.AosMs)));
        if (replaced.Count > 0)
        {
            note($"Planned passes give way to the new prediction: {replaced.Count}.");
        }

        return events.With(coming);
    }

    private static void WarnOfShortPasses(PassLog events, Action<string> warn)
    {
        Pass[] tooShort = [.. events.Passes.Where(pass => pass.SlackMs < 0)];
        if (tooShort is [var first, ..])
        {
            warn($"{events.Name}:{first.Line}: the dump does not fit in {first.Title}, or {tooShort.Length} passes "
                + "in all; 'onboard-ftl passes --min-seconds' leaves short passes out");
        }
    }

    private static void WarnOfOutlook(BoardClient board, Mission mission, PassLog passes)
    {
        var reader = new BoardReader(board);
        LearnerConfig config = reader.ReadConfig();
        WarnOfShortPasses(passes, mission.Warn);
        List<string?> warnings =
        [
            .. BoardRows.Shortage(board, config, passes, mission.Names),
            .. config.HasForecast() ? PoorChances.Warnings(passes, reader.ReadLearner()) : [],
            mission.ConcernAbout(config, isInUse: true),
        ];
        warnings.OfType<string>().ToList().ForEach(mission.Warn);
    }
}
