using OnboardFtl.Ground.Boards;

namespace OnboardFtl.Ground.Flying;

/// <summary>Loads passes into a board's plan. They carry no offsets: the board chooses shortly before each, from its own table.</summary>
internal static class PlanUpload
{
    /// <summary>The framed PlanPass commands, as they would go down the wire.</summary>
    public static byte[] ToFrames(PassLog events, int apid, Action<string> warn)
    {
        var notes = new LineNotes(events.Name);
        foreach (var (earlier, later) in Dump.Overlaps(events.Passes, pass => (pass.AosMs, pass.LosMs)))
        {
            notes.Add(later.Line, $"{later.Title}: the pass overlaps {earlier.Title}, and a board takes only one of them");
        }

        notes.Lines("overlaps").ForEach(warn);
        if (new ModuleConfig().PlanCapacity is var capacity && events.Passes.Count > capacity)
        {
            warn($"{events.Name}: there are {events.Passes.Count} passes, and a default board's plan holds {capacity}");
        }

        return [.. events.Passes.SelectMany((pass, count) => Packets.Plan(pass).ToFrame(apid, count, HeaderBits.AckAcceptanceAndCompletion))];
    }

    /// <summary>Returns how many passes the board took, and why it refused the others.</summary>
    public static (int Loaded, List<string> Refusals) Send(PassLog events, BoardClient board, Action<string> warn)
    {
        Packet state = board.Housekeeping();
        if (state.ClockState() != ClockState.Running)
        {
            warn("the board's clock is not running, so the plan waits for 'operate set-time'");
        }

        if (state.Storage() is not (StorageState.Ok or StorageState.Uploading))
        {
            warn("the board runs from RAM, so a reset would lose the plan");
        }

        if (board.Upload() == UploadState.Checked)
        {
            warn("a loaded table waits for 'operate restart', and would misread these passes if it has other --tracks");
        }

        var refusals = new LineNotes(events.Name);
        foreach (Pass pass in events.Passes)
        {
            if (board.Send(Packets.Plan(pass)) is { IsDone: false } reply)
            {
                refusals.Add(pass.Line, $"the board refused {pass.Title}: {PacketDictionary.Describe(reply.Status)}"
                    + (reply.Status == Status.Overlap && state.Get(Housekeeping.PlannedPasses) > 0 ? " To replace an earlier plan, run 'operate clear-plan' first." : ""));
            }
        }

        return (events.Passes.Count - refusals.Count, refusals.Lines("refusals"));
    }
}
