namespace OnboardFtl.Cli.Tests;

[TestClass]
public class ReplayTests : ToolTest
{
    [TestMethod]
    public void WithoutALogTheSyntheticSampleIsReplayed()
    {
        ToolResult result = Run("replay", "--policy", "sticky").Exits(0);
        Assert.Contains("built-in sample (synthetic)", result.Output);
        Assert.StartsWith("Fixed offsets of 30 s and 10 s (the baseline) lost 67 of 762 dumps.\nThe learner lost 20,", result.Output);
        Assert.Contains("30 → 75", result.Output);
        Assert.AreEqual("", result.Errors);
    }

    [TestMethod]
    public void Orbit125GoesAsInThePaper()
    {
        CollectionAssert.AreEqual(
            new[] { "7,125,FBK,30,10,lost", "8,125,FBK,30,13,ok", "9,125,FBK,30,13,unrecorded", "10,125,FBK,30,13,lost", "11,125,FBK,30,16,ok", "12,125,FBK,30,16,ok" },
            DecisionsOf("replay", Orbit125Log, "--policy", "sticky").Select(line => line.TrimEnd(',')).ToArray());
        var json = RunJson("replay", Orbit125Log, "--policy", "sticky", "--orbit", "125");
        Assert.AreEqual((6, 2, 5, 60.0, 43.5), ((int)json["passes"], (int)json["lost"], (int)json["baseline_lost"], (double)json["saved_percent"], (double)json["mean_offset_seconds"]));
        Assert.AreEqual((1, 3, 0, 0), ((int)json["unrecorded"], (int)json["saved"], (int)json["newly_lost"], (int)json["beyond_grid"]));
        Assert.AreEqual(15.2, (double)json["history"][3]["early_seconds"]);
    }

    [TestMethod]
    public void TheFlownPairIsTheBaselineAndSavedIsNullWithoutItsLosses()
    {
        string log = Write("flown.csv", File.ReadLines(Orbit125Log).Select((line, index) => line + (index == 0 ? ",flown_aos_offset,flown_los_offset" : ",20,15.6")));
        var json = RunJson("replay", log, "--policy", "sticky");
        Assert.AreEqual((0, 2), ((int)json["baseline_lost"], (int)json["newly_lost"]));
        Assert.IsNull(json["saved_percent"]);
        Assert.Contains("baseline lost none", Run("replay", log, "--policy", "sticky", "--min-saved", "0").Exits(1).Errors);
    }

    [TestMethod]
    public void PassesBeyondTheGridAreCounted() => Assert.AreEqual(3, (int)RunJson("replay", Orbit125Log, "--los-offsets", "0:14:2")["beyond_grid"]);

    [TestMethod]
    public void OneBitAPassCostsPasses() =>
        Assert.IsGreaterThan((int)RunJson("replay", "--policy", "sticky")["lost"], (int)RunJson("replay", "--policy", "sticky", "--feedback", "ack")["lost"]);

    [TestMethod]
    public void AFullTableIsWarnedOf() => Assert.Contains("warning: 162 of 762 passes found the table", Run("replay", "--policy", "sticky", "--rows", "100").Exits(0).Errors);

    [TestMethod]
    public void ChecksExit1AndSayWhatDiffers()
    {
        string[] replay = ["replay", Orbit125Log, "--policy", "sticky"];
        Run([.. replay, "--max-lost", "2", "--min-saved", "60", "--decisions", PathOf("good.csv")]).Exits(0);
        Run([.. replay, "--expect", PathOf("good.csv")]).Exits(0);
        Assert.Contains("2 passes were lost", Run([.. replay, "--max-lost", "1"]).Exits(1).Errors);
        Assert.Contains("60.0% were saved", Run([.. replay, "--min-saved", "60.1"]).Exits(1).Errors);

        string[] good = File.ReadAllLines(PathOf("good.csv"));
        Assert.Contains("expected 5 decisions, got 6", Run([.. replay, "--expect", Write("short.csv", good[..^1])]).Exits(1).Errors);
        good[2] = "8,125,FBK,30,16,ok";
        Assert.Contains("other.csv:3: cycle 8, orbit 125 at FBK: expected 30,16 ok, got 30,13 ok", Run([.. replay, "--expect", Write("other.csv", good)]).Exits(1).Errors);
    }

