namespace OnboardFtl.Flight;

/// <summary>Brings RAM and storage into agreement, one record a step, and then keeps them so.</summary>
/// <remarks>
/// Start-up, storage that answers late, a failed transfer and an upload all take this one way:
/// <code>
///            blank                  image                checked upload
///   Survey ◄───────► Identify ─────────────► Read ─────────────────────► Stage ◄── FinishLoad
///                     │ ▲  │ half installed   │ ▲                         │ │
///        proven blank │ │  └──────────────────│─┴──────── Clear ◄─────────┘ │ refused
///                     ▼ │ late note           ▼                             │
///   Claim ► Erase ──► Write ◄─────────────────┴─────────────────────────────┘
///                     │ ▲ a failure, a wiped record, a dropped upload, or a restart to come
///                     ▼ │
///                    InStep
/// </code>
/// Each phase is a lap over some records, perhaps none, and then a closing step. Only a step that is
/// <see cref="Result.Done"/> moves the lap on. <see cref="Result.TryLater"/> pauses it, and after
/// <see cref="Result.Damaged"/> either RAM is repaired or the step has turned to another lap. A section is never
/// written before it has been read.
/// </remarks>
internal sealed class Reconciler(RecordStore store, Inspector inspector, Merger merger, Settings settings, Pace pace, Ledger ledger, EventQueue events)
{
    private const int AllButHeader = Sections.All & ~Sections.Header;

    private readonly ImageLayout _layout = store.Layout;
    private readonly Upload _upload = store.Upload;
    private readonly Lap _lap = new(store.Layout.Banks);

    private Phase _phase;
    private bool _isBusProven;
    private int _refusalPauseMs = Pace.RetryMs;

    /// <summary>The state that the ground last heard of. A start that goes well is no news.</summary>
    private StorageState _told = StorageState.Ok;

    /// <summary>In the phases before <see cref="Read"/>, RAM has nothing from the image that it is to hold.</summary>
    private enum Phase
    {
        /// <summary>Closes by reading the headers.</summary>
        Identify,

        /// <summary>Looks for rows behind a blank header, since one chip of several may have been replaced. Closes by testing the bus.</summary>
        Survey,

        /// <summary>On command: closes by blanking a foreign header, or a power cut would leave two tables mixed under it.</summary>
        Erase,

        /// <summary>Checks an upload of another shape, and copies the plan into it. Closes with the one write that switches tables.</summary>
        Stage,

        /// <summary>Empties the table in RAM, so that it never holds rows of two.</summary>
        Clear,

        /// <summary>Takes each record into RAM.</summary>
        Read,

        /// <summary>Writes whatever differs from RAM. Closes with the header, so that an unfinished image never looks finished.</summary>
        Write,

        /// <summary>Only changes are left to store.</summary>
        InStep,
    }

    public StorageState State { get; private set; } = StorageState.Absent;

    /// <summary>Whether the module's own image is in order, so that storage can also serve an upload or the history.</summary>
    public bool IsInUse => _phase == Phase.InStep && !_layout.IsGuest;

    public bool HasWork => (_phase != Phase.InStep && !pace.IsPaused) || HasChanges;

    /// <summary>Whether there is a change that can be stored now.</summary>
    public bool HasChanges => ledger.ChangedSections != 0 && (ledger.ChangedSections & WritableSections) != 0 && !pace.IsPaused;

    /// <summary>Whether RAM holds changes or orders that a restart would drop.</summary>
    public bool IsBehind =>
        (ledger.ChangedSections & store.PlacedSections) != 0 || (merger.OrderedSections & UnreadSections) != 0 || _upload.IsNoteStale;

    /// <summary>Whether a device is failing, as opposed to being foreign or not fitted, so that waiting may help.</summary>
    public bool MayRecover => store.Bus.HasDevice && State is StorageState.Absent or StorageState.Failing;

    private int UploadedSections => store.UploadedSections & AllButHeader;

    private bool IsForeign => State is StorageState.OtherShape or StorageState.NewerFormat or StorageState.Unrecognised;

    private bool IsNoteInDoubt => _upload.IsNoteUnread && store.HasRoomAtEnd;

