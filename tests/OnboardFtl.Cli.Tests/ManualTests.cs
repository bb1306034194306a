using System.Text.RegularExpressions;

namespace OnboardFtl.Cli.Tests;

/// <summary>Keeps the manual true.</summary>
[TestClass]
public partial class ManualTests : ToolTest
{
    private static string[] Pages =>
    [
        Path.Combine(Repository, "README.md"),
        Path.Combine(Repository, "hardware/README.md"),
        .. Directory.GetFiles(Path.Combine(Repository, "docs"), "*.md", SearchOption.AllDirectories),
    ];

    [TestMethod]
    public void ThePacketPageIsTheDictionary() => AssertDocIs("docs/packets.md", Run("dictionary", "--format", "markdown").Exits(0).Output);

    [TestMethod]
    public void EveryRequirementNamesATestThatExists()
    {
        HashSet<string> tests = [.. Directory.EnumerateFiles(Path.Combine(Repository, "tests"), "*Tests.cs", SearchOption.AllDirectories).SelectMany(path =>
            TestMethod().Matches(File.ReadAllText(path)).Select(test => $"{Path.GetFileNameWithoutExtension(path)}.{test.Groups[1]}"))];
        var traced = RowsOf("docs/traceability.md", "| Requirement or fault |").ToList();
        Assert.IsGreaterThan(50, traced.Count);
        Assert.AreEqual("", string.Join(", ", traced.SelectMany(row => row[1].Split(',')).Select(name => name.Trim(' ', '`')).Where(name => !tests.Contains(name))));

        var faults = RowsOf("docs/faults.md", "| Fault |").Select(row => row[0]).ToList();
        Assert.IsNotEmpty(faults);
        Assert.AreEqual("", string.Join(", ", faults.Except(traced.Select(row => row[0]))));
    }

    [TestMethod]
    public void EveryLinkLeadsToAFileAndItsHeading()
    {
        var broken =
            from page in Pages
            from link in LocalLink().Matches(File.ReadAllText(page))
            let target = link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value)
            where !Path.Exists(target) || (link.Groups[2].Success && !File.ReadLines(target).Any(line => line.StartsWith('#') && Slug(line) == link.Groups[2].Value))
            select $"{Path.GetFileName(page)}: {link.Value}";
        Assert.AreEqual("", string.Join(", ", broken));
    }

    [TestMethod]
    public void EachPageIsNamedAsItsTitle() => Assert.AreEqual(
        "", string.Join(", ", Pages.Where(page => Path.GetFileName(page) != "README.md" && Slug(File.ReadLines(page).First()) != Path.GetFileNameWithoutExtension(page))));

    [TestMethod]
    [OSCondition(OperatingSystems.Linux)]
    [DataRow("docs/guides/evaluate-on-your-log.md")]
    [DataRow("docs/guides/the-weekly-routine.md")]
    public void AGuideRunsAsShown(string guide)
    {
        BoardProcess board = null;
        var steps = Step().Matches(File.ReadAllText(Path.Combine(Repository, guide)).Replace("\\\n    ", ""));
        Assert.IsGreaterThan(4, steps.Count);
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

                // A test cannot have a working folder of its own.
                string mission = PathOf("onboard-ftl.json");
                bool hasMission = args[0] == "init" || File.Exists(mission);
                ToolResult result = Run(hasMission ? [.. args, "--mission", mission] : args).Exits(0);
                Assert.Contains(step.Groups[2].Value.TrimEnd(), (result.Errors + result.Output).Replace(PathOf("x")[..^1], ""));
            }
        }
        finally
        {
            board?.Dispose();
        }

        string Here(string word) => word == "/tmp/ground" ? board.Port
            : word.StartsWith("examples/", StringComparison.Ordinal) ? Path.Combine(Repository, word)
            : Path.GetExtension(word) is ".csv" or ".img" or ".json" or ".html" or ".xml" ? PathOf(word) : word;
    }

    private static string Slug(string heading) =>
        string.Concat(heading.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-').Where(each => char.IsLetterOrDigit(each) || each is '-' or '_'));

    /// <summary>The cells of each row of a page's tables with some header.</summary>
    private static IEnumerable<string[]> RowsOf(string page, string header) => File.ReadAllText(Path.Combine(Repository, page)).Split("\n\n")
        .Where(block => block.StartsWith(header, StringComparison.Ordinal))
        .SelectMany(table => table.Trim().Split('\n')[2..])
        .Select(row => row.Trim('|').Split('|', StringSplitOptions.TrimEntries));

    [GeneratedRegex(@"^\$ onboard-ftl (.*)\n((?:[^$`].*\n)*)", RegexOptions.Multiline)]
    private static partial Regex Step();

    [GeneratedRegex(@"\[TestMethod\](?:\s*\[(?!Ignore).*\])*\s*public void (\w+)")]
    private static partial Regex TestMethod();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)")]
    private static partial Regex LocalLink();
}
