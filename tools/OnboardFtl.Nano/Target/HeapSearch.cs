using System;
using OnboardFtl.Flight;

namespace OnboardFtl.Nano.Target;

internal delegate long FreeBytes();

/// <summary>Finds the least free heap in which a mission completes, by filling the rest with ballast. It is meant for nanoCLR.</summary>
internal static class HeapSearch
{
    private const int StepBytes = 120;

    private static readonly object?[] Ballast = new object?[1];

    public static long LeastRoom(TapeRun devices, ModuleConfig config, FreeBytes free)
    {
        devices.Run(config);
        int bytesSent = devices.BytesSent;
        long tooLittle = 0;
        long enough = 128 * 1024;
        while (enough - tooLittle > StepBytes)
        {
            long room = (tooLittle + enough) / 2;
            Ballast[0] = null;
            Ballast[0] = new byte[(int)(free() - room)];
            bool completes = Completes(devices, config) && devices.BytesSent == bytesSent;
            enough = completes ? room : enough;
            tooLittle = completes ? tooLittle : room;
        }

        Ballast[0] = null;
        return enough;
    }

    private static bool Completes(TapeRun devices, ModuleConfig config)
    {
        try
        {
            devices.Run(config);
            return true;
        }
        catch (OutOfMemoryException)
        {
            return false;
        }
    }
}
