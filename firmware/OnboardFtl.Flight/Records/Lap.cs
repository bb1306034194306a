namespace OnboardFtl.Flight;

/// <summary>A walk over every record of some sections, in the order in which they are stored.</summary>
internal sealed class Lap(RecordBank[] banks)
{
    /// <summary>The <see cref="Sections"/> that it has yet to finish.</summary>
    public int Remaining;

    public RecordBank Bank = banks[0];
    public int Slot;

    public bool IsOver => Remaining == 0;

    public void Begin(int sections)
    {
        Remaining = sections;
        Bank = sections == 0 ? Bank : banks[Sections.FirstOf(sections)];
        Slot = 0;
    }

    public void Advance()
    {
        if (++Slot >= Bank.Count)
        {
            Begin(Remaining & ~Bank.Bit);
        }
    }
}
