using OnboardFtl.Ground.Boards;

namespace OnboardFtl.Ground.Flying;

/// <summary>
/// Sends a log's dump-success signals to a live board, in the order in which a replay would learn them.
/// </summary>
/// <param name="image">The board's table as it was before.</param>
internal sealed class BoardTeacher(BoardClient board, BoardImage image, Feedback feedback)
{
    /// <summary>Returns what the board said to each pass, or null where the log has nothing to tell.</summary>
    public List<Status?> Teach(PassLog log, Action passDone)
    {
        HashSet<Pass> known = KnownBeyondTheBoardsMemory(log);
        var twin = new LearnerPilot(image.Module.Learner, Feedback.Ack);
        List<Status?> answers = [];
        foreach (Pass pass in log.Passes)
        {
            Status? answer = null;
            if (SignalOf(pass, twin) is { } signal)
            {
                answer = known.Contains(pass) ? Status.AlreadyLearned : board.Send(signal).SignalStatus;
            }

            answers.Add(answer);
            passDone();
        }

        return answers;
    }

    /// <summary>
    /// A bit that is worked out from frame times is that of the pair which a replay would have flown.
    /// </summary>
    private Packet? SignalOf(Pass pass, LearnerPilot twin) => pass switch
    {
        { FirstFrameMs: null, LastFrameMs: null, Success: { } success, Flown: { } flown } =>
            LinkPilot.Ack(pass, flown, success),
        { FirstFrameMs: null, LastFrameMs: null } => null,
        _ => LinkPilot.Signal(pass, feedback == Feedback.Ack ? twin.Fly(pass).Pair : default, feedback),
    };

    /// <summary>
    /// A row remembers 16 cycles. Where its newest pass is in the log, the log has been taught up to there, so the
    /// passes which the board can no longer place are known. So is a pass without a row, if the ground has taught
    /// its station a later one of the log.
    /// </summary>
    private HashSet<Pass> KnownBeyondTheBoardsMemory(PassLog log)
    {
        OrbitTable table = image.Module.Learner.Table;
        HashSet<Pass> known = [];
        HashSet<RowId> taughtRows = [];
        HashSet<string> taughtStations = [];
        foreach (Pass pass in log.Passes.Reverse())
        {
            image.Module.Learner.OpenPass(pass.ModuleCycle, pass.ModuleOrbit, pass.StationCode);
            int behind = PassBook.Behind(pass.ModuleCycle, table.Row.NewestCycle);
            bool isKnown = table.HasRow
                ? behind >= PassBook.CyclesKept && taughtRows.Contains(pass.Row)
                : taughtStations.Contains(pass.Station);
            if (isKnown)
            {
                known.Add(pass);
            }

            if (behind == 0 && table.Row.HasLearnedNewest)
            {
                taughtRows.Add(pass.Row);
            }

            if (table.Policy.UsesCounters && IsFromTheGround(pass, isNewestOfRow: behind == 0))
            {
                known.UnionWith(table.HasRow ? [] : [pass]);
                taughtStations.Add(pass.Station);
            }
        }

        return known;
    }

    /// <summary>Of the open pass. An earlier release kept only a station's latest pass, and no counters.</summary>
    private bool IsFromTheGround(Pass pass, bool isNewestOfRow)
    {
        Learner learner = image.Module.Learner;
        OrbitTable table = learner.Table;
        if (!table.StationCounters.HasFrameTime)
        {
            return table.Policy.Station!.IsLatestPass(pass.ModuleCycle, pass.ModuleOrbit);
        }

        return table.HasRow
            ? isNewestOfRow && table.Row.HasLearnedNewest && !table.Row.IsNewestFromLock
            : learner.Book.IsReported(pass.ModuleCycle);
    }
}
