using System;

namespace OnboardFtl.Flight;

/// <summary>
/// Keeps a <see cref="Learner"/> in non-volatile memory, for a program that has no <see cref="FlightModule"/>. The image
/// is the module's, so the ground tools read and write it. After the constructor nothing allocates or throws.
/// </summary>
/// <remarks>It runs the module's own <see cref="Reconciler"/>, to the end in each call instead of a step a tick.</remarks>
public sealed class LearnerStore
{
    private readonly EventQueue _events = new();
    private readonly RecordStore _store;
    private readonly Inspector _inspector;
    private readonly Merger _merger;
    private readonly Pace _pace;
    private readonly Reconciler _reconciler;
    private readonly Repairer _repairer;
    private readonly Settings _settings;

    /// <summary>Whether blank storage has been claimed, and has yet to get a whole empty image.</summary>
    private bool _needsEmptyImage;

    /// <summary>Allocates all the memory that it will ever use, and does not touch storage yet. A learner may have only one store.</summary>
    /// <exception cref="ArgumentException">The learner or the storage is missing.</exception>
    public LearnerStore(Learner learner, IStorage storage)
    {
        if (learner == null || storage == null)
        {
            throw new ArgumentException("the learner or the storage is missing");
        }

        // Every image has a plan. Nothing here flies it, but one that the tools have stored is kept.
        OrbitTable table = learner.Table;
        var plan = new PassPlan(ModuleConfig.UsualPlanCapacity, table.Ledger, _events);
        var clock = new OnboardClock();
        _store = new RecordStore(storage, FlightModule.BanksOf(table, plan), table.Ledger, _events);
        _inspector = new Inspector(_store, maxTableBytes: 0);
        _merger = new Merger(table, plan, clock, _events);
        _pace = new Pace(_store.Bus, clock);
        _reconciler = new Reconciler(_store, _inspector, _merger, table.Settings, _pace, table.Ledger, _events);
        _repairer = new Repairer(_store, _reconciler, table, plan, _events);
        _settings = table.Settings;
        Bytes = _store.Layout.Bytes + HeaderReader.CopyBytes + Upload.NoteBytes;
    }

    /// <summary>
    /// How many bytes of storage the learner needs. What an earlier release needed still serves its policies.
    /// </summary>
    public int Bytes { get; }

    /// <summary>Only the hedged policy depends on the stations' counters, which format 2 lacks.</summary>
    private bool IsTooSmall =>
        _store.Bus.Size < 2 * _store.Layout.UploadBytes(hasCounters: false)
        || (_settings.Open() && _settings.Policy == Policy.Hedged && _store.Layout.Version < ImageHeader.Version);

    /// <summary>Whether the image is the learner's own: it has been loaded whole, or was made by this store.</summary>
    private bool OwnsImage => _reconciler.State is StorageState.Ok or StorageState.Failing;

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

        EmptyTheTable();
        Reconcile(untilClaimed: false);
        Status status = Outcome();
        if (status != Status.Ok || _events.Losses == 0)
        {
            return status;
        }

        _events.Losses = 0;
        return Status.RecordsLost;
    }

    /// <summary>
    /// Writes the records that have changed, or on blank storage the whole image. Wherever the power fails, each row
    /// then loads as it was before this call or after it. What a failure leaves unwritten goes with the next call.
    /// </summary>
    /// <returns>
    /// <see cref="Status.Ok"/>, <see cref="Status.NotLoaded"/>, <see cref="Status.ForeignStorage"/>, <see cref="Status.OtherShape"/>,
    /// <see cref="Status.TooLargeForStorage"/>, or <see cref="Status.NoStorage"/> if it is worth trying again.
    /// </returns>
    public Status Save()
    {
        Status status = OwnsImage || _needsEmptyImage ? Status.Ok : ClaimIfBlank();
        if (status != Status.Ok || IsTooSmall)
        {
            return IsTooSmall ? Status.TooLargeForStorage : status;
        }

        if (_needsEmptyImage && !WriteEmptyImage())
        {
            return Status.NoStorage;
        }

        Reconcile(untilClaimed: false);
        return Outcome();
    }

    /// <summary>Forgets what was known of storage. Ok if it holds an image that the learner can take.</summary>
    private Status Inspect()
    {
        Finding finding = _inspector.Inspect();
        _reconciler.LookAgain();
        _needsEmptyImage = false;
        return finding switch
        {
            Finding.Silent => Status.NoStorage,
            Finding.Blank => IsTooSmall ? Status.TooLargeForStorage : Status.BlankStorage,
            Finding.Foreign => StatusOf(_inspector.Objection),
            _ => Status.Ok,
        };
    }

    private Status ClaimIfBlank()
    {
        Status found = Inspect();
        if (found != Status.BlankStorage)
        {
            return found == Status.Ok ? Status.NotLoaded : found;
        }

        Reconcile(untilClaimed: true);
        _needsEmptyImage = _reconciler.State == StorageState.Claiming;
        return _needsEmptyImage ? Status.Ok : Outcome();
    }

    private void EmptyTheTable()
    {
        RecordBank[] banks = _store.Layout.Banks;

        // At most sections turns.
        foreach (RecordBank bank in banks)
        {
            // At most all_records turns in all.
            for (int slot = 0; slot < bank.Count && (bank.Bit & Sections.Table) != 0; slot++)
            {
                _merger.Clear(bank, slot);
            }
        }
    }

    /// <summary>
    /// Writes empty records, and the header last. What has been learned is written only afterwards, since a power cut
    /// that left learned rows under a blank header would make the storage count as foreign.
    /// </summary>
    private bool WriteEmptyImage()
    {
        RecordBank[] banks = _store.Layout.Banks;

        // At most sections turns.
        for (int section = banks.Length - 1; section >= 0; section--)
        {
            bool hasPlace = (banks[section].Bit & _store.Layout.Sections) != 0;

            // At most all_records turns in all.
            for (int slot = 0; hasPlace && slot < banks[section].Count; slot++)
            {
                banks[section].OpenDefault(slot);
                banks[section].Seal();
                if (_store.Mend(banks[section]) != Result.Done)
                {
                    return false;
                }
            }
        }

        _needsEmptyImage = false;
        return true;
    }

    /// <summary>A failure pauses the reconciler, and so ends this.</summary>
    private void Reconcile(bool untilClaimed)
    {
        _pace.PauseFor(0);

        // At most 6 * all_records turns.
        for (int steps = FlightModule.MostLapsOfAStart * _store.Layout.RecordCount; steps > 0 && _reconciler.HasWork; steps--)
        {
            if (untilClaimed && _reconciler.State == StorageState.Claiming)
            {
                return;
            }

            if (_repairer.HasWork)
            {
                _repairer.Step();
            }
            else
            {
                _reconciler.Step();
            }
        }
    }

    private Status Outcome() => _reconciler.HasWork ? Status.NoStorage : StatusOf(_reconciler.State);

    private static Status StatusOf(StorageState state) => state switch
    {
        StorageState.Ok => Status.Ok,
        StorageState.TooSmall => Status.TooLargeForStorage,
        StorageState.OtherShape => Status.OtherShape,
        StorageState.NewerFormat or StorageState.Unrecognised or StorageState.Uploading => Status.ForeignStorage,
        _ => Status.NoStorage,
    };
}
