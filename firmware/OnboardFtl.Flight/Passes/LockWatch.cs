namespace OnboardFtl.Flight;

/// <summary>Debounces the lock line over one pass, and finds the stretch of unbroken lock that a dump could have used.</summary>
internal sealed class LockWatch(OffsetGrid grid)
{
    /// <summary>A level counts once it has lasted this long, and then from when it began.</summary>
    public const int DebounceMs = 200;

    /// <summary>A receiver may lock as the satellite nears the horizon, but not this long before a pass.</summary>
    public const int LongestEarlyLockMs = 600_000;

    private const int Never = int.MaxValue;
    private const long LongAgo = long.MinValue / 2;

    /// <summary>The line as it was read last, before debouncing.</summary>
    public bool IsHigh;

    /// <summary>Whether the line has been high since long before this pass, since the last one, or since start-up.</summary>
    public bool IsDistrusted;

    public bool IsInterrupted;

    private long _lowAtMs = LongAgo;

    // These times count from AOS.
    private int _lengthMs;
    private int _levelSinceMs;
    private int _gainedMs;
    private int _lostMs;
    private bool _level;
    private bool _isLocked;

    public int LateMs => Numbers.Max(_gainedMs, 0);

    public int EarlyMs => _lengthMs - Numbers.Min(_lostMs, _lengthMs);

    private int WidestAosMs => grid.AosSeconds[grid.AosSeconds.Length - 1] * 1000;

    private int WidestLosMs => grid.LosSeconds[grid.LosSeconds.Length - 1] * 1000;

    /// <summary>Takes a reading, in a pass or between two.</summary>
    public void Read(bool isHigh, long nowMs)
    {
        IsHigh = isHigh;
        _lowAtMs = isHigh ? _lowAtMs : nowMs;
    }

    public void Begin(long aosMs, long losMs, long nowMs)
    {
        _lengthMs = (int)(losMs - aosMs);
        _levelSinceMs = (int)(nowMs - aosMs);
        _gainedMs = _lostMs = Never;
        _isLocked = false;
        _level = IsHigh;
        IsDistrusted = IsHigh && nowMs - _lowAtMs > LongestEarlyLockMs;

        // A watch that starts a moment after AOS has missed nothing if there is no lock yet.
        IsInterrupted = _levelSinceMs > (IsHigh ? 0 : OnboardClock.JumpMs);
    }

    /// <summary>Goes on with the same pass, whose AOS is now later by so much.</summary>
    public void Retime(int laterMs, int lengthMs)
    {
        _lengthMs = lengthMs;
        _levelSinceMs -= laterMs;
        _gainedMs -= _gainedMs == Never ? 0 : laterMs;
        _lostMs -= _lostMs == Never ? 0 : laterMs;

        // It began to watch only so long before the earlier AOS.
        IsInterrupted |= laterMs < -PassTimer.LeadMs;
    }

    /// <summary>Counts the latest reading as of a time from AOS.</summary>
    public void Follow(int sinceAosMs)
    {
        if (_level != _isLocked && sinceAosMs - _levelSinceMs >= DebounceMs)
        {
            TakeEdge();
        }

        if (IsHigh != _level)
        {
            _level = IsHigh;
            _levelSinceMs = sinceAosMs;

            // A line that falls before AOS is not stuck after all.
            IsDistrusted &= sinceAosMs > 0;
        }
    }

    /// <summary>Ends the watch at LOS and says what it saw.</summary>
    public PassState Finish()
    {
        // One unbroken lock cannot be that of two passes.
        _lowAtMs = IsHigh ? LongAgo : _lowAtMs;
        if (IsInterrupted || IsDistrusted)
        {
            return IsInterrupted ? PassState.Interrupted : PassState.Distrusted;
        }

        // A loss just before LOS has no time left to prove itself.
        if (_isLocked && !_level)
        {
            TakeEdge();
        }

        if (_gainedMs > _lengthMs || _lostMs <= 0)
        {
            return PassState.NoLock;
        }

        return LateMs > WidestAosMs || EarlyMs > WidestLosMs ? PassState.DropOut : PassState.Measured;
    }

    private void TakeEdge()
    {
        _isLocked = _level;
        if (!_isLocked)
        {
            _lostMs = Numbers.Min(_lostMs, _levelSinceMs);
        }
        else if (_gainedMs == Never || _lostMs <= 0 || _levelSinceMs <= Numbers.Min(WidestAosMs, _lengthMs / 2))
        {
            // A wider AOS offset would have skipped the gap before this edge, so the lock counts from here.
            _gainedMs = _levelSinceMs;
            _lostMs = Never;
        }
    }
}
