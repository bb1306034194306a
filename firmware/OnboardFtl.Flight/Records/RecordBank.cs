using System;

namespace OnboardFtl.Flight;

/// <summary>
/// A fixed number of checksummed records of one size, in RAM. One record at a time is opened into
/// <see cref="Words"/>, checked, worked on and committed, so nothing is ever decided on unchecked data.
/// The bank only notes what is damaged and what has changed; acting on that is for the layers above.
/// </summary>
/// <remarks>A record is a run of 16-bit fields, four to a word, lowest first. Its last word is the checksum.</remarks>
internal sealed class RecordBank
{
    /// <summary>About 10 KB: a small heap may have no single gap for the whole table.</summary>
    private const int PageWords = 1280;

    public readonly Ledger Ledger;
    public readonly Section Section;
    public readonly int Count;
    public readonly long[] Words;
    public readonly long[][] Pages;

    /// <summary>The record that was opened last.</summary>
    public int Slot;

    /// <summary>The latest record that failed its check, while the ledger has this bank as damaged.</summary>
    public int DamagedSlot;

    /// <summary>What a record becomes when no good copy is left. Null for all zeros.</summary>
    public long[]? Defaults;

    private readonly int _recordsPerPage;

    // Every change that has not been handed on lies from this slot up to but not including that one.
    private int _changedStart;
    private int _changedEnd;

    /// <remarks>A bank that is not kept has only its open words, to carry records to and from storage.</remarks>
    public RecordBank(Section section, int count, int dataWords, Ledger ledger, bool isKept = true)
    {
        Ledger = ledger;
        Section = section;
        Count = count;
        Words = new long[dataWords + 1];
        _recordsPerPage = Numbers.Max(1, PageWords / Words.Length);
        Pages = new long[isKept ? ((count - 1) / _recordsPerPage) + 1 : 0][];
        for (int page = 0; page < Pages.Length; page++)
        {
            Pages[page] = new long[Numbers.Min(_recordsPerPage, count - (page * _recordsPerPage)) * Words.Length];
        }

        for (int slot = 0; isKept && slot < count; slot++)
        {
            Slot = slot;
            Seal();
            Keep();
        }
    }

    public bool HasChanges => _changedStart < _changedEnd;

    /// <summary>Changes are kept as one range of slots, so between several there may be records that have not changed.</summary>
    public bool HasOneChange => _changedStart + 1 == _changedEnd;

    public bool IsDamaged => (Ledger.DamagedSections & Bit) != 0;

    /// <summary>The bank among <see cref="Sections"/>.</summary>
    public int Bit => 1 << (int)Section;

    public long OpenChecksum => Words[Words.Length - 1];

    public int CopyBytes => 8 * Words.Length;

    /// <summary>A bank of one record that has defaults of its own. Fill it in, then call <see cref="KeepAsDefault"/>.</summary>
    public static RecordBank Single(Section section, int dataWords, Ledger ledger) =>
        new(section, 1, dataWords, ledger) { Defaults = new long[dataWords + 1] };

    public static int FieldOf(long[] words, int field) => (int)(words[field >> 2] >>> (field << 4)) & 0xFFFF;

    /// <summary>A checksum starts from the record's place, so a record in the wrong place fails too.</summary>
    public static long HashOfPlace(Section section, int slot) => ~(((int)section << 16) | slot) * Numbers.Scatter;

    /// <summary>Takes one more word into a checksum. It is reversible, so any change within one word changes the result.</summary>
    public static long Stir(long hash, long word) => (hash ^ (hash >>> 32) ^ word) * Numbers.Scatter;

    /// <summary>Opens a record. False if it is damaged, and then its words must not be used.</summary>
    public bool Open(int slot)
    {
        long[] words = Words;
        Slot = slot;
        Array.Copy(Pages[slot / _recordsPerPage], slot % _recordsPerPage * words.Length, words, 0, words.Length);
        if (words[words.Length - 1] == Checksum(slot, words))
        {
            return true;
        }

        DamagedSlot = slot;
        Ledger.DamagedSections |= Bit;
        return false;
    }

