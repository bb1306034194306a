using System;

namespace OnboardFtl.Flight;

/// <summary>Moves one record at a time to and from its two adjacent copies in storage. <see cref="Select"/> it first.</summary>
/// <remarks>
/// A copy is written only while the other is whole, and a reader prefers the first. So wherever the power fails, the
/// record reads as wholly old or wholly new. Both copies are current, so losing one loses nothing.
/// </remarks>
internal sealed class Mirror(IStorage storage, RecordBank longest)
{
    private const int First = 0;
    private const int Second = 1;

    /// <summary>Set by a failed transfer. Nothing more is tried on this record, so its good copy stays good.</summary>
    public bool HasFailed;

    // The copies that the latest mending could not put right.
    public bool IsFirstBad;
    public bool IsSecondBad;

    // Counted so that the caller can tell how slow storage is.
    public int Transfers;
    public int Writes;

    /// <summary>Others may use it between two calls. It holds more than a chunk of an upload.</summary>
    public readonly byte[] Buffer = new byte[longest.Words.Length * 8];

    /// <summary>The record as it was read last.</summary>
    private readonly long[] _stored = new long[longest.Words.Length];

    private RecordBank _bank = longest;
    private int _address;
    private int _wordCount;

    public int Size => storage.Size;

    /// <summary>Turns to a bank's open record, which lies at an address.</summary>
    public void Select(RecordBank bank, int address)
    {
        _bank = bank;
        _address = address;
        _wordCount = bank.Words.Length;
        HasFailed = IsFirstBad = IsSecondBad = false;
    }

    /// <summary>Reads the record into the bank's open words. False if no intact one can be made of its copies.</summary>
    public bool Load()
    {
        bool isRead = ReadIntact();
        if (HasFailed)
        {
            // The second copy may lie on another chip.
            HasFailed = false;
            isRead = IsWhole(Second);
            HasFailed = !isRead;
        }

        return isRead && TakeStored();
    }

    /// <summary>Reads the first copy into the bank's open words, intact or not.</summary>
    public bool LoadFirst() => ReadWords(First, _wordCount) && TakeStored();

    /// <summary>Writes the first copy alone, and reads it back.</summary>
    public bool SaveFirst() => Rewrite(First);

    /// <summary>Writes both copies, which must be whole. A checksum is read back: a write-protected chip acknowledges all the same.</summary>
    public void Save()
    {
        Encode();
        WriteCopy(First);
        WriteCopy(Second);
        int last = _wordCount - 1;
        if (ReadWord(last) != _bank.Words[last] && !HasFailed)
        {
            Mend();
        }
    }

    /// <summary>Makes both copies equal the open record, whatever state they are in. True if either differed.</summary>
    public bool Mend()
    {
        bool firstMatches = Matches(First);
        bool secondMatches = Matches(Second);
        if (firstMatches && secondMatches)
        {
            return false;
        }

        bool isFirstNeeded = !firstMatches && !secondMatches && IsWhole(First);
        if (isFirstNeeded)
        {
            IsSecondBad = !Rewrite(Second);
            IsFirstBad = !Rewrite(First);
        }
        else
        {
            IsFirstBad = !firstMatches && !Rewrite(First);
            IsSecondBad = !secondMatches && !Rewrite(Second);
        }

        // A bad copy is no failure, as long as a reader would get this record.
        HasFailed |= IsFirstBad && !(ReadIntact() && IsStoredSame());
        return true;
    }

    /// <summary>Whether the first copy is an intact record in use.</summary>
    public bool HoldsKey() => IsWhole(First) && _stored[0] != 0;

    /// <summary>
    /// Whether reads show what was written: a bus held low reads like blank memory. It writes ones and then zeros to
    /// one word of the second copy, which looks blank either way, and which a record can do without.
    /// </summary>
    public bool Echoes()
    {
        long withOnes = WriteAndRead(0xFF);
        return WriteAndRead(0x00) != withOnes && !HasFailed;
    }

    public void Erase()
    {
        Array.Clear(Buffer, 0, Buffer.Length);
        WriteCopy(Second);
        WriteCopy(First);
    }

    /// <summary>Counts the bytes that are neither blank, nor left by a first write of the open record that was cut short.</summary>
    public int CountStrayBytes()
    {
        int strays = 0;

        // At most 2 turns.
        for (int copy = First; copy <= Second && ReadCopy(copy); copy++)
        {
            // At most 8 * header_words turns.
            for (int at = 0; at < _wordCount * 8; at++)
            {
                int own = (int)(_bank.Words[at >> 3] >> (at << 3)) & 0xFF;
                bool isExpected = Buffer[at] == 0x00 || Buffer[at] == 0xFF || (copy == First && Buffer[at] == own);
                strays += isExpected ? 0 : 1;
            }
        }

        return strays;
    }

