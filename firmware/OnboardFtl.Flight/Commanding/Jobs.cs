namespace OnboardFtl.Flight;

/// <summary>Does one job a tick, so that no tick costs more than the costliest job. They take turns, so that none starves.</summary>
internal sealed class Jobs(
    Caretaker caretaker, PassSequencer sequencer, Commands commands, Reports reports, HousekeepingService housekeeping, History history)
{
    /// <summary>The end of a pass changes a station, a row and the plan.</summary>
    private const int MostSavesBeforeNews = 3;

    private Job _turn;
    private int _savesBeforeNews;

    /// <summary>In the order of their turns. Mending comes just before the jobs that wait for it.</summary>
    private enum Job
    {
        None,
        Mount,
        Mend,
        Fly,
        Obey,
        Store,
        SendHousekeeping,
        Scrub,
        KeepHistory,
    }

    /// <summary>False if there was nothing to do.</summary>
    public bool DoNext(long monotonicMs)
    {
        if (reports.HasNews)
        {
            StoreOrReport();
            return true;
        }

        Job next = FirstDueAfter(_turn, monotonicMs);
        _turn = next == Job.None && _turn != Job.None ? FirstDueAfter(Job.None, monotonicMs) : next;
        _savesBeforeNews = 0;
        switch (_turn)
        {
            case Job.Mount:
                caretaker.Mount();
                break;
            case Job.Mend:
                caretaker.Mend();
                break;
            case Job.Fly when sequencer.IsInPass:
                sequencer.End();
                break;
            case Job.Fly:
                sequencer.Look();
                break;
            case Job.Obey:
                commands.Step();
                break;
            case Job.Store:
                caretaker.Save();
                break;
            case Job.SendHousekeeping:
                housekeeping.Send(monotonicMs);
                break;
            case Job.Scrub:
                caretaker.Scrub();
                break;
            case Job.KeepHistory:
                history.Step(monotonicMs);
                break;
        }

        return _turn != Job.None;
    }

    /// <summary>News goes before all else, but first what it tells of is stored, if there is time.</summary>
    private void StoreOrReport()
    {
        if (_savesBeforeNews < MostSavesBeforeNews && caretaker.ShouldSave(sequencer.MsToEdge))
        {
            _savesBeforeNews++;
            caretaker.Save();
        }
        else
        {
            reports.SendNews();
        }
    }

    private Job FirstDueAfter(Job last, long monotonicMs)
    {
        bool isInPass = sequencer.IsInPass;
        long msToEdge = isInPass ? sequencer.MsToEdge : long.MaxValue;

        // Scrubbing and the history wait for the end of a pass: a transfer on a stuck bus would hold up the dump line.
        return last < Job.Mount && caretaker.ShouldMount(isInPass, msToEdge) ? Job.Mount
            : last < Job.Mend && caretaker.ShouldMend(isInPass) ? Job.Mend
            : last < Job.Fly && sequencer.IsDue ? Job.Fly
            : last < Job.Obey && commands.CanStep(msToEdge) ? Job.Obey
            : last < Job.Store && caretaker.ShouldSave(msToEdge) ? Job.Store
            : last < Job.SendHousekeeping && housekeeping.IsDue(monotonicMs) ? Job.SendHousekeeping
            : last < Job.Scrub && !isInPass && caretaker.ShouldScrub ? Job.Scrub
            : last < Job.KeepHistory && !isInPass && history.IsDue(monotonicMs) ? Job.KeepHistory
            : Job.None;
    }
}
