using System.Text.Json.Nodes;
using OnboardFtl.Cli.Views;

namespace OnboardFtl.Cli.Tests;

public sealed record ToolResult(int ExitCode, string Output, string Errors)
{
    public JsonNode Json => JsonNode.Parse(Output);

    public ToolResult Exits(int expected)
    {
        Assert.AreEqual(expected, ExitCode, Errors);
        return this;
    }
}

/// <summary>Runs the tool in this process, with a folder of its own for each test's files.</summary>
public abstract class ToolTest
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("onboard-ftl-test");

    protected static string Repository { get; } = FindRepository(new DirectoryInfo(AppContext.BaseDirectory));

    protected static string SampleLog => Path.Combine(Repository, "hostsim/OnboardFtl.Ground/Data/nominal-1.csv");

    protected static string Orbit125Log => Path.Combine(Repository, "examples/orbit-125.csv");

    protected static string Example(string name) => Path.Combine(Repository, "examples", name);

    protected static string Form(string name) => Path.Combine(Repository, "tests/OnboardFtl.Cli.Tests/Forms", name);

    [TestCleanup]
    public void DeleteFolder() => _folder.Delete(recursive: true);

    protected static ToolResult Run(params string[] args)
    {
        using StringWriter output = new() { NewLine = "\n" }, errors = new() { NewLine = "\n" };
        int exitCode = Program.Run(args, new Terminal(output, TextWriter.Synchronized(errors)));
        return new ToolResult(exitCode, output.ToString(), errors.ToString());
    }

    protected static JsonNode RunJson(params string[] args) => Run([.. args, "--format", "json"]).Exits(0).Json;

    /// <summary>Fails if a generated file of the manual is stale. With UPDATE_DOCS=1 it rewrites the file instead.</summary>
    protected static void AssertDocIs(string name, string expected)
    {
        string path = Path.Combine(Repository, name);
        if (Environment.GetEnvironmentVariable("UPDATE_DOCS") == "1")
        {
            File.WriteAllText(path, expected.ReplaceLineEndings("\n"));
        }

        Assert.IsTrue(expected.ReplaceLineEndings() == File.ReadAllText(path).ReplaceLineEndings(), $"{name} is stale; run the tests with UPDATE_DOCS=1");
    }

    protected string PathOf(string name) => Path.Combine(_folder.FullName, name);

    protected string Write(string name, params IEnumerable<string> lines)
    {
        File.WriteAllLines(PathOf(name), lines);
        return PathOf(name);
    }

    /// <summary>The decisions file that a command writes, without its header.</summary>
    protected string[] DecisionsOf(params string[] args)
    {
        Run([.. args, "--decisions", PathOf("decisions.csv")]).Exits(0);
        return File.ReadAllLines(PathOf("decisions.csv"))[1..];
    }

    /// <summary>The paper's orbit 125 at a station of another name.</summary>
    protected string LogAtStation(string name) =>
        Write("station.csv", File.ReadLines(Orbit125Log).Select(line => line.Replace("FBK", $"\"{name.Replace("\"", "\"\"")}\"")));

    private static string FindRepository(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "OnboardFtl.sln")) ? folder.FullName : FindRepository(folder.Parent);
}