    private int UnreadSections =>
        (_phase < Phase.Read ? Sections.All : _phase == Phase.Read ? _lap.Remaining : 0) | (_layout.IsGuest ? Sections.Table : 0);

    /// <summary>While an upload is moved into place, a write out of turn could land on a part that is still to be moved.</summary>
    private int WritableSections => _upload.IsInstalling ? 0 : store.PlacedSections & ~UnreadSections;

    /// <summary>Whether storage has a version of a bank's records from which RAM may be repaired.</summary>
    public bool Holds(RecordBank bank) => (WritableSections & bank.Bit) != 0 && State != StorageState.Claiming;

    public void Step()
    {
        Result result = HasChanges ? StoreChange() : _lap.IsOver ? ClosePhase() : VisitRecord(_lap.Bank, _lap.Slot);
        if (result == Result.TryLater)
        {
            Pause();
        }
    }

    /// <summary>A transfer has failed. What else it may have spoilt is unknown, so every record is then checked.</summary>
    public void Pause()
    {
        if (_phase == Phase.InStep)
        {
            BeginWriting();
        }

        _isBusProven = false;
        pace.PauseFor(Pace.RetryMs);
        Tell(_phase is Phase.Identify or Phase.Survey or Phase.Read ? StorageState.Absent : StorageState.Failing);
    }

    public void LookAgain()
    {
        State = StorageState.Absent;
        Begin(Phase.Identify, 0);
    }

    /// <summary>On command: overwrites an upload, or what has been found to be foreign. What has not been read is only tried again.</summary>
    public void Claim()
    {
        pace.PauseFor(0);
        if (IsForeign && inspector.LayOutNewImage())
        {
            _upload.Drop();
            inspector.SeesOtherShape = false;
            Begin(Phase.Erase, 0);
            NoteRewriting();
        }
        else if (IsInUse && _upload.State != UploadState.None)
        {
            _upload.Drop();
            BeginRewriting();
        }
    }

    /// <summary>On command: installs an upload of the module's shape, whose digest has just been checked.</summary>
    public void Install()
    {
        merger.ForgetOrders();
        Begin(Phase.Stage, 0);
    }

    /// <summary>Checks every record, as before a restart, since a file may have been wiped unnoticed.</summary>
    public void Verify()
    {
        if (IsInUse)
        {
            BeginWriting();
        }
    }

    /// <summary>Gives up a checked upload that cannot take effect. A guest then has to start again, in the old shape.</summary>
    public void RefuseUpload()
    {
        events.Note(EventId.ShapeRefused, _upload.Digest, 0);
        _upload.Reject();
        inspector.SeesOtherShape = _layout.IsGuest;
        BeginWriting();
    }

    /// <summary>Stores how far an upload has come. False if that has to wait.</summary>
    public bool SaveUploadNote()
    {
        bool isSaved = _upload.SaveNote() == Result.Done;

        // The image does not depend on a note that only counts parts, so that may fail on a chip of its own.
        _upload.IsNoteStale &= _upload.DisplacesTable || _upload.State != UploadState.Receiving;
        if (_upload.IsNoteStale)
        {
            Pause();
        }
        else
        {
            Settle();
        }

        return isSaved;
    }

    /// <summary>Checks and mends the stored copies of a record.</summary>
    public void Scrub(RecordBank bank, int slot)
    {
        if (Write(bank, slot) == Result.TryLater)
        {
            Pause();
        }
        else if (IsInUse && IsNoteInDoubt)
        {
            ProveNote();
        }
        else if (bank == _layout.Header)
        {
            store.RenewSpareHeader();
        }
    }

    private Result StoreChange()
    {
        RecordBank bank = _layout.Banks[Sections.FirstToStore(ledger.ChangedSections & WritableSections)];
        if (!bank.OpenChange())
        {
            return Result.Damaged;
        }

        Result result = _phase == Phase.InStep && bank.HasOneChange ? store.Save(bank) : Mend(bank);
        if (result == Result.Done)
        {
            bank.HandOnChange();
        }

        return result;
    }

