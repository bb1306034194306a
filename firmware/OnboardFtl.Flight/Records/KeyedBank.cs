namespace OnboardFtl.Flight;

/// <summary>What a search for a key left open.</summary>
internal enum Lookup
{
    /// <summary>The record with that key.</summary>
    Found,

    /// <summary>There is none, so a new one, which is added if committed.</summary>
    New,

    /// <summary>Nothing: there is no such record, and no room for one.</summary>
    Full,

    /// <summary>Nothing: a record that the answer depends on is damaged.</summary>
    Damaged,
}

/// <summary>Finds the records of a bank by their first word, which is 0 in a free record.</summary>
/// <remarks>
/// A search reads the keys unchecked. A hit is confirmed by the record's checksum, and a miss by the parity of all
/// keys: if one key is damaged, the parity tells in which bits, and so whether it was the key sought.
/// </remarks>
internal sealed class KeyedBank(RecordBank records)
{
    private const int None = -1;
    private const long Free = 0;

    public readonly RecordBank Records = records;

    private long _parity;

    /// <summary>A key that was not found, with no key changed since.</summary>
    private long _absentKey;

    /// <summary>No slot below this one is free.</summary>
    private int _firstFree;

    public Lookup Open(long key)
    {
        int slot = key == _absentKey ? None : Search(key);
        if (slot != None)
        {
            return Records.Open(slot) ? Lookup.Found : Lookup.Damaged;
        }

        _absentKey = key;

        // At most records turns.
        while (_firstFree < Records.Count && Records.PeekKey(_firstFree) != Free)
        {
            _firstFree++;
        }

        if (_firstFree >= Records.Count)
        {
            return Lookup.Full;
        }

        if (!Records.Open(_firstFree))
        {
            return Lookup.Damaged;
        }

        Records.Words[0] = key;
        return Lookup.New;
    }

    /// <summary>Opens a slot as a new record, which replaces what is there if committed.</summary>
    public void OpenAnew(int slot, long key)
    {
        Records.OpenBlank(slot);
        Records.Words[0] = key;
    }

    public void Commit()
    {
        NoteKey();
        Records.Commit();
    }

    public void Remove(int slot)
    {
        if (Records.PeekKey(slot) != Free)
        {
            OpenAnew(slot, Free);
            Commit();
            _firstFree = Numbers.Min(_firstFree, slot);
        }
    }

    /// <summary>Takes the keys as they are, after a repair.</summary>
    public void Reindex()
    {
        _parity = ParityOfKeys();
        _absentKey = Free;
        _firstFree = 0;
    }

    /// <summary>Puts the open record in its slot as it stands. Another record with its key is removed.</summary>
    public void Adopt()
    {
        int slot = Records.Slot;
        int twin = Records.HasChanges ? Scan(Records.Words[0]) : None;
        NoteKey();
        Records.Keep();
        _firstFree = Numbers.Min(_firstFree, slot);
        if (twin != None && twin != slot)
        {
            Remove(twin);
        }
    }

    /// <summary>The bits in which a damaged key differs from what it was, or 0.</summary>
    public long FindFlippedBits() => ParityOfKeys() ^ _parity;

    public int CountUsed()
    {
        int used = 0;

        // At most records turns.
        for (int slot = 0; slot < Records.Count; slot++)
        {
            used += Records.PeekKey(slot) == Free ? 0 : 1;
        }

        return used;
    }

    private void NoteKey()
    {
        _parity ^= Records.PeekKey(Records.Slot) ^ Records.Words[0];
        _absentKey = Free;
    }

    /// <summary>The slot that has a key, or that had it before it was damaged.</summary>
    private int Search(long key)
    {
        // A pass asks twice, to choose and to learn, and passes come in the order in which their rows were made.
        int last = Records.Slot;
        int next = (last + 1) % Records.Count;
        int slot = Records.PeekKey(last) == key ? last : Records.PeekKey(next) == key ? next : Scan(key);
        return slot == None ? FindDamaged(key) : slot;
    }

    private int FindDamaged(long key)
    {
        long flippedBits = FindFlippedBits();

        // At most records turns.
        for (int slot = 0; flippedBits != 0 && slot < Records.Count; slot++)
        {
            if (Records.PeekKey(slot) == (key ^ flippedBits) && !Records.Open(slot))
            {
                return slot;
            }
        }

        return None;
    }

    private int Scan(long key)
    {
        int step = Records.Words.Length;
        int firstSlot = 0;

        // At most pages turns.
        foreach (long[] page in Records.Pages)
        {
            // At most page_records turns.
            for (int at = page.Length; (at -= step) >= 0;)
            {
                if (page[at] == key)
                {
                    return firstSlot + (at / step);
                }
            }

            firstSlot += page.Length / step;
        }

        return None;
    }

    private long ParityOfKeys()
    {
        int step = Records.Words.Length;
        long parity = 0;

        // At most pages turns.
        foreach (long[] page in Records.Pages)
        {
            // At most page_records turns.
            for (int at = page.Length; (at -= step) >= 0;)
            {
                parity ^= page[at];
            }
        }

        return parity;
    }
}
