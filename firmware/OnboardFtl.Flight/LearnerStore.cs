using System;

namespace OnboardFtl.Flight;

/// <summary>
/// Keeps a <see cref="Learner"/> in non-volatile memory, for a program that has no <see cref="FlightModule"/>. The image
/// is the module's, so the ground tools read and write it. After the constructor nothing allocates or throws.
/// </summary>
/// <remarks>
/// A learner that finds a record damaged in RAM has it restored from here, within the call that needs it.
/// </remarks>
public sealed class LearnerStore : IRecordKeeper
{
    private readonly OrbitTable _table;
    private readonly RecordStore _store;
    private readonly ImageLayout _layout;
    private readonly Inspector _inspector;
    private readonly Lap _lap;

    private Claim _claim;

    /// <summary>Whether something that had been learned is gone, and the caller has yet to hear of it.</summary>
    private bool _hasLost;

    /// <summary>Allocates all the memory that it will ever use, and does not touch storage yet. A learner may have only one store.</summary>
    /// <exception cref="ArgumentException">The learner or the storage is missing.</exception>
    public LearnerStore(Learner learner, IStorage storage)
    {
        if (learner == null || storage == null)
        {
            throw new ArgumentException("the learner or the storage is missing");
        }

        // Every image has a plan. Nothing here flies it, so it stays in storage and needs no RAM.
        _table = learner.Table;
        var plan = new RecordBank(
            Section.Plan, ModuleConfig.UsualPlanCapacity, PassPlan.DataWords, _table.Ledger, isKept: false);
        _store = new RecordStore(storage, FlightModule.BanksOf(_table, plan), _table.Ledger, new EventQueue());
        _layout = _store.Layout;
        _inspector = new Inspector(_store, maxTableBytes: 0);
        _lap = new Lap(_layout.Banks);
        _table.Keeper = this;
        Bytes = _layout.Bytes + HeaderReader.CopyBytes + Upload.NoteBytes;
    }

    /// <summary>How far storage is the learner's own.</summary>
    private enum Claim
    {
        /// <summary>It may hold what the learner lacks, so nothing is written.</summary>
        None,

        /// <summary>It was found blank, and has yet to get a whole empty image.</summary>
        Blank,

        /// <summary>It holds what the learner does, but for the changes.</summary>
        Whole,
    }

    /// <summary>
    /// How many bytes of storage the learner needs. What an earlier release needed still serves its policies.
    /// </summary>
    public int Bytes { get; }

    /// <summary>Only the hedged policy depends on the stations' counters, which format 2 lacks.</summary>
    private bool IsTooSmall => _layout.Version == ImageHeader.FirstVersion
        || (_layout.Version < ImageHeader.Version && _table.OpenSettings().Policy == Policy.Hedged);

    /// <summary>
    /// Replaces the learner's table and settings with the stored ones, and mends any copy that a power cut has spoilt.
    /// Storage that is blank, foreign or too small is left alone, and so is the learner. If storage fails on the way, the
    /// learner may hold only a part of the table, and saving has to wait for a load that succeeds.
    /// </summary>
    /// <returns>
    /// <see cref="Status.Ok"/>, <see cref="Status.RecordsLost"/>, <see cref="Status.BlankStorage"/>, <see cref="Status.ForeignStorage"/>,
    /// <see cref="Status.OtherShape"/>, <see cref="Status.TooLargeForStorage"/>, or <see cref="Status.NoStorage"/> if it is worth trying again.
    /// </returns>
    public Status Load()
    {
        Status found = Inspect();
        if (found != Status.Ok)
        {
            return found;
        }

        // So that a load which breaks off leaves no row of the table before it.
        // At most all_records turns.
        for (_lap.Begin(Sections.Table); !_lap.IsOver; _lap.Advance())
        {
            _lap.Bank.Reset(_lap.Slot);
        }

        bool isLoaded = LoadRecords();

        // At most 4 turns.
        foreach (KeyedBank bank in _table.Banks)
        {
            bank.Records.ForgetChanges();
            bank.Reindex();
        }

        _claim = isLoaded ? Claim.Whole : Claim.None;
        return isLoaded ? TellOfLosses() : Status.NoStorage;
    }

