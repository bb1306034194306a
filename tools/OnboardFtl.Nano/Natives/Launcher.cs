using System;
using System.Reflection;
using OnboardFtl.Flight;

/// <summary>Starts the firmware in a given room, or with none weighs the garbage of a transfer.</summary>
/// <remarks>The other part of this class is generated, and has the room and the tape.</remarks>
static partial class Launcher
{
    private static void Main()
    {
        Console.WriteLine("in use " + (WholeHeapBytes - Free()));
        Devices.Prepare(Tape());
        if (RoomBytes == 0)
        {
            Console.WriteLine("garbage " + GarbageOfATransfer());
            Devices.Finish();
            return;
        }

        MethodInfo main = Find("Program", "Main");
        Devices.Ballast = new byte[Free() - RoomBytes];
        try
        {
            main.Invoke(null, null);
        }
        finally
        {
            Devices.Finish();
        }
    }

    private static int Free() => (int)nanoFramework.Runtime.Native.GC.Run(true);

    private static MethodInfo Find(string type, string method) => Type.GetType("OnboardFtl.Board." + type + ", OnboardFtl.Board")
        .GetMethod(method, BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic);

    /// <summary>nanoCLR collects when its heap is full, so the free bytes are shared out over the reads until it does.</summary>
    private static int GarbageOfATransfer()
    {
        var storage = (IStorage)Find("BoardStorage", "Open").Invoke(null, null);
        byte[] buffer = new byte[8];
        int free = Free();
        var witness = new WeakReference(new object());
        int transfers = 0;
        for (; witness.IsAlive && transfers < free; transfers++)
        {
            storage.Read(0, buffer, buffer.Length);
        }

        return free / transfers;
    }
}
