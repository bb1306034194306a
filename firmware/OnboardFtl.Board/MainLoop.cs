using System;
using OnboardFtl.Flight;

namespace OnboardFtl.Board;

/// <summary>Ticks the flight module with the monotonic clock, and shows on the heartbeat pin that it does.</summary>
internal sealed class MainLoop(FlightModule module, GpioLines lines, BoardClock clock)
{
    /// <summary>One turn of the loop. If it fails, the dump line is dropped first.</summary>
    public void Turn()
    {
        try
        {
            long nowMs = clock.ReadMs();
            bool isBusy = module.Tick(nowMs);
            lines.Beat(nowMs);
            if (!isBusy)
            {
                clock.Sleep(module.RestMs);
            }
        }
        catch (Exception)
        {
            lines.WriteDump(false);
            throw;
        }
    }
}
