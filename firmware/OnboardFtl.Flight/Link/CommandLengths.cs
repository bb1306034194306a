namespace OnboardFtl.Flight;

/// <summary>The commands that there are, and the length that each must have.</summary>
internal static class CommandLengths
{
    /// <summary>Whether a command of service 3 is as long as its own count of structure ids says.</summary>
    public static bool IsWholeList(Packet command)
    {
        int id = command.Get(SpacePacket.MessageType);
        return (id == RequestHousekeeping.Id || id == EnableHousekeeping.Id || id == DisableHousekeeping.Id)
            && command.Length == Packet.LengthUpTo(HousekeepingCommand.Count) + command.Get(HousekeepingCommand.Count);
    }

    /// <summary>0 if there is no such command.</summary>
    public static int Of(int id, int bitmapBytes) => id switch
    {
        RequestHousekeeping.Id or RequestHealth.Id or RequestPassReport.Id => Packet.LengthUpTo(Telecommand.SourceId),
        Ping.Id or ResetTable.Id or ClaimStorage.Id or Restart.Id => Packet.LengthUpTo(Telecommand.SourceId),
        EnableHousekeeping.Id or DisableHousekeeping.Id => Packet.LengthUpTo(HousekeepingCommand.StructureId),
        SetHousekeepingPeriod.Id => Packet.LengthUpTo(SetHousekeepingPeriod.PeriodSeconds),
        SetTime.Id or StepClock.Id => Packet.LengthUpTo(SetTime.Now),
        PlanPass.Id => Packet.LengthUpTo(PlanPass.DumpMs),
        ClearPasses.Id => Packet.LengthUpTo(ClearPasses.To),
        LearnFrames.Id => Packet.LengthUpTo(LearnFrames.EarlyMs),
        LearnAck.Id => Packet.LengthUpTo(LearnAck.Success),
        LearnOutcomes.Id => Packet.LengthUpTo(LearnOutcomes.SuccessBits) + bitmapBytes,
        SetMode.Id => Packet.LengthUpTo(SetMode.Mode),
        SetSettings.Id => Packet.LengthUpTo(SetSettings.MemoryPasses),
        SetLockLearning.Id => Packet.LengthUpTo(SetLockLearning.Enabled),
        SetCalibration.Id => Packet.LengthUpTo(SetCalibration.Tracks),
        PinRow.Id => Packet.LengthUpTo(PinRow.LosSeconds),
        ReleaseRow.Id or ResetRow.Id => Packet.LengthUpTo(RowCommand.Station),
        ReadRow.Id => Packet.LengthUpTo(ReadRow.FirstPair),
        ReadRecord.Id => Packet.LengthUpTo(ReadRecord.FirstWord),
        ResetStation.Id => Packet.LengthUpTo(ResetStation.Station),
        BeginLoad.Id or BeginFullLoad.Id => Packet.LengthUpTo(BeginLoad.Digest),
        LoadChunk.Id => Packet.LengthUpTo(LoadChunk.Bytes),
        FinishLoad.Id => Packet.LengthUpTo(FinishLoad.Digest),
        ReadPassHistory.Id or ReadEventHistory.Id => Packet.LengthUpTo(HistoryCommand.Number),
        _ => 0,
    };
}
