using System.Reflection;
using Mono.Cecil;
using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Ground.Studies;

/// <summary>Executed IL instructions: the mean of a typical run, and the most seen in any.</summary>
internal sealed record Cost(string Name, long Typical, long Worst);

/// <summary>Mean instructions to choose and learn, beside the paper's algorithm as plain loops.</summary>
internal sealed record PlainComparison(Policy Policy, double Module, double Plain)
{
    public double Percent => 100 * Module / Plain;
}

/// <summary>What one size of grid costs and saves.</summary>
internal sealed record GridSize(int Offsets, long RamBytes, int StorageBytes, Cost Pass, CampaignLine Result);

/// <summary>The memory, code and time of the compiled flight module in one configuration.</summary>
internal sealed class ResourceReview
{
    public const int SizingMissions = 100;

    private const int HostilePasses = 10_000;
    private const int HostilePassesOfASurvey = 600;

    private readonly CountingCopy _counting = new();

    /// <param name="others">More assemblies to hold to the code rules.</param>
    public ResourceReview(LearnerConfig config, IEnumerable<InputFile> others)
    {
        Config = config;
        var flight = Loop.ReadModule(File.ReadAllBytes(typeof(FlightModule).Assembly.Location));
        var graph = new CallGraph([flight, .. others.Select(ReadAssembly)]);
        FlightModule module = BoardImage.Blank(config).Module;
        var terms = new BoundTerms(module);
        StorageWithHistoryBytes = module.Store.Layout.End + HeaderReader.CopyBytes + Upload.NoteBytes;
        var rules = new CodeRules(graph, terms);
        DeepestChain = [.. graph.DeepestChain.Select(CallGraph.NameOf)];
        MethodsAfterStartUp = graph.AfterStartUp.Count;
        CodeBytes = flight.GetTypes()
            .SelectMany(type => type.Methods)
            .Sum(method => method.HasBody ? method.Body.CodeSize : 0);
        (Memory, StorageBytes) = MemoryOf(config);
        var learner = new Learner(config);
        LearnerBytes = new MemoryModel().Measure(learner).Sum(line => line.Bytes);
        var store = new LearnerStore(learner, new MemoryStorage([]));
        StoredLearnerBytes = new MemoryModel().Measure(learner, store).Sum(line => line.Bytes);
        Costs = CostsOf(config);
        double[] tenths = _counting.Run<double[]>(nameof(Workloads.OverALongMission), config);
        (EarlyInMission, LateInMission) = (tenths[1], tenths[^1]);

        // The proof covers the module alone: an adapter's time is that of its device.
        var own = new CallGraph([flight]);
        var methods = flight.GetType(typeof(FlightModule).FullName).Methods;
        MethodDefinition tick = methods.Single(method => method.Name == nameof(FlightModule.Tick));
        ProvenChain = [.. new TimeBound(own, terms).CostliestChain(tick)];
        TablesBytes = HeapModel.TablesOf(flight);
        StackBytes = methods.Where(method => method.IsPublic).Max(method => HeapModel.StackOf(own, method));
        long troubledTick = _counting.Run<long>(nameof(Workloads.WithStorageTrouble), config);
        ObservedTick = Math.Max(troubledTick, Costs.Single(cost => cost.Name == MeteredModule.AnyTick).Worst);
        Dictionary<string, long> counters = _counting.TakeCounters();
        Violations = [.. rules.Check(), .. rules.CheckTurns(counters).Concat(SurveyLoops(own)).Distinct()];
        if (counters[Probes.LongestRun] > terms.LongestRun || ObservedTick > ProvenTick)
        {
            const string Detail = "has a library call or a run that is longer than the proof allows for";
            Violations.Add(new Violation(CodeRules.Loops, CallGraph.NameOf(tick), Detail));
        }

        // These come last, since the ground decodes their telemetry with the module's code, in pieces that no bound
        // allows for.
        OrbitInstructions = _counting.Run<long>(nameof(Workloads.OverAnOrbit), config);
        TransfersOfAPass = _counting.Run<double>(nameof(Workloads.TransfersOfAPass), config);
    }

