using System;

namespace OnboardFtl.Flight;

/// <summary>Reads or writes one record at a time, wherever it lies. Which one, and when, is for the layer above.</summary>
internal sealed class RecordStore
{
    public readonly ImageLayout Layout;
    public readonly Bus Bus;
    public readonly Mirror Mirror;
    public readonly Upload Upload;

    // How often a copy could not be mended, and the latest such copy: 1 for a first one, 2 for a second.
    public int BadCopyCount;
    public int BadCopy;
    public Section BadSection;
    public int BadSlot;

    private readonly EventQueue _events;

    public RecordStore(IStorage? storage, RecordBank[] banks, Ledger ledger, EventQueue events)
    {
        int longestBytes = 0;
        foreach (RecordBank bank in banks)
        {
            longestBytes = Numbers.Max(longestBytes, bank.CopyBytes);
        }

        Layout = new ImageLayout(banks);
        Bus = new Bus(storage, Numbers.Max(longestBytes, HeaderReader.BufferBytes));
        Mirror = new Mirror(Bus, longestBytes);
        Upload = new Upload(Bus, Mirror, ledger);
        _events = events;
    }

    /// <summary>The <see cref="Sections"/> that have a place which no upload has taken.</summary>
    public int PlacedSections => Layout.Sections & (Upload.DisplacesTable ? Sections.BeforeRows : Sections.All);

    /// <summary>
    /// The <see cref="Sections"/> of an upload of the module's shape. An earlier tool sends no counters.
    /// </summary>
    public int UploadedSections =>
        Upload.Bytes > Layout.UploadBytes(hasCounters: false) ? Sections.All : Sections.OfFormat2;

    /// <summary>Whether the device ends in room for an upload's note and the spare header, which no record of its image needs.</summary>
    public bool HasRoomAtEnd =>
        ImageLayout.HasEnd(Bus.Size) && ImageLayout.SpareAddress(Bus.Size) >= Layout.End && !Layout.IsGuest;

    /// <summary>Reads a record into <see cref="Mirror.Loaded"/>: from the upload while that is being installed, else from its place.</summary>
    public Result Load(RecordBank bank, int slot)
    {
        if (ComesFromUpload(bank))
        {
            // The image grows over the upload, but only over records that are in place by then.
            Result result = LoadFromUpload(bank, slot);
            if (result != Result.Damaged || !Upload.IsResumed)
            {
                return result;
            }
        }

        return Mirror.Load(bank, slot, Layout.AddressOf(bank, slot));
    }

    /// <summary>
    /// Like <see cref="Load"/>, but a faulty bus may return nonsense without failing. So a record counts as damaged
    /// only if it still is after the bus has proved itself there. An upload has no spare word, so its note serves.
    /// </summary>
    public Result LoadWithProof(RecordBank bank, int slot)
    {
        Result result = Load(bank, slot);
        if (result != Result.Damaged)
        {
            return result;
        }

        bool isProven = ComesFromUpload(bank) ? Upload.SaveNote() == Result.Done : Echoes(bank, slot);
        return isProven ? Load(bank, slot) : Result.TryLater;
    }

    /// <summary>Tests the bus at a record. That costs one word of its second copy, which a record can do without.</summary>
    public bool Echoes(RecordBank bank, int slot) => Bus.Echoes(Layout.AddressOf(bank, slot) + bank.CopyBytes);

    /// <summary>Checks a record of an upload of the module's shape, with the same care as <see cref="LoadWithProof"/>.</summary>
    public Result CheckInUpload(RecordBank bank, int slot)
    {
        Result result = LoadFromUpload(bank, slot);
        if (result != Result.Damaged)
        {
            return result;
        }

        result = Upload.SaveNote() == Result.Done ? LoadFromUpload(bank, slot) : Result.TryLater;
        if (result == Result.Damaged)
        {
            _events.Note(EventId.UploadCellBad, AddressInUpload(bank, slot), bank.CopyBytes);
        }

        return result;
    }

    /// <summary>Writes a bank's open record into such an upload. False if storage did not answer.</summary>
    public bool WriteToUpload(RecordBank bank) => Mirror.WriteSingle(bank, AddressInUpload(bank, bank.Slot));

    /// <summary>Stores a bank's open record over copies that are known to be whole.</summary>
    public Result Save(RecordBank bank) => Conclude(bank, Mirror.Save(bank, Layout.AddressOf(bank, bank.Slot)));

    /// <summary>Stores a bank's open record over copies in any state.</summary>
    public Result Mend(RecordBank bank) => Conclude(bank, Mirror.Mend(bank, Layout.AddressOf(bank, bank.Slot)));

    /// <summary>Writes the header's spare copy if that differs. The image works without one, so a failure is no news.</summary>
    public void RenewSpareHeader()
    {
        RecordBank header = Layout.Header;
        int address = ImageLayout.SpareAddress(Bus.Size);
        if (!HasRoomAtEnd || Upload.Covers(address, header.CopyBytes) || !header.Open(0))
        {
            return;
        }

        int checksum = header.Words.Length - 1;
        if (Mirror.LoadSingle(header, 0, address) != Result.Done || Mirror.Loaded[checksum] != header.Words[checksum])
        {
            Mirror.WriteSingle(header, address);
        }
    }

    /// <summary>Blanks the stored header, the spare first. False if storage did not answer.</summary>
    public bool EraseHeader()
    {
        int bytes = Layout.Header.CopyBytes;
        Array.Clear(Bus.Buffer, 0, bytes);
        if (ImageLayout.HasEnd(Bus.Size))
        {
            Bus.Write(ImageLayout.SpareAddress(Bus.Size), Bus.Buffer, 8);
        }

        return Bus.Write(bytes, Bus.Buffer, bytes) && Bus.Write(0, Bus.Buffer, bytes);
    }

    /// <summary>The plan stays where it is unless the shape changes.</summary>
    private bool ComesFromUpload(RecordBank bank) => Upload.IsInstalling && (bank.Section != Section.Plan || Upload.Reshapes);

    private Result LoadFromUpload(RecordBank bank, int slot) => Mirror.LoadSingle(bank, slot, AddressInUpload(bank, slot));

    private int AddressInUpload(RecordBank bank, int slot) =>
        Upload.Address + Layout.OffsetInUpload((int)bank.Section) + (slot * bank.CopyBytes);

    /// <summary>Tells of copies that stay bad. A record that storage will not hold at all has to wait.</summary>
    private Result Conclude(RecordBank bank, Result result)
    {
        if (result != Result.Done)
        {
            return Result.TryLater;
        }

        if (Mirror.IsFirstBad)
        {
            NoteBadCopy(EventId.FirstCopyBad, 1, bank);
        }

        if (Mirror.IsSecondBad)
        {
            NoteBadCopy(EventId.SecondCopyBad, 2, bank);
        }

        return Result.Done;
    }

    private void NoteBadCopy(EventId id, int copy, RecordBank bank)
    {
        BadCopyCount++;
        BadCopy = copy;
        BadSection = bank.Section;
        BadSlot = bank.Slot;
        _events.Note(id, (int)bank.Section, bank.Slot);
    }
}
