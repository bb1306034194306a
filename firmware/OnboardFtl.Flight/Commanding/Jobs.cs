namespace OnboardFtl.Flight;

/// <summary>Does one job a tick, so that no tick costs more than the costliest job. They take turns, so that none starves.</summary>
internal sealed class Jobs(
    Repairer repairer,
    PassSequencer sequencer,
    Commands commands,
    Reconciler reconciler,
    HousekeepingService housekeeping,
    Scrubber scrubber,
    History history,
    Reports reports,
    Pace pace)
{
    /// <summary>The end of a pass changes two records of a station, a row and the plan.</summary>
    private const int MostSavesBeforeNews = 4;

    private Job _last;
    private Job _next;
    private int _savesBeforeNews;

    /// <summary>In the order of their turns. Repair comes just before the jobs that wait for it.</summary>
    private enum Job
    {
        None,
        Repair,
        Fly,
        Obey,
        Reconcile,
        SendHousekeeping,
        Scrub,
        KeepHistory,
        Report,
    }

    /// <summary>Storage may be slow, so it waits for an edge of the dump that is near, and for a search that a pass may need.</summary>
    private bool MayUseStorage => pace.HasTime(sequencer.MsToEdge) && !repairer.IsSearching;

    /// <summary>False if there was nothing to do.</summary>
    public bool DoNext()
    {
        _next = reports.HasNews ? StoreOrReport() : TakeTurn();
        switch (_next)
        {
            case Job.Report:
                reports.SendNews();
                break;
            case Job.Repair:
                repairer.Step();
                break;
            case Job.Fly:
                sequencer.Step();
                break;
            case Job.Obey:
                commands.Step();
                break;
            case Job.Reconcile:
                reconciler.Step();
                break;
            case Job.SendHousekeeping:
                housekeeping.Send();
                break;
            case Job.Scrub:
                scrubber.Step();
                break;
            case Job.KeepHistory:
                history.Step();
                break;
        }

        return _next != Job.None;
    }

    /// <summary>What can wait does so until the end of a pass, where a transfer on a stuck bus cannot hold up the dump line.</summary>
    private Job TakeTurn()
    {
        bool isBetweenPasses = !sequencer.IsInPass;
        _savesBeforeNews = 0;
        _next = Job.None;
        Offer(Job.Repair, repairer.HasWork);
        Offer(Job.Fly, sequencer.IsDue);
        Offer(Job.Obey, commands.CanStep);
        Offer(Job.Reconcile, reconciler.HasWork && MayUseStorage);
        Offer(Job.SendHousekeeping, housekeeping.IsDue);
        Offer(Job.Scrub, isBetweenPasses && scrubber.IsDue);
        Offer(Job.KeepHistory, history.IsAwaited || (isBetweenPasses && history.HasWork));
        return _last = _next;
    }

    /// <summary>The turn goes to the first job that is due after the last one, or failing that to the first of all.</summary>
    private void Offer(Job job, bool isDue)
    {
        if (isDue && (_next == Job.None || (_next <= _last && job > _last)))
        {
            _next = job;
        }
    }

    /// <summary>News goes before all else, but first what it tells of is stored, if there is time.</summary>
    private Job StoreOrReport() =>
        reconciler.HasChanges && MayUseStorage && _savesBeforeNews++ < MostSavesBeforeNews ? Job.Reconcile : Job.Report;
}
