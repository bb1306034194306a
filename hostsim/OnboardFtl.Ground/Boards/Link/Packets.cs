namespace OnboardFtl.Ground.Boards;

/// <summary>Makes telecommands and frames, with the flight module's own layouts and framing.</summary>
internal static class Packets
{
    /// <summary>A command with all its fields 0.</summary>
    public static Packet Command(int id, int bitmapBytes = 0)
    {
        int length = CommandLengths.Of(id, bitmapBytes);
        return new Packet(length) { Length = length }.With(SpacePacket.MessageType, id);
    }

    public static Packet ForRow(int id, int orbit, int station) =>
        Command(id).With(RowCommand.Orbit, orbit).With(RowCommand.Station, station);

    public static Packet ForPass(int id, Pass pass) =>
        ForRow(id, pass.ModuleOrbit, pass.StationCode).With(PassCommand.Cycle, pass.ModuleCycle);

    public static Packet Plan(Pass pass) => ForPass(PlanPass.Id, pass)
        .WithTime(PlanPass.Aos, pass.AosMs)
        .WithTime(PlanPass.Los, pass.LosMs)
        .With(PlanPass.DumpMs, pass.DumpMs);

    public static Packet Step(long timeMs) => Command(StepClock.Id).WithTime(StepClock.Now, timeMs);

    public static Packet Clear(long fromMs, long toMs) =>
        Command(ClearPasses.Id).WithTime(ClearPasses.From, fromMs).WithTime(ClearPasses.To, toMs);

    public static Packet ClearPlan() => Clear(0, OnboardClock.LastMs);

    public static Packet ToMode(Mode mode) => Command(SetMode.Id).With(SetMode.Mode, (int)mode);

    public static Packet Settings(LearnerConfig config) => Command(SetSettings.Id)
        .With(SetSettings.Policy, (int)config.Policy)
        .With(SetSettings.InitialAosSeconds, config.InitialAosSeconds)
        .With(SetSettings.InitialLosSeconds, config.InitialLosSeconds)
        .With(SetSettings.Seed, config.Seed)
        .With(SetSettings.MarginSeconds, config.MarginSeconds)
        .With(SetSettings.StartMarginSeconds, config.StartMarginSeconds)
        .With(SetSettings.MemoryPasses, config.MemoryPasses);

    public static Packet Calibration(LearnerConfig config) => Command(SetCalibration.Id)
        .With(SetCalibration.LossCostSeconds, config.LossCostSeconds)
        .With(SetCalibration.CycleOrbits, config.CycleOrbits)
        .With(SetCalibration.CycleDays, config.CycleDays)
        .With(SetCalibration.Tracks, config.Tracks);

    /// <summary>
    /// The commands that change one configuration into another. A board of the first release knows only the first.
    /// </summary>
    public static IEnumerable<Packet> Changes(LearnerConfig wanted, LearnerConfig present)
    {
        yield return Settings(wanted);
        if (wanted.LockLearning != present.LockLearning)
        {
            yield return Command(SetLockLearning.Id).With(SetLockLearning.Enabled, wanted.LockLearning ? 1 : 0);
        }

        if (!Calibration(wanted).Bytes.SequenceEqual(Calibration(present).Bytes))
        {
            yield return Calibration(wanted);
        }
    }

    public static Packet With(this Packet packet, int field, int value)
    {
        packet.Set(field, value);
        return packet;
    }

    public static Packet WithTime(this Packet packet, int field, long timeMs)
    {
        packet.SetTime(field, timeMs);
        return packet;
    }

    public static int Id(this Packet packet) => packet.Get(SpacePacket.MessageType);

    /// <summary>Whether a command works through its records one a tick.</summary>
    public static bool IsLong(this Packet command) =>
        command.Id() is ClearPasses.Id or ResetTable.Id or ResetStation.Id or ClaimStorage.Id or FinishLoad.Id;

    public static bool IsEvent(this Packet report, EventId id) =>
        report.Id() is >= InfoEvent.Id and <= HighEvent.Id && report.Get(EventReport.Event) == (int)id;

    public static bool IsStart(this Packet report) => report.IsEvent(EventId.Started);

    public static StorageState Storage(this Packet housekeeping) =>
        (StorageState)housekeeping.Get(Housekeeping.Storage);

    public static bool HoldsRowsOrPasses(this Packet housekeeping) =>
        housekeeping.Get(Housekeeping.RowsUsed) + housekeeping.Get(Housekeeping.PlannedPasses) > 0;

    public static ReadOnlySpan<byte> BytesOf(this Packet packet, int field) =>
        packet.Bytes.AsSpan(Field.StartOf(field)..(field & Field.End));

    public static ClockState ClockState(this Packet report) => (ClockState)(report.Get(SpacePacket.PusFlags) & 0x0F);

    public static long SentAtMs(this Packet report) =>
        ((uint)report.Get(Telemetry.CoarseTime) * 1000L) + (((report.Get(Telemetry.FineTime) * 1000) + 0xFFFF) >> 16);

    /// <summary>Seals a command and frames it.</summary>
    public static byte[] ToFrame(this Packet command, int apid, int sequenceCount, int ackFlags)
    {
        command.SealCommand(apid, sequenceCount, ackFlags);
        byte[] frame = new byte[Slip.LongestFrame(command.Length)];
        return frame[..Slip.Encode(command, frame)];
    }
}