    /// <summary>
    /// Writes the records that have changed, or on blank storage the whole image. Wherever the power fails, each row
    /// then loads as it was before this call or after it. What a failure leaves unwritten goes with the next call.
    /// </summary>
    /// <returns>
    /// <see cref="Status.Ok"/>, <see cref="Status.RecordsLost"/>, <see cref="Status.NotLoaded"/>,
    /// <see cref="Status.ForeignStorage"/>, <see cref="Status.OtherShape"/>, <see cref="Status.TooLargeForStorage"/>,
    /// or <see cref="Status.NoStorage"/> if it is worth trying again.
    /// </returns>
    public Status Save()
    {
        Status status = _claim == Claim.None ? ClaimIfBlank() : Status.Ok;
        if (status != Status.Ok || IsTooSmall)
        {
            return status == Status.Ok ? Status.TooLargeForStorage : status;
        }

        if (_claim == Claim.Blank && !WriteEmptyImage())
        {
            return Status.NoStorage;
        }

        // At most all_records turns.
        while (_claim == Claim.Whole && (_table.Ledger.ChangedSections & _layout.Sections) != 0)
        {
            RecordBank bank = _layout.Banks[Sections.FirstToStore(_table.Ledger.ChangedSections & _layout.Sections)];
            if (!bank.OpenChange())
            {
                _table.Repair(bank);
            }

            if (_claim == Claim.Whole && _store.Mend(bank) != Result.Done)
            {
                return Status.NoStorage;
            }

            bank.HandOnChange();
        }

        return _claim == Claim.Whole ? TellOfLosses() : Status.NotLoaded;
    }

    bool IRecordKeeper.Restore(RecordBank bank)
    {
        int slot = bank.DamagedSlot;
        bool isStored = _claim == Claim.Whole && (_layout.Sections & bank.Bit) != 0;
        Result result = isStored ? _store.LoadWithProof(bank, slot) : Result.Damaged;
        if (result == Result.Done)
        {
            _hasLost |= bank.MayHaveChanged(slot) && _store.Mirror.Loaded[bank.Words.Length - 1] != bank.OpenChecksum;
            bank.OpenWith(slot, _store.Mirror.Loaded);
            bank.Keep();
        }

        // If storage did not answer, it still has the record, and what starts anew in RAM must not be saved over it.
        _claim = result == Result.TryLater ? Claim.None : _claim;
        _hasLost |= result == Result.Damaged;
        return result == Result.Done;
    }

    /// <summary>Forgets what was known of storage. Ok if it holds an image that the learner can take.</summary>
    private Status Inspect()
    {
        _claim = Claim.None;
        return _inspector.Inspect() switch
        {
            Finding.Silent => Status.NoStorage,
            Finding.Blank => IsTooSmall ? Status.TooLargeForStorage : Status.BlankStorage,
            Finding.Foreign when _inspector.Objection == StorageState.TooSmall => Status.TooLargeForStorage,
            Finding.Foreign when _inspector.Objection == StorageState.OtherShape => Status.OtherShape,
            Finding.Foreign => Status.ForeignStorage,
            _ => _layout.IsGuest ? Status.OtherShape : _store.Upload.DisplacesTable ? Status.ForeignStorage : Status.Ok,
        };
    }

