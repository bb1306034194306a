using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace OnboardFtl.Flight.HostTests;

/// <summary>Holds the sources to the manual's pictures. Constants leave no trace in IL, so it reads sources.</summary>
[TestClass]
public partial class LayerTests
{
    private const string Flight = "firmware/OnboardFtl.Flight";
    private const string Ground = "hostsim/OnboardFtl.Ground";

    /// <summary>Those that the ground library's project file and the SDK give every file.</summary>
    private static readonly string[] Usings =
    [
        "System", "System.Collections.Generic", "System.IO", "System.Linq",
        "OnboardFtl.Flight", "OnboardFtl.Ground.Files", "OnboardFtl.Ground.Passes",
    ];

    private static readonly string Repository = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "../../../.."));

    [TestMethod]
    [DataRow(Flight, "docs/flight-module.md")]
    [DataRow(Ground, "docs/maintaining.md")]
    public void EachLayerUsesOnlyThoseBelowItInThePicture(string sources, string page)
    {
        string picture = File.ReadAllText(Path.Combine(Repository, page)).Split("```text")[1].Split("```")[0];
        var levels = picture.Split('\n')
            .SelectMany((line, level) => Box().Matches(line).Select(box => (box.Groups[1].Value, level)))
            .ToDictionary();
        var uses = Uses(sources, depth: 1);

        var layers = uses.SelectMany(use => new[] { use.From, use.To }).Distinct().ToList();
        CollectionAssert.AreEquivalent(levels.Keys, layers);
        Assert.AreEqual("", string.Join('\n', uses.Where(use => levels[use.To] <= levels[use.From])));
    }

    [TestMethod]
    public void TheGroundLibrarysFoldersFormNoCircle()
    {
        // Peeling off the folders that use no other leaves only circles.
        var uses = Uses(Ground, depth: 2);
        Assert.IsNotEmpty(uses);
        while (uses.Find(use => !uses.Exists(next => next.From == use.To)).To is { } lowest)
        {
            uses.RemoveAll(use => use.To == lowest);
        }

        Assert.AreEqual("", string.Join('\n', uses.DistinctBy(use => (use.From, use.To))));
    }

    [TestMethod]
    public void LearningHasNoWordOfStorageOrPackets()
    {
        string[] lines = [.. FilesIn($"{Flight}/Learning").SelectMany(File.ReadLines)];
        Assert.AreEqual("", string.Join('\n', lines.Where(line => ForeignWord().IsMatch(line))));
    }

    private static string[] FilesIn(string folder) =>
        Directory.GetFiles(Path.Combine(Repository, folder), "*.cs", SearchOption.AllDirectories);

    /// <param name="depth">How many levels of folders tell two files apart.</param>
    private static List<(string From, string To, string Name)> Uses(string sources, int depth)
    {
        var trees = FilesIn(sources).Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: path));
        var usings = CSharpSyntaxTree.ParseText(string.Concat(Usings.Select(name => $"global using {name};")));
        var libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Select(path => MetadataReference.CreateFromFile(path));
        var compilation = CSharpCompilation.Create("Layers", [.. trees, usings], libraries);
        return [.. compilation.SyntaxTrees.Select(tree => compilation.GetSemanticModel(tree)).SelectMany(model =>
            from name in model.SyntaxTree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            let symbol = model.GetSymbolInfo(name).Symbol
            where symbol is { Kind: not SymbolKind.Namespace, Locations: [{ IsInSource: true }, ..] }
            let use = (From: FolderOf(model.SyntaxTree), To: FolderOf(symbol.Locations[0].SourceTree), symbol.Name)
            where use.From != use.To
            select use).Distinct()];

        string FolderOf(SyntaxTree tree)
        {
            string path = Path.GetRelativePath(Path.Combine(Repository, sources), tree.FilePath);
            string[] folders = path.Split(Path.DirectorySeparatorChar)[..^1];
            return folders is [] ? nameof(FlightModule) : string.Join('/', folders.Take(depth));
        }
    }

    [GeneratedRegex(@"\[ (\w+) \]")]
    private static partial Regex Box();

    [GeneratedRegex(@"\bstor(e|ed|age)|packet|telecommand|telemetry|\bFRAM\b|\bevent", RegexOptions.IgnoreCase)]
    private static partial Regex ForeignWord();
}
