namespace OnboardFtl.Mutate;

/// <summary>The flight module with all its mutants in it, compiled against this computer's libraries.</summary>
internal sealed record MutatedModule(byte[] Assembly, List<Mutant> Mutants)
{
    public const string Name = "OnboardFtl.Flight";

    public static MutatedModule Build(string folder)
    {
        var sources = Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal).Select(path =>
                Parse(File.ReadAllText(path), Path.GetRelativePath(folder, path)));
        var libraries =
            Directory.EnumerateFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "System*.dll")
            .Where(path => !path.Contains("Native")).Select(path => MetadataReference.CreateFromFile(path));
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release);
        var sound = CSharpCompilation.Create(Name, sources, libraries, options);

        List<Mutant> mutants = [];
        var woven = sound.SyntaxTrees
            .Select(tree =>
                Parse($"{new Weaver(sound.GetSemanticModel(tree), mutants).Visit(tree.GetRoot())}", tree.FilePath));
        using var switchSource = new StreamReader(typeof(Switch).Assembly.GetManifestResourceStream("Switch.cs")!);
        SyntaxTree switchTree = Parse("using System;" + switchSource.ReadToEnd(), "Switch.cs");

        using var assembly = new MemoryStream();
        var errors = CSharpCompilation.Create(Name, [.. woven, switchTree], sound.References, options).Emit(assembly)
            .Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error).ToList();
        return errors.Count == 0
            ? new MutatedModule(assembly.ToArray(), mutants)
            : throw new InvalidDataException($"the mutants do not compile:\n{string.Join('\n', errors)}");
    }

    private static SyntaxTree Parse(string source, string path) => CSharpSyntaxTree.ParseText(source, path: path);
}
