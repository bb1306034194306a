using Mono.Cecil;
using OnboardFtl.Board;
using OnboardFtl.Ground.Resources;

namespace OnboardFtl.Nano;

/// <summary>
/// Holds the review's whole-firmware figures against a 32-bit nanoCLR. The real Main flies a mission over the real
/// managed device libraries, whose native calls go to the stand-ins in Natives, in ever less heap.
/// </summary>
internal sealed class FirmwareHeap(Toolchain tools, string runtime)
{
    private const string Board = "OnboardFtl.Board";
    private const string Devices = "Devices";
    private const string Launcher = "Launcher";

    /// <summary>A PC's nanoCLR has this library's native half.</summary>
    private const string RuntimeLibrary = "nanoFramework.Runtime.Native";
    private const int AmpleBytes = 96 * 1024;
    private const int StepBytes = 200;

    private readonly HashSet<string> _copied = [];
    private readonly string _tape = Tape.Compile(tools, Tape.OfAMission(ShippedConfig.Learner())).Single();

    public bool Run()
    {
        Variant fram = Variant.Of(null, "fram"), flash = Variant.Of(null, "flash");
        tools.Compile(Devices, isProgram: false, [Source(Devices)], RuntimeLibrary);
        var review = new ResourceReview(ShippedConfig.Learner(), []);
        bool holds = CheckHeap(fram, review.HeapBytes, FirmwareModel.FramShareBytes) & CheckHeap(flash, review.HeapBytes, FirmwareModel.FlashShareBytes);
        long garbage = Tape.Numbers(Launch(roomBytes: 0), "garbage ")[0];
        return holds & RuntimeHeap.Compare($"a transfer on flash leaves {garbage:N0} bytes of garbage", garbage, FirmwareModel.BytesPerFlashTransfer);
    }

    private static string Source(string name) => Toolchain.InRepository($"tools/OnboardFtl.Nano/Natives/{name}.cs");

    /// <summary>Makes a copy of a library and of all that it needs. Under its own name, nanoCLR would bind it to native stubs.</summary>
    private string ForThisComputer(string library)
    {
        if (library is RuntimeLibrary or "mscorlib")
        {
            return library;
        }

        string copy = $"Pc.{library}";
        if (_copied.Add(library))
        {
            using ModuleDefinition module = tools.Read(library), devices = tools.Read(Devices);
            module.Assembly.Name.Name = copy;
            foreach (AssemblyNameReference reference in module.AssemblyReferences)
            {
                reference.Name = ForThisComputer(reference.Name);
            }

            NativeCalls.Redirect(module, devices.GetType(Devices));
            tools.Add(module);
        }

        return copy;
    }

    private bool CheckHeap(Variant variant, long moduleBytes, int shareBytes)
    {
        tools.Compile(Board, isProgram: false, [.. variant.Sources, Source("Power")], [.. variant.Libraries.Select(ForThisComputer), "OnboardFtl.Flight", Devices]);
        string[] ample = Launch(AmpleBytes);
        long packets = Tape.Numbers(ample, "packets ")[0];
        if (packets == 0)
        {
            throw new InputException($"the mission does not complete even in {AmpleBytes} bytes:\n{string.Join('\n', ample.TakeLast(20))}");
        }

        int tooLittle = AmpleBytes / 4, enough = AmpleBytes;
        while (enough - tooLittle > StepBytes)
        {
            int room = (tooLittle + enough) / 2;
            (tooLittle, enough) = Completes(room, packets) ? (tooLittle, room) : (room, enough);
        }

        long benchBytes = ((string[])[Devices, Launcher, _tape]).Sum(name => HeapModel.TablesOf(tools.Read(name)));
        long least = Tape.Numbers(ample, "in use ")[0] - benchBytes + enough;
        return RuntimeHeap.Compare($"{variant}: nanoCLR needs {least:N0} bytes, {least - moduleBytes:N0} more than heap_bytes", least, moduleBytes + shareBytes);
    }

    /// <summary>The firmware survives some failures to allocate, but then sends events, or says that its table does not fit.</summary>
    private bool Completes(int roomBytes, long packets)
    {
        try
        {
            string[] lines = Launch(roomBytes);
            return lines.Contains($"packets {packets}") && !lines.Any(line => line.Contains("does not fit"));
        }
        catch (InputException)
        {
            // nanoCLR crashes if it has no room to start its finalizer thread.
            return false;
        }
    }

    private string[] Launch(int roomBytes)
    {
        string script = $$"""
            static partial class Launcher
            {
                const int WholeHeapBytes = {{RuntimeHeap.WholeHeapBytes}};
                static readonly int RoomBytes = {{roomBytes}};
                static byte[] Tape() => {{_tape}}.Bytes;
            }
            """;
        tools.Compile(Launcher, isProgram: true, [Source(Launcher), tools.WriteSource("Script.cs", script)], _tape, Devices, RuntimeLibrary, "OnboardFtl.Flight");
        return tools.Run(Toolchain.Existing(runtime, "nanoCLR"), [Board, Launcher], "finished");
    }
}
