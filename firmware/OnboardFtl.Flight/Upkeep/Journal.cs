using System;

namespace OnboardFtl.Flight;

/// <summary>A ring of numbered entries in storage, each the fields of one telemetry packet, its number last, and a CRC.</summary>
/// <remarks>
/// There is one copy and no index. A new entry overwrites the oldest, so a power cut can spoil only those two, and
/// the highest number found at start-up tells where to go on. RAM holds just the entries that wait to be stored.
/// </remarks>
internal sealed class Journal(Mirror mirror, int numberField, int slots, int mostWaiting)
{
    private const int HeaderBytes = Telemetry.FineTime & Field.End;

    /// <summary>The number of the next entry to be stored.</summary>
    public int NextNumber;

    private readonly int _fieldBytes = (numberField & Field.End) - HeaderBytes;
    private readonly int _numberField = numberField - HeaderBytes;
    private readonly Packet _entry = new(Packet.LengthUpTo(numberField) - HeaderBytes);
    private readonly byte[] _waiting = new byte[mostWaiting * ((numberField & Field.End) - HeaderBytes)];
    private int _waitingBytes;
    private int _scannedSlots;

    public int Bytes => slots * _entry.Bytes.Length;

    public int OldestNumber => Numbers.Max(0, NextNumber - slots);

    public bool IsScanned => _scannedSlots >= slots;

    public bool HasWork => !IsScanned || _waitingBytes > 0;

    /// <summary>Takes a packet's fields. If too many entries wait, the oldest gives way.</summary>
    public void Add(Packet report)
    {
        if (_waitingBytes == _waiting.Length)
        {
            DropWaiting();
        }

        Array.Copy(report.Bytes, HeaderBytes, _waiting, _waitingBytes, _fieldBytes);
        _waitingBytes += _fieldBytes;
    }

    /// <summary>Scans one slot, or once all are scanned stores one entry. False if the transfer failed.</summary>
    public bool Step(int address) => IsScanned ? StoreOne(address) : ScanOne(address);

    /// <summary>Reads an entry, for <see cref="CopyTo"/>.</summary>
    public Status Read(int address, int number)
    {
        if (!ReadSlot(address, number % slots))
        {
            return Status.NoStorage;
        }

        return _entry.Get(_numberField) == number && IsIntact() ? Status.Ok : Status.NoSuchEntry;
    }

    /// <summary>A time of the entry that was read last.</summary>
    public long GetTime(int field) => _entry.GetTime(field - HeaderBytes);

    public void CopyTo(Packet report) => Array.Copy(_entry.Bytes, 0, report.Bytes, HeaderBytes, _fieldBytes);

    /// <summary>Goes backwards, so that few numbers are a new highest and need their CRC checked.</summary>
    private bool ScanOne(int address)
    {
        int slot = slots - 1 - _scannedSlots;
        if (!ReadSlot(address, slot))
        {
            return false;
        }

        _scannedSlots++;
        int number = _entry.Get(_numberField);
        if (number % slots == slot && number >= NextNumber && number < int.MaxValue && IsIntact())
        {
            NextNumber = number + 1;
        }

        return true;
    }

    private bool StoreOne(int address)
    {
        byte[] bytes = _entry.Bytes;
        Array.Copy(_waiting, 0, bytes, 0, _fieldBytes);
        _entry.Set(_numberField, NextNumber);
        _entry.Set(_fieldBytes + Field.U16, _entry.Crc(_fieldBytes));
        if (!mirror.WriteBytes(address + (NextNumber % slots * bytes.Length), bytes, bytes.Length))
        {
            return false;
        }

        NextNumber++;
        DropWaiting();
        return true;
    }

    private void DropWaiting()
    {
        _waitingBytes -= _fieldBytes;
        Array.Copy(_waiting, _fieldBytes, _waiting, 0, _waitingBytes);
    }

    private bool ReadSlot(int address, int slot) => mirror.ReadBytes(address + (slot * _entry.Bytes.Length), _entry.Bytes, _entry.Bytes.Length);

    private bool IsIntact() => _entry.Crc(_entry.Bytes.Length) == 0;
}
