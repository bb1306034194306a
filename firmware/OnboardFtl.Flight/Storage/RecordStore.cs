namespace OnboardFtl.Flight;

/// <summary>Keeps the stored records equal to those in RAM. Each method touches one record.</summary>
internal sealed class RecordStore
{
    public readonly ImageLayout Layout;
    public readonly StorageHealth Health;
    public readonly Mirror Mirror;
    public readonly Upload Upload;

    // How often a copy could not be mended, and the latest such copy: 1 for a first one, 2 for a second.
    public int BadCopyCount;
    public int BadCopy;
    public Section BadSection;
    public int BadSlot;

    private readonly Ledger _ledger;
    private readonly EventQueue _events;

    public RecordStore(IStorage? storage, RecordBank[] banks, Ledger ledger, EventQueue events)
    {
        RecordBank longest = banks[0];
        foreach (RecordBank bank in banks)
        {
            longest = bank.Words.Length > longest.Words.Length ? bank : longest;
        }

        Layout = new ImageLayout(banks);
        Health = new StorageHealth(Layout, events);
        Mirror = new Mirror(storage ?? new NoStorage(), longest);
        Upload = new Upload(Mirror, ledger);
        _ledger = ledger;
        _events = events;
    }

    /// <summary>Whether there is a change that can be stored now.</summary>
    public bool HasChanges => (_ledger.ChangedSections & Health.WritableSections) != 0 && !Health.IsResting;

    /// <summary>Whether storage works, and so can serve an upload or the history.</summary>
    public bool IsInUse => Health.Phase == StoragePhase.InUse;

    /// <summary>Stores one change. A damaged record waits for its repair, and a failed one for a retry.</summary>
    public void SaveOne()
    {
        // A row goes last: until it is stored it takes a repeated report, which a station that has heard it ignores.
        int others = _ledger.ChangedSections & Health.WritableSections & ~(1 << (int)Section.Rows);
        RecordBank bank = Layout.Banks[others == 0 ? (int)Section.Rows : Ledger.FirstOf(others)];
        if (!bank.OpenChange())
        {
            return;
        }

        Select(bank);
        if (IsInUse)
        {
            Mirror.Save();
        }
        else
        {
            Mirror.Mend();
        }

        if (Conclude(bank))
        {
            bank.HandOnChange();
        }
    }

    /// <summary>Replaces a bank's damaged record with its stored copy, or else starts it anew. True if nothing was lost.</summary>
    public bool Restore(RecordBank bank)
    {
        int slot = bank.DamagedSlot;
        bool isWhole = true;
        bank.OpenDefault(slot);
        if (bank == Layout.Header)
        {
            bank.KeepAsDefault();
        }
        else if (Holds(bank) && Load(bank))
        {
            bank.Keep();

            // While storage is behind, its copy may lack the latest changes.
            isWhole = IsInUse && !bank.MayHaveChanged(slot);
        }
        else
        {
            bank.Reset(slot);
            isWhole = false;
        }

        _events.Note(isWhole ? EventId.RecordRestored : EventId.RecordLost, (int)bank.Section, slot);
        return isWhole;
    }

    /// <summary>Checks the stored copies of a bank's open record, and mends them.</summary>
    public void Scrub(RecordBank bank)
    {
        if (IsInUse && Holds(bank) && !bank.MayHaveChanged(bank.Slot))
        {
            Select(bank);
            Mend(bank);
            FailIfSilent();
        }
    }

    /// <summary>Saves the upload's note, and then leaves the table's place to the upload if it needs that.</summary>
    public bool SaveUploadNote()
    {
        if (!Upload.SaveNote())
        {
            Health.Fail();
            return false;
        }

        Layout.IsDisplaced = Upload.DisplacesTable;
        Layout.Choose(Layout.Version, Layout.BaseRows);
        Health.Begin(StoragePhase.InUse);
        return true;
    }

    public bool Holds(RecordBank bank) => Health.IsOurs && ((Layout.Sections >> (int)bank.Section) & 1) != 0;

    public void Select(RecordBank bank) => Mirror.Select(bank, Layout.AddressOf(bank, bank.Slot));

    /// <summary>Reads a bank's open slot into its open words.</summary>
    public bool Load(RecordBank bank)
    {
        Select(bank);
        bool isLoaded = Mirror.Load();
        FailIfSilent();
        return isLoaded;
    }

    /// <summary>Mends the selected record, whose copies should have been good, and notes what was wrong with them.</summary>
    public void Mend(RecordBank bank)
    {
        if (Mirror.Mend() && !Mirror.HasFailed && !NoteBadCopies(bank))
        {
            _events.Note(EventId.CopyMended, (int)bank.Section, bank.Slot);
        }
    }

    /// <summary>After writing the selected record: tells what went wrong, and returns whether it is stored.</summary>
    public bool Conclude(RecordBank bank)
    {
        if (Mirror.HasFailed)
        {
            Health.Fail();
            return false;
        }

        NoteBadCopies(bank);
        return true;
    }

    private void FailIfSilent()
    {
        if (Mirror.HasFailed)
        {
            Health.Fail();
        }
    }

    private bool NoteBadCopies(RecordBank bank)
    {
        if (Mirror.IsFirstBad)
        {
            NoteBadCopy(EventId.FirstCopyBad, 1, bank);
        }

        if (Mirror.IsSecondBad)
        {
            NoteBadCopy(EventId.SecondCopyBad, 2, bank);
        }

        return Mirror.IsFirstBad || Mirror.IsSecondBad;
    }

    private void NoteBadCopy(EventId id, int copy, RecordBank bank)
    {
        BadCopyCount++;
        BadCopy = copy;
        BadSection = bank.Section;
        BadSlot = bank.Slot;
        _events.Note(id, (int)bank.Section, bank.Slot);
    }

    /// <summary>A module without storage has one that never answers.</summary>
    private sealed class NoStorage : IStorage
    {
        public int Size => int.MaxValue;

        public bool Read(int address, byte[] buffer, int count) => false;

        public bool Write(int address, byte[] buffer, int count) => false;
    }
}
