namespace OnboardFtl.Flight;

/// <summary>Checks the records that nothing else touches, one a step, so that faults do not pile up unseen.</summary>
internal sealed class Scrubber(RecordStore store, Reconciler reconciler, OffsetGrid grid, PassPlan plan, OnboardClock clock, EventQueue events)
{
    public const int RamPeriodMs = 1_000;

    /// <summary>On flash even a read is a write, and the module cannot tell flash from other storage.</summary>
    public const int StoragePeriodMs = 32_000;

    private readonly Lap _ramLap = new(store.Layout.Banks);
    private readonly Lap _storageLap = new(store.Layout.Banks);
    private long _ramAtMs;
    private long _storageAtMs;
    private int _steps;

    public bool IsDue => clock.HasReached(_ramAtMs) || IsStorageDue;

    private bool IsStorageDue => clock.HasReached(_storageAtMs) && reconciler.IsInUse && !reconciler.HasChanges;

    /// <summary>Makes the next two checks due at once, so that a simulation need not wait hours for a lap.</summary>
    public void Hurry()
    {
        _ramAtMs = _storageAtMs = 0;
        clock.NoteWork();
    }

    public void Step()
    {
        if (IsStorageDue)
        {
            CheckInStorage();
        }
        else
        {
            CheckInRam();
        }
    }

    /// <summary>Turns to a lap's next record, round and round, and returns its bank.</summary>
    private static RecordBank Next(Lap lap)
    {
        lap.Advance();
        if (lap.IsOver)
        {
            lap.Begin(Sections.All);
        }

        return lap.Bank;
    }

    private void CheckInStorage()
    {
        _storageAtMs = clock.UpMs + StoragePeriodMs;
        if (reconciler.Holds(Next(_storageLap)))
        {
            reconciler.Scrub(_storageLap.Bank, _storageLap.Slot);
        }
    }

    /// <summary>With the record goes a little of what RAM keeps outside records.</summary>
    private void CheckInRam()
    {
        _ramAtMs = clock.UpMs + RamPeriodMs;
        if (Next(_ramLap).Open(_ramLap.Slot) && _ramLap.Bank == store.Layout.Header)
        {
            CheckAxis(grid.AosSeconds, ImageHeader.OffsetsField);
            CheckAxis(grid.LosSeconds, ImageHeader.OffsetsField + grid.AosSeconds.Length);
        }

        if (_ramLap.Bank == plan.Records)
        {
            plan.Check(_ramLap.Slot);
        }

        Packet.RenewCrcEntry(_steps++ & 0xFF);
    }

    private void CheckAxis(int[] axis, int firstField)
    {
        bool wasDamaged = false;

        // At most axis turns.
        for (int i = 0; i < axis.Length; i++)
        {
            int seconds = store.Layout.Header.Get(firstField + i);
            wasDamaged |= axis[i] != seconds;
            axis[i] = seconds;
        }

        if (wasDamaged)
        {
            events.Note(EventId.IndexRebuilt, (int)Section.Header, 0);
        }
    }
}
