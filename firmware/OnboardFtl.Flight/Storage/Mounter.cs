namespace OnboardFtl.Flight;

/// <summary>Brings storage into use, one record a step: does the work of each <see cref="StoragePhase"/> but the last.</summary>
internal sealed class Mounter(RecordStore store, EventQueue events)
{
    /// <summary>A blank header may have a bad spot, or a byte garbled as the power failed in its first write.</summary>
    private const int MostStrayBytes = 2;

    private readonly ImageLayout _layout = store.Layout;
    private readonly StorageHealth _health = store.Health;
    private readonly Mirror _mirror = store.Mirror;
    private readonly Upload _upload = store.Upload;

    // What the image that is being loaded holds, and whether it needs more than it got on the way.
    private int _storedBanks;
    private int _storedRows;
    private bool _needsUpdate;
    private bool _isPlanInRam;

    public bool HasWork => _health.Phase != StoragePhase.InUse && !_health.IsResting;

    /// <summary>Does one step. If it read a record, returns its bank with that record open, for the caller to take in.</summary>
    public RecordBank? Step()
    {
        switch (_health.Phase)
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
        _upload.BeginInstalling();
        _needsUpdate = true;
        if (ChooseLayout(ImageHeader.Version, _layout.Rows))
        {
            _health.Begin(StoragePhase.Loading);
        }
    }

    /// <summary>On command: starts to overwrite an upload, or what has been found to be foreign. What has not been read yet is only tried again.</summary>
    public void Claim()
    {
        _health.Retry();
        if (store.IsInUse && _upload.State != UploadState.None)
        {
            _upload.Drop();
            ChooseLayout(_layout.Version, _layout.BaseRows);
            _health.Begin(StoragePhase.Updating);
        }

        if (!_health.IsForeign || !ChooseNewLayout())
        {
            return;
        }

        // The old header goes first, or a power cut would leave two tables mixed under it.
        store.Select(_layout.Header);
        _mirror.Erase();
        if (store.Conclude(_layout.Header))
        {
            _health.Begin(StoragePhase.Claiming);
        }
    }

    private void Search()
    {
        if (_mirror.Size < _layout.BytesIn(ImageHeader.FirstVersion))
        {
            _health.Refuse(StorageState.TooSmall);
            return;
        }

        bool hasHeader = store.Load(_layout.Header);
        if (_mirror.HasFailed)
        {
            return;
        }

        _upload.LoadNote();
        if (_upload.State == UploadState.Installing)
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
        RecordBank header = _layout.Header;
        bool isRead = _upload.Read(header, 0);
        if (_mirror.HasFailed)
        {
            _health.Fail();
            return;
        }

        // The image may have grown over the upload's header, which is then in its place.
        bool hasItsSize = _upload.HeaderWords == header.Words.Length && 2 * _upload.Bytes == _layout.BytesIn(ImageHeader.Version);
        if (hasItsSize && (isRead || store.Load(header)) && ImageHeader.IsExactly(header, _layout))
        {
            Install();
        }
        else if (!_mirror.HasFailed)
        {
            _health.Refuse(StorageState.OtherShape);
        }
    }

    private void BeginLoading()
    {
        RecordBank header = _layout.Header;
        int version = header.Get(ImageHeader.VersionField);
        int baseRows = header.Get(ImageHeader.BaseRowsField);
        _storedRows = header.Get(ImageHeader.RowsField);
        StorageState objection = ImageHeader.Objection(header, _layout);
        if (objection != StorageState.Ok)
        {
            _health.Refuse(objection);
        }
        else if (ChooseLayout(version, baseRows))
        {
            _storedBanks = _layout.BanksIn(version);
            _needsUpdate = version != _layout.Version || _storedRows != _layout.Rows;
            _health.Begin(StoragePhase.Loading);
        }
    }

    /// <summary>There is no intact header. Once memory has been found to hold something, only a command overwrites it.</summary>
    private void BeginSurvey()
    {
        RecordBank header = _layout.Header;
        ChooseNewLayout();
        bool isBlank = IsHeaderBlank() && !_health.IsForeign;
        if (!_mirror.LoadFirst())
        {
            _health.Fail();
        }
        else if (isBlank)
        {
            _health.Begin(StoragePhase.Surveying);
        }
        else
        {
            // A header of another length is never intact to us, but its first fields still say what it is.
            StorageState objection = ImageHeader.Objection(header, _layout);
            _health.Refuse(objection == StorageState.Ok ? StorageState.Unrecognised : objection);
        }
    }

    private void SurveyOne()
    {
        RecordBank bank = _layout.Locate(_health.Done);
        bank.OpenBlank(_layout.Slot);
        store.Select(bank);
        if (bank.Section == Section.Rows && _mirror.HoldsKey())
        {
            _health.Refuse(StorageState.Unrecognised);
        }
        else if (_mirror.HasFailed)
        {
            _health.Fail();
        }
        else if (_health.Advance())
        {
            ClaimIfTrulyBlank();
        }
    }

