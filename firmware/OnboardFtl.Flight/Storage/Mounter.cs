namespace OnboardFtl.Flight;

/// <summary>Brings storage into use, one record a step: does the work of each <see cref="StoragePhase"/> but the last.</summary>
internal sealed class Mounter(RecordStore store, EventQueue events)
{
    /// <summary>A blank header may have a bad spot, or a byte garbled as the power failed in its first write.</summary>
    private const int MostStrayBytes = 2;

    // What the image that is being loaded holds, and whether it needs more than it got on the way.
    private int _storedBanks;
    private int _storedRows;
    private bool _needsUpdate;
    private bool _isPlanInRam;

    public bool HasWork => store.Health.Phase != StoragePhase.InUse && !store.Health.IsResting;

    /// <summary>Does one step. If it read a record, returns its bank with that record open, for the caller to take in.</summary>
    public RecordBank? Step()
    {
        switch (store.Health.Phase)
        {
            case StoragePhase.Searching:
                Search();
                return null;
            case StoragePhase.Loading:
                return LoadOne();
            case StoragePhase.Surveying:
                SurveyOne();
                return null;
            default:
                WriteOne();
                return null;
        }
    }

    /// <summary>Starts to load an upload of the module's shape, moving each record into place on the way.</summary>
    public void Install()
    {
        _isPlanInRam = store.IsInUse;
        store.Upload.BeginInstalling();
        _needsUpdate = true;
        if (ChooseLayout(ImageHeader.Version, store.Layout.Rows))
        {
            store.Health.Begin(StoragePhase.Loading);
        }
    }

    /// <summary>On command: starts to overwrite an upload, or what has been found to be foreign. What has not been read yet is only tried again.</summary>
    public void Claim()
    {
        store.Health.Retry();
        if (store.IsInUse && store.Upload.State != UploadState.None)
        {
            store.Upload.Drop();
            ChooseLayout(store.Layout.Version, store.Layout.BaseRows);
            store.Health.Begin(StoragePhase.Updating);
        }

        if (!store.Health.IsForeign || !ChooseNewLayout())
        {
            return;
        }

        // The old header goes first, or a power cut would leave two tables mixed under it.
        store.Select(store.Layout.Header);
        store.Mirror.Erase();
        if (store.Conclude(store.Layout.Header))
        {
            store.Health.Begin(StoragePhase.Claiming);
        }
    }

    private void Search()
    {
        if (store.Mirror.Size < store.Layout.BytesIn(ImageHeader.FirstVersion))
        {
            store.Health.Refuse(StorageState.TooSmall);
            return;
        }

        bool hasHeader = store.Load(store.Layout.Header);
        if (store.Mirror.HasFailed)
        {
            return;
        }

        store.Upload.LoadNote();
        if (store.Upload.State == UploadState.Installing)
        {
            ResumeInstalling();
        }
        else if (hasHeader)
        {
            BeginLoading();
        }
        else
        {
            BeginSurvey();
        }
    }

    private void ResumeInstalling()
    {
        RecordBank header = store.Layout.Header;
        bool isRead = store.Upload.Read(header, 0);
        if (store.Mirror.HasFailed)
        {
            store.Health.Fail();
            return;
        }

        // The image may have grown over the upload's header, which is then in its place.
        bool hasItsSize = store.Upload.HeaderWords == header.Words.Length
            && 2 * store.Upload.Bytes == store.Layout.BytesIn(ImageHeader.Version);
        if (hasItsSize && (isRead || store.Load(header)) && ImageHeader.IsExactly(header, store.Layout))
        {
            Install();
        }
        else if (!store.Mirror.HasFailed)
        {
            store.Health.Refuse(StorageState.OtherShape);
        }
    }

    private void BeginLoading()
    {
        RecordBank header = store.Layout.Header;
        int version = header.Get(ImageHeader.VersionField);
        int baseRows = header.Get(ImageHeader.BaseRowsField);
        _storedRows = header.Get(ImageHeader.RowsField);
        StorageState objection = ImageHeader.Objection(header, store.Layout);
        if (objection != StorageState.Ok)
        {
            store.Health.Refuse(objection);
        }
        else if (ChooseLayout(version, baseRows))
        {
            _storedBanks = store.Layout.BanksIn(version);
            _needsUpdate = version != store.Layout.Version || _storedRows != store.Layout.Rows;
            store.Health.Begin(StoragePhase.Loading);
        }
    }

    /// <summary>There is no intact header. Once memory has been found to hold something, only a command overwrites it.</summary>
    private void BeginSurvey()
    {
        RecordBank header = store.Layout.Header;
        ChooseNewLayout();
        bool isBlank = IsHeaderBlank() && !store.Health.IsForeign;
        if (!store.Mirror.LoadFirst())
        {
            store.Health.Fail();
        }
        else if (isBlank)
        {
            store.Health.Begin(StoragePhase.Surveying);
        }
        else
        {
            // A header of another length is never intact to us, but its first fields still say what it is.
            StorageState objection = ImageHeader.Objection(header, store.Layout);
            store.Health.Refuse(objection == StorageState.Ok ? StorageState.Unrecognised : objection);
        }
    }

    private void SurveyOne()
    {
        RecordBank bank = store.Layout.Locate(store.Health.Done);
        bank.OpenBlank(store.Layout.Slot);
        store.Select(bank);
        if (bank.Section == Section.Rows && store.Mirror.HoldsKey())
        {
            store.Health.Refuse(StorageState.Unrecognised);
        }
        else if (store.Mirror.HasFailed)
        {
            store.Health.Fail();
        }
        else if (store.Health.Advance())
        {
            ClaimIfTrulyBlank();
        }
    }

