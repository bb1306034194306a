using System.Xml.Linq;

namespace OnboardFtl.Cli.Tests;

/// <summary>The synthetic files in Forms, each of a kind that operators bring, with its right result.</summary>
[TestClass]
public class FormsTests : ToolTest
{
    private static readonly string Oem = Path.Combine(Repository, "examples/sentinel6a.oem");

    [TestMethod]
    [DataRow("aos-beside-mask.csv", "03:13:15", "03:22:00", "KIR", 1)]
    [DataRow("dump-duration.csv", "03:10:43", "03:24:44", "KIR", 1)]
    [DataRow("gps-column.csv", "03:11:15", "03:24:00", "", 6)]
    [DataRow("contacts.csv", "03:11:15", "03:24:00", "Alaska 1", 1)]
    [DataRow("access-report.txt", "03:11:15", "03:24:00", "North", 2)]
    public void TheTimelineIsRight(string name, string start, string stop, string station, int passes)
    {
        string[] lines = Run("schedule", Form(name), "--kind", "timeline").Exits(0).Output.Split('\n')[1..^1];
        Assert.HasCount(2 * passes, lines);
        Assert.StartsWith($"start,2026-05-24T{start}.000Z,{station},", lines[0]);
        Assert.StartsWith($"stop,2026-05-24T{stop}.000Z,{station},", lines[1]);
    }

    [TestMethod]
    [DataRow("unix-times.csv", 0, 3)]
    [DataRow("date-column.csv", 0, 3)]
    [DataRow("absolute-orbit.csv", 1, 6)]
    public void TheReplayIsRight(string name, int lost, int baselineLost)
    {
        var json = RunJson("replay", Form(name));
        Assert.AreEqual((lost, baselineLost), ((int)json["lost"], (int)json["baseline_lost"]));
    }

    [TestMethod]
    [DataRow("stations-hemisphere.csv", "FBK,64.97,-147.51,300,")]
    [DataRow("stations-dms.csv", "FBK,64.97,-147.51,300,")]
    [DataRow("stations-min-horizon.csv", "FBK,64.97,-147.51,300,10")]
    [DataRow("stations-km.csv", "TRL,-72.0117,2.53838,1338,")]
    public void TheStationIsRight(string name, string plain) => Assert.AreEqual(
        Run("passes", Oem, "--stations", Write("plain.csv", "station,latitude,longitude,height_m,mask", plain)).Exits(0),
        Run("passes", Oem, "--stations", Form(name)));

    [TestMethod]
    [DataRow("title-zone-cest-offset.csv")]
    [DataRow("title-zone-name.csv")]
    [DataRow("header-iana-zone.csv")]
    [DataRow("units-row-dashes.csv")]
    [DataRow("merged-station.xlsx")]
    public void ThePassStartsAtTheRightTimeWithNoRemarkOnTheTable(string name)
    {
        ToolResult result = Run("schedule", Form(name), "--kind", "timeline", "--aos-offsets", "0", "--los-offsets", "0", "--initial", "0,0").Exits(0);
        Assert.StartsWith("start,2026-05-24T01:14:23.", result.Output.Split('\n')[1]);
        Assert.DoesNotContain(name + ":", result.Errors);
    }

    [TestMethod]
    public void ACellThatIsMergedDownwardsHoldsForEachRow() => Assert.AreEqual(
        "KIR KIR KIR KIR FBK FBK",
        string.Join(' ', Run("schedule", Form("merged-station.xlsx"), "--kind", "timeline").Exits(0).Output.Split('\n')[1..^1].Select(line => line.Split(',')[2])));

    [TestMethod]
    [DataRow("title-local.csv", 2, "does not settle")]
    [DataRow("duration-mmss.xlsx", 2, "under a header that says minutes")]
    [DataRow("duration-minutes.csv", 0, "a typical pass lasts only 11.5 s")]
    [DataRow("log-observer.csv", 0, "column 'observer' is taken for station")]
    public void WhatIsInDoubtIsNamed(string name, int exitCode, string remark) =>
        Assert.Contains(remark, Run("schedule", Form(name), "--kind", "timeline").Exits(exitCode).Errors);

    [TestMethod]
    [DataRow("two-objects.oem", "there are 2 objects: 'DEMO-A' or 'SatId', 'DEMO-B' or 'SatId'")]
    [DataRow("fixed-states-labelled-eme2000.oem", "likely ITRF")]
    public void AnEphemerisThatWouldMisleadIsRefused(string name, string cause) =>
        Assert.Contains(cause, Run("passes", Form(name), "--stations", Form("stations-sva.csv")).Exits(2).Errors);

    [TestMethod]
    public void AnEncodingThatChangesANameIsNamedAndCanBeGiven()
    {
        string log = PathOf("log.csv");
        File.WriteAllBytes(log, [.. File.ReadAllBytes(Orbit125Log).Select(each => each == 'K' ? (byte)0xC4 : each)]);
        Assert.Contains("Windows-1252 is assumed, which gives the name 'FB\u00C4'", Run("replay", log).Exits(0).Errors);
        Assert.AreEqual("", Run("replay", log, "--encoding", "windows-1251").Exits(0).Errors);
        Assert.Contains(",FB\u0414,", DecisionsOf("replay", log, "--encoding", "cp1251")[0]);
        Assert.Contains("is not an encoding", Run("replay", log, "--encoding", "klingon").Exits(2).Errors);
    }

