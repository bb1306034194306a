using OnboardFtl.Board;
using OnboardFtl.Ground.Passes;
using OnboardFtl.Ground.Studies;
using OnboardFtl.Nano.Target;

namespace OnboardFtl.Nano;

/// <summary>Holds the review's heap_bytes against the smallest heap in which a 32-bit nanoCLR completes a mission.</summary>
internal sealed class RuntimeHeap(Toolchain tools, string runtime)
{
    /// <summary>The heap that this nanoCLR must have. One over 768 KB is split into clusters, whose gaps would count as room.</summary>
    public const int WholeHeapBytes = 384 * 1024;

    private const double MostExcess = 0.05;

    public bool Run()
    {
        LearnerConfig[] configs = [ShippedConfig.Learner(), new(), new() { Rows = 20, Policy = Policy.Safe }];
        List<string> tapes = Tape.Compile(tools, Tape.OfAMission(ShippedConfig.Learner()));
        return Array.ConvertAll(configs, config =>
        {
            long least = LeastHeap(config, tapes);
            string found = $"{config.Policy.Word()}, {config.Rows} rows of {config.CounterBits} bits: nanoCLR needs {least:N0} bytes";
            return Compare(found, least, new ResourceReview(config, []).HeapBytes, "heap_bytes is");
        }).All(holds => holds);
    }

    /// <summary>A model holds if it says no less than was measured, and little more.</summary>
    public static bool Compare(string found, long measured, long model, string modelSays = "the review says")
    {
        double excess = (model - measured) / (double)measured;
        return RuntimeCheck.Say(excess is >= 0 and <= MostExcess, $"{found}, and {modelSays} {model:N0}: {excess:+0.0%;-0.0%}");
    }

    private static string Target(string name) => Toolchain.InRepository($"tools/OnboardFtl.Nano/Target/{name}.cs");

    /// <summary>What is in use as Main begins, and the room that the mission needs. The tape and the storage are left out.</summary>
    private long LeastHeap(LearnerConfig config, List<string> tapes)
    {
        string main = $$"""
            using OnboardFtl.Flight;
            using {{typeof(HeapSearch).Namespace}};
            class Start
            {
                static long Free() => nanoFramework.Runtime.Native.GC.Run(true);
                static void Main()
                {
                    long inUse = {{WholeHeapBytes}} - Free();
                    var learner = new LearnerConfig { Policy = (Policy){{(int)config.Policy}}, Rows = {{config.Rows}}, CounterBits = {{config.CounterBits}} };
                    long room = HeapSearch.LeastRoom(new TapeRun({{Tape.Expression(tapes)}}, null), new ModuleConfig { Learner = learner }, Free);
                    System.Console.WriteLine("heap " + (inUse + room));
                }
            }
            """;
        string[] sources = [Target(nameof(TapeRun)), Target(nameof(HeapSearch))];
        tools.Compile("Heap", isProgram: true, [tools.WriteSource("Start.cs", main), .. sources], [.. tapes, "OnboardFtl.Flight", "nanoFramework.Runtime.Native"]);
        return Tape.Numbers(tools.Run(Toolchain.Existing(runtime, "nanoCLR"), ["Heap"]), "heap ")[0];
    }
}
