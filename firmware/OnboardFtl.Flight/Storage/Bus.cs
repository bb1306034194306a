using System;

namespace OnboardFtl.Flight;

/// <summary>The transfers to and from the storage device. A module without one has a bus that never answers.</summary>
internal sealed class Bus(IStorage? storage, int bufferBytes)
{
    /// <summary>Of the 64 bits that <see cref="Echoes"/> turns. Bad cells may hold back the others.</summary>
    private const int LeastEchoedBits = 40;

    /// <summary>Free for use within one step. It holds any record, a header of any shape, or a chunk of an upload.</summary>
    public readonly byte[] Buffer = new byte[bufferBytes];

    // Counted so that the pace of the device can be worked out.
    public int Transfers;
    public int Writes;

    /// <summary>One upset is not worth an alarm, so a transfer gets a second try unless the one before it failed too.</summary>
    private bool _hasAnswered = true;

    public bool HasDevice => storage != null;

    public int Size => storage == null ? int.MaxValue : storage.Size;

    public bool Read(int address, byte[] bytes, int count)
    {
        Transfers++;
        _hasAnswered = storage != null
            && (storage.Read(address, bytes, count) || (_hasAnswered && storage.Read(address, bytes, count)));
        return _hasAnswered;
    }

    public bool Write(int address, byte[] bytes, int count)
    {
        Transfers++;
        Writes++;
        _hasAnswered = storage != null
            && (storage.Write(address, bytes, count) || (_hasAnswered && storage.Write(address, bytes, count)));
        return _hasAnswered;
    }

    /// <summary>Writes up to 96 bytes that have no second copy, and reads them back. Damaged means a bad cell.</summary>
    public Result WriteChecked(int address, byte[] bytes, int start, int count)
    {
        Array.Copy(bytes, start, Buffer, 0, count);
        if (!Write(address, Buffer, count) || !Read(address, Buffer, count))
        {
            return Result.TryLater;
        }

        int wrongBytes = 0;
        bool isBlank = true;

        // At most 96 turns.
        for (int at = 0; at < count; at++)
        {
            wrongBytes += Buffer[at] == bytes[start + at] ? 0 : 1;
            isBlank &= Buffer[at] == Buffer[0];
        }

        // A bad cell spoils a byte. A bus that is held low or high blanks them all.
        return wrongBytes == 0 ? Result.Done : isBlank && wrongBytes > 1 ? Result.TryLater : Result.Damaged;
    }

    /// <summary>
    /// Whether reads at an address show what is there, since a bus that is held low reads like blank memory.
    /// It overwrites one word with ones and then zeros, which look blank either way.
    /// </summary>
    public bool Echoes(int address)
    {
        if (!WriteAndRead(address, 0xFF))
        {
            return false;
        }

        long ones = BitConverter.ToInt64(Buffer, 0);
        return WriteAndRead(address, 0x00) && Numbers.CountOnes(ones & ~BitConverter.ToInt64(Buffer, 0)) >= LeastEchoedBits;
    }

    private bool WriteAndRead(int address, byte value)
    {
        // At most 8 turns.
        for (int at = 0; at < 8; at++)
        {
            Buffer[at] = value;
        }

        return Write(address, Buffer, 8) && Read(address, Buffer, 8);
    }
}
