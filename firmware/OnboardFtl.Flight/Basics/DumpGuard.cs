namespace OnboardFtl.Flight;

/// <summary>
/// The only writer of the dump line. The line is high only while a pass wants it, and never for longer than that pass
/// was allowed when it began. The guard goes by the caller's clock, and trusts nothing else.
/// </summary>
internal sealed class DumpGuard(ILines lines)
{
    /// <summary>So many idle ticks without a later time mean a stopped clock. At 10 ms each, that is 30 s.</summary>
    public const int FrozenTicks = 3_000;

    /// <summary>A caller that ticks far faster than its clock steps is given this many times a step's ticks.</summary>
    private const int StepsInAFreeze = 16;

    public bool IsWanted;

    // The end of what is allowed. It is also kept inverted, so that a flipped bit ends it and never prolongs it.
    private long _untilMs;
    private long _untilInverted;

    private long _nowMs;
    private long _stillTicks;
    private long _frozenTicks = FrozenTicks;

    public bool IsHigh => IsWanted && IsAllowedAt(_nowMs);

    public long LeftMs => _untilMs == ~_untilInverted ? _untilMs - _nowMs : 0;

    /// <summary>Lets the line be high for so long from this tick on, in place of what was left.</summary>
    public void Allow(long spanMs)
    {
        _untilMs = _nowMs + spanMs;
        _untilInverted = ~_untilMs;
    }

    /// <summary>Takes the time of a tick that may do work. A step back of the caller's clock gains no time.</summary>
    public void Begin(long monotonicMs)
    {
        long leftMs = LeftMs - Numbers.Later(monotonicMs - _nowMs, 0);
        if (monotonicMs > _nowMs)
        {
            // The patience wears off again, in case that step was a freeze.
            long worn = Numbers.Later(FrozenTicks, _frozenTicks - (_frozenTicks / StepsInAFreeze));
            _frozenTicks = Numbers.Later(worn, StepsInAFreeze * Numbers.Earlier(_stillTicks, _frozenTicks));
            _stillTicks = 0;
        }

        _nowMs = monotonicMs;
        Allow(leftMs);
    }

    public void Write() => WriteAt(_nowMs);

    /// <summary>All that a tick without work has to do.</summary>
    public void WriteAt(long monotonicMs) => lines.WriteDump(IsWanted && IsAllowedAt(monotonicMs));

    /// <summary>
    /// Counts a tick that should have brought a later time. True when that has just failed for too long.
    /// </summary>
    public bool NoteStillTick() => ++_stillTicks == _frozenTicks;

    private bool IsAllowedAt(long monotonicMs) =>
        monotonicMs < _untilMs && _untilMs == ~_untilInverted && _stillTicks < _frozenTicks;
}
