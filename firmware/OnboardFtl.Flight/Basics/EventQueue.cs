namespace OnboardFtl.Flight;

/// <summary>The events that any layer has noted, until the module sends them later in the same tick.</summary>
internal sealed class EventQueue
{
    /// <summary>More than can be noted between two sendings.</summary>
    private const int Capacity = 8;
    private const int IntsPerEvent = 3;

    public int Count;
    public int Repairs;
    public int Losses;

    private readonly int[] _events = new int[Capacity * IntsPerEvent];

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

    public EventId IdOf(int index) => (EventId)_events[index * IntsPerEvent];

    public int FirstOf(int index) => _events[(index * IntsPerEvent) + 1];

    public int SecondOf(int index) => _events[(index * IntsPerEvent) + 2];
}
