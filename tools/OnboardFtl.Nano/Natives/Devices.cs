using System;

public delegate void SleepHandler(int ms);

/// <summary>Stands in for the native half of the device libraries; see NativeCalls. Once prepared, it allocates nothing.</summary>
public static class Devices
{
    private const byte FrameEnd = 0xC0;
    private const int FileBytes = 4096;
    private const int ChipBytes = 32_768;
    private const int IdleTurnsAtTheEnd = 50;

    private static byte[] _tape;
    private static byte[] _cells;
    private static object[] _chips;
    private static int _sent;
    private static int _idleTurns;
    private static int _packets;
    private static int _fileStart;
    private static int _position;

    /// <summary>Fills the heap that the firmware is not to have.</summary>
    public static byte[] Ballast { get; set; }

    /// <summary>If set, the run does not end with the tape, and the main loop's sleeps call this instead.</summary>
    public static SleepHandler OnSleep { get; set; }

    public static long NowMs { get; set; }

    public static bool IsLocked { get; set; }

    public static bool HasSentAll => _sent == _tape.Length;

    public static void Prepare(byte[] tape)
    {
        _tape = tape;
        _cells = new byte[44 * FileBytes];
        _chips = new object[3];
    }

    /// <summary>The host stops nanoCLR when it reads the last line.</summary>
    public static void Finish()
    {
        Ballast = null;
        nanoFramework.Runtime.Native.GC.Run(true);
        Console.WriteLine("packets " + (_idleTurns < IdleTurnsAtTheEnd ? 0 : _packets));
        Console.WriteLine("finished");
    }

    /// <summary>The rest of the present frame: like the ground, it sends one command at a time.</summary>
    public static int SerialPortBytesToRead(object port)
    {
        if (HasSentAll && OnSleep == null && ++_idleTurns == IdleTurnsAtTheEnd)
        {
            Finish();
        }

        int end = _sent;
        while (end < _tape.Length && _tape[end++] != FrameEnd)
        {
        }

        return end - _sent;
    }

    public static int SerialPortRead(object port, byte[] buffer, int offset, int count)
    {
        Array.Copy(_tape, _sent, buffer, offset, count);
        _sent += count;
        return count;
    }

    public static void SerialPortWrite(object port, byte[] buffer, int offset, int count) => _packets++;

    public static byte GpioControllerNativeRead(object controller, int pin) => (byte)(IsLocked ? 1 : 0);

    public static void I2cDeviceNativeInit(object chip) => _chips[_chips[0] == null ? 0 : _chips[1] == null ? 1 : 2] = chip;

    public static int I2cDeviceNativeTransmit(object chip, SpanByte message, SpanByte answer)
    {
        int address = ((chip == _chips[0] ? 0 : chip == _chips[1] ? 1 : 2) * ChipBytes) + (message[0] << 8) + message[1];
        for (int at = 2; at < message.Length; at++)
        {
            _cells[address++] = message[at];
        }

        for (int at = 0; at < answer.Length; at++)
        {
            answer[at] = _cells[address++];
        }

        return message.Length + answer.Length;
    }

    /// <summary>The only digits in a path are the file's number.</summary>
    public static void NativeFileStreamNew(object file, string path, int bufferBytes)
    {
        int number = 0;
        foreach (char letter in path)
        {
            number = letter is >= '0' and <= '9' ? (10 * number) + letter - '0' : number;
        }

        _fileStart = number * FileBytes;
        _position = 0;
    }

    public static void NativeFileStreamGetStreamProperties(object file, out bool canRead, out bool canWrite, out bool canSeek) =>
        canRead = canWrite = canSeek = true;

    public static long NativeFileStreamSeek(object file, long offset, uint origin) => _position = (int)offset + (origin == 0 ? 0 : _position);

    public static int NativeFileStreamRead(object file, byte[] buffer, int offset, int count, int timeout)
    {
        Array.Copy(_cells, _fileStart + _position, buffer, offset, count);
        return count;
    }

    public static int NativeFileStreamWrite(object file, byte[] buffer, int offset, int count, int timeout)
    {
        Array.Copy(buffer, offset, _cells, _fileStart + _position, count);
        return count;
    }
}
