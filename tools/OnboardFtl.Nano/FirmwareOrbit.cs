using Mono.Cecil;
using OnboardFtl.Board;
using OnboardFtl.Ground.Studies;

namespace OnboardFtl.Nano;

/// <summary>Holds what the review adds to the module's orbit, and the garbage, against a run on nanoCLR.</summary>
/// <remarks>With counters in it, the module itself would exceed the 64 KB of code that an assembly may have.</remarks>
internal sealed class FirmwareOrbit(Toolchain tools, string runtime)
{
    public bool Run()
    {
        LearnerConfig shipped = ShippedConfig.Learner();
        Tape? tape = null;
        WholeOrbit.Prepare(shipped, board => tape = new Tape(board));
        var firmware = new FirmwareOnAPc(tools, runtime, [.. tape!.Sent]);
        firmware.Build(Variant.Of(null, "fram"), "Power", "Time");
        foreach (string name in firmware.Assemblies)
        {
            using ModuleDefinition module = tools.Read(name);
            new Probes(module).AddToEveryMethod();
            tools.Add(module);
        }

        var counters = firmware.Assemblies.Select(name => $"\"{Probes.TypeName}, {name}\"");
        string[] lines = firmware.Launch("OrbitLauncher", $$"""
            const int OrbitMs = {{1000 * WholeOrbit.Seconds}};
            const int LockAtMs = {{WholeOrbit.LockAtMs}}, UnlockAtMs = {{WholeOrbit.UnlockAtMs}};
            static readonly string[] Counters = { {{string.Join(", ", counters)}} };
            """);
        long executed = Tape.Numbers(lines, "executed ")[0], garbage = Tape.Numbers(lines, "garbage ")[0];
        string atRest = $"a second of rest leaves {garbage:N0} bytes of garbage";
        string inAnOrbit = $"around the module, an orbit takes {executed:N0} instructions";
        return RuntimeHeap.Compare(inAnOrbit, executed, FirmwareModel.OrbitShareInstructions)
            & RuntimeHeap.Compare(atRest, garbage, FirmwareModel.RestGarbageBytes);
    }
}
