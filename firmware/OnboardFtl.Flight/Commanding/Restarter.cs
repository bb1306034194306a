namespace OnboardFtl.Flight;

/// <summary>Decides when the module may be made anew, so that no restart drops a command or delays a dump.</summary>
internal sealed class Restarter(
    Reconciler reconciler, Inspector inspector, PassSequencer sequencer, Pace pace, int records, bool isAllowed)
{
    /// <summary>Whether the caller has been told to restart.</summary>
    public bool IsWanted;

    private bool _isAsked;
    private bool _isForced;

    /// <summary>Whether further commands are left in the link for the next module. A caller who ticks on gets them obeyed all the same.</summary>
    public bool HoldsCommands => IsDue && !IsWanted;

    /// <summary>The module goes once it has nothing else to do.</summary>
    public bool IsDue =>
        _isForced ? !sequencer.IsInPass : (_isAsked ? !IsWaitingForStorage : NeedsOtherShape) && HasTime;

    /// <summary>A start may write every record, and no tick drives the dump line meanwhile.</summary>
    private bool HasTime => sequencer.MsOfQuiet >= records * pace.LongestStepMs;

    private bool NeedsOtherShape => isAllowed && inspector.SeesOtherShape && !reconciler.IsBehind;

    private bool IsWaitingForStorage => reconciler.IsBehind && reconciler.MayRecover;

    /// <summary>Storage may never recover, so asking again while the restart waits for it gives up what only RAM holds.</summary>
    public Status Ask()
    {
        if (!isAllowed)
        {
            return Status.FixedShape;
        }

        _isForced = _isAsked && IsWaitingForStorage;
        _isAsked = true;
        reconciler.Verify();
        return Status.Ok;
    }
}
