namespace OnboardFtl.Flight;

/// <summary>Whether the on-board time means anything.</summary>
internal enum ClockState
{
    /// <summary>Not set since the last reset. The plan waits.</summary>
    Unset = 0,

    /// <summary>Set, and running.</summary>
    Running = 1,

    /// <summary>Held by a test bench.</summary>
    Held = 2,
}

/// <summary>UTC in Unix milliseconds, kept from the monotonic clock that each tick brings, and an alarm for the next work.</summary>
/// <remarks>Each method that moves the time returns true if it jumped, so that a stretch of it went unwatched.</remarks>
internal sealed class OnboardClock
{
    public const int JumpMs = 2_000;

    /// <summary>Setting the time forward by more than this is no mere correction, and may be a mistake.</summary>
    public const int LeapMs = 10_000;

    /// <summary>A bench that goes away must not leave the dump line raised.</summary>
    public const int LongestHoldMs = 60_000;

    public const int ReminderMs = 10_000;

    /// <summary>The end of the 32-bit seconds in telemetry, in 2106.</summary>
    public const long LastMs = 0xFFFF_FFFFL * 1000;

    /// <summary>A power of two, so that one shift tells an alarm that is near from one that is due or upset.</summary>
    private const int RestBits = 10;
    private const int LongestRestMs = 1 << RestBits;

    /// <summary>No timer runs for longer than the longest period of housekeeping.</summary>
    private const int LongestTimerMs = 3_600_000;

    public long NowMs;
    public ClockState State;

    /// <summary>How much time the ticks have brought in all. It never goes back, so timers count by it.</summary>
    public long UpMs;

    /// <summary>Where the latest leap forward landed, or 0 if there was none or the time has been set back since.</summary>
    public long LeapedToMs;

    private long _monotonicMs;

    // These count like UpMs. The first is the alarm.
    private long _coastUntilMs;
    private long _heldUntilMs;
    private long _remindAtMs = ReminderMs;

    /// <summary>The time that the clock has been set to again and again, if it has.</summary>
    private long _setToMs;
    private bool _standsStill;

    /// <summary>The time, or while it is unset one before every pass.</summary>
    public long KnownMs => State == ClockState.Unset ? 0 : NowMs;

    /// <summary>The short way to advance, as long as no work can have become due. False if <see cref="Advance"/> is needed.</summary>
    public bool Coast(long monotonicMs)
    {
        long elapsedMs = monotonicMs - _monotonicMs;
        long upMs = UpMs + elapsedMs;
        if (elapsedMs <= 0 || (_coastUntilMs - upMs) >> RestBits != 0)
        {
            return false;
        }

        _monotonicMs = monotonicMs;
        UpMs = upMs;
        NowMs += elapsedMs;
        return true;
    }

    public bool Advance(long monotonicMs)
    {
        long elapsedMs = monotonicMs - _monotonicMs;
        long passedMs = Numbers.Later(elapsedMs, 0);
        _monotonicMs = monotonicMs;
        UpMs += passedMs;
        if (State == ClockState.Held)
        {
            bool isAbandoned = elapsedMs < 0 || HasReached(_heldUntilMs + 1);
            State = isAbandoned ? ClockState.Unset : ClockState.Held;
            return isAbandoned;
        }

        NowMs += passedMs;
        _coastUntilMs = UpMs + LongestRestMs - 1;
        return elapsedMs < 0 || elapsedMs > JumpMs;
    }

    /// <summary>Whether <see cref="UpMs"/> has reached a time. If not, the clock coasts no further than that.</summary>
    /// <remarks>One that lies further ahead than any timer has been upset, and counts as reached.</remarks>
    public bool HasReached(long upMs)
    {
        long spanMs = upMs - UpMs;
        WakeWithin(spanMs);
        return spanMs <= 0 || spanMs > LongestTimerMs;
    }

    public void WakeWithin(long spanMs) =>
        _coastUntilMs = spanMs > 0 && spanMs <= _coastUntilMs - UpMs ? UpMs + spanMs - 1 : _coastUntilMs;

    /// <summary>Work may leave more work, so the next tick does not coast.</summary>
    public void NoteWork() => _coastUntilMs = 0;

    public bool Set(long timeMs)
    {
        long changeMs = State == ClockState.Unset ? 0 : timeMs - NowMs;
        if (changeMs > LeapMs || changeMs < -LeapMs || State == ClockState.Unset)
        {
            LeapedToMs = changeMs > 0 ? timeMs : 0;
        }

        WatchForRepeat(timeMs);
        NowMs = timeMs;
        State = ClockState.Running;
        return changeMs > JumpMs || changeMs < -JumpMs;
    }

    /// <summary>From one held time to a later one is no jump: the time between counts as having passed.</summary>
    public bool Step(long timeMs)
    {
        bool jumped = State == ClockState.Running || timeMs < NowMs;
        LeapedToMs = State == ClockState.Running && timeMs > NowMs + LeapMs ? timeMs : 0;
        NowMs = timeMs;
        State = ClockState.Held;
        _heldUntilMs = UpMs + LongestHoldMs;
        _remindAtMs = UpMs + ReminderMs;
        return jumped;
    }

    /// <summary>True once in each <see cref="ReminderMs"/> in which the time has been unset, held or standing still.</summary>
    public bool TakeReminder()
    {
        bool isDue = _standsStill || (State != ClockState.Running && HasReached(_remindAtMs));
        _remindAtMs = isDue ? UpMs + ReminderMs : _remindAtMs;
        _standsStill = false;
        return isDue;
    }

    /// <summary>A time source that has stopped goes on sending its last time.</summary>
    private void WatchForRepeat(long timeMs)
    {
        if (State == ClockState.Running && timeMs >= _setToMs - JumpMs && timeMs <= _setToMs + JumpMs)
        {
            _standsStill = UpMs >= _remindAtMs;
            return;
        }

        _setToMs = timeMs;
        _remindAtMs = UpMs + ReminderMs;
    }
}
