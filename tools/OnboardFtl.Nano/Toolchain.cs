using System.Reflection;
using Mono.Cecil;

namespace OnboardFtl.Nano;

/// <summary>Compiles against nanoFramework's libraries, and runs its installed tools, in a scratch folder.</summary>
internal sealed class Toolchain : IDisposable
{
    /// <summary>The command that starts the metadata processor.</summary>
    private readonly string[] _processor;
    private readonly string[] _packages;
    private readonly DirectoryInfo _scratch;

    /// <summary>The managed file of each assembly met so far. Its .pe lies beside it.</summary>
    private readonly Dictionary<string, string> _assemblies = new() { ["mscorlib"] = BuiltWith("CoreLibrary") };

    /// <param name="packages">Folders with nanoFramework's libraries, at any depth.</param>
    public Toolchain(string processor, string[] packages)
    {
        _processor = CommandFor(Existing(processor, "metadata processor"));
        _packages = Array.ConvertAll(packages, folder =>
            Directory.Exists(folder) ? Path.GetFullPath(folder) : throw new InputException($"{folder}: there is no such folder of packages"));
        _scratch = Directory.CreateTempSubdirectory("onboard-ftl-nano");
        Add(typeof(FlightModule).Assembly);
    }

    public static string InRepository(string path) => Path.GetFullPath(Path.Combine(BuiltWith("Repository"), path));

    public static string[] SourcesIn(string folder, SearchOption depth = SearchOption.AllDirectories) =>
        [.. Directory.GetFiles(InRepository(folder), "*.cs", depth).Order(StringComparer.Ordinal)];

    public static string Existing(string path, string what) => File.Exists(path) ? Path.GetFullPath(path) : throw new InputException($"{path}: there is no {what} here");

    /// <summary>Takes the very DLL that this program runs.</summary>
    public void Add(Assembly assembly)
    {
        string path = Path.Combine(_scratch.FullName, Path.GetFileName(assembly.Location));
        File.Copy(assembly.Location, path, overwrite: true);
        Convert(assembly.GetName().Name!, path);
    }

    public void Add(ModuleDefinition module)
    {
        string path = Path.Combine(_scratch.FullName, module.Assembly.Name.Name + ".dll");
        module.Write(path);
        Convert(module.Assembly.Name.Name, path);
    }

    public ModuleDefinition Read(string name) =>
        ModuleDefinition.ReadModule(new MemoryStream(File.ReadAllBytes(Find(name))), new ReaderParameters { AssemblyResolver = new Resolver(this) });

    public string WriteSource(string name, string text)
    {
        string path = Path.Combine(_scratch.FullName, name);
        File.WriteAllText(path, text);
        return path;
    }

    public void Compile(string name, bool isProgram, IEnumerable<string> sources, params IEnumerable<string> references)
    {
        string path = Path.Combine(_scratch.FullName, name + (isProgram ? ".exe" : ".dll"));
        Processes.Capture(["dotnet", BuiltWith("Compiler"), "-nologo", "-noconfig", "-nostdlib", "-optimize", "-deterministic", "-nullable:annotations", "-define:NANOFRAMEWORK_1_0",
            isProgram ? "-target:exe" : "-target:library", $"-out:{path}", .. references.Append("mscorlib").Select(reference => $"-reference:{Find(reference)}"), .. sources]);
        Convert(name, path);
    }

    /// <summary>The .pe files of some assemblies and of all that they need, each after those it needs.</summary>
    public List<string> InLoadOrder(params IEnumerable<string> names) => [.. Closure(names).Select(name => Path.ChangeExtension(Find(name), ".pe"))];

    /// <summary>Returns the program's output. nanoCLR exits with 0 whatever happens, so the caller has to read it.</summary>
    public string[] Run(string runtime, string[] names, string? lastLine = null)
    {
        // The .NET tool takes a verb; the POSIX build takes the files alone.
        string[] verb = Path.GetFileNameWithoutExtension(runtime) == "nanoclr" ? ["run", "--assemblies"] : [];
        return [.. Processes.Capture([runtime, .. verb, .. InLoadOrder(names)], lastLine).Where(line => line.Length > 0)];
    }

    public void Dispose() => _scratch.Delete(recursive: true);

    private static string BuiltWith(string key) => typeof(Toolchain).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(item => item.Key == key).Value!;

    private static string[] ReferencesOf(string path)
    {
        using var module = ModuleDefinition.ReadModule(path);
        return [.. module.AssemblyReferences.Select(reference => reference.Name)];
    }

    /// <summary>The released processor is a .NET Framework program.</summary>
    private static string[] CommandFor(string processor)
    {
        if (OperatingSystem.IsWindows() || Path.GetExtension(processor) != ".exe")
        {
            return [processor];
        }

        string mono = Processes.OnPath("mono") ?? throw new InputException(
            "nanoFramework's metadata processor needs Mono, and there is no 'mono' on the PATH; "
            + "install it with 'sudo apt install mono-complete' or 'brew install mono'");
        return [mono, processor];
    }

    private List<string> Closure(IEnumerable<string> names) => [.. names.SelectMany(name => Closure(ReferencesOf(Find(name))).Append(name)).Distinct()];

    private string Find(string name) => _assemblies.TryGetValue(name, out string? known) ? known : _assemblies[name] =
        _packages.SelectMany(folder => Directory.EnumerateFiles(folder, name + ".pe", SearchOption.AllDirectories)).Order(StringComparer.Ordinal)
            .SelectMany(pe => (string[])[Path.ChangeExtension(pe, ".dll"), Path.ChangeExtension(pe, ".exe")]).LastOrDefault(File.Exists)
        ?? throw new InputException($"the packages hold no {name}.pe with its .dll; without --packages, the pinned ones are restored");

    private void Convert(string name, string path)
    {
        string pe = Path.ChangeExtension(path, ".pe");
        File.Delete(pe);
        var hints = Closure(ReferencesOf(path)).SelectMany(needed => (string[])["-loadhints", needed, Find(needed)]);
        string log = string.Join('\n', Processes.Capture([.. _processor, .. hints, "-parse", path, "-compile", pe, "false"]));
        _assemblies[name] = File.Exists(pe) ? path : throw new InputException($"the metadata processor made no {name}.pe:\n{log}");
    }

    private sealed class Resolver(Toolchain tools) : BaseAssemblyResolver
    {
        public override AssemblyDefinition Resolve(AssemblyNameReference name) => tools.Read(name.Name).Assembly;
    }
}