    private Result VisitRecord(RecordBank bank, int slot)
    {
        Result result = _phase switch
        {
            Phase.Survey => Survey(slot),
            Phase.Stage => Stage(bank, slot),
            Phase.Clear => Clear(bank, slot),
            Phase.Read => Read(bank, slot),
            _ => Write(bank, slot),
        };
        if (result == Result.Done)
        {
            _lap.Advance();
        }

        return result;
    }

    private Result ClosePhase() => _phase switch
    {
        Phase.Identify => Identify(),
        Phase.Survey => ProveBus(),
        Phase.Erase => store.EraseHeader() ? BeginRewriting() : Result.TryLater,
        Phase.Stage => SwitchTables(),

        // Unless an earlier start made the switch, RAM has the plan already.
        Phase.Clear => Begin(Phase.Read, _upload.IsResumed ? UploadedSections : UploadedSections & ~Sections.Plan),
        Phase.Read => EndReading(),
        _ => Seal(),
    };

    private Result Identify()
    {
        switch (inspector.Inspect())
        {
            case Finding.Image:
                return Begin(Phase.Read, store.PlacedSections & ImageLayout.SectionsIn(inspector.StoredVersion) & AllButHeader);
            case Finding.HalfInstalled:
                return BeginInstalling();

            // Once memory has been found to hold something, only a command overwrites it.
            case Finding.Blank when IsForeign:
                return Refuse(StorageState.Unrecognised);
            case Finding.Blank:
                _upload.Drop();
                inspector.SeesOtherShape = false;
                return _isBusProven ? BeginRewriting() : Begin(Phase.Survey, Sections.Rows);
            case Finding.Foreign:
                return Refuse(inspector.Objection);
            default:
                return Result.TryLater;
        }
    }

    private Result Survey(int slot)
    {
        Result result = store.Load(_layout.Rows, slot);
        if (result == Result.Done && store.Mirror.Loaded[0] != 0)
        {
            Refuse(StorageState.Unrecognised);
            return Result.Damaged;
        }

        return result == Result.TryLater ? result : Result.Done;
    }

    /// <summary>The header is then read once more, since the bus may have recovered only just now.</summary>
    private Result ProveBus()
    {
        _isBusProven = store.Echoes(_layout.Header, 0);
        LookAgain();
        return _isBusProven ? Result.Done : Result.TryLater;
    }

    private Result Read(RecordBank bank, int slot)
    {
        if (bank == _layout.Rows && slot >= inspector.StoredRows && !_upload.IsInstalling)
        {
            return Result.Done;
        }

        // What looks like a lost record may be a part of an upload whose note could not be read.
        Result result = IsNoteInDoubt ? store.Load(bank, slot) : store.LoadWithProof(bank, slot);
        if (result == Result.Damaged && IsNoteInDoubt)
        {
            return ProveNote();
        }

        if (result == Result.Damaged)
        {
            events.Note(EventId.RecordLost, (int)bank.Section, slot);
            return Result.Done;
        }

        return result == Result.Done && !merger.Take(bank, slot, store.Mirror.Loaded) ? Result.Damaged : result;
    }

    private Result EndReading()
    {
        if (_upload.State == UploadState.Checked && inspector.IsUploadDue)
        {
            return Begin(Phase.Stage, UploadedSections);
        }

        _upload.CopyOptionsTo(store.Mirror.Loaded);
        if (_upload.DisplacesTable && !settings.Inherit(settings.Options, store.Mirror.Loaded))
        {
            return Result.Damaged;
        }

        bool grows = inspector.StoredVersion < _layout.Version || inspector.StoredRows < _layout.Rows.Count;
        return grows && !_layout.IsGuest ? BeginRewriting() : BeginWriting();
    }

    private Result Stage(RecordBank bank, int slot)
    {
        if (bank.Section == Section.Plan && !bank.Open(slot))
        {
            return Result.Damaged;
        }

        bool hasAnswered = bank.Section != Section.Plan || store.WriteToUpload(bank);
        Result result = hasAnswered ? store.CheckInUpload(bank, slot) : Result.TryLater;
        if (result == Result.Damaged)
        {
            RefuseUpload();
        }

        return result;
    }

