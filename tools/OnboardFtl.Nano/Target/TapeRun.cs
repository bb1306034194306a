using System;
using OnboardFtl.Flight;

namespace OnboardFtl.Nano.Target;

internal delegate void Printer(string line);

/// <summary>Feeds a recorded uplink to a default module, and prints its telemetry and stored image. It runs on both runtimes.</summary>
/// <remarks>Without a printer it allocates nothing once it is made.</remarks>
internal sealed class TapeRun(byte[][] tapes, Printer? print) : ILink, ILines, IStorage
{
    public const string Telemetry = "telemetry";
    public const string Image = "image";

    private const int BytesPerLine = 48;

    private readonly byte[] _memory = new byte[96 * 1024];
    private int _tape;
    private int _at;

    public int Size => _memory.Length;

    public int BytesSent { get; private set; }

    public void Run(int policy) => Run(new ModuleConfig { Learner = new LearnerConfig { Policy = (Policy)policy } });

    /// <summary>From the tape's start, on blank storage.</summary>
    public void Run(ModuleConfig config)
    {
        _tape = _at = BytesSent = 0;
        Array.Clear(_memory, 0, _memory.Length);
        var module = new FlightModule(config, this, this, this);
        for (long nowMs = 0; module.Tick(nowMs) || _tape < tapes.Length; nowMs++)
        {
        }

        Print(Image, _memory, _memory.Length);
    }

    public int Read(byte[] buffer)
    {
        if (_tape == tapes.Length)
        {
            return 0;
        }

        int left = tapes[_tape].Length - _at;
        int count = left < buffer.Length ? left : buffer.Length;
        Array.Copy(tapes[_tape], _at, buffer, 0, count);
        _at = count == left ? 0 : _at + count;
        _tape += count == left ? 1 : 0;
        return count;
    }

    public void Write(byte[] buffer, int count)
    {
        BytesSent += count;
        Print(Telemetry, buffer, count);
    }

    public bool ReadLock() => false;

    public void WriteDump(bool raised)
    {
    }

    public bool Read(int address, byte[] buffer, int count)
    {
        Array.Copy(_memory, address, buffer, 0, count);
        return true;
    }

    public bool Write(int address, byte[] buffer, int count)
    {
        Array.Copy(buffer, 0, _memory, address, count);
        return true;
    }

    private void Print(string kind, byte[] bytes, int count)
    {
        for (int at = 0; print != null && at < count; at += BytesPerLine)
        {
            byte[] line = new byte[count - at < BytesPerLine ? count - at : BytesPerLine];
            Array.Copy(bytes, at, line, 0, line.Length);
            print(kind + " " + Convert.ToBase64String(line));
        }
    }
}