    public LearnerConfig Config { get; }

    public List<Violation> Violations { get; }

    public IReadOnlyList<string> DeepestChain { get; }

    public int MethodsAfterStartUp { get; }

    public int CodeBytes { get; }

    public List<MemoryLine> Memory { get; }

    /// <summary>The RAM of a learner without the module, and the same with its store.</summary>
    public long LearnerBytes { get; }

    public long StoredLearnerBytes { get; }

    public int TablesBytes { get; }

    public int StackBytes { get; }

    /// <summary>From the tick down, each method with its bound.</summary>
    public List<(string Method, long Instructions)> ProvenChain { get; }

    public int StorageBytes { get; }

    /// <summary>The least that serves a board in full: image, history, and the note of an upload.</summary>
    public int StorageWithHistoryBytes { get; }

    public List<Cost> Costs { get; }

    /// <summary>The worst tick is charged for library calls, unlike these, and stands among the budgets.</summary>
    public IEnumerable<Cost> ListedCosts => Costs.Where(cost => cost.Name != MeteredModule.AnyTick);

    public long ObservedTick { get; }

    public long OrbitInstructions { get; }

    /// <summary>The mean count of reads and writes of storage.</summary>
    public double TransfersOfAPass { get; }

    /// <summary>Mean instructions to choose and learn in cycles 21 to 40 of a mission.</summary>
    public double EarlyInMission { get; }

    /// <summary>The same in cycles 181 to 200.</summary>
    public double LateInMission { get; }

    public List<PlainComparison> Comparisons { get; } = [];

    public List<GridSize> Sizes { get; } = [];

    public long RamBytes => Memory.Sum(line => line.Bytes);

    public long HeapBytes => RamBytes + TablesBytes + StackBytes + HeapModel.RuntimeBytes;

    public long FramFirmwareHeapBytes => HeapBytes + FirmwareModel.FramShareBytes;

    public long FlashFirmwareHeapBytes => HeapBytes + FirmwareModel.FlashShareBytes;

    public long FirmwareOrbitInstructions => OrbitInstructions + FirmwareModel.OrbitShareInstructions;

    public long FlashPassAllocatedBytes => (long)(TransfersOfAPass * FirmwareModel.BytesPerFlashTransfer);

    public long ProvenTick => ProvenChain[0].Instructions;

    public long LargestArrayBytes => Memory.Max(line => line.LargestBytes);

    public int Allocations => Violations.Count(violation => violation.Rule == CodeRules.Allocation);

    public Cost WholePass => Costs.Single(cost => cost.Name == Workloads.WholePass);

    public void CompareWithPlainLoops(InputFile reference)
    {
        using ModuleDefinition module = ReadAssembly(reference);
        Assembly plain = module.GetType("OnboardFtl.Reference.PlainFtl") is null
            ? throw new InputException($"{reference.Name}: this is not OnboardFtl.Reference.dll")
            : _counting.LoadCounting(reference.Bytes);
        foreach (Policy policy in (Policy[])[Policy.Sticky, Policy.Safe])
        {
            LearnerConfig config = Config.Copy();
            config.Policy = policy;
            double[] means = _counting.Run<double[]>(nameof(Workloads.BesidePlainLoops), config, plain);
            Comparisons.Add(new PlainComparison(policy, means[0], means[1]));
        }
    }

    /// <summary>The default axis with every second offset, as it is, and with one more between each two.</summary>
    public void SizeGrids()
    {
        int[] axis = new LearnerConfig().AosOffsets;
        var midpoints = axis.Zip(axis[1..], (low, high) => (low + high) / 2);
        int[] finer = [.. axis.Concat(midpoints).Append(axis[^1] + 30).Order()];
        foreach (int[] offsets in (int[][])[[.. axis.Where((_, index) => index % 2 == 1)], axis, finer])
        {
            LearnerConfig config = Config.Copy();
            config.AosOffsets = config.LosOffsets = offsets;
            var (memory, storageBytes) = MemoryOf(config);
            CampaignLine result = FlySizingMissions(config);
            long ramBytes = memory.Sum(line => line.Bytes);
            Sizes.Add(new GridSize(offsets.Length, ramBytes, storageBytes, CostsOf(config)[0], result));
        }
    }

