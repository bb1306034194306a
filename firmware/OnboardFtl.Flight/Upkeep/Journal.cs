using System;

namespace OnboardFtl.Flight;

/// <summary>A ring of numbered entries in storage, each the fields of one telemetry packet, its number last, and a CRC.</summary>
/// <remarks>
/// There is one copy and no index. A new entry overwrites the oldest, so a power cut can spoil only those two, and
/// the highest number found at start-up tells where to go on. RAM holds just the entries that wait to be stored.
/// </remarks>
internal sealed class Journal(Bus bus, int numberField, int timeField, int slots, int mostWaiting)
{
    private const int HeaderBytes = Telemetry.FineTime & Field.End;

    /// <summary>The number of the next entry to be stored.</summary>
    public int NextNumber;

    /// <summary>The time in the newest stored entry.</summary>
    public long NewestMs = -1;

    /// <summary>Whether the next entry's slot has been seen to hold nothing newer, which a faulty read may have hidden from the scan.</summary>
    public bool IsReady;

    private readonly int _fieldBytes = (numberField & Field.End) - HeaderBytes;
    private readonly Packet _entry = new(Packet.LengthUpTo(numberField) - HeaderBytes);
    private readonly Packet _waiting = new(mostWaiting * ((numberField & Field.End) - HeaderBytes));
    private int _scannedSlots;

    public int Bytes => slots * _entry.Bytes.Length;

    public int OldestNumber => Numbers.Max(0, NextNumber - slots);

    public bool IsScanned => _scannedSlots == slots;

    public bool IsWaiting => _waiting.Length > 0;

    public bool HasWork => !IsScanned || IsWaiting;

    /// <summary>The time in the entry that has waited longest.</summary>
    public long WaitingMs => _waiting.GetTime(timeField - HeaderBytes);

    /// <summary>Takes a packet's fields. If too many entries wait, the oldest gives way.</summary>
    public void Add(Packet report)
    {
        if (_waiting.Length == _waiting.Bytes.Length)
        {
            DropWaiting();
        }

        Array.Copy(report.Bytes, HeaderBytes, _waiting.Bytes, _waiting.Length, _fieldBytes);
        _waiting.Length += _fieldBytes;
    }

    /// <summary>Reads one slot, until the ring <see cref="IsReady"/>. The scan goes backwards, so that few CRCs need checking.</summary>
    public Result Look(int address)
    {
        int slot = IsScanned ? NextNumber % slots : slots - 1 - _scannedSlots;
        if (!ReadSlot(address, slot))
        {
            return Result.TryLater;
        }

        int number = _entry.Get(numberField - HeaderBytes);
        IsReady = IsScanned;
        _scannedSlots += IsScanned ? 0 : 1;
        if (number % slots == slot && number >= NextNumber && number < int.MaxValue && IsIntact())
        {
            TakeAsNewest(number);
        }

        return Result.Done;
    }

    /// <summary>Stores the entry that has waited longest.</summary>
    public Result StoreWaiting(int address)
    {
        Result result = Store(address, _waiting.Bytes, 0);
        if (result == Result.Done)
        {
            DropWaiting();
        }

        return result;
    }

    /// <summary>Stores a packet's fields ahead of those that wait.</summary>
    public Result Store(int address, Packet report) => Store(address, report.Bytes, HeaderBytes);

    /// <summary>Reads an entry into a packet's fields.</summary>
    public Result Read(int address, int number, Packet report)
    {
        if (!ReadSlot(address, number % slots))
        {
            return Result.TryLater;
        }

        Array.Copy(_entry.Bytes, 0, report.Bytes, HeaderBytes, _fieldBytes);
        return report.Get(numberField) == number && IsIntact() ? Result.Done : Result.Damaged;
    }

    public void DropWaiting()
    {
        _waiting.Length -= _fieldBytes;
        Array.Copy(_waiting.Bytes, _fieldBytes, _waiting.Bytes, 0, _waiting.Length);
    }

    /// <summary>A slot with a bad cell is passed over, and its number with it.</summary>
    private Result Store(int address, byte[] fields, int start)
    {
        byte[] bytes = _entry.Bytes;
        Array.Copy(fields, start, bytes, 0, _fieldBytes);
        _entry.Set(numberField - HeaderBytes, NextNumber);
        _entry.Set(_fieldBytes + Field.U16, _entry.Crc(_fieldBytes));
        Result result = bus.WriteChecked(address + (NextNumber % slots * bytes.Length), bytes, 0, bytes.Length);
        if (result == Result.Done)
        {
            TakeAsNewest(NextNumber);
        }
        else if (result == Result.Damaged)
        {
            NextNumber++;
            IsReady = false;
        }

        return result;
    }

    private void TakeAsNewest(int number)
    {
        NextNumber = number + 1;
        NewestMs = _entry.GetTime(timeField - HeaderBytes);
        IsReady = false;
    }

    private bool ReadSlot(int address, int slot) => bus.Read(address + (slot * _entry.Bytes.Length), _entry.Bytes, _entry.Bytes.Length);

    private bool IsIntact() => _entry.Crc(_entry.Bytes.Length) == 0;
}
