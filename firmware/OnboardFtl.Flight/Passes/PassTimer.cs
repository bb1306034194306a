namespace OnboardFtl.Flight;

/// <summary>The time within the pass under way, which a clock that is corrected must neither upset nor prolong for ever.</summary>
internal sealed class PassTimer(CurrentPass pass, OnboardClock clock)
{
    /// <summary>How long before AOS the pair is chosen.</summary>
    public const int LeadMs = 10_000;

    /// <summary>By how much corrections may prolong a pass in all, besides one jump back.</summary>
    public const int AllowanceMs = 10_000;

    /// <summary>The latest time seen, up to LOS, so that a small step back cannot move the dump line twice.</summary>
    public long NowMs;

    /// <summary>When the pass must be over by the clock's running time, so that a frozen time source cannot prolong it.</summary>
    private long _deadlineRunMs;
    private bool _isExtended;

    public bool IsOver => NowMs == pass.LosMs;

    public bool IsOverdue => clock.RunMs > _deadlineRunMs;

    public bool IsInDumpWindow => NowMs >= pass.DumpStartMs && NowMs < pass.DumpStopMs && !IsOverdue;

    /// <summary>How long until the dump line has to move.</summary>
    public long MsToEdge
    {
        get
        {
            long edgeMs = NowMs < pass.DumpStartMs ? pass.DumpStartMs : pass.DumpStopMs;
            return edgeMs > NowMs && clock.State == ClockState.Running ? edgeMs - NowMs : long.MaxValue;
        }
    }

    /// <summary>How long until the dump line has to move or the pass to end.</summary>
    public long MsToNextDuty => Numbers.Earlier(MsToEdge, Numbers.Earlier(pass.LosMs - NowMs, _deadlineRunMs + 1 - clock.RunMs));

    private long DeadlineFromNow => clock.RunMs + Numbers.Later(pass.LosMs - NowMs, 0) + AllowanceMs;

    public void Begin()
    {
        NowMs = Numbers.Earlier(clock.NowMs, pass.LosMs);
        _isExtended = false;
        _deadlineRunMs = DeadlineFromNow;
    }

    public void Follow() => NowMs = Numbers.Earlier(Numbers.Later(NowMs, clock.NowMs), pass.LosMs);

    /// <summary>Takes the clock's word after a jump. False if that has left the pass.</summary>
    public bool Jump()
    {
        NowMs = clock.NowMs;
        if (!_isExtended && DeadlineFromNow > _deadlineRunMs + OnboardClock.JumpMs)
        {
            _isExtended = true;
            _deadlineRunMs = DeadlineFromNow;
        }

        return clock.State != ClockState.Unset && NowMs >= pass.AosMs - LeadMs && NowMs <= pass.LosMs + LeadMs;
    }
}
