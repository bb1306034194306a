using System.Reflection;
using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Ground.Studies;

/// <summary>
/// What is run to count instructions. These methods work only through <see cref="CountingCopy.Run"/>.
/// </summary>
internal static class Workloads
{
    public const string WholePass = "A whole pass";
    public const string Choose = "Choose alone";
    public const string Learn = "Learn alone";
    public const string Save = "LearnerStore.Save after a pass";
    public const string FirstSave = "LearnerStore.Save on blank storage";
    public const string Load = "LearnerStore.Load";

    /// <summary>
    /// The built-in sample with uplinked frame times, and then each other command on the table that it leaves.
    /// </summary>
    public static Dictionary<string, List<long>> Typical(LearnerConfig config)
    {
        var metered = new MeteredModule(config);
        var learner = new Learner(config);
        var log = PassLog.Sample();
        LearnerStore store = StoreOnBlank(metered, learner);
        foreach (Pass pass in log.Passes)
        {
            metered.Fly(pass, LinkPilot.Signal(pass, default, Feedback.Frames));
            ChooseLearnAndSave(metered, learner, store, pass);
        }

        metered.Note(Load, () => store.Load());
        OtherWork(metered, log.Passes[^1], new Draws(1));
        return metered.Counts;
    }

    public static Dictionary<string, List<long>> Worst(LearnerConfig config, int passes) =>
        new HostileMission(config, passes).Run();

    /// <summary>Returns the costliest tick.</summary>
    public static long WithStorageTrouble(LearnerConfig config) => new StorageTroubles(config).Run();

    public static long OverAnOrbit(LearnerConfig config) => WholeOrbit.Count(config);

    /// <summary>The mean count of storage transfers in a whole pass of the built-in sample.</summary>
    public static double TransfersOfAPass(LearnerConfig config)
    {
        var storage = new UnreliableStorage();
        var board = new VirtualBoard(new ModuleConfig { Learner = config }, storage);
        var pilot = new LinkPilot(new BoardClient(board), Feedback.Frames, _ => { });
        return MeanOver(PassLog.Sample().Passes, () => storage.Transfers, pass => pilot.Fly(pass));
    }

    /// <summary>The mean of choosing and learning over each tenth of a 200-cycle synthetic mission.</summary>
    public static double[] OverALongMission(LearnerConfig config)
    {
        var pilot = new LearnerPilot(new Learner(config), Feedback.Frames);
        var passes = MissionGenerator.Generate(new MissionModel { Cycles = 200 }, seed: 1).Passes;
        var tenths = passes.Chunk(passes.Count / 10);
        return [.. tenths.Select(tenth => MeanOver(tenth, MeteredModule.Executed, pass => pilot.Fly(pass)))];
    }

    /// <summary>
    /// The mean of choosing and learning on the built-in sample: the module's, and that of the tests' plain FTL.
    /// </summary>
    public static double[] BesidePlainLoops(LearnerConfig config, Assembly reference)
    {
        var log = PassLog.Sample();
        List<RowId> rows = [.. log.Rows];
        var pilot = new LearnerPilot(new Learner(config), Feedback.Frames);
        Type plainType = reference.GetType("OnboardFtl.Reference.PlainFtl", throwOnError: true)!;
        dynamic plain = Activator.CreateInstance(
            plainType,
            rows.Count,
            config.AosOffsets,
            config.LosOffsets,
            config.InitialAosSeconds,
            config.InitialLosSeconds,
            config.Policy == Policy.Safe)!;
        return
        [
            MeanOver(log.Passes, MeteredModule.Executed, pass => pilot.Fly(pass)),
            MeanOver(log.Passes, CountingCopy.CounterOf(reference), pass =>
            {
                int row = rows.IndexOf(pass.Row);
                plain.Choose(row, pass.SlackMs);
                plain.LearnFrames(row, pass.LateMs ?? Learner.Unknown, pass.EarlyMs ?? Learner.Unknown);
            }),
        ];
    }

    internal static LearnerStore StoreOnBlank(MeteredModule metered, Learner learner)
    {
        var store = new LearnerStore(learner, new MemoryStorage([]));
        metered.Note(FirstSave, () => store.Save());
        return store;
    }

    internal static void ChooseLearnAndSave(MeteredModule metered, Learner learner, LearnerStore store, Pass pass)
    {
        metered.Note(Choose, () => learner.Choose(pass.Cycle, pass.Orbit, pass.StationCode, pass.SlackMs));
        metered.Note(Learn, () => learner.LearnFrames(
            pass.Cycle, pass.Orbit, pass.StationCode, pass.LateMs ?? Learner.Unknown, pass.EarlyMs ?? Learner.Unknown));
        metered.Note(Save, () => store.Save());
    }