    private static CampaignLine FlySizingMissions(LearnerConfig config)
    {
        var missions = Campaign.RunSeeds(1, SizingMissions, Environment.ProcessorCount, Fly, () => { });
        return Campaign.Summarize(missions)[1];

        List<Standing> Fly(int seed)
        {
            PassLog log = MissionGenerator.Generate(new MissionModel(), seed);
            return Comparison.Run(log, config.WithSeed(seed), Feedback.Frames, allPolicies: false, ablate: false);
        }
    }

    private static ModuleDefinition ReadAssembly(InputFile file)
    {
        try
        {
            return Loop.ReadModule(file.Bytes);
        }
        catch (Exception error) when (error is BadImageFormatException or EndOfStreamException)
        {
            throw new InputException($"{file.Name}: this is not a .NET assembly");
        }
    }

    private static (List<MemoryLine> Lines, int StorageBytes) MemoryOf(LearnerConfig config)
    {
        FlightModule module = BoardImage.Blank(config).Module;
        return (new MemoryModel().Measure(module), module.Store.Layout.Bytes);
    }

    /// <summary>
    /// A configuration may leave loops out: those of other policies, or all that a small grid makes needless. So each
    /// policy also flies a fixed table, whose axes differ and whose pairs fill two words and part of a third.
    /// </summary>
    private List<Violation> SurveyLoops(CallGraph flight)
    {
        int[] shorter = [0, 3, 6, 10, 16, 25, 36, 60, 120];
        int[] longer = [.. Enumerable.Range(0, 19).Select(step => 5 * step)];
        List<Dictionary<string, long>> runs = [];
        List<Violation> found = [];
        foreach (Policy policy in Enum.GetValues<Policy>())
        {
            var config = new LearnerConfig { Policy = policy, Rows = 40, CounterBits = 4 };
            (config.AosOffsets, config.LosOffsets) = (int)policy % 2 == 0 ? (shorter, longer) : (longer, shorter);
            _counting.Run<object>(nameof(Workloads.Worst), config, HostilePassesOfASurvey);
            if (policy == Policy.Hedged)
            {
                // Its tallies take years to fill. Storage is the same for every policy, so once is enough.
                _counting.Run<object>(nameof(Workloads.OverALongMission), config);
                _counting.Run<object>(nameof(Workloads.WithStorageTrouble), config);
            }

            runs.Add(_counting.TakeCounters());
            found.AddRange(new CodeRules(flight, new BoundTerms(BoardImage.Blank(config).Module)).CheckTurns(runs[^1]));
        }

        return [.. found, .. CodeRules.CheckEveryLoopRan(flight, runs)];
    }

    /// <summary>The whole pass and the learner first, then ticks, commands and start-up.</summary>
    private List<Cost> CostsOf(LearnerConfig config)
    {
        var typical = _counting.Run<Dictionary<string, List<long>>>(nameof(Workloads.Typical), config);
        var worst = _counting.Run<Dictionary<string, List<long>>>(nameof(Workloads.Worst), config, HostilePasses);
        string[] order = [Workloads.WholePass, " alone", nameof(LearnerStore), "Idle", "Tick", "Start-up"];
        var costs = typical.Select(named => CostOf(named.Key, named.Value));
        return [.. costs.OrderBy(RankOf).ThenBy(cost => cost.Name, StringComparer.Ordinal)];

        Cost CostOf(string name, List<long> counts) =>
            new(name, (long)counts.Average(), counts.Concat(worst[name]).Max());

        uint RankOf(Cost cost) => (uint)Array.FindIndex(order, cost.Name.Contains);
    }
}
