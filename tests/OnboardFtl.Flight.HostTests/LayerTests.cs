using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace OnboardFtl.Flight.HostTests;

/// <summary>Holds the sources to the picture in docs/flight-module.md. Constants leave no trace in IL, so it reads the sources.</summary>
[TestClass]
public partial class LayerTests
{
    private static readonly string Repository = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "../../../.."));
    private static readonly string Sources = Path.Combine(Repository, "firmware", "OnboardFtl.Flight");

    [TestMethod]
    public void EachLayerUsesOnlyThoseBelowItInThePicture()
    {
        string picture = File.ReadAllText(Path.Combine(Repository, "docs/flight-module.md")).Split("```text")[1].Split("```")[0];
        var levels = picture.Split('\n').SelectMany((line, level) => Box().Matches(line).Select(box => (Layer: box.Groups[1].Value, Level: level)))
            .ToDictionary(box => box.Layer, box => box.Level);
        var uses = Uses();

        CollectionAssert.AreEquivalent(levels.Keys, uses.SelectMany(use => new[] { use.From, use.To }).Distinct().ToList());
        Assert.AreEqual("", string.Join('\n', uses.Where(use => levels[use.To] <= levels[use.From])));
    }

    [TestMethod]
    public void LearningHasNoWordOfStorageOrPackets()
    {
        string[] lines = [.. Directory.GetFiles(Path.Combine(Sources, "Learning"), "*.cs", SearchOption.AllDirectories).SelectMany(File.ReadLines)];
        Assert.AreEqual("", string.Join('\n', lines.Where(line => ForeignWord().IsMatch(line))));
    }

    private static List<(string From, string To, string Name)> Uses()
    {
        var trees = Directory.GetFiles(Sources, "*.cs", SearchOption.AllDirectories)
            .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: path)).ToList();
        var compilation = CSharpCompilation.Create("Layers", trees, [MetadataReference.CreateFromFile(typeof(object).Assembly.Location)]);
        return [.. trees.Select(tree => compilation.GetSemanticModel(tree)).SelectMany(model =>
            from name in model.SyntaxTree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            let symbol = model.GetSymbolInfo(name).Symbol
            where symbol is { Kind: not SymbolKind.Namespace, Locations: [{ IsInSource: true }, ..] }
            let use = (From: LayerOf(model.SyntaxTree), To: LayerOf(symbol.Locations[0].SourceTree), symbol.Name)
            where use.From != use.To
            select use).Distinct()];
    }

    private static string LayerOf(SyntaxTree tree) =>
        Path.GetDirectoryName(Path.GetRelativePath(Sources, tree.FilePath)) is { Length: > 0 } folder
            ? folder.Split(Path.DirectorySeparatorChar)[0]
            : nameof(FlightModule);

    [GeneratedRegex(@"\[ (\w+) \]")]
    private static partial Regex Box();

    [GeneratedRegex(@"\bstor(e|ed|age)|packet|telecommand|telemetry|\bFRAM\b|\bevent", RegexOptions.IgnoreCase)]
    private static partial Regex ForeignWord();
}
