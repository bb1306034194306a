namespace OnboardFtl.Flight;

/// <summary>Puts what the module knows into telemetry packets.</summary>
internal sealed class Reports(
    Downlink downlink,
    Uplink uplink,
    OrbitTable table,
    PassPlan plan,
    PassSequencer sequencer,
    RecordStore store,
    Reconciler reconciler,
    History history,
    EventQueue events)
{
    /// <summary>Whether an event has been noted, or the pass has moved on.</summary>
    public bool HasNews => events.Count > 0 || sequencer.Pass.IsNews;

    /// <summary>Sends the oldest event, or after the last one the pass. The history gets it too.</summary>
    public void SendNews()
    {
        if (events.Count > 0)
        {
            SendEvent();
            return;
        }

        CurrentPass pass = sequencer.Pass;
        pass.IsNews = false;
        SendPass();
        if (pass.State is not (PassState.Chosen or PassState.Missed))
        {
            history.AddPass(downlink.Packet, pass.AosMs, pass.LosMs, pass.DumpMs);
        }
    }

    public Status SendPong()
    {
        downlink.Begin(Pong.Id, Telemetry.FineTime);
        return Send();
    }

    public Status SendPass()
    {
        CurrentPass pass = sequencer.Pass;
        Packet report = downlink.Begin(PassReport.Id, PassReport.EarlyMs);
        report.Set(PassReport.Orbit, pass.Orbit);
        report.Set(PassReport.Station, pass.Station);
        report.Set(PassReport.Cycle, pass.Cycle);
        report.Set(PassReport.State, (int)pass.State);
        report.Set(PassReport.Source, (int)pass.Source);
        report.Set(PassReport.Choice, (int)pass.Choice);
        report.Set(PassReport.Learning, (int)pass.Learning);
        report.Set(PassReport.AosSeconds, pass.AosSeconds);
        report.Set(PassReport.LosSeconds, pass.LosSeconds);
        report.Set(PassReport.LeaderAosSeconds, pass.LeaderAosSeconds);
        report.Set(PassReport.LeaderLosSeconds, pass.LeaderLosSeconds);
        report.Set(PassReport.LateMs, pass.LateMs);
        report.Set(PassReport.EarlyMs, pass.EarlyMs);
        return Send();
    }

    public Status SendHousekeeping()
    {
        Settings settings = table.Settings;
        if (!settings.Open() || !plan.IsInOrder)
        {
            return Commands.Unfinished;
        }

        Packet report = downlink.Begin(Housekeeping.Id, Housekeeping.MemoryPasses);
        report.Set(Housekeeping.StructureId, 1);
        report.Set(Housekeeping.AcceptedCommands, uplink.AcceptedCount);
        report.Set(Housekeeping.RejectedCommands, uplink.RejectedCount);
        report.Set(Housekeeping.LastRejection, (int)uplink.LastRejection);
        report.Set(Housekeeping.Storage, (int)reconciler.State);
        report.Set(Housekeeping.Repairs, events.Repairs);
        report.Set(Housekeeping.Losses, events.Losses);
        report.Set(Housekeeping.RowsUsed, table.Row.Bank.CountUsed());
        report.Set(Housekeeping.PlannedPasses, plan.Count);
        report.Set(Housekeeping.DumpLine, sequencer.Guard.IsHigh ? 1 : 0);
        report.Set(Housekeeping.LockLine, sequencer.Watch.IsHigh ? 1 : 0);
        report.Set(Housekeeping.Mode, (int)settings.Mode);
        report.Set(Housekeeping.Policy, (int)settings.Policy);
        report.Set(Housekeeping.InitialAosSeconds, settings.InitialAosSeconds);
        report.Set(Housekeeping.InitialLosSeconds, settings.InitialLosSeconds);
        report.Set(Housekeeping.Seed, settings.Seed);
        report.Set(Housekeeping.MarginSeconds, settings.MarginSeconds);
        report.Set(Housekeeping.StartMarginSeconds, settings.StartMarginSeconds);
        report.Set(Housekeeping.MemoryPasses, settings.MemoryPasses);
        return Send();
    }

    public Status SendHealth()
    {
        if (!table.Settings.Open())
        {
            return Commands.Unfinished;
        }

        Packet report = downlink.Begin(HealthReport.Id, HealthReport.Upload);
        report.Set(HealthReport.ImageFormat, store.Layout.Version);
        report.Set(HealthReport.LockLearning, table.Settings.LockLearning ? 1 : 0);
        report.Set(HealthReport.LockDistrusted, sequencer.Watch.IsDistrusted ? 1 : 0);
        report.Set(HealthReport.BadCopyFinds, store.BadCopyCount);
        report.Set(HealthReport.BadCopy, store.BadCopy);
        report.Set(HealthReport.BadCopySection, (int)store.BadSection);
        report.Set(HealthReport.BadCopySlot, store.BadSlot);
        report.Set(HealthReport.Upload, (int)store.Upload.State);
        return Send();
    }

    public Status SendRow(Packet command)
    {
        int orbit = command.Get(RowCommand.Orbit);
        int station = command.Get(RowCommand.Station);
        int pair = command.Get(ReadRow.FirstPair);
        int pairCount = table.Grid.PairCount;
        if (pair >= pairCount)
        {
            return Status.BadArgument;
        }

        if (!table.Open(orbit, station))
        {
            return Commands.Unfinished;
        }

        if (table.Lookup != Lookup.Found)
        {
            return Status.NoSuchRow;
        }

        OrbitRow row = table.Row;
        Packet report = downlink.Begin(RowReport.Id, RowReport.Counters);
        report.Set(RowReport.Orbit, orbit);
        report.Set(RowReport.Station, station);
        report.Set(RowReport.PinAosSeconds, row.PinAosSeconds);
        report.Set(RowReport.PinLosSeconds, row.PinLosSeconds);
        report.Set(RowReport.NewestCycle, row.NewestCycle);
        report.Set(RowReport.LearnedCycles, row.LearnedCycles);
        report.Set(RowReport.FirstPair, pair);

        // At most 64 turns.
        for (int at = Field.StartOf(RowReport.Counters); at < (RowReport.Counters & Field.End); at++, pair++)
        {
            report.Bytes[at] = (byte)(pair < pairCount ? row.Counters.Get(pair) : 0);
        }

        return Send();
    }

    public Status SendRecord(Packet command)
    {
        int section = command.Get(ReadRecord.Section);
        int slot = command.Get(ReadRecord.Slot);
        int firstWord = command.Get(ReadRecord.FirstWord);
        RecordBank[] banks = store.Layout.Banks;
        if (section >= banks.Length || slot >= banks[section].Count || firstWord >= banks[section].Words.Length)
        {
            return Status.BadArgument;
        }

        if (!banks[section].Open(slot))
        {
            return Commands.Unfinished;
        }

        ShowAsItsToolExpects(banks[section], command.Get(SpacePacket.PusFlags) & HeaderBits.AckMask);
        long[] words = banks[section].Words;
        Packet report = downlink.Begin(RecordReport.Id, RecordReport.Bytes);
        report.Set(RecordReport.Section, section);
        report.Set(RecordReport.Slot, slot);
        report.Set(RecordReport.FirstWord, firstWord);
        int from = firstWord * 8;

        // At most 96 turns.
        for (int at = Field.StartOf(RecordReport.Bytes); at < (RecordReport.Bytes & Field.End); at++, from++)
        {
            report.Bytes[at] = (byte)(from >> 3 < words.Length ? words[from >> 3] >> (from << 3) : 0);
        }

        return Send();
    }

    /// <summary>One step: sends the entry that a command asks for, or if that is spoilt, makes it ask for the one before.</summary>
    public Status SendPast(Packet command, bool isPass)
    {
        Journal journal = isPass ? history.Passes : history.Events;
        if (!reconciler.IsInUse || !history.HasRoom)
        {
            return reconciler.IsInUse ? Status.TooLargeForStorage : Status.NoStorage;
        }

        if (history.Look(journal) != Result.Done)
        {
            return Status.NoStorage;
        }

        int misses = isPass ? history.CountMisses() : 0;
        if (!journal.IsReady || misses == History.Unknown)
        {
            return Commands.Unfinished;
        }

        int number = Numbers.Min(command.Get(HistoryCommand.Number), journal.NextNumber + misses - 1);
        if (number < journal.OldestNumber)
        {
            return Status.NoSuchEntry;
        }

        Result result = history.Read(journal, number);
        if (result != Result.Done)
        {
            command.Set(HistoryCommand.Number, number - 1);
            return result == Result.Damaged ? Commands.Unfinished : Status.NoStorage;
        }

        downlink.Begin(isPass ? PastPass.Id : PastEvent.Id, isPass ? PastPass.Number : PastEvent.Number);
        return Send();
    }

    public Status SendUpload()
    {
        Packet report = downlink.Begin(LoadReport.Id, LoadReport.TotalBytes);
        report.Set(LoadReport.State, (int)store.Upload.State);
        report.Set(LoadReport.DisplacesTable, store.Upload.DisplacesTable ? 1 : 0);
        report.Set(LoadReport.ReceivedBytes, store.Upload.ReceivedBytes);
        report.Set(LoadReport.TotalBytes, store.Upload.Bytes);
        return Send();
    }

    private void SendEvent()
    {
        int id = (int)events.Id;
        Packet report = downlink.Begin(InfoEvent.Id - 1 + (id >> 8), EventReport.Second);
        report.Set(EventReport.Event, id);
        report.Set(EventReport.First, events.First);
        report.Set(EventReport.Second, events.Second);
        events.DropOldest();
        downlink.Send();

        // A missed pass stays in the plan, and is reported again after each reset.
        if (id != (int)EventId.PassMissed || sequencer.Pass.AosMs > history.Passes.NewestMs)
        {
            history.AddEvent(report);
        }
    }

    /// <summary>
    /// An earlier release's tool compares records word by word, so it is not shown what came later. The first one
    /// reads format 1 alone, which can hold a table of 8-bit counters. All others are shown a header of format 2, and
    /// today's asks for the stations' counters by itself. Only the open words change.
    /// </summary>
    private void ShowAsItsToolExpects(RecordBank bank, int ackFlags)
    {
        if ((ackFlags & HeaderBits.AckProgress) == 0 && bank.Section == Section.Rows)
        {
            table.Row.HideTraceOfLock();
        }

        bool isFirstRelease = ackFlags == HeaderBits.AckOfFirstRelease;
        switch (bank.Section)
        {
            case Section.Header when isFirstRelease && table.Row.Counters.Bits == LearnerConfig.MaxCounterBits:
                ImageHeader.SetFormat(bank, ImageHeader.FirstVersion, baseRows: 0, addedRowBits: 0);
                break;
            case Section.Header when bank.Get(ImageHeader.VersionField) == ImageHeader.Version:
                ImageHeader.SetFormat(
                    bank, ImageHeader.SecondVersion, bank.Get(ImageHeader.BaseRowsField), addedRowBits: 0);
                break;
            case Section.Settings when isFirstRelease:
                table.Settings.HideLaterFields();
                break;
            case Section.Rows when isFirstRelease:
                table.Row.HideFlags();
                break;
        }

        bank.Seal();
    }

    private Status Send()
    {
        downlink.Send();
        return Status.Ok;
    }
}
