using System.Xml.Linq;
using OnboardFtl.Flight;
using OnboardFtl.Ground.Boards;

namespace OnboardFtl.Cli.Tests;

[TestClass]
public class ScheduleTests : ToolTest
{
    private const string Header = "cycle,relative_orbit,station,anx,aos,los";

    /// <summary>Orbits of 6,000 s. The second pass runs across the node that ends its cycle.</summary>
    private string Events => Write("events.csv", Header,
        "3,126,=1+1,2021-01-01T00:00:00Z,2021-01-01T00:10:00Z,2021-01-01T00:25:00Z",
        "3,127,<b>&,2021-01-01T01:40:00Z,2021-01-01T03:10:00Z,2021-01-01T03:25:00Z");

    [TestMethod]
    [DataRow("single", "start,3,126,630.000,'=1+1,30,10|stop,3,126,1490.000,'=1+1,30,10|start,3,127,5430.000,<b>&,30,10|stop,4,1,290.000,<b>&,30,10")]
    [DataRow("multi", "start,126,630.000,'=1+1,30,10|stop,126,1490.000,'=1+1,30,10|start,127,5430.000,<b>&,30,10|stop,1,290.000,<b>&,30,10")]
    [DataRow("timeline", "start,2021-01-01T00:10:30.000Z,'=1+1,30,10|stop,2021-01-01T00:24:50.000Z,'=1+1,30,10|start,2021-01-01T03:10:30.000Z,<b>&,30,10|stop,2021-01-01T03:24:50.000Z,<b>&,30,10")]
    public void CommandsComeInThreeKindsAndCrossTheNode(string kind, string expected) =>
        Assert.AreEqual(expected, string.Join('|', Run("schedule", Events, "--policy", "sticky", "--kind", kind).Exits(0).Output.Split('\n')[1..^1]));

    [TestMethod]
    public void TheDefaultLengthOfACycleIsNeverTakenSilently()
    {
        Assert.Contains("its stop is put in cycle 4, orbit 1, taking 127", Run("schedule", Events, "--format", "csv").Exits(0).Errors);
        var told = Run("schedule", Events, "--format", "csv", "--orbits-per-cycle", "175").Exits(0);
        Assert.Contains("stop,3,128,", told.Output);
        Assert.IsEmpty(told.Errors);
    }

    [TestMethod]
    public void TheScheduleHasOneActivityPerDump()
    {
        var activities = Activities(Run("schedule", Events, "--policy", "sticky"));
        Assert.AreEqual("=1+1 2021-001T00:10:30.000Z 2021-001T00:24:50.000Z, <b>& 2021-001T03:10:30.000Z 2021-001T03:24:50.000Z",
            string.Join(", ", activities.Select(activity => string.Join(' ', new[] { "siteRef", "beginningOfTrack", "endOfTrack" }.Select(name => (string)activity.Attribute(name))))));
    }

    [TestMethod]
    public void ATrackIsThePassOrTheDumpAndTheDumpIsAlwaysGiven()
    {
        string[] names = ["beginningOfTrack", "endOfTrack", "apertureRef"];
        string First(ToolResult result) => Activities(result)[0] is var activity
            ? string.Join(' ', names.Select(name => (string)activity.Attribute(name)).Concat(activity.Elements().Attributes("value").Select(time => time.Value))).Replace("2021-001T00:", "")
            : "";
        ToolResult unsaid = Run("schedule", Events, "--policy", "sticky"), pass = Run("schedule", Events, "--policy", "sticky", "--track", "pass", "--aperture", "=1+1=A2");

        Assert.AreEqual("10:30.000Z 24:50.000Z =1+1 10:30.000Z 24:50.000Z", First(unsaid));
        Assert.Contains("--track pass", unsaid.Errors);
        Assert.AreEqual("10:00.000Z 25:00.000Z A2 10:30.000Z 24:50.000Z", First(pass));
        Assert.AreEqual(("", "<b>&"), (pass.Errors, (string)Activities(pass)[1].Attribute("apertureRef")));
        Assert.Contains("has no such station", Run("schedule", Events, "--aperture", "KIR=A2").Exits(2).Errors);
    }

