namespace OnboardFtl.Flight.Tests;

/// <summary>What a <see cref="TestChip"/> can be made to do from some transfer on.</summary>
public enum Mishap
{
    /// <summary>Transfers fail, and a write only after half of its bytes.</summary>
    Silence,

    /// <summary>Reads succeed with all zeros, as on a bus held low. Writes arrive.</summary>
    Zeros,

    /// <summary>Likewise with all ones.</summary>
    Ones,

    /// <summary>A stored bit flips among those of the transfer.</summary>
    Flip,

    /// <summary>The power fails in the next write, and garbles a byte of it.</summary>
    Cut,
}

/// <summary>A memory chip that can die, lie, dawdle, ignore writes, have bits stuck, or lose its power after any byte.</summary>
public sealed class TestChip(int size) : IStorage
{
    private int _stuckAddress;
    private int _stuckMask;

    private Mishap _mishap;
    private int _mishapFromAddress;
    private int _transfersToMishap;
    private int _transfersOfMishap;

    public byte[] Bytes { get; } = new byte[size];

    public bool IsDead { get; set; }

    /// <summary>Transfers that reach this address fail, as with a later chip missing.</summary>
    public int DeadFrom { get; set; } = int.MaxValue;

    public int UnreadableAddress { get; set; } = -1;

    public bool IsWriteProtected { get; set; }

    public int TransferMs { get; set; }

    /// <summary>The time that all transfers have taken.</summary>
    public long BusyMs { get; private set; }

    /// <summary>After this many more bytes, writes have no effect and all transfers fail.</summary>
    public int BytesToCut { get; set; } = int.MaxValue;

    /// <summary>The bits that come out wrong in the byte being written as the power fails.</summary>
    public int GarbleAtCut { get; set; }

    public bool WasCut { get; set; }

    public bool HasHadMishap { get; private set; }

    public bool IsInMishap => HasHadMishap && _transfersOfMishap > 0;

    public int BytesWritten { get; private set; }

    public int Transfers { get; private set; }

    public int Size => Bytes.Length;

    /// <summary>After so many good transfers, so many meet a mishap if they reach an address.</summary>
    public void Suffer(Mishap mishap, int after, int transfers, int fromAddress = 0)
    {
        _mishap = mishap;
        _transfersToMishap = after;
        _transfersOfMishap = transfers;
        _mishapFromAddress = fromAddress;
    }

    /// <summary>Ends a mishap that has begun.</summary>
    public void Recover() => _transfersOfMishap = HasHadMishap ? 0 : _transfersOfMishap;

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
        bool isStruck = IsStruck(address, count);
        if (!Answers(address + count) || address == UnreadableAddress || (isStruck && _mishap == Mishap.Silence))
        {
            return false;
        }

        Array.Copy(Bytes, address, buffer, 0, count);
        if (isStruck && _mishap is Mishap.Zeros or Mishap.Ones)
        {
            for (int at = Numbers.Max(_mishapFromAddress - address, 0); at < count; at++)
            {
                buffer[at] = (byte)(_mishap == Mishap.Ones ? 0xFF : 0);
            }
        }

        return true;
    }

    public bool Write(int address, byte[] buffer, int count)
    {
        bool fails = IsStruck(address, count) && _mishap == Mishap.Silence;
        if (!Answers(address + count))
        {
            return false;
        }

        int stuck = _stuckMask == 0 ? 0 : BitConverter.ToInt32(Bytes, _stuckAddress);
        int written = Numbers.Min(fails ? count / 2 : count, BytesToCut);
        Array.Copy(buffer, 0, Bytes, address, IsWriteProtected ? 0 : written);
        BytesWritten += written;
        BytesToCut -= written;
        WasCut = written < count && !fails;
        if (WasCut && GarbleAtCut != 0)
        {
            Bytes[address + written] = (byte)(buffer[written] ^ GarbleAtCut);
        }

        for (int at = _stuckAddress, mask = _stuckMask; mask != 0; at++, mask >>>= 8, stuck >>>= 8)
        {
            Bytes[at] = (byte)((Bytes[at] & ~mask) | (stuck & mask));
        }

        return written == count;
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

    private bool IsStruck(int address, int count)
    {
        if (--_transfersToMishap >= 0 || _transfersOfMishap == 0 || address + count <= _mishapFromAddress)
        {
            return false;
        }

        HasHadMishap = true;
        _transfersOfMishap = _mishap is Mishap.Flip or Mishap.Cut ? 0 : _transfersOfMishap - 1;
        if (_mishap == Mishap.Flip)
        {
            Bytes[address + (Transfers % count)] ^= 0x10;
        }
        else if (_mishap == Mishap.Cut)
        {
            BytesToCut = Transfers % count;
            GarbleAtCut = 0x5A;
        }

        return true;
    }

    private bool Answers(int end)
    {
        Transfers++;
        BusyMs += TransferMs;
        return !IsDead && !WasCut && end <= DeadFrom;
    }
}
