namespace System;

/// <summary>On a board this comes with nanoFramework.Runtime.Native.</summary>
static class Environment
{
    private static readonly long StartTicks = DateTime.UtcNow.Ticks;

    public static long TickCount64 => (DateTime.UtcNow.Ticks - StartTicks) / TimeSpan.TicksPerMillisecond;
}
