namespace OnboardFtl.Ground.Boards;

/// <summary>
/// The values that an argument may take on any board, and those of a parameter that are measurements.
/// </summary>
internal static class ValidRanges
{
    private static readonly (int, int) Flag = (0, 1);
    private static readonly (int, int) Seconds = (0, LearnerConfig.MaxSeconds);

    public static (int Least, int Most)? Of(PacketDefinition packet, FieldDefinition field) =>
        packet.IsCommand ? OfArgument(packet, field.Name) : OfParameter(field.Name);

    private static (int, int)? OfArgument(PacketDefinition command, string name) => (command.Id, name) switch
    {
        (_, nameof(HousekeepingCommand.Count) or nameof(HousekeepingCommand.StructureId))
            when command.Service == Housekeeping.Id >> 8 => (1, 1),
        (SetHousekeepingPeriod.Id, nameof(SetHousekeepingPeriod.PeriodSeconds)) => (1, LearnerConfig.MaxSeconds),
        (PlanPass.Id, nameof(PlanPass.DumpMs)) => (0, PassPlan.LongestPassMs),
        (LearnAck.Id, nameof(LearnAck.Success)) => Flag,
        (LearnAck.Id or PinRow.Id, nameof(PinRow.AosSeconds) or nameof(PinRow.LosSeconds)) => Seconds,
        (SetSettings.Id, nameof(SetSettings.InitialAosSeconds) or nameof(SetSettings.InitialLosSeconds)) => Seconds,
        (SetSettings.Id, nameof(SetSettings.MarginSeconds) or nameof(SetSettings.StartMarginSeconds)) => Seconds,
        (SetSettings.Id, nameof(SetSettings.MemoryPasses)) => (0, LearnerConfig.MaxMemoryPasses),
        (SetLockLearning.Id, nameof(SetLockLearning.Enabled)) => Flag,
        (SetCalibration.Id, nameof(SetCalibration.LossCostSeconds)) => (0, LearnerConfig.MaxLossCostSeconds),
        (BeginLoad.Id or BeginFullLoad.Id, nameof(BeginLoad.Rows)) => (1, LearnerConfig.MaxRows),
        (BeginLoad.Id or BeginFullLoad.Id, nameof(BeginLoad.AosCount) or nameof(BeginLoad.LosCount)) =>
            (1, LearnerConfig.MaxOffsetsPerAxis),
        (BeginLoad.Id or BeginFullLoad.Id, nameof(BeginLoad.CounterBits)) => (1, LearnerConfig.MaxCounterBits),
        (BeginLoad.Id or BeginFullLoad.Id, nameof(BeginLoad.Reshapes)) => Flag,
        _ => null,
    };

    // These leave out the value that stands for "none", which is then marked invalid.
    private static (int, int)? OfParameter(string name) => name switch
    {
        nameof(PassReport.LateMs) or nameof(PassReport.EarlyMs) => (int.MinValue + 1, int.MaxValue),
        nameof(RowReport.PinAosSeconds) or nameof(RowReport.PinLosSeconds) => Seconds,
        _ => null,
    };
}
