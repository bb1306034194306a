namespace OnboardFtl.Flight;

/// <summary>What the store is doing. Each phase but the first and last is a lap over every record.</summary>
internal enum StoragePhase
{
    /// <summary>Reads the header, again and again, until it is blank or the module's own. Writes nothing.</summary>
    Searching,

    /// <summary>Reads the image into RAM.</summary>
    Loading,

    /// <summary>Looks for records behind a blank header, since one chip of several may have been replaced.</summary>
    Surveying,

    /// <summary>Writes a new image: to blank memory, or on command over something else.</summary>
    Claiming,

    /// <summary>Brings the module's own image up to date: after a failure, or to add rows or sections.</summary>
    Updating,

    /// <summary>Stores each change.</summary>
    InUse,
}

/// <summary>Storage's state machine. Nothing else changes the phase or the state that the ground is told.</summary>
internal sealed class StorageHealth(ImageLayout layout, EventQueue events)
{
    /// <summary>The state that the ground last heard of. A start that goes well is no news.</summary>
    private StorageState _told = StorageState.Ok;

    public StoragePhase Phase { get; private set; }

    public StorageState State { get; private set; } = StorageState.Absent;

    /// <summary>How many records of this phase's lap are done. After a failure the lap goes on from here.</summary>
    public int Done { get; private set; }

    /// <summary>Whether storage is left alone until the next <see cref="Retry"/>.</summary>
    public bool IsResting { get; private set; }

    /// <summary>Whether the stored records are earlier or current versions of those in RAM.</summary>
    public bool IsOurs => Phase >= StoragePhase.Updating;

    /// <summary>Whether storage has been found to hold something that only a command may overwrite.</summary>
    public bool IsForeign => Phase == StoragePhase.Searching && State != StorageState.Absent && State != StorageState.TooSmall;

    /// <summary>The sections whose changes may be stored, one bit each. While loading, those that have been read.</summary>
    public int WritableSections { get; private set; }

    public void Begin(StoragePhase phase)
    {
        Phase = phase;
        Done = 0;
        WritableSections = IsOurs ? layout.Sections : 0;
        if (phase == StoragePhase.InUse)
        {
            Become(layout.IsDisplaced ? StorageState.Uploading : StorageState.Ok);
        }
        else if (phase >= StoragePhase.Claiming)
        {
            State = _told = StorageState.Claiming;
        }
    }

    /// <summary>Counts a record as done. True if it was the lap's last.</summary>
    public bool Advance() => ++Done >= layout.RecordCount;

    public void NoteLoadedUpTo(Section section) => WritableSections = (1 << (int)section) - 1;

    /// <summary>A transfer has failed.</summary>
    public void Fail()
    {
        if (Phase == StoragePhase.InUse)
        {
            Phase = StoragePhase.Updating;
            Done = 0;
        }

        IsResting = true;
        Become(IsOurs ? StorageState.Failing : StorageState.Absent);
    }

    /// <summary>Storage answers, but cannot be used.</summary>
    public void Refuse(StorageState why)
    {
        Begin(StoragePhase.Searching);
        IsResting = true;
        Become(why);
    }

    public void Retry() => IsResting = false;

    private void Become(StorageState state)
    {
        State = state;
        if (state != _told)
        {
            _told = state;
            events.Note(state == StorageState.Ok ? EventId.StorageInOrder : EventId.StorageUnusable, (int)state, layout.Bytes);
        }
    }
}
