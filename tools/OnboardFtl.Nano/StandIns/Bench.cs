using System;
using System.Reflection;
using OnboardFtl.Board;

/// <summary>The world around a board on nanoCLR. The other part of this class is generated, and holds the uplink.</summary>
static partial class Bench
{
    private const byte FrameEnd = 0xC0;
    private const int LongestTape = 48_000;

    private static int _sent;
    private static bool _hasCrashed;
    private static bool _isIdle;

    /// <summary>Whether the pass that spans the clock's wrap has been sent.</summary>
    public static bool HasPlanned => _sent >= PauseAt;

    /// <summary>The rest of the present frame: like the ground, the bench sends one command at a time.</summary>
    public static int CountWaiting()
    {
        if (_sent == PauseAt && System.Environment.UpMs < WrapMs + MsToWrap)
        {
            return 0;
        }

        _isIdle = _sent == Length() || (_sent == CrashAt && !_hasCrashed);
        int count = 1;
        while (!_isIdle && ByteAt(_sent + count - 1) != FrameEnd)
        {
            count++;
        }

        return _isIdle ? 0 : count;
    }

    public static byte TakeByte() => ByteAt(_sent++);

    /// <summary>
    /// Called when the lock line is read. It throws once in mid-tape, and at the tape's end never returns.
    /// </summary>
    public static void Misbehave()
    {
        if (_isIdle && !_hasCrashed)
        {
            _hasCrashed = true;
            _isIdle = false;
            throw new InvalidOperationException("a fault from the bench");
        }

        while (_isIdle)
        {
        }
    }

    /// <summary>Storage is static, so it outlasts this. A board would end its other threads too.</summary>
    public static void Reboot()
    {
        if (_sent == CrashAt)
        {
            Thread.AbortAll();
            typeof(Program).GetMethod("Main", BindingFlags.Static | BindingFlags.NonPublic).Invoke(null, null);
        }

        Console.WriteLine("rebooted twice");
    }

    private static byte ByteAt(int at) => Tapes[at / LongestTape][at % LongestTape];

    private static int Length() => ((Tapes.Length - 1) * LongestTape) + Tapes[Tapes.Length - 1].Length;
}
