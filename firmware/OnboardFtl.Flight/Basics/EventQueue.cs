using System;

namespace OnboardFtl.Flight;

/// <summary>The events that any layer has noted, until the module sends them, oldest first.</summary>
internal sealed class EventQueue
{
    /// <summary>More than can be noted by one job and the storing that follows it.</summary>
    public const int Capacity = 8;

    private const int IntsPerEvent = 3;

    public int Count;
    public int Repairs;
    public int Losses;

    private readonly int[] _events = new int[Capacity * IntsPerEvent];

    // The oldest event.
    public EventId Id => (EventId)_events[0];

    public int First => _events[1];

    public int Second => _events[2];

    public void Note(EventId id, int first, int second)
    {
        if (id == EventId.RecordRestored || id == EventId.CopyMended || id == EventId.IndexRebuilt)
        {
            Repairs++;
        }
        else if (id == EventId.RecordLost)
        {
            Losses++;
        }

        if (Count < Capacity)
        {
            int at = Count++ * IntsPerEvent;
            _events[at] = (int)id;
            _events[at + 1] = first;
            _events[at + 2] = second;
        }
    }

    public void DropOldest() => Array.Copy(_events, IntsPerEvent, _events, 0, --Count * IntsPerEvent);
}
