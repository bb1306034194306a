using System;
using System.Threading;
using OnboardFtl.Flight;

namespace OnboardFtl.Board;

/// <summary>Ticks the flight module with the monotonic clock, and shows on the heartbeat pin that it does.</summary>
internal sealed class MainLoop(FlightModule module, GpioLines lines)
{
    /// <summary>One tick of an ESP32's scheduler. Anything less rounds to none, and the core would spin.</summary>
    private const int IdleSleepMs = 10;

    /// <summary>One turn of the loop. If it fails, the dump line is dropped first.</summary>
    public void Turn()
    {
        try
        {
            long nowMs = Environment.TickCount64;
            bool isBusy = module.Tick(nowMs);
            lines.Beat(nowMs);
            if (!isBusy)
            {
                Thread.Sleep(IdleSleepMs);
            }
        }
        catch (Exception)
        {
            lines.WriteDump(false);
            throw;
        }
    }
}
