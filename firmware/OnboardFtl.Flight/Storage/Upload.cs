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
internal sealed class Upload(Bus bus, Mirror mirror, Ledger ledger)
{
    public const int NoteWords = 6;
    public const int NoteBytes = 16 * (NoteWords + 1);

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

    /// <summary>Whether no intact note was found, so that there may be an upload all the same.</summary>
    public bool IsNoteUnread;

    /// <summary>Whether an earlier start began to install it, so that some of it may have been overwritten since.</summary>
    public bool IsResumed;

    private readonly RecordBank _note = new(NoteSection, 1, NoteWords, ledger, isKept: false);

    public bool IsInstalling => State == UploadState.Installing;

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

    /// <summary>Without an intact note there is no upload, as far as is known.</summary>
    public Result LoadNote()
    {
        Result result = mirror.Load(_note, 0, ImageLayout.NoteAddress(bus.Size));
        _note.OpenBlank(0);
        if (result == Result.Done)
        {
            Array.Copy(mirror.Loaded, 0, _note.Words, 0, NoteWords);
        }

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
        IsNoteUnread = result != Result.Done;
        IsResumed = IsInstalling;
        return result;
    }

    /// <summary>Reads the note again. If it is blank though the bus proves itself there, one has to be written that says so.</summary>
    public void ProveNote()
    {
        int secondCopy = ImageLayout.NoteAddress(bus.Size) + _note.CopyBytes;
        if (LoadNote() == Result.Damaged && bus.Echoes(secondCopy) && LoadNote() == Result.Damaged)
        {
            IsNoteUnread = false;
            IsNoteStale = true;
        }
    }

    public Result SaveNote()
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
        IsNoteUnread = false;
        IsNoteStale = mirror.Mend(_note, ImageLayout.NoteAddress(bus.Size)) != Result.Done;
        return IsNoteStale ? Result.TryLater : Result.Done;
    }

    /// <summary>Takes the options into the note, since the upload may lie where they are stored.</summary>
    public void KeepOptions(long[] options) => Array.Copy(options, 0, _note.Words, FirstOptionsWord, NoteWords - FirstOptionsWord);

    public void CopyOptionsTo(long[] options) => Array.Copy(_note.Words, FirstOptionsWord, options, 0, NoteWords - FirstOptionsWord);

    /// <summary>Asks for the upload again from its start.</summary>
    public void Reject()
    {
        IsNoteStale = true;
        State = UploadState.Receiving;
        ReceivedBytes = 0;
    }

    /// <summary>Forgets the upload in RAM. Its note is saved once the image that takes its place is whole.</summary>
    public void Drop()
    {
        IsNoteStale |= State != UploadState.None;
        ReceivedBytes = IsInstalling ? ReceivedBytes : 0;
        State = UploadState.None;
        DisplacesTable = IsResumed = false;
    }
}
