namespace OnboardFtl.Flight.Tests;

/// <summary>A memory chip that can die, lie, dawdle, ignore writes, have bits stuck, or lose its power after any byte.</summary>
public sealed class TestChip(int size) : IStorage
{
    private int _stuckAddress;
    private int _stuckMask;

    public byte[] Bytes { get; } = new byte[size];

    public bool IsDead { get; set; }

    /// <summary>Transfers that reach this address fail, as with a later chip missing.</summary>
    public int DeadFrom { get; set; } = int.MaxValue;

    public int ReadsToFail { get; set; }

    public int UnreadableAddress { get; set; } = -1;

    /// <summary>After so many good reads, the next <see cref="ZeroReads"/> succeed with all zeros, as on a bus held low.</summary>
    public int GoodReads { get; set; }

    public int ZeroReads { get; set; }

    public bool IsWriteProtected { get; set; }

    public int TransferMs { get; set; }

    /// <summary>The time that all transfers have taken.</summary>
    public long BusyMs { get; private set; }

    /// <summary>After this many more bytes, writes have no effect and all transfers fail.</summary>
    public int BytesToCut { get; set; } = int.MaxValue;

    /// <summary>The bits that come out wrong in the byte being written as the power fails.</summary>
    public int GarbleAtCut { get; set; }

    public bool WasCut { get; set; }

    public int BytesWritten { get; private set; }

    public int Transfers { get; private set; }

    public int Size => Bytes.Length;

    /// <summary>Flips some bits of up to four bytes, lowest first, and keeps them so.</summary>
    public void Stick(int address, int mask)
    {
        _stuckAddress = address;
        _stuckMask = mask;
        for (int at = address; mask != 0; at++, mask >>>= 8)
        {
            Bytes[at] ^= (byte)mask;
        }
    }

    public bool Read(int address, byte[] buffer, int count)
    {
        if (!Answers(address + count) || --ReadsToFail >= 0 || address == UnreadableAddress)
        {
            return false;
        }

        Array.Copy(Bytes, address, buffer, 0, count);
        if (--GoodReads < 0 && --ZeroReads >= 0)
        {
            Array.Clear(buffer, 0, count);
        }

        return true;
    }

    public bool Write(int address, byte[] buffer, int count)
    {
        if (!Answers(address + count))
        {
            return false;
        }

        int stuck = _stuckMask == 0 ? 0 : BitConverter.ToInt32(Bytes, _stuckAddress);
        int written = Numbers.Min(count, BytesToCut);
        Array.Copy(buffer, 0, Bytes, address, IsWriteProtected ? 0 : written);
        BytesWritten += written;
        BytesToCut -= written;
        WasCut = written < count;
        if (WasCut && GarbleAtCut != 0)
        {
            Bytes[address + written] = (byte)(buffer[written] ^ GarbleAtCut);
        }

        for (int at = _stuckAddress, mask = _stuckMask; mask != 0; at++, mask >>>= 8, stuck >>>= 8)
        {
            Bytes[at] = (byte)((Bytes[at] & ~mask) | (stuck & mask));
        }

        return !WasCut;
    }

    public void RestorePower()
    {
        WasCut = false;
        BytesToCut = int.MaxValue;
    }

    /// <summary>A chip of another size with the same contents.</summary>
    public TestChip Resized(int newSize)
    {
        var chip = new TestChip(newSize);
        Array.Copy(Bytes, chip.Bytes, Numbers.Min(Size, newSize));
        return chip;
    }

    private bool Answers(int end)
    {
        Transfers++;
        BusyMs += TransferMs;
        return !IsDead && !WasCut && end <= DeadFrom;
    }
}
