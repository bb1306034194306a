namespace OnboardFtl.Flight;

/// <summary>Decides when the module may be made anew, so that no restart drops what the ground has commanded.</summary>
internal sealed class Restarter(Reconciler reconciler, Inspector inspector, bool isAllowed)
{
    private bool _isAsked;
    private bool _isForced;

    /// <summary>For a module that has nothing else to do, between passes.</summary>
    public bool IsDue => _isAsked ? _isForced || !IsWaitingForStorage : isAllowed && inspector.SeesOtherShape && !reconciler.IsBehind;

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