    /// <summary>Before this write of the note the old table counts, and after it the new one.</summary>
    private Result SwitchTables()
    {
        if (!settings.Open())
        {
            return Result.Damaged;
        }

        _upload.Operations = settings.Operations;
        _upload.State = UploadState.Installing;
        _upload.DisplacesTable = false;
        return _upload.SaveNote() == Result.Done ? BeginInstalling() : Result.TryLater;
    }

    private Result BeginInstalling()
    {
        if (!settings.CommitOperations(_upload.Operations))
        {
            return Result.Damaged;
        }

        inspector.LayOutNewImage();
        NoteRewriting();
        return Begin(Phase.Clear, Sections.Table);
    }

    private Result Clear(RecordBank bank, int slot)
    {
        merger.Clear(bank, slot);
        return Result.Done;
    }

    /// <summary>If a record is gone that should be there, a whole chip or file may be. So the lap begins anew.</summary>
    private Result Write(RecordBank bank, int slot)
    {
        Result result = bank.Open(slot) ? Mend(bank) : Result.Damaged;
        if (result == Result.Done && store.Mirror.Found == Copies.Other && State != StorageState.Claiming)
        {
            BeginRewriting();
            return Result.Damaged;
        }

        return result;
    }

    /// <summary>
    /// Where an image is being written anew, one copy may be right by chance, which says nothing of the other.
    /// </summary>
    private Result Mend(RecordBank bank)
    {
        Result result = store.Mend(bank);
        if (result == Result.Done && store.Mirror.HasMended && State != StorageState.Claiming)
        {
            events.Note(EventId.CopyMended, (int)bank.Section, bank.Slot);
        }

        return result;
    }

    /// <summary>Damaged once the note is known, so that what was read without it is read again.</summary>
    private Result ProveNote()
    {
        _upload.ProveNote();
        if (_upload.State != UploadState.None)
        {
            LookAgain();
        }
        else if (_upload.IsNoteStale)
        {
            Verify();
        }

        return _upload.IsNoteUnread ? Result.TryLater : Result.Damaged;
    }

    private Result Seal()
    {
        Result result = _layout.IsGuest ? Result.Done : Write(_layout.Header, 0);
        if (result != Result.Done)
        {
            return result;
        }

        if (_upload.IsInstalling)
        {
            events.Note(EventId.TableLoaded, _upload.Digest, _layout.Rows.Count);
            _upload.Drop();
        }

        if (_upload.IsNoteStale)
        {
            return _upload.SaveNote();
        }

        // A last chip that stays silent is left to the scrubber.
        if (IsNoteInDoubt && ProveNote() == Result.Damaged)
        {
            return Result.Damaged;
        }

        store.RenewSpareHeader();
        return Settle();
    }

    private Result Settle()
    {
        Tell(_layout.IsGuest ? StorageState.OtherShape : _upload.DisplacesTable ? StorageState.Uploading : StorageState.Ok);
        return Begin(Phase.InStep, 0);
    }

    /// <summary>Storage answers, but cannot be used. It is looked at ever more rarely, since even a read wears flash.</summary>
    private Result Refuse(StorageState why)
    {
        pace.PauseFor(_refusalPauseMs);
        _refusalPauseMs = Numbers.Min(2 * _refusalPauseMs, Scrubber.StoragePeriodMs);
        Tell(why);
        return Begin(Phase.Identify, 0);
    }

    /// <summary>An image that is being installed grows over the upload's header, so that is written first too.</summary>
    private Result BeginWriting() =>
        Begin(Phase.Write, _upload.IsInstalling ? _layout.Sections : store.PlacedSections & AllButHeader);

    private Result BeginRewriting()
    {
        NoteRewriting();
        return BeginWriting();
    }

    /// <summary>That is no event, but its end is one.</summary>
    private void NoteRewriting() => State = _told = StorageState.Claiming;

    private Result Begin(Phase phase, int sections)
    {
        _phase = phase;
        _lap.Begin(sections);
        return Result.Done;
    }

    private void Tell(StorageState state)
    {
        State = state;
        if (state != _told)
        {
            _told = state;
            events.Note(state == StorageState.Ok ? EventId.StorageInOrder : EventId.StorageUnusable, (int)state, _layout.Bytes);
        }
    }
}