    internal static Packet Outcomes(Pass pass, byte[] bits)
    {
        Packet command = Packets.Command(LearnOutcomes.Id, bits.Length)
            .With(RowCommand.Orbit, pass.Orbit)
            .With(RowCommand.Station, pass.StationCode)
            .With(PassCommand.Cycle, pass.Cycle);
        bits.CopyTo(command.Bytes, Field.StartOf(LearnOutcomes.SuccessBits));
        return command;
    }

    /// <summary>Everything but a pass. It ends with the table empty.</summary>
    internal static void OtherWork(MeteredModule metered, Pass pass, Draws draws)
    {
        FlightModule module = metered.Module;
        metered.StartAnother();
        metered.Tick("Idle tick");
        for (int record = 0; record < module.Store.Layout.RecordCount; record++)
        {
            module.Scrubber.Hurry();
            metered.Tick("Tick that scrubs");
            metered.Feed([]);
        }

        metered.Feed(RandomBytes(20_000)).ForEach(count => metered.Note("Tick with noise on the link", count));
        RecordBank rows = module.Learner.Table.Row.Bank.Records;
        rows.Pages[0][0] ^= 2;
        rows.Open(0);
        metered.Feed([]).ForEach(count => metered.Note("Tick that restores a row", count));
        rows.Pages[^1][^rows.Words.Length] ^= 1L << 20;
        module.Learner.Table.Row.Bank.AreKeysIntact();
        metered.Feed([]).ForEach(count => metered.Note("Tick that looks for a damaged key", count));
        module.Plan.Records.Pages[0][1] ^= 1L << 40;
        module.Plan.Records.Open(0);
        metered.Feed([]).ForEach(count => metered.Note("Tick that restores a planned pass", count));
        module.Plan.DropOrder();
        metered.Feed([]).ForEach(count => metered.Note("Tick that orders the plan anew", count));

        byte[] RandomBytes(int count) => [.. Enumerable.Range(0, count).Select(_ => (byte)draws.Below(256))];
        Packet ForRow(int id) => Packets.ForRow(id, pass.Orbit, pass.StationCode);
        static Packet ForHousekeeping(int id) =>
            Packets.Command(id).With(HousekeepingCommand.Count, 1).With(HousekeepingCommand.StructureId, 1);

        TableUpload upload = metered.UploadOfItsTable();
        Packet[] commands =
        [
            Packets.ForPass(LearnAck.Id, pass with { ModuleCycle = pass.Cycle + 1 })
                .With(LearnAck.AosSeconds, 3600)
                .With(LearnAck.LosSeconds, 30),
            Outcomes(pass with { Cycle = pass.Cycle + 2 }, RandomBytes(module.Learner.Table.Grid.BitmapBytes)),
            Packets.Command(Ping.Id), Packets.Command(RequestHousekeeping.Id), Packets.Command(RequestPassReport.Id),
            Packets.Command(RequestHealth.Id), Packets.Command(SetLockLearning.Id).With(SetLockLearning.Enabled, 1),
            Packets.Command(SetTime.Id).WithTime(SetTime.Now, pass.LosMs), Packets.Step(pass.LosMs),
            Packets.ToMode(Mode.Active),
            Packets.Settings(new LearnerConfig()), Packets.Calibration(new LearnerConfig()),
            ForRow(PinRow.Id), ForRow(ReleaseRow.Id), ForRow(ReadRow.Id),
            Packets.Command(ReadRecord.Id).With(ReadRecord.Section, (int)Section.Rows),
            ForRow(ResetRow.Id),
            Packets.Plan(pass with { AosMs = OnboardClock.LastMs, LosMs = OnboardClock.LastMs }),
            Packets.Clear(1, OnboardClock.LastMs),
            ForHousekeeping(EnableHousekeeping.Id), ForHousekeeping(DisableHousekeeping.Id),
            ForHousekeeping(SetHousekeepingPeriod.Id).With(SetHousekeepingPeriod.PeriodSeconds, 5),
            Packets.Command(ReadPassHistory.Id).With(HistoryCommand.Number, int.MaxValue),
            Packets.Command(ReadEventHistory.Id).With(HistoryCommand.Number, int.MaxValue),
            Packets.Command(Restart.Id), upload.Begin(), .. upload.ChunksFrom(0), upload.Finish(),
            Packets.Command(ResetStation.Id).With(ResetStation.Station, pass.StationCode),
            Packets.Command(ResetTable.Id),
        ];
        foreach (Packet command in commands)
        {
            // Looking at another row first makes the command search for its own.
            rows.Open((rows.Keys().ToList().IndexOf(OrbitRow.KeyOf(pass.Orbit, pass.StationCode)) + 1) % rows.Count);
            metered.Send(command);
        }

        metered.Send(Packets.Command(ClaimStorage.Id));
    }

    private static double MeanOver(IReadOnlyList<Pass> passes, Func<long> executed, Action<Pass> fly)
    {
        long before = executed();
        passes.ToList().ForEach(fly);
        return (executed() - before) / (double)passes.Count;
    }
}
