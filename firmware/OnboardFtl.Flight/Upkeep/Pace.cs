namespace OnboardFtl.Flight;

/// <summary>Times the storage device, so that a slow or failing one holds up neither the dump line nor the link.</summary>
internal sealed class Pace(Bus bus, OnboardClock clock)
{
    /// <summary>How long storage is left alone after a failure.</summary>
    public const int RetryMs = 250;

    /// <summary>A stuck bus takes a second to fail. It is left alone this many times as long as it took.</summary>
    private const int PausesPerHang = 4;

    // What one step makes.
    private const int TransfersPerStep = 3;
    private const int WritesPerStep = 6;

    /// <summary>Less than the lead of a pass, so that changes are stored however slow the bus.</summary>
    private const int LongestWaitMs = 8_000;

    private long _tickMs;
    private long _resumeAtMs;
    private long _transferMs;

    /// <summary>Flash reads fast and writes slowly, so writes are timed apart. Until one has been, storage is taken for flash.</summary>
    private long _writeMs = 60;

    public bool IsPaused => !clock.HasReached(_resumeAtMs);

    /// <summary>Twice the time that was seen last, since flash now and then stops to tidy up.</summary>
    public long LongestStepMs => 2 * Numbers.Later(TransfersPerStep * _transferMs, WritesPerStep * _writeMs);

    /// <summary>Learns from the time that the last tick's transfers took.</summary>
    public void BeginTick()
    {
        long tookMs = clock.UpMs - _tickMs;
        if (bus.Transfers > 0)
        {
            _transferMs = tookMs / bus.Transfers;
            _writeMs = bus.Writes > 0 ? tookMs / bus.Writes : _writeMs;
            _resumeAtMs += _resumeAtMs > _tickMs ? Numbers.Earlier(PausesPerHang * tookMs, LongestWaitMs) : 0;
            bus.Transfers = bus.Writes = 0;
        }

        _tickMs = clock.UpMs;
    }

    /// <summary>Whether a step on storage will be over before the dump line has to move.</summary>
    public bool HasTime(long msToEdge) => msToEdge >= LongestWaitMs || msToEdge >= LongestStepMs;

    public void PauseFor(int spanMs) => _resumeAtMs = clock.UpMs + spanMs;
}
