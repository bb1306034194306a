using System.Text.Json.Nodes;

namespace OnboardFtl.Cli.Tests;

/// <summary>What loading a table and a bench run do to a shipped board's settings.</summary>
[TestClass]
[OSCondition(OperatingSystems.Linux)]
public class ShippedSettingsTests : BoardTest
{
    [TestMethod]
    public void AConfigurationLoadsAsAnEmptyTableAndSaysWhatItChanges()
    {
        using var board = new BoardProcess("--nvm", Nvm, "--shipped");
        Teach(board, Orbit125Log);
        Operate(board, "settings", "--lock-learning", "off").Exits(0);
        string said = Operate(board, "load", Write("config.json", """{ "version": 1, "policy": "sticky", "rows": 20 }""")).Exits(0).Output;
        Assert.Contains("Lock learning stays off", said);
        Assert.Contains("hedged", said);
        Operate(board, "restart").Exits(0);
        JsonNode status = Operate(board, "status", "--format", "json").Json;
        Assert.AreEqual(("sticky", 20, 0), ((string)status["policy"], (int)status["rows"], (int)status["rows_used"]));

        ToolResult huge = Operate(board, "load", "--rows", "1", "--counter-bits", "1", "--aos-offsets", "0:127:1", "--los-offsets", "0:127:1").Exits(0);
        Assert.Contains("over the budget of 65,000", huge.Errors);
    }

    [TestMethod]
    public void StatusLeadsWithWhatNeedsAttention()
    {
        using var board = new BoardProcess("--nvm", Nvm, "--shipped");
        Assert.StartsWith("Attention: the clock is unset", Operate(board, "status").Exits(0).Output);
        Operate(board, "set-time").Exits(0);
        string healthy = Operate(board, "status").Exits(0).Output;
        Assert.StartsWith("Nothing needs attention.", healthy);
        Assert.DoesNotContain("copy", healthy);
    }

    [TestMethod]
    public void ABareBenchRunLeavesTheShippedSettings()
    {
        using var board = new BoardProcess("--nvm", Nvm, "--shipped");
        string Settings() => string.Join(' ', Operate(board, "status", "--format", "json").Json.AsObject()
            .Where(field => field.Key is "policy" or "margin_seconds").Select(field => field.Value));
        Assert.Contains("put back to hedged", Run("hil", Orbit125Log, "--port", board.Port).Exits(0).Errors);
        Assert.AreEqual("hedged 8", Settings());
        Run("hil", Orbit125Log, "--port", board.Port, "--wipe", "--margin", "3").Exits(0);
        Assert.AreEqual("hedged 3", Settings());
    }
}
