using System;
using System.Reflection;

/// <summary>Lets the firmware fly an orbit once it has taken the tape, and prints what that cost.</summary>
/// <remarks>The other part of this class is generated, and has the times and the assemblies that count.</remarks>
static partial class Launcher
{
    private static long _startMs = -1;
    private static long _executedBefore;
    private static long _freeBytes;
    private static WeakReference _witness;

    private static void Main()
    {
        Devices.Prepare(Tape());
        Devices.OnSleep = Sleep;
        Type program = Type.GetType("OnboardFtl.Board.Program, OnboardFtl.Board");
        program.GetMethod("Main", BindingFlags.Static | BindingFlags.NonPublic).Invoke(null, null);
    }

    private static void Sleep(int ms)
    {
        if (_startMs < 0 && Devices.HasSentAll)
        {
            _startMs = Devices.NowMs;
            _executedBefore = Executed();
            _freeBytes = nanoFramework.Runtime.Native.GC.Run(true);
            _witness = new WeakReference(new object());
        }

        Devices.NowMs += ms;
        long elapsedMs = _startMs < 0 ? 0 : Devices.NowMs - _startMs;
        Devices.IsLocked = elapsedMs is >= LockAtMs and < UnlockAtMs;

        // nanoCLR collects when its heap is full. If it has not by the pass, the rate is lower still.
        if (_witness != null && (!_witness.IsAlive || elapsedMs >= LockAtMs))
        {
            Console.WriteLine("garbage " + (1000 * _freeBytes / elapsedMs));
            _witness = null;
        }

        if (elapsedMs >= OrbitMs)
        {
            Console.WriteLine("executed " + (Executed() - _executedBefore));
            Devices.Finish();
            System.Threading.Thread.Sleep(System.Threading.Timeout.Infinite);
        }
    }

    private static long Executed()
    {
        long sum = 0;
        foreach (string counter in Counters)
        {
            sum += (long)Type.GetType(counter).GetField("Executed").GetValue(null);
        }

        return sum;
    }
}