    /// <summary>One upset on the bus is not worth an alarm, so a read gets a second try.</summary>
    public bool ReadBytes(int address, byte[] buffer, int count)
    {
        Transfers++;
        return storage.Read(address, buffer, count) || storage.Read(address, buffer, count);
    }

    public bool WriteBytes(int address, byte[] buffer, int count)
    {
        Transfers++;
        Writes++;
        return storage.Write(address, buffer, count);
    }

    /// <summary>A burst where the copies meet spoils the end of one and the start of the other. Their far halves still make a record.</summary>
    private bool ReadIntact() =>
        IsWhole(First) || IsWhole(Second) || (ReadWords(First, _wordCount / 2) && _bank.IsIntact(_stored));

    private bool IsWhole(int copy) => ReadWords(copy, _wordCount) && _bank.IsIntact(_stored);

    /// <summary>For intact records, equal checksums will do.</summary>
    private bool IsStoredSame() => _stored[_wordCount - 1] == _bank.Words[_wordCount - 1];

    private long WriteAndRead(byte value)
    {
        // At most 8 turns.
        for (int at = 0; at < 8; at++)
        {
            Buffer[at] = value;
        }

        Write(_address + (_wordCount * 8), 8);
        return ReadWord(_wordCount);
    }

    private bool TakeStored()
    {
        Array.Copy(_stored, 0, _bank.Words, 0, _wordCount);
        return true;
    }

    /// <summary>Reads a copy into the buffer, and takes its first words as the stored ones.</summary>
    /// <remarks>It does not call <see cref="ReadCopy"/>: this is the deepest call chain, and one more frame breaks the heap's budget.</remarks>
    private bool ReadWords(int copy, int count)
    {
        HasFailed = HasFailed || !ReadBytes(AddressOf(copy), Buffer, _wordCount * 8);
        if (HasFailed)
        {
            return false;
        }

        // At most words turns.
        for (int word = 0; word < count; word++)
        {
            _stored[word] = BitConverter.ToInt64(Buffer, word << 3);
        }

        return true;
    }

    private bool Matches(int copy)
    {
        if (!ReadCopy(copy))
        {
            return false;
        }

        long[] words = _bank.Words;
        byte[] bytes = Buffer;
        int word = _wordCount - 1;

        // At most words turns.
        while (word >= 0 && words[word] == BitConverter.ToInt64(bytes, word << 3))
        {
            word--;
        }

        return word < 0;
    }

    private bool Rewrite(int copy)
    {
        Encode();
        WriteCopy(copy);
        return Matches(copy);
    }

    private bool ReadCopy(int copy)
    {
        HasFailed = HasFailed || !ReadBytes(AddressOf(copy), Buffer, _wordCount * 8);
        return !HasFailed;
    }

    /// <summary>The word at a place, counted from the start of the first copy. Junk if that fails.</summary>
    private long ReadWord(int word)
    {
        HasFailed = HasFailed || !ReadBytes(_address + (word * 8), Buffer, 8);
        return BitConverter.ToInt64(Buffer, 0);
    }

    private int AddressOf(int copy) => _address + (copy * _wordCount * 8);

    private void WriteCopy(int copy) => Write(AddressOf(copy), _wordCount * 8);

    private void Write(int address, int count)
    {
        if (!HasFailed)
        {
            HasFailed = !WriteBytes(address, Buffer, count);
        }
    }

    /// <summary>Lowest byte first. <c>BitConverter.GetBytes</c> would allocate. Clearing is native, and many words are 0.</summary>
    private void Encode()
    {
        long[] words = _bank.Words;
        byte[] bytes = Buffer;
        Array.Clear(bytes, 0, words.Length << 3);

        // At most words turns.
        for (int at = (words.Length - 1) << 3; at >= 0; at -= 8)
        {
            long word = words[at >> 3];
            if (word == 0)
            {
                continue;
            }

            bytes[at] = (byte)word;
            bytes[at + 1] = (byte)(word >> 8);
            bytes[at + 2] = (byte)(word >> 16);
            bytes[at + 3] = (byte)(word >> 24);
            bytes[at + 4] = (byte)(word >> 32);
            bytes[at + 5] = (byte)(word >> 40);
            bytes[at + 6] = (byte)(word >> 48);
            bytes[at + 7] = (byte)(word >> 56);
        }
    }
}
