using System.Text.RegularExpressions;

namespace OnboardFtl.Cli.Tests;

/// <summary>Keeps the manual true.</summary>
[TestClass]
public partial class ManualTests : ToolTest
{
    [TestMethod]
    public void ThePacketPageIsTheDictionary() => AssertDocIs("docs/packets.md", Run("dictionary", "--format", "markdown").Exits(0).Output);

    [TestMethod]
    public void EveryRequirementNamesATestThatExists()
    {
        HashSet<string> tests = [.. Directory.EnumerateFiles(Path.Combine(Repository, "tests"), "*Tests.cs", SearchOption.AllDirectories).SelectMany(path =>
            TestMethod().Matches(File.ReadAllText(path)).Select(test => $"{Path.GetFileNameWithoutExtension(path)}.{test.Groups[1]}"))];
        string[] requirements = [.. new[] { "docs/flight.md", "docs/faults.md", "docs/storage.md" }
            .SelectMany(page => File.ReadAllText(Path.Combine(Repository, page)).Split("\n\n"))
            .Select(block => block.Trim().Split('\n'))
            .Where(table => table[0].EndsWith("| Verified by |", StringComparison.Ordinal))
            .SelectMany(table => table[2..])];

        Assert.IsGreaterThan(50, requirements.Length);
        foreach (string requirement in requirements)
        {
            string[] named = [.. requirement.Split('|')[^2].Split(',').Select(name => name.Trim(' ', '`'))];
            Assert.IsTrue(named.All(tests.Contains), $"no such test: {requirement}");
        }
    }

    [TestMethod]
    public void EveryLinkBetweenPagesLeadsToAFile()
    {
        string[] pages = [Path.Combine(Repository, "README.md"), .. new[] { "docs", "hardware" }.SelectMany(folder => Directory.GetFiles(Path.Combine(Repository, folder), "*.md"))];
        var broken = pages.SelectMany(page => LocalLink().Matches(File.ReadAllText(page)).Select(link => Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value)));
        Assert.AreEqual("", string.Join(", ", broken.Where(path => !Path.Exists(path))));
    }

    [TestMethod]
    [OSCondition(OperatingSystems.Linux)]
    public void TheWalkThroughRunsAsShown()
    {
        BoardProcess board = null;
        var steps = Step().Matches(File.ReadAllText(Path.Combine(Repository, "docs/routine.md")));
        Assert.IsGreaterThan(8, steps.Count);
        try
        {
            foreach (Match step in steps)
            {
                string[] args = Array.ConvertAll(step.Groups[1].Value.Split(' '), Here);
                if (args is ["board", "--port", _, .. var options, "&"])
                {
                    board = new BoardProcess(options);
                    continue;
                }

                ToolResult result = Run(args).Exits(0);
                Assert.Contains(step.Groups[2].Value.TrimEnd(), (result.Errors + result.Output).Replace(PathOf("x")[..^1], ""));
            }
        }
        finally
        {
            board?.Dispose();
        }

        string Here(string word) => word == "/tmp/ground" ? board.Port
            : word.StartsWith("examples/", StringComparison.Ordinal) ? Path.Combine(Repository, word)
            : Path.GetExtension(word) is ".csv" or ".img" or ".json" ? PathOf(word) : word;
    }

    [GeneratedRegex(@"^\$ onboard-ftl (.*)\n((?:[^$`].*\n)*)", RegexOptions.Multiline)]
    private static partial Regex Step();

    [GeneratedRegex(@"\[TestMethod\](?:\s*\[(?!Ignore).*\])*\s*public void (\w+)")]
    private static partial Regex TestMethod();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]+)")]
    private static partial Regex LocalLink();
}
