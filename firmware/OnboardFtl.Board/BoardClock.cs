using System;
using System.Threading;

namespace OnboardFtl.Board;

/// <summary>Tells the time and sleeps, in ways that outlast the wrap of nanoCLR's own clock after months.</summary>
/// <param name="wrapMs">How long after the chip's reset that clock starts again from 0.</param>
internal class BoardClock(long wrapMs)
{
    /// <summary>
    /// The wrap counts from the chip's reset, but a program sees only the time since nanoCLR started. That is later by
    /// seconds, or by more if a debugger has restarted nanoCLR alone. So we expect the wrap up to an hour early.
    /// </summary>
    private const int MarginMs = 3_600_000;

    /// <summary>For a computer, whose clock does not wrap.</summary>
    public const long NeverWraps = long.MaxValue;

    private long _latestMs = long.MinValue;
    private long _wrappedMs;

    protected virtual long RuntimeMs => Environment.TickCount64;

    /// <summary>Milliseconds that never go back. Call it from one thread.</summary>
    public long ReadMs()
    {
        long runtimeMs = RuntimeMs;
        if (runtimeMs < _latestMs)
        {
            _wrappedMs += wrapMs;
        }

        _latestMs = runtimeMs;
        return _wrappedMs + runtimeMs;
    }

    /// <summary>For any thread. A real sleep that spans the wrap never ends, so near it this only yields.</summary>
    public void Sleep(int spanMs)
    {
        long startMs = RuntimeMs;
        if (startMs < wrapMs - MarginMs)
        {
            RuntimeSleep(spanMs);
            return;
        }

        for (long nowMs = startMs; nowMs >= startMs && nowMs < startMs + spanMs; nowMs = RuntimeMs)
        {
            RuntimeSleep(0);
        }
    }

    protected virtual void RuntimeSleep(int spanMs) => Thread.Sleep(spanMs);
}
