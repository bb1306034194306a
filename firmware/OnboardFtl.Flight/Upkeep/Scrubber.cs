namespace OnboardFtl.Flight;

/// <summary>Visits one record a step and checks it in RAM and in storage, along with a little of what RAM keeps outside records.</summary>
internal sealed class Scrubber(RecordStore store, OffsetGrid grid, PassPlan plan, EventQueue events)
{
    private int _section;
    private int _slot;
    private int _steps;

    public void Step()
    {
        RecordBank[] banks = store.Layout.Banks;
        if (--_slot < 0)
        {
            _section = (_section + banks.Length - 1) % banks.Length;
            _slot = banks[_section].Count - 1;
        }

        RecordBank bank = banks[_section];
        if (bank.Open(_slot))
        {
            store.Scrub(bank);
            if (bank.Section == Section.Header)
            {
                CheckAxis(grid.AosSeconds, bank, ImageHeader.OffsetsField);
                CheckAxis(grid.LosSeconds, bank, ImageHeader.OffsetsField + grid.AosSeconds.Length);
            }
        }

        if (bank.Section == Section.Plan)
        {
            plan.Check(_slot);
        }

        Packet.RenewCrcEntry(_steps++ & 0xFF);
    }

    private void CheckAxis(int[] axis, RecordBank header, int firstField)
    {
        bool wasDamaged = false;

        // At most axis turns.
        for (int i = 0; i < axis.Length; i++)
        {
            int seconds = header.Get(firstField + i);
            wasDamaged |= axis[i] != seconds;
            axis[i] = seconds;
        }

        if (wasDamaged)
        {
            events.Note(EventId.IndexRebuilt, (int)Section.Header, 0);
        }
    }
}
