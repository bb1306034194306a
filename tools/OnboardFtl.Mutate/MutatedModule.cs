namespace OnboardFtl.Mutate;

/// <summary>The flight module with all its mutants in it, compiled against this computer's libraries.</summary>
internal sealed record MutatedModule(byte[] Assembly, List<Mutant> Mutants)
{
    public const string Name = "OnboardFtl.Flight";

    public static MutatedModule Build(string folder)
    {
        string runtime = Path.GetDirectoryName(typeof(object).Assembly.Location)!;
        var libraries = Directory.EnumerateFiles(runtime, "System*.dll")
            .Where(path => !path.Contains("Native"))
            .Select(path => MetadataReference.CreateFromFile(path));
        var sources = Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal)
            .Select(path => Parse(File.ReadAllText(path), Path.GetRelativePath(folder, path)));
        var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary)
            .WithOptimizationLevel(OptimizationLevel.Release);
        var sound = CSharpCompilation.Create(Name, sources, libraries, options);

        List<Mutant> mutants = [];
        SyntaxTree Woven(SyntaxTree tree)
        {
            var weaver = new Weaver(sound.GetSemanticModel(tree), mutants);
            return Parse($"{weaver.Visit(tree.GetRoot())}", tree.FilePath);
        }

        using var switchSource = new StreamReader(typeof(Switch).Assembly.GetManifestResourceStream("Switch.cs")!);
        SyntaxTree switchTree = Parse("using System;" + switchSource.ReadToEnd(), "Switch.cs");
        SyntaxTree[] trees = [.. sound.SyntaxTrees.Select(Woven), switchTree];

        using var assembly = new MemoryStream();
        var emitted = CSharpCompilation.Create(Name, trees, sound.References, options).Emit(assembly);
        var errors = emitted.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error).ToList();
        return errors.Count == 0
            ? new MutatedModule(assembly.ToArray(), mutants)
            : throw new InvalidDataException($"the mutants do not compile:\n{string.Join('\n', errors)}");
    }

    private static SyntaxTree Parse(string source, string path) => CSharpSyntaxTree.ParseText(source, path: path);
}
