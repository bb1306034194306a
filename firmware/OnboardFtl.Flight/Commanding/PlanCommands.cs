namespace OnboardFtl.Flight;

/// <summary>The telecommands that change the time or the plan. They come in contact, so a pass is usually under way.</summary>
internal sealed class PlanCommands(Packet command, PassPlan plan, PassSequencer sequencer, History history, Pace pace, OnboardClock clock)
{
    public Status SetClock(bool hold)
    {
        long timeMs = command.GetTime(SetTime.Now);
        if (timeMs > OnboardClock.LastMs)
        {
            return Status.BadArgument;
        }

        history.IsOnBench = command.Get(Telecommand.SourceId) == HeaderBits.BenchSource;
        sequencer.SetTime(timeMs, hold);
        return Status.Ok;
    }

    public Status Add()
    {
        long key = OrbitRow.KeyOf(command.Get(RowCommand.Orbit), command.Get(RowCommand.Station));
        int cycle = command.Get(PassCommand.Cycle);
        long aosMs = command.GetTime(PlanPass.Aos);
        long losMs = command.GetTime(PlanPass.Los);
        int dumpMs = command.Get(PlanPass.DumpMs);
        bool isSpan = losMs >= aosMs && losMs - aosMs <= PassPlan.LongestPassMs && losMs <= OnboardClock.LastMs;
        if (!isSpan || !Numbers.Within(dumpMs, 0, PassPlan.LongestPassMs))
        {
            return Status.BadArgument;
        }

        long nowMs = clock.KnownMs;
        bool isCurrent = key == sequencer.Pass.Key && cycle == sequencer.Pass.Cycle && losMs > nowMs;
        if (aosMs < nowMs && !isCurrent)
        {
            return Status.InThePast;
        }

        if (sequencer.IsInPass && aosMs < sequencer.Pass.AosMs && !isCurrent)
        {
            return Status.Overlap;
        }

        bool ousts = plan.Count == plan.Records.Count && plan.Open(0);
        if ((ousts && WaitsForHistory()) || !plan.FindPlace(aosMs))
        {
            return Commands.Unfinished;
        }

        // The pass under way may have been cleared, and now come back with other times.
        Status status = plan.Add(key, cycle, aosMs, losMs, dumpMs, nowMs);
        if (status == Status.Ok && isCurrent && sequencer.IsInPass && aosMs < sequencer.Pass.LosMs)
        {
            sequencer.Retime(aosMs, losMs, dumpMs);
        }

        return status;
    }

    /// <summary>Clears the earliest pass of the span.</summary>
    public Status ClearOne()
    {
        long fromMs = command.GetTime(ClearPasses.From);
        long toMs = command.GetTime(ClearPasses.To);
        if (fromMs > toMs)
        {
            return Status.BadArgument;
        }

        if (!plan.Find(fromMs))
        {
            return Commands.Unfinished;
        }

        plan.Gone.Add(fromMs, toMs);

        // Replacing the plan must not cut the dump of the very contact in which that is done.
        bool isSpared = clock.State == ClockState.Running && clock.NowMs >= sequencer.Pass.AosMs && fromMs != sequencer.Pass.AosMs;
        if (sequencer.Pass.AosMs >= fromMs && sequencer.Pass.AosMs <= toMs && !isSpared)
        {
            sequencer.Abort();
        }

        if (!plan.Open(plan.Rank) || plan.AosMs > toMs)
        {
            return Status.Ok;
        }

        if (!WaitsForHistory())
        {
            plan.Remove(plan.Rank);
        }

        return Commands.Unfinished;
    }

    /// <summary>The open pass, if it was missed, goes into the history before it leaves the plan, unless that would hold up the dump line.</summary>
    private bool WaitsForHistory() => pace.HasTime(sequencer.MsToEdge) && history.Await(plan.AosMs, plan.LosMs);
}