    [TestMethod]
    public void AnActivityKeepsItsIdInAnotherFileAndUnderANewPrediction()
    {
        string[] Ids(params string[] rows) => [.. Activities(Run("schedule", Write("some.csv", rows.Prepend(Header)))).Select(activity => (string)activity.Attribute("scheduledActivityId"))];
        string[] rows = File.ReadAllLines(Events)[1..];
        string[] ids = Ids([.. rows, "3,127,<b>&,,2021-01-01T03:30:00Z,2021-01-01T03:40:00Z"]);
        Assert.HasCount(3, ids.Distinct().Select(System.Xml.XmlConvert.VerifyNCName));
        Assert.AreEqual(ids[1], Ids(rows[1].Replace("03:10:00", "03:10:02")).Single());
    }

    [TestMethod]
    [DataRow("anx_longitude", "lies")]
    [DataRow("anx", "later than")]
    [DataRow("", "later than")]
    public void EventsThatAreNumberedOtherwiseThanTheHistoryAreWarnedOf(string kept, string evidence)
    {
        string oem = Path.Combine(Repository, "examples/sentinel6a.oem"), stations = Path.Combine(Repository, "examples/stations.csv");
        string[][] Passes(params string[] more) => [.. Run(["passes", oem, "--stations", stations, .. more]).Output.Split('\n')[..^1].Select(line => line.Split(','))];
        string Table(string name, string[][] rows, Range range) => Write(name, rows[range].Prepend(rows[0])
            .Select(row => string.Join(',', row.Where((_, at) => rows[0][at] == kept || !rows[0][at].StartsWith("anx", StringComparison.Ordinal)))));
        string[][] numbered = Passes("--reference", "1,42,2026-05-24T00:55:00Z");
        string history = Table("history.csv", numbered, 1..12);

        Assert.DoesNotContain("numbered otherwise", Run("schedule", Table("next.csv", numbered, 12..), "--history", history).Exits(0).Errors);
        string warning = Run("schedule", Table("next.csv", Passes(), 12..), "--history", history).Exits(0).Errors.Split('\n').Single(line => line.Contains("numbered otherwise"));
        Assert.Contains(evidence, warning.Split(": ")[^1]);
    }

    [TestMethod]
    public void HistoryAndStateGiveWhatAReplayWouldChooseNext()
    {
        string[] log = File.ReadAllLines(SampleLog);
        string history = Write("history.csv", log[..700]), next = Write("next.csv", log[0], log[700]), state = PathOf("state.img");
        Run("replay", history, "--state", state).Exits(0);
        byte[] before = File.ReadAllBytes(state);
        string offsets = string.Join(',', DecisionsOf("replay")[699].Split(',')[3..5]);

        Assert.EndsWith($",{offsets}\n", Run("schedule", next, "--history", history, "--format", "csv").Exits(0).Output);
        Assert.EndsWith($",{offsets}\n", Run("schedule", next, "--state", state, "--format", "csv").Exits(0).Output);
        CollectionAssert.AreEqual(before, File.ReadAllBytes(state));
    }

    [TestMethod]
    public void DumpsThatDoNotFitOrOverlapAreWarnedOf()
    {
        string events = Write("events.csv", Header, "1,1,A,,2021-01-01T00:10:00Z,2021-01-01T00:25:00Z", "1,1,B,,2021-01-01T00:20:00Z,2021-01-01T00:28:00Z");
        string warnings = Run("schedule", events, "--dump-seconds", "600").Exits(0).Errors;
        Assert.Contains("events.csv:3: cycle 1, orbit 1 at B: the dump of 600 s does not fit", warnings);
        Assert.Contains("events.csv:3: cycle 1, orbit 1 at B: the dump overlaps that of cycle 1, orbit 1 at A", warnings);
        Assert.Contains("has no anx", Run("schedule", events, "--format", "csv").Exits(2).Errors);
    }

    [TestMethod]
    public void TheTelecommandsInAFileLoadABoardsPlan()
    {
        Run("schedule", Events, "--format", "telecommands", "--dump-seconds", "800", "--output", PathOf("plan.bin")).Exits(0);
        var board = new VirtualBoard(new ModuleConfig(), null);
        board.Write(File.ReadAllBytes(PathOf("plan.bin")));
        board.Read(new byte[1], 0);

        PassPlan plan = board.Module.Plan;
        Assert.IsTrue(plan.Open(0));
        Assert.AreEqual((2, 3, 126, 1_609_459_800_000, 800_000), (plan.Count, plan.Cycle, OrbitRow.OrbitOf(plan.Key), plan.AosMs, plan.DumpMs));
    }

    private static XElement[] Activities(ToolResult result) =>
        [.. XElement.Parse(result.Exits(0).Output).Descendants().Where(element => element.Name.LocalName == "scheduledActivity")];
}
