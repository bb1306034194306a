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

/// <summary>UTC in Unix milliseconds, kept from the monotonic clock that each tick brings.</summary>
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

    public long NowMs;
    public ClockState State;

    /// <summary>How long the clock has run in all, whatever it was set to.</summary>
    public long RunMs;

    /// <summary>Where the latest leap forward landed, or 0 if there was none or the time has been set back since.</summary>
    public long LeapedToMs;

    private long _monotonicMs;
    private long _heldSinceMs;
    private long _sinceReminderMs;

    /// <summary>The time, or while it is unset one before every pass.</summary>
    public long KnownMs => State == ClockState.Unset ? 0 : NowMs;

    public bool Advance(long monotonicMs)
    {
        long elapsedMs = monotonicMs - _monotonicMs;
        long passedMs = elapsedMs < 0 ? 0 : elapsedMs;
        _monotonicMs = monotonicMs;
        _sinceReminderMs += passedMs;
        if (State == ClockState.Held)
        {
            bool isAbandoned = elapsedMs < 0 || monotonicMs - _heldSinceMs > LongestHoldMs;
            State = isAbandoned ? ClockState.Unset : ClockState.Held;
            return isAbandoned;
        }

        NowMs += passedMs;
        RunMs += passedMs;
        return elapsedMs < 0 || elapsedMs > JumpMs;
    }

    public bool Set(long timeMs)
    {
        long changeMs = State == ClockState.Unset ? 0 : timeMs - NowMs;
        if (changeMs > LeapMs || changeMs < -LeapMs || State == ClockState.Unset)
        {
            LeapedToMs = changeMs > 0 ? timeMs : 0;
        }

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
        _heldSinceMs = _monotonicMs;
        _sinceReminderMs = 0;
        return jumped;
    }

    /// <summary>True once in each <see cref="ReminderMs"/> in which nobody has set or stepped a clock that stands.</summary>
    public bool TakeReminder()
    {
        if (State == ClockState.Running || _sinceReminderMs < ReminderMs)
        {
            return false;
        }

        _sinceReminderMs = 0;
        return true;
    }
}