    /// <summary>Opens a record as all zeros, whatever it holds.</summary>
    public void OpenBlank(int slot)
    {
        Slot = slot;
        Array.Clear(Words, 0, Words.Length);
    }

    /// <summary>Opens a record as it was at start-up, whatever it holds.</summary>
    public void OpenDefault(int slot)
    {
        OpenBlank(slot);
        if (Defaults != null)
        {
            OpenWith(slot, Defaults);
        }
    }

    /// <summary>Opens a slot with a record from elsewhere, whatever it holds.</summary>
    public void OpenWith(int slot, long[] words)
    {
        Slot = slot;
        Array.Copy(words, 0, Words, 0, Words.Length);
    }

    /// <summary>Makes a record what it was at start-up.</summary>
    public void Reset(int slot)
    {
        OpenDefault(slot);
        Commit();
    }

    /// <summary>Keeps the changes to the open record.</summary>
    public void Commit()
    {
        Seal();
        Keep();
        NoteChange(Slot);
    }

    /// <summary>Keeps an open record that is intact as it stands, and does not count that as a change.</summary>
    public void Keep()
    {
        Array.Copy(Words, 0, Pages[Slot / _recordsPerPage], Slot % _recordsPerPage * Words.Length, Words.Length);
        Ledger.KeptSections |= Bit;
        if (Slot == DamagedSlot)
        {
            Ledger.DamagedSections &= ~Bit;
        }
    }

    public void KeepAsDefault()
    {
        Seal();
        Keep();
        Array.Copy(Words, 0, Defaults!, 0, Words.Length);
    }

    public void NoteChange(int slot)
    {
        bool isFirst = _changedStart >= _changedEnd;
        _changedStart = isFirst || slot < _changedStart ? slot : _changedStart;
        _changedEnd = isFirst || slot >= _changedEnd ? slot + 1 : _changedEnd;
        Ledger.ChangedSections |= Bit;
    }

    public bool MayHaveChanged(int slot) => slot >= _changedStart && slot < _changedEnd;

    /// <summary>Opens the first record that may have changed. False if it is damaged.</summary>
    public bool OpenChange() => Open(_changedStart);

    /// <summary>Takes that record off the list of changes.</summary>
    public void HandOnChange()
    {
        if (++_changedStart >= _changedEnd)
        {
            ForgetChanges();
        }
    }

    public void ForgetChanges()
    {
        _changedEnd = _changedStart;
        Ledger.ChangedSections &= ~Bit;
    }

    /// <summary>A record's first word, unchecked and without opening it.</summary>
    public long PeekKey(int slot) => Pages[slot / _recordsPerPage][slot % _recordsPerPage * Words.Length];

    public long Peek(int slot, int word) => Pages[slot / _recordsPerPage][(slot % _recordsPerPage * Words.Length) + word];

    public int Get(int field) => (int)(Words[field >> 2] >>> (field << 4)) & 0xFFFF;

    public void Set(int field, int value)
    {
        int shift = field << 4;
        Words[field >> 2] = (Words[field >> 2] & ~(0xFFFFL << shift)) | ((long)(value & 0xFFFF) << shift);
    }

    /// <summary>Reads a 32-bit value from two fields, low half first.</summary>
    public int GetWide(int field) => Get(field) | (Get(field + 1) << 16);

    public void SetWide(int field, int value)
    {
        Set(field, value);
        Set(field + 1, value >> 16);
    }

    /// <summary>Whether an array starts with an intact record for a slot.</summary>
    public bool IsIntact(int slot, long[] words) => words[Words.Length - 1] == Checksum(slot, words);

    /// <summary>Gives the open words their checksum.</summary>
    public void Seal() => Words[Words.Length - 1] = Checksum(Slot, Words);

    /// <summary>The hottest loop, so <see cref="Stir"/> is spelt out. A CRC would cost an interpreter eight times as much.</summary>
    private long Checksum(int slot, long[] words)
    {
        long hash = HashOfPlace(Section, slot);
        int i = Words.Length - 1;

        // At most words turns.
        do
        {
            hash = (hash ^ (hash >>> 32) ^ words[--i]) * Numbers.Scatter;
        }
        while (i != 0);

        return hash;
    }
}
