namespace OnboardFtl.Flight;

/// <summary>What the store is doing. Each phase but the first and last is a lap over every record.</summary>
internal enum StoragePhase
{
    /// <summary>Reads the header, again and again, until it is blank or the module's own. Writes nothing.</summary>
    Searching,

    /// <summary>Reads the image into RAM.</summary>
    Loading,

    /// <summary>Writes an image to memory that seems blank, and gives up if it proves not to be.</summary>
    Formatting,

    /// <summary>Writes an image over something else, on command.</summary>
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

    public void Begin(StoragePhase phase)
    {
        Phase = phase;
        Done = 0;
        if (phase == StoragePhase.InUse)
        {
            Become(StorageState.Ok);
        }
        else if (phase != StoragePhase.Loading)
        {
            State = _told = StorageState.Claiming;
        }
    }

    /// <summary>Counts a record as done. True if it was the lap's last.</summary>
    public bool Advance() => ++Done >= layout.RecordCount;

    /// <summary>A transfer has failed.</summary>
    public void Fail()
    {
        if (Phase == StoragePhase.InUse)
        {
            Phase = StoragePhase.Updating;
            Done = 0;
        }
        else if (Phase == StoragePhase.Formatting && Done == 0)
        {
            // Memory that cannot be written may only have looked blank.
            Phase = StoragePhase.Searching;
        }

        IsResting = true;
        Become(IsOurs ? StorageState.Failing : StorageState.Absent);
    }

    /// <summary>Storage answers, but cannot be used.</summary>
    public void Refuse(StorageState why)
    {
        Phase = StoragePhase.Searching;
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
