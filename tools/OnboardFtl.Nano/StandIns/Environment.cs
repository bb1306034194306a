namespace System;

/// <summary>A runtime clock that is about to wrap. Only sleeps move it, so that every run is the same.</summary>
static class Environment
{
    private const int RuntimeStartMs = 2000;

    /// <summary>The time since the chip's reset.</summary>
    public static long UpMs = Bench.WrapMs - Bench.MsToWrap;

    public static long TickCount64 => (UpMs % Bench.WrapMs) - RuntimeStartMs;
}
