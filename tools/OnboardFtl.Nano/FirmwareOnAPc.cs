using Mono.Cecil;

namespace OnboardFtl.Nano;

/// <summary>
/// Runs the real Main on a 32-bit nanoCLR, over the real managed device libraries. Their native calls go to the
/// stand-ins in Natives.
/// </summary>
internal sealed class FirmwareOnAPc
{
    public const string Devices = "Devices";
    public const string Launcher = "Launcher";

    private const string Board = "OnboardFtl.Board";
    private const string Flight = "OnboardFtl.Flight";

    /// <summary>A PC's nanoCLR has this library's native half.</summary>
    private const string RuntimeLibrary = "nanoFramework.Runtime.Native";

    private readonly Toolchain _tools;
    private readonly string _runtime;
    private readonly HashSet<string> _copies = [];

    public FirmwareOnAPc(Toolchain tools, string runtime, byte[] uplink)
    {
        _tools = tools;
        _runtime = Toolchain.Existing(runtime, "nanoCLR");
        TapeName = Tape.Compile(tools, uplink).Single();
        tools.Compile(Devices, isProgram: false, [Source(Devices)], RuntimeLibrary);
    }

    public string TapeName { get; }

    /// <summary>Ours and the device libraries, which lie around the flight module.</summary>
    public IEnumerable<string> Assemblies => [.. _copies, Board];

    /// <param name="standIns">Files in Natives whose classes the firmware finds before those of the libraries.</param>
    public void Build(Variant variant, params string[] standIns)
    {
        string[] sources = [.. variant.Sources, .. standIns.Select(Source)];
        string[] references = [.. variant.Libraries.Select(ForThisComputer), Flight, Devices];
        _tools.Compile(Board, isProgram: false, sources, references);
    }

    /// <param name="launcher">A file in Natives, with a part of the class Launcher.</param>
    /// <param name="members">C# for the rest of that class.</param>
    public string[] Launch(string launcher, string members)
    {
        string script = _tools.WriteSource("Script.cs", $$"""
            static partial class Launcher
            {
                static byte[] Tape() => {{TapeName}}.Bytes;
                {{members}}
            }
            """);
        string[] references = [TapeName, Devices, RuntimeLibrary, Flight];
        _tools.Compile(Launcher, isProgram: true, [Source(launcher), script], references);
        return _tools.Run(_runtime, [Board, Launcher], "finished");
    }

    private static string Source(string name) => Toolchain.InRepository($"tools/OnboardFtl.Nano/Natives/{name}.cs");

    /// <summary>Copies a library and all that it needs. Under its own name, nanoCLR would bind it to stubs.</summary>
    private string ForThisComputer(string library)
    {
        if (library is RuntimeLibrary or "mscorlib")
        {
            return library;
        }

        string copy = $"Pc.{library}";
        if (_copies.Add(copy))
        {
            using ModuleDefinition module = _tools.Read(library), devices = _tools.Read(Devices);
            module.Assembly.Name.Name = copy;
            foreach (AssemblyNameReference reference in module.AssemblyReferences)
            {
                reference.Name = ForThisComputer(reference.Name);
            }

            NativeCalls.Redirect(module, devices.GetType(Devices));
            _tools.Add(module);
        }

        return copy;
    }
}