    [TestMethod]
    [DataRow("replay missing.csv", "missing.csv: no such file")]
    [DataRow("replay --polcy safe", "Unrecognized option '--polcy'")]
    [DataRow("replay --policy best", "--policy: 'best' is not one of")]
    [DataRow("replay --initial 30", "--initial: '30' is not two offsets")]
    [DataRow("replay --aos-offsets 10,5", "ascending")]
    [DataRow("replay --aos-offsets 0:3600:1", "limit of 128")]
    [DataRow("replay --rows 0", "--rows: '0' is not a whole number from 1")]
    [DataRow("replay --min-saved NaN", "--min-saved: 'NaN' is not a number")]
    [DataRow("replay --orbit 500", "no pass of that relative orbit")]
    [DataRow("replay --decisions no/such/folder.csv", "cannot write: no such file or folder")]
    [DataRow("replai", "replai")]
    public void BadUsageExits2WithItsCause(string commandLine, string cause)
    {
        ToolResult result = Run(commandLine.Split(' ')).Exits(2);
        Assert.Contains(cause, result.Errors);
        Assert.AreEqual("", result.Output);
    }

    [TestMethod]
    public void AConfigFileGivesTheSameAsOptionsAndLosesToThem()
    {
        string config = Write("config.json", """{ "version": 1, "policy": "safe", "initial": [20, 5], "aos_offsets": "0:60:2", "los-offsets": [0, 10, 50] }""");
        string[] options = ["replay", "--initial", "20,5", "--aos-offsets", "0:60:2", "--los-offsets", "0,10,50"];
        CollectionAssert.AreEqual(DecisionsOf([.. options, "--policy", "safe"]), DecisionsOf("replay", "--config", config));
        CollectionAssert.AreEqual(DecisionsOf([.. options, "--policy", "sticky"]), DecisionsOf("replay", "--config", config, "--policy", "sticky"));
    }

    [TestMethod]
    [DataRow("\"polcy\": \"safe\"", "config.json:2: unknown key 'polcy'")]
    [DataRow("\"rows\": 1.5", "config.json:2: rows: '1.5' is not a whole number")]
    [DataRow("\"version\": 2", "config.json:2: version '2' is unknown")]
    [DataRow("policy", "config.json:2: not valid JSON")]
    public void ABadConfigFileIsNamed(string entry, string message) => Assert.Contains(message, Run("replay", "--config", Write("config.json", "{", entry, "}")).Exits(2).Errors);

    [TestMethod]
    public void NoFileIsLostToAFailedRunOrASlipOfTheKeys()
    {
        string log = Write("log.csv", File.ReadLines(Orbit125Log)), old = Write("old.csv", "kept");
        Run("replay", log, "--decisions", log).Exits(2);
        Run("replay", Write("bad.csv", "cycle"), "--decisions", old).Exits(2);
        Assert.AreEqual(File.ReadAllText(Orbit125Log).ReplaceLineEndings(), File.ReadAllText(log));
        Assert.AreEqual("kept", File.ReadAllText(old).Trim());
        Assert.IsEmpty(Directory.GetFiles(PathOf(""), "*.tmp"));
    }

    [TestMethod]
    public void AStationsNameStaysText()
    {
        Assert.Contains("[red]\\u001B[2J", Run("replay", LogAtStation("[red]\u001B[2J")).Exits(0).Output);
        string log = LogAtStation("=1+1");
        Assert.StartsWith("7,125,'=1+1,", DecisionsOf("replay", log)[0]);
        Run("replay", log, "--expect", PathOf("decisions.csv")).Exits(0);
    }
}