    /// <summary>The header is read once more after the bus has proved itself, since it may have recovered only just now.</summary>
    private void ClaimIfTrulyBlank()
    {
        store.Select(_layout.Header);
        if (_mirror.Echoes() && IsHeaderBlank())
        {
            _health.Begin(StoragePhase.Claiming);
        }
        else
        {
            _health.Refuse(StorageState.Absent);
        }
    }

    private bool IsHeaderBlank()
    {
        store.Select(_layout.Header);
        return _layout.Header.Open(0) && _mirror.CountStrayBytes() <= MostStrayBytes && !_mirror.HasFailed;
    }

    private bool ChooseNewLayout()
    {
        _upload.Drop();
        return ChooseLayout(0, 0);
    }

    /// <summary>Takes the newest format that fits. Memory with room for format 1 alone goes on in that format.</summary>
    private bool ChooseLayout(int storedVersion, int storedBaseRows)
    {
        _layout.IsDisplaced = _upload.DisplacesTable;
        bool isExtended = storedVersion > ImageHeader.FirstVersion;
        if (_mirror.Size >= _layout.BytesIn(ImageHeader.Version))
        {
            _layout.Choose(ImageHeader.Version, isExtended ? storedBaseRows : _layout.Rows);
        }
        else if (isExtended)
        {
            _health.Refuse(StorageState.TooSmall);
            return false;
        }
        else
        {
            _layout.Choose(ImageHeader.FirstVersion, _layout.Rows);
        }

        return true;
    }

    /// <summary>Walks forwards, so that settings and plan are in RAM even if a later chip never answers.</summary>
    private RecordBank? LoadOne()
    {
        // Nothing is moved until the note says so.
        if (_upload.IsNoteStale)
        {
            if (!_upload.SaveNote())
            {
                _health.Fail();
            }

            return null;
        }

        RecordBank bank = _layout.Locate(_health.Done);
        int slot = _layout.Slot;
        _health.NoteLoadedUpTo(bank.Section);
        bool isStored = (int)bank.Section < _storedBanks && (bank.Section != Section.Rows || slot < _storedRows);
        bool isLoaded = _upload.State == UploadState.Installing ? MoveIntoPlace(bank, slot) : isStored && LoadAndMend(bank, slot);
        if (_health.IsResting)
        {
            return null;
        }

        if (_health.Advance())
        {
            EndLoading();
        }

        return isLoaded && bank != _layout.Header ? bank : null;
    }

    private void EndLoading()
    {
        if (_upload.State == UploadState.Installing)
        {
            events.Note(EventId.TableLoaded, _upload.Digest, _layout.Rows);
            _upload.Drop();
        }
        else if (_upload.DisplacesTable)
        {
            _upload.RestoreOptions(_layout.Banks[(int)Section.Options]);
        }

        _health.Begin(_needsUpdate ? StoragePhase.Updating : StoragePhase.InUse);
    }

    /// <summary>
    /// The image may grow over the upload, but only over records that are in place by then. So after a power cut, a
    /// record that is gone from the upload is found in its place. The plan moves only with a new shape.
    /// </summary>
    private bool MoveIntoPlace(RecordBank bank, int slot)
    {
        if (bank.Section == Section.Plan && !_upload.Reshapes)
        {
            return !_isPlanInRam && LoadAndMend(bank, slot);
        }

        bank.OpenBlank(slot);
        if (_upload.Read(bank, _layout.AddressOf(bank, slot)))
        {
            store.Select(bank);
            _mirror.Mend();
        }
        else if (!_mirror.HasFailed)
        {
            return LoadAndMend(bank, slot);
        }

        return store.Conclude(bank);
    }

    /// <summary>A write that the power cut short is mended now, because the next write counts on two whole copies.</summary>
    private bool LoadAndMend(RecordBank bank, int slot)
    {
        bank.OpenBlank(slot);
        if (store.Load(bank) || (IsBusSound() && store.Load(bank)))
        {
            store.Mend(bank);
            _needsUpdate |= _mirror.HasFailed;
            return true;
        }

        if (!_health.IsResting)
        {
            events.Note(EventId.RecordLost, (int)bank.Section, slot);
            _needsUpdate = true;
        }

        return false;
    }

    /// <summary>A faulty bus may return nonsense without failing. So a record counts as lost only if the header still reads.</summary>
    private bool IsBusSound()
    {
        if (!_health.IsResting && !store.Load(_layout.Header))
        {
            _health.Fail();
        }

        return !_health.IsResting;
    }

    /// <summary>Walks backwards, so that the header is written last and an unfinished image never looks finished.</summary>
    private void WriteOne()
    {
        RecordBank bank = _layout.Locate(_layout.RecordCount - 1 - _health.Done);
        if (!bank.Open(_layout.Slot))
        {
            return;
        }

        store.Select(bank);
        _mirror.Mend();
        if (!store.Conclude(bank))
        {
            return;
        }

        if (bank == _layout.Header && _upload.IsNoteStale && !_upload.SaveNote())
        {
            _health.Fail();
        }
        else if (_health.Advance())
        {
            _health.Begin(StoragePhase.InUse);
        }
    }
}