    [TestMethod]
    public void InertialVelocitiesInAnEarthFixedFileAreWarnedOfAndLeftOut()
    {
        ToolResult result = Run("passes", Form("inertial-velocities.oem"), "--stations", Form("inertial-velocities-stations.csv")).Exits(0);
        Assert.Contains(",2026-05-24T18:07:27.708Z,", result.Output);
        Assert.Contains("the velocities of 361 states disagree with the positions", result.Errors);
    }

    [TestMethod]
    public void TwoSatellitesAreRefusedUntilOneIsPicked()
    {
        string log = Form("two-satellites.csv");
        Assert.Contains("2 satellites: 'SAT-A', 'SAT-B'; pick one with --satellite", Run("replay", log).Exits(2).Errors);
        Assert.Contains("no satellite 'SAT-C'", Run("schedule", log, "--satellite", "SAT-C").Exits(2).Errors);
        Assert.AreEqual("57 57 58 58 59 59", string.Join(' ', DecisionsOf("replay", log, "--satellite", "sat-b").Select(line => line[..2])));
    }

    [TestMethod]
    public void AbsoluteOrbitsAreConvertedOrElseSaidNeverToRepeat()
    {
        string[] lines = File.ReadAllLines(Form("absolute-orbit.csv"));
        string Without(params int[] columns) => Write("log.csv", lines.Select(line => string.Join(',', line.Split(',').Where((_, at) => !columns.Contains(at)))));
        Assert.Contains("no orbit repeats at its station in 60 passes", Run("replay", Without(2)).Exits(0).Errors);
        Assert.Contains("--orbit-reference", Run("replay", Without(0, 2)).Exits(2).Errors);
        CollectionAssert.AreEqual(DecisionsOf("replay", Form("absolute-orbit.csv")), DecisionsOf("replay", Without(0, 2), "--orbit-reference", "20256,2,2"));
        Assert.Contains("but the row says otherwise", Run("replay", Without(2), "--orbit-reference", "20256,2,2", "--orbits-per-cycle", "50").Exits(2).Errors);
    }

    [TestMethod]
    public void PassesWithoutOrbitsAreScheduledUnlessSomethingLearnedHasToBeLookedUp()
    {
        string contacts = Form("contacts.csv");
        Assert.AreEqual("scheduledPackage", XElement.Parse(Run("schedule", contacts).Exits(0).Output).Elements().Last().Name.LocalName);
        Assert.Contains("no columns 'cycle' and 'relative_orbit'", Run("schedule", contacts, "--history", SampleLog).Exits(2).Errors);
        Run("schedule", contacts, "--format", "telecommands", "--output", PathOf("plan.bin")).Exits(2);
        Run("schedule", contacts, "--history", SampleLog, "--tracks", "1").Exits(0);
    }

    [TestMethod]
    public void AStationsLogJoinsItsContactsByTime()
    {
        string log = Write("station.csv", "Station,Lock time,Unlock time", "Alaska 1,2026-05-24 03:10:45,2026-05-24 03:24:58");
        Assert.AreEqual(1, (int)RunJson("replay", log, "--events", Form("contacts.csv"), "--tracks", "1")["baseline_lost"]);
    }

    [TestMethod]
    public void EveryCommandThatReadsATableTakesAMapping()
    {
        string log = Write("log.csv", File.ReadLines(Orbit125Log).Select(line => line.Replace("first_frame", "T1")));
        string stations = Write("stations.csv", "T1,lat,lon", "KIR,67.9,21");
        string chances = Write("chances.csv", "a,l,T1", "0,0,0.5");
        Run("replay", log, "--column", "first_frame=T1").Exits(0);
        Run("hil", log, "--column", "first_frame=T1").Exits(0);
        Run("schedule", Orbit125Log, "--history", log, "--column", "first_frame=T1").Exits(0);
        Run("passes", Oem, "--stations", stations, "--column", "station=T1").Exits(0);
        Run("regret", "--probabilities", chances, "--aos-offsets", "0", "--los-offsets", "0", "--column", "probability=T1").Exits(0);
        Assert.Contains("no table with that field has such a header", Run("tune", SampleLog, "--column", "first_frame=T1").Exits(2).Errors);
        Assert.Contains("there is no such field", Run("replay", Orbit125Log, "--column", "frame=aos").Exits(2).Errors);
    }

    [TestMethod]
    [DataRow("Malarg\u00FCe", "Malargu\u0308e")]
    [DataRow("Malargu\u0308e", "Malarg\u00FCe")]
    public void TwoUnicodeSpellingsAreOneStationAndAStoredOneIsFoundByEither(string first, string other)
    {
        string[] lines = File.ReadAllLines(Orbit125Log);
        string Log(Func<int, string> nameOf, Range rows) => Write("log.csv", lines.Select((line, at) => line.Replace("FBK", nameOf(at))).ToArray()[rows].Prepend(lines[0]));
        string[] Choices(params string[] args) => Array.ConvertAll(DecisionsOf(["replay", .. args, "--policy", "sticky"]), line => string.Join(',', line.Split(',')[3..]));
        string[] expected = Choices(Orbit125Log);

        CollectionAssert.AreEqual(expected, Choices(Log(at => at % 2 == 1 ? first : other, 1..)));
        Choices(Log(_ => first, 1..5), "--state", PathOf("state.img"));
        var image = Ground.Boards.BoardImage.Read(Ground.Files.InputFile.Read(PathOf("state.img")));
        Assert.AreEqual(Ground.Passes.StationCode.Of(first), image.Rows.Single().Station);
        CollectionAssert.AreEqual(expected[4..], Choices(Log(_ => other, 5..), "--state", PathOf("state.img")));
    }
}