    /// <summary>The header is read once more after the bus has proved itself, since it may have recovered only just now.</summary>
    private void ClaimIfTrulyBlank()
    {
        store.Select(store.Layout.Header);
        if (store.Mirror.Echoes() && IsHeaderBlank())
        {
            store.Health.Begin(StoragePhase.Claiming);
        }
        else
        {
            store.Health.Refuse(StorageState.Absent);
        }
    }

    private bool IsHeaderBlank()
    {
        store.Select(store.Layout.Header);
        return store.Layout.Header.Open(0) && store.Mirror.CountStrayBytes() <= MostStrayBytes && !store.Mirror.HasFailed;
    }

    private bool ChooseNewLayout()
    {
        store.Upload.Drop();
        return ChooseLayout(0, 0);
    }

    /// <summary>Takes the newest format that fits. Memory with room for format 1 alone goes on in that format.</summary>
    private bool ChooseLayout(int storedVersion, int storedBaseRows)
    {
        store.Layout.IsDisplaced = store.Upload.DisplacesTable;
        bool isExtended = storedVersion > ImageHeader.FirstVersion;
        if (store.Mirror.Size >= store.Layout.BytesIn(ImageHeader.Version))
        {
            store.Layout.Choose(ImageHeader.Version, isExtended ? storedBaseRows : store.Layout.Rows);
        }
        else if (isExtended)
        {
            store.Health.Refuse(StorageState.TooSmall);
            return false;
        }
        else
        {
            store.Layout.Choose(ImageHeader.FirstVersion, store.Layout.Rows);
        }

        return true;
    }

    /// <summary>Walks forwards, so that settings and plan are in RAM even if a later chip never answers.</summary>
    private RecordBank? LoadOne()
    {
        // Nothing is moved until the note says so.
        if (store.Upload.IsNoteStale)
        {
            if (!store.Upload.SaveNote())
            {
                store.Health.Fail();
            }

            return null;
        }

        RecordBank bank = store.Layout.Locate(store.Health.Done);
        int slot = store.Layout.Slot;
        store.Health.NoteLoadedUpTo(bank.Section);
        bool isStored = (int)bank.Section < _storedBanks && (bank.Section != Section.Rows || slot < _storedRows);
        bool isInstalling = store.Upload.State == UploadState.Installing;
        bool isLoaded = isInstalling ? MoveIntoPlace(bank, slot) : isStored && LoadAndMend(bank, slot);
        if (store.Health.IsResting)
        {
            return null;
        }

        if (store.Health.Advance())
        {
            EndLoading();
        }

        return isLoaded && bank != store.Layout.Header ? bank : null;
    }

    private void EndLoading()
    {
        if (store.Upload.State == UploadState.Installing)
        {
            events.Note(EventId.TableLoaded, store.Upload.Digest, store.Layout.Rows);
            store.Upload.Drop();
        }
        else if (store.Upload.DisplacesTable)
        {
            store.Upload.RestoreOptions(store.Layout.Banks[(int)Section.Options]);
        }

        store.Health.Begin(_needsUpdate ? StoragePhase.Updating : StoragePhase.InUse);
    }

    /// <summary>
    /// The image may grow over the upload, but only over records that are in place by then. So after a power cut, a
    /// record that is gone from the upload is found in its place. The plan moves only with a new shape.
    /// </summary>
    private bool MoveIntoPlace(RecordBank bank, int slot)
    {
        if (bank.Section == Section.Plan && !store.Upload.Reshapes)
        {
            return !_isPlanInRam && LoadAndMend(bank, slot);
        }

        bank.OpenBlank(slot);
        if (store.Upload.Read(bank, store.Layout.AddressOf(bank, slot)))
        {
            store.Select(bank);
            store.Mirror.Mend();
        }
        else if (!store.Mirror.HasFailed)
        {
            return LoadAndMend(bank, slot);
        }

        return store.Conclude(bank);
    }

    /// <summary>A write that the power cut short is mended now, because the next write counts on two whole copies.</summary>
    private bool LoadAndMend(RecordBank bank, int slot)
    {
        bank.OpenBlank(slot);
        bool isLoaded = store.Load(bank);

        // A faulty bus may return nonsense without failing. So a record counts as lost only if the header still reads.
        if (!isLoaded && !store.Health.IsResting && !store.Load(store.Layout.Header))
        {
            store.Health.Fail();
        }

        if (isLoaded || (!store.Health.IsResting && store.Load(bank)))
        {
            store.Mend(bank);
            _needsUpdate |= store.Mirror.HasFailed;
            return true;
        }

        if (!store.Health.IsResting)
        {
            events.Note(EventId.RecordLost, (int)bank.Section, slot);
            _needsUpdate = true;
        }

        return false;
    }

    /// <summary>Walks backwards, so that the header is written last and an unfinished image never looks finished.</summary>
    private void WriteOne()
    {
        RecordBank bank = store.Layout.Locate(store.Layout.RecordCount - 1 - store.Health.Done);
        if (!bank.Open(store.Layout.Slot))
        {
            return;
        }

        store.Select(bank);
        store.Mirror.Mend();
        if (!store.Conclude(bank))
        {
            return;
        }

        if (bank == store.Layout.Header && store.Upload.IsNoteStale && !store.Upload.SaveNote())
        {
            store.Health.Fail();
        }
        else if (store.Health.Advance())
        {
            store.Health.Begin(StoragePhase.InUse);
        }
    }
}
