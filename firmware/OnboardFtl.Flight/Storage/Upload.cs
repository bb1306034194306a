using System;

namespace OnboardFtl.Flight;

/// <summary>How far an upload has come.</summary>
internal enum UploadState
{
    /// <summary>There is none, or it has taken effect.</summary>
    None = 0,

    /// <summary>Its parts are coming in.</summary>
    Receiving = 1,

    /// <summary>It is whole and has another shape, so it takes effect at the next restart.</summary>
    Checked = 2,

    /// <summary>It is being moved into place, which every start goes on with until it is done.</summary>
    Installing = 3,
}

/// <summary>An uploaded image in storage: one copy of each record, in order. A note at the end of storage says where.</summary>
/// <remarks>The note has two copies like any record, so saving <see cref="UploadState.Installing"/> switches tables in one step.</remarks>
internal sealed class Upload(Mirror mirror, Ledger ledger)
{
    public const int NoteWords = 6;

    /// <summary>A file has no end, so the note lies no further out than this.</summary>
    private const int LastAddress = 4 << 20;
    private const Section NoteSection = (Section)15;

    private const int StateField = 0;
    private const int DisplacesField = 1;
    private const int ReshapesField = 2;
    private const int HeaderWordsField = 3;
    private const int AddressField = 4;
    private const int BytesField = 6;
    private const int ReceivedField = 8;
    private const int DigestField = 10;
    private const int OperationsField = 12;
    private const int FirstOptionsWord = 4;

    public UploadState State;
    public bool DisplacesTable;
    public bool Reshapes;
    public int HeaderWords;
    public int Address;
    public int Bytes;
    public int ReceivedBytes;
    public int Digest;

    /// <summary>The board's own settings, which outlast the table.</summary>
    public int Operations;

    /// <summary>Whether the stored note may be behind these fields.</summary>
    public bool IsNoteStale;

    /// <summary>Only its open words are used, so it keeps no record.</summary>
    private readonly RecordBank _note = new(NoteSection, 0, NoteWords, ledger);

    public int NoteAddress => Numbers.Max(0, Numbers.Min(mirror.Size, LastAddress) - ImageLayout.RecordBytes(_note));

    /// <summary>Stirs whole words of an upload into a hash that starts as 0. The digest is its low half.</summary>
    public static long Hash(long hash, byte[] bytes, int count)
    {
        // At most 12 turns.
        for (int at = 0; at < count; at += 8)
        {
            hash = Numbers.Mix(hash + 1, BitConverter.ToInt64(bytes, at));
        }

        return hash;
    }

    public bool Covers(int address, int count) => State != UploadState.None && Address < address + count && address < Address + Bytes;

    /// <summary>Without an intact note there is no upload, so a later chip that is dead does not hold up the start.</summary>
    public void LoadNote()
    {
        _note.OpenBlank(0);
        mirror.Select(_note, NoteAddress);
        mirror.Load();
        State = (UploadState)_note.Get(StateField);
        DisplacesTable = _note.Get(DisplacesField) != 0;
        Reshapes = _note.Get(ReshapesField) != 0;
        HeaderWords = _note.Get(HeaderWordsField);
        Address = _note.GetWide(AddressField);
        Bytes = _note.GetWide(BytesField);
        ReceivedBytes = _note.GetWide(ReceivedField);
        Digest = _note.GetWide(DigestField);
        Operations = _note.GetWide(OperationsField);
        IsNoteStale = false;
    }

    public bool SaveNote()
    {
        _note.Set(StateField, (int)State);
        _note.Set(DisplacesField, DisplacesTable ? 1 : 0);
        _note.Set(ReshapesField, Reshapes ? 1 : 0);
        _note.Set(HeaderWordsField, HeaderWords);
        _note.SetWide(AddressField, Address);
        _note.SetWide(BytesField, Bytes);
        _note.SetWide(ReceivedField, ReceivedBytes);
        _note.SetWide(DigestField, Digest);
        _note.SetWide(OperationsField, Operations);
        _note.Seal();
        mirror.Select(_note, NoteAddress);
        mirror.Mend();
        IsNoteStale = mirror.HasFailed;
        return !mirror.HasFailed;
    }

    /// <summary>Takes the open options into the note, since the upload may lie where they are stored.</summary>
    public void KeepOptions(RecordBank options) => Array.Copy(options.Words, 0, _note.Words, FirstOptionsWord, NoteWords - FirstOptionsWord);

    /// <summary>Options that have been set since start-up win.</summary>
    public void RestoreOptions(RecordBank options)
    {
        if (!options.HasChanges)
        {
            options.OpenBlank(0);
            Array.Copy(_note.Words, FirstOptionsWord, options.Words, 0, NoteWords - FirstOptionsWord);
            options.Commit();
        }
    }

    public void BeginInstalling()
    {
        IsNoteStale = true;
        State = UploadState.Installing;
        DisplacesTable = false;
    }

    /// <summary>Forgets the upload in RAM. Its note is saved once the image that takes its place is whole.</summary>
    public void Drop()
    {
        IsNoteStale |= State != UploadState.None;
        ReceivedBytes = State == UploadState.Installing ? ReceivedBytes : 0;
        State = UploadState.None;
        DisplacesTable = false;
    }

    /// <summary>Reads the record that an image has at an address into a bank's open words. False unless it is intact.</summary>
    public bool Read(RecordBank bank, int imageAddress)
    {
        mirror.Select(bank, Address + (imageAddress / 2));
        return mirror.LoadFirst() && bank.IsIntact(bank.Words);
    }

    public bool Write(RecordBank bank, int imageAddress)
    {
        mirror.Select(bank, Address + (imageAddress / 2));
        return mirror.SaveFirst();
    }
}
