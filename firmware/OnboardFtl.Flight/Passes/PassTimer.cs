namespace OnboardFtl.Flight;

/// <summary>
/// The time within the pass under way, which a corrected clock or plan must neither upset nor prolong for ever.
/// </summary>
internal sealed class PassTimer(CurrentPass pass, OnboardClock clock, DumpGuard guard)
{
    /// <summary>How long before AOS the pair is chosen.</summary>
    public const int LeadMs = 10_000;

    /// <summary>By how much corrections may prolong a pass in all, besides one jump back.</summary>
    public const int AllowanceMs = 10_000;

    /// <summary>The latest time seen, up to LOS, so that a small step back cannot move the dump line twice.</summary>
    public long NowMs;

    private long _riseMs;
    private long _fallMs;
    private bool _isExtended;

    public bool IsOver => NowMs == pass.LosMs;

    public bool IsOverdue => guard.LeftMs <= 0;

    public bool IsInDumpWindow => NowMs >= _riseMs && NowMs < _fallMs;

    /// <summary>How long until the dump line has to move.</summary>
    public long MsToEdge
    {
        get
        {
            long edgeMs = NowMs < _riseMs ? _riseMs : _fallMs;
            return edgeMs > NowMs && clock.State == ClockState.Running ? edgeMs - NowMs : long.MaxValue;
        }
    }

    /// <summary>How long until the dump line has to move or the pass to end.</summary>
    public long MsToNextDuty => Numbers.Earlier(MsToEdge, Numbers.Earlier(pass.LosMs - NowMs, guard.LeftMs));

    /// <summary>
    /// The rest of the pass, the allowance, and as long as a bench may hold the clock, all inclusive.
    /// </summary>
    private long LongestRestMs =>
        pass.LosMs - NowMs + AllowanceMs + (clock.State == ClockState.Held ? OnboardClock.LongestHoldMs : 0) + 1;

    public void Begin()
    {
        NowMs = _riseMs = _fallMs = long.MinValue;
        _isExtended = false;
        Retime();
    }

    /// <summary>
    /// Takes the pass's times. An edge of the line that has gone by stays where it was, so it never comes twice.
    /// </summary>
    public void Retime()
    {
        bool isNew = NowMs == long.MinValue;
        _riseMs = isNew || NowMs < _riseMs ? pass.AosMs + (pass.AosSeconds * 1000) : _riseMs;
        _fallMs = isNew || NowMs < _fallMs ? pass.LosMs - (pass.LosSeconds * 1000) : _fallMs;
        Follow();
        Renew();
    }

    /// <summary>Gives the guard the rest of the pass anew.</summary>
    public void Renew() => guard.Allow(LongestRestMs);

    public void Follow() => NowMs = Numbers.Earlier(Numbers.Later(NowMs, clock.NowMs), pass.LosMs);

    /// <summary>Takes the clock's word after a jump. False if that has left the pass.</summary>
    public bool Jump()
    {
        NowMs = clock.NowMs;
        if (!_isExtended && LongestRestMs > guard.LeftMs + OnboardClock.JumpMs)
        {
            _isExtended = true;
            Renew();
        }

        return clock.State != ClockState.Unset && NowMs >= pass.AosMs - LeadMs && NowMs <= pass.LosMs + LeadMs;
    }
}
