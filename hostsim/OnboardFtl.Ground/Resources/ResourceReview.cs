using System.Reflection;
using Mono.Cecil;
using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Evaluation;
using OnboardFtl.Ground.Replay;
using OnboardFtl.Ground.Synthetic;

namespace OnboardFtl.Ground.Resources;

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

    private readonly CountingCopy _counting = new();

    /// <param name="others">More assemblies to hold to the code rules.</param>
    public ResourceReview(LearnerConfig config, IEnumerable<InputFile> others)
    {
        Config = config;
        var flight = Loop.ReadModule(File.ReadAllBytes(typeof(FlightModule).Assembly.Location));
        var graph = new CallGraph([flight, .. others.Select(ReadAssembly)]);
        FlightModule module = BoardImage.Blank(config).Module;
        var terms = new BoundTerms(module);
        StorageWithHistoryBytes = module.Store.Layout.HistoryEnd + HeaderReader.CopyBytes + Upload.NoteBytes;
        var rules = new CodeRules(graph, terms);
        DeepestChain = [.. graph.DeepestChain.Select(CallGraph.NameOf)];
        MethodsAfterStartUp = graph.AfterStartUp.Count;
        CodeBytes = flight.GetTypes().SelectMany(type => type.Methods).Sum(method => method.HasBody ? method.Body.CodeSize : 0);
        (Memory, StorageBytes) = MemoryOf(config);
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
        Dictionary<string, long> counters = _counting.Counters();
        Violations = [.. rules.Check(), .. rules.CheckTurns(counters)];
        if (counters[Probes.LongestRun] > terms.LongestRun || ObservedTick > ProvenTick)
        {
            Violations.Add(new Violation(CodeRules.Loops, CallGraph.NameOf(tick), "has a library call or a run that is longer than the proof allows for"));
        }
    }

    public LearnerConfig Config { get; }

    public List<Violation> Violations { get; }

    public IReadOnlyList<string> DeepestChain { get; }

    public int MethodsAfterStartUp { get; }

    public int CodeBytes { get; }

    public List<MemoryLine> Memory { get; }

    public int TablesBytes { get; }

    public int StackBytes { get; }

    /// <summary>From the tick down, each method with its bound.</summary>
    public List<(string Method, long Instructions)> ProvenChain { get; }

    public int StorageBytes { get; }

    /// <summary>The least that serves a board in full: image, history, and the note of an upload.</summary>
    public int StorageWithHistoryBytes { get; }

    public List<Cost> Costs { get; }

    /// <summary>Mean instructions to choose and learn in cycles 21 to 40 of a mission.</summary>
    public double EarlyInMission { get; }

    /// <summary>The same in cycles 181 to 200.</summary>
    public double LateInMission { get; }

    public List<PlainComparison> Comparisons { get; } = [];

    public List<GridSize> Sizes { get; } = [];

    public long RamBytes => Memory.Sum(line => line.Bytes);

    public long HeapBytes => RamBytes + TablesBytes + StackBytes + HeapModel.RuntimeBytes;

    public long ProvenTick => ProvenChain[0].Instructions;

    public long ObservedTick => Costs.Single(cost => cost.Name == MeteredModule.AnyTick).Worst;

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
        int[] finer = [.. axis.Concat(axis.Zip(axis[1..], (low, high) => (low + high) / 2)).Append(axis[^1] + 30).Order()];
        foreach (int[] offsets in (int[][])[[.. axis.Where((_, index) => index % 2 == 1)], axis, finer])
        {
            LearnerConfig config = Config.Copy();
            config.AosOffsets = config.LosOffsets = offsets;
            var (memory, storageBytes) = MemoryOf(config);
            var missions = Campaign.RunSeeds(1, SizingMissions, Environment.ProcessorCount,
                seed => Comparison.Run(MissionGenerator.Generate(new MissionModel(), seed), config.WithSeed(seed), Feedback.Frames, allPolicies: false, ablate: false), () => { });
            Sizes.Add(new GridSize(offsets.Length, memory.Sum(line => line.Bytes), storageBytes, CostsOf(config)[0], Campaign.Summarize(missions)[1]));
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

    /// <summary>The whole pass and the learner first, then ticks, commands and start-up.</summary>
    private List<Cost> CostsOf(LearnerConfig config)
    {
        var typical = _counting.Run<Dictionary<string, List<long>>>(nameof(Workloads.Typical), config);
        var worst = _counting.Run<Dictionary<string, List<long>>>(nameof(Workloads.Worst), config);
        string[] order = [Workloads.WholePass, " alone", "Idle", "Tick", "Start-up"];
        return [.. typical.Select(named => new Cost(named.Key, (long)named.Value.Average(), named.Value.Concat(worst[named.Key]).Max()))
            .OrderBy(cost => (uint)Array.FindIndex(order, cost.Name.Contains)).ThenBy(cost => cost.Name, StringComparer.Ordinal)];
    }
}
