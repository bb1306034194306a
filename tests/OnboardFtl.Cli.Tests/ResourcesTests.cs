namespace OnboardFtl.Cli.Tests;

[TestClass]
public class ResourcesTests : ToolTest
{
    private static readonly string PlainLoops = typeof(Reference.PlainFtl).Assembly.Location;

    [TestMethod]
    public void TheShippedConfigurationMeetsItsBudgetsAndTheManualSaysSo()
    {
        string review = Run(
            "resources", "--config", Path.Combine(Repository, "firmware/board.json"), "--format", "markdown",
            "--sizing", "--reference", PlainLoops, "--fit-boards", "--max-plain-percent", "30").Exits(0).Output;
        string[] kept = ["# Resources", "Budgets", "Code rules", "Heap", "Sizing"];
        var sections = review.Split("\n## ").Where(section => kept.Any(section.StartsWith));
        AssertDocIs("docs/resources.md", string.Join("\n## ", sections));

        string[] quoted = [.. File.ReadLines(Path.Combine(Repository, "docs/guides/embed-the-learner.md"))
            .Where(line => line.StartsWith('|') && char.IsDigit(line[^3]))];
        Assert.IsGreaterThan(5, quoted.Length);
        Assert.AreEqual("", string.Join('\n', quoted.Where(line => !review.Contains(line))));
    }

    [TestMethod]
    [DataRow("sticky")]
    [DataRow("safe")]
    [DataRow("uniform")]
    [DataRow("adaptive")]
    [DataRow("calibrated")]
    [DataRow("hedged")]
    public void EveryPolicyPassesTheDefaultBudgets(string policy) => Run("resources", "--policy", policy, "--reference", PlainLoops).Exits(0);

    [TestMethod]
    public void ATableTooSmallToRunMostLoopsPasses() =>
        Run("resources", "--policy", "sticky", "--rows", "1", "--aos-offsets", "30", "--los-offsets", "10", "--counter-bits", "1").Exits(0);

    [TestMethod]
    public void ATableTooLargeForTheBoardsFailsOnlyIfItIsToFitThem()
    {
        ToolResult result = Run("resources", "--fit-boards", "--format", "json").Exits(1);
        Assert.Contains("budget: Heap of the whole firmware, bytes is", result.Errors);
        Assert.IsLessThan(0, (double)result.Json["board_budgets"][0]["margin_percent"]);
    }

    [TestMethod]
    public void ABreachOrAViolationExits1AndIsNamed()
    {
        var result = Run("resources", "--format", "json", "--rows", "2", "--aos-offsets", "0,30", "--max-ram", "1000", "--max-instructions", "5",
            "--max-orbit-instructions", "674600", "--max-typical-instructions", "5",
            "--also", typeof(Offenders.Innocent).Assembly.Location).Exits(1);
        Assert.Contains("budget: RAM, bytes is", result.Errors);
        Assert.Contains("budget: Instructions of a whole pass", result.Errors);
        Assert.Contains($"budget: Instructions of an orbit is {result.Json["orbit_instructions"]}, over 674600", result.Errors);
        Assert.Contains($"budget: Instructions of a typical whole pass is {result.Json["typical_pass_instructions"]}, over 5", result.Errors);
        Assert.Contains("hidden call: Escapes.ThroughADelegate", result.Errors);
        Assert.Contains("allocation: AfterStartUp.Box boxes a value", result.Errors);
        Assert.IsGreaterThan(0, (int)result.Json["allocations_after_init"]);
        Assert.AreEqual(2 * 8 * 12, (int)result.Json["nvm_bytes"] - (int)RunJson("resources", "--rows", "1", "--aos-offsets", "0,30")["nvm_bytes"]);
        Assert.HasCount(result.Errors.Count('\n'), result.Json["violations"].AsArray());
    }

    [TestMethod]
    public void AFileThatIsNoAssemblyIsRefused() => Assert.Contains("not a .NET assembly", Run("resources", "--also", SampleLog).Exits(2).Errors);
}
