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
/// keys. If that is wrong, the key sought may be the damaged one, so the search fails until it has been found and repaired.
/// </remarks>
internal sealed class KeyedBank(RecordBank records)
{
    private const long Free = 0;

    /// <summary>No record has this, so a sweep for it runs to the end.</summary>
    private const long NoKey = -1;

    public readonly RecordBank Records = records;

    private long _parity;

    /// <summary>A key that was not found, with no key changed since.</summary>
    private long _absentKey;

    // What the latest sweep that ran to the end has found. Without a free slot, the first is the number of slots.
    private long _sweptParity;
    private int _firstFree;

    /// <summary>While the bank is suspect: the slots that have been found intact.</summary>
    private int _checkedSlots;

    public bool IsSuspect => (Records.Ledger.SuspectSections & Records.Bit) != 0;

    public Lookup Open(long key)
    {
        int slot = key == _absentKey ? Records.Count : Search(key);
        if (slot < Records.Count)
        {
            return Records.Open(slot) ? Lookup.Found : Lookup.Damaged;
        }

        if (key != _absentKey && !HasSweepFoundKeysIntact())
        {
            return Lookup.Damaged;
        }

        _absentKey = key;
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
        }
    }

    /// <summary>Takes the keys as they are, after a repair.</summary>
    public void Reindex()
    {
        Sweep(NoKey);
        _parity = _sweptParity;
        _absentKey = Free;
        _checkedSlots = 0;
        Records.Ledger.SuspectSections &= ~Records.Bit;
    }

    /// <summary>If not, the bank becomes suspect.</summary>
    public bool AreKeysIntact()
    {
        Sweep(NoKey);
        return HasSweepFoundKeysIntact();
    }

    /// <summary>Checks the next record of a suspect bank. If all are intact, it was the parity that was damaged.</summary>
    public void CheckOne()
    {
        if (Records.Open(_checkedSlots % Records.Count) && ++_checkedSlots >= Records.Count)
        {
            Reindex();
        }
    }

    /// <summary>Puts an intact record from elsewhere in its slot, and does not count that as a change.</summary>
    public void Adopt(int slot, long[] words)
    {
        Records.OpenWith(slot, words);
        NoteKey();
        Records.Keep();
    }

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

    private int Search(long key)
    {
        // A pass asks twice, to choose and to learn, and passes come in the order in which their rows were made.
        int last = Records.Slot;
        int next = (last + 1) % Records.Count;
        return Records.PeekKey(last) == key ? last : Records.PeekKey(next) == key ? next : Sweep(key);
    }

    private bool HasSweepFoundKeysIntact()
    {
        Records.Ledger.SuspectSections |= _sweptParity == _parity ? 0 : Records.Bit;
        return _sweptParity == _parity;
    }

    /// <summary>The first slot that has a key, or the number of slots if none has.</summary>
    private int Sweep(long key)
    {
        int step = Records.Words.Length;
        int slot = 0;
        int firstFree = Records.Count;
        long parity = 0;

        // At most pages turns.
        foreach (long[] page in Records.Pages)
        {
            int end = page.Length;
            int freeAt = end;

            // At most records turns in all.
            for (int at = 0; at < end; at += step)
            {
                long found = page[at];
                if (found == key)
                {
                    return slot + (at / step);
                }

                parity ^= found;
                if (found == Free && at < freeAt)
                {
                    freeAt = at;
                }
            }

            firstFree = freeAt < end ? Numbers.Min(firstFree, slot + (freeAt / step)) : firstFree;
            slot += end / step;
        }

        _sweptParity = parity;
        _firstFree = firstFree;
        return slot;
    }
}