    /// <summary>
    /// Reads each record and makes both its copies whole. That also upgrades or grows the image, and finishes an upload
    /// that a board was moving into place, which may grow over its own header. False if storage did not answer.
    /// </summary>
    private bool LoadRecords()
    {
        Upload upload = _store.Upload;
        if (upload.IsInstalling && !WriteHeader())
        {
            return false;
        }

        int stored = upload.IsInstalling ? _store.UploadedSections : ImageLayout.SectionsIn(_inspector.StoredVersion);
        int storedRows = upload.IsInstalling ? _layout.Rows.Count : _inspector.StoredRows;

        // At most all_records turns.
        for (_lap.Begin(_layout.Sections & ~Sections.Header); !_lap.IsOver; _lap.Advance())
        {
            bool isStored = (stored & _lap.Bank.Bit) != 0 && (_lap.Bank != _layout.Rows || _lap.Slot < storedRows);
            if (!LoadRecord(_lap.Bank, _lap.Slot, isStored))
            {
                return false;
            }
        }

        if (!upload.IsInstalling)
        {
            return WriteHeader();
        }

        upload.Drop();
        return upload.SaveNote() == Result.Done;
    }

    private bool LoadRecord(RecordBank bank, int slot, bool isStored)
    {
        Result result = isStored ? _store.LoadWithProof(bank, slot) : Result.Damaged;
        if (result == Result.TryLater)
        {
            return false;
        }

        bank.OpenDefault(slot);
        if (result == Result.Done)
        {
            bank.OpenWith(slot, _store.Mirror.Loaded);
        }

        _hasLost |= isStored && result == Result.Damaged;
        bank.Seal();
        if (bank.Section != Section.Plan)
        {
            bank.Keep();
        }

        return _store.Mend(bank) == Result.Done;
    }

    /// <summary>
    /// A bus that is held low reads like blank memory, and one chip of several may have been replaced.
    /// </summary>
    private Status ClaimIfBlank()
    {
        Status found = Inspect();

        // At most records turns.
        for (int slot = 0; found == Status.BlankStorage && slot < _layout.Rows.Count; slot++)
        {
            Result result = _store.Load(_layout.Rows, slot);
            bool hasRow = result == Result.Done && _store.Mirror.Loaded[0] != 0;
            found = hasRow ? Status.ForeignStorage : result == Result.TryLater ? Status.NoStorage : found;
        }

        // The header is read once more, since the bus may have recovered only just now.
        if (found == Status.BlankStorage)
        {
            found = _store.Echoes(_layout.Header, 0) ? Inspect() : Status.NoStorage;
        }

        _claim = found == Status.BlankStorage ? Claim.Blank : Claim.None;
        return found == Status.BlankStorage ? Status.Ok : found == Status.Ok ? Status.NotLoaded : found;
    }

    /// <summary>
    /// Writes empty records, and the header last. What has been learned is written only afterwards, since a power cut
    /// that left learned rows under a blank header would make the storage count as foreign.
    /// </summary>
    private bool WriteEmptyImage()
    {
        // At most all_records turns.
        for (_lap.Begin(_layout.Sections & ~Sections.Header); !_lap.IsOver; _lap.Advance())
        {
            RecordBank bank = _lap.Bank;
            bank.OpenDefault(_lap.Slot);
            bank.Seal();
            if (_store.Mend(bank) != Result.Done)
            {
                return false;
            }

            // Whatever the learner holds goes next, even if an earlier save has stored it before.
            if (bank.Section != Section.Plan)
            {
                bank.NoteChange(_lap.Slot);
            }
        }

        // What is left of an upload belonged to the image that is gone.
        _store.Upload.Drop();
        bool isWhole = (!_store.Upload.IsNoteStale || _store.Upload.SaveNote() == Result.Done) && WriteHeader();
        _claim = isWhole ? Claim.Whole : Claim.Blank;
        return isWhole;
    }

    private bool WriteHeader()
    {
        _layout.Header.OpenDefault(0);
        bool isWritten = _store.Mend(_layout.Header) == Result.Done;
        _store.RenewSpareHeader();
        return isWritten;
    }

    private Status TellOfLosses()
    {
        Status status = _hasLost ? Status.RecordsLost : Status.Ok;
        _hasLost = false;
        return status;
    }
}
