namespace OnboardFtl.Cli.Tests;

/// <summary>Orbits, stations and contacts as web services hand them out. All are made up.</summary>
[TestClass]
public class DownloadTests : ToolTest
{
    private static readonly string Reference = Passes(Form("demo-a.tle")).Exits(0).Output;

    [TestMethod]
    [DataRow("shared-number.tle", "--satellite", "DEMO-A")]
    [DataRow("omm-version-first.csv")]
    [DataRow("omm-day-first.csv", "--date-order", "dmy")]
    [DataRow("omm-type-with-point.csv")]
    [DataRow("tle-in-json.json")]
    [DataRow("two-objects.tle", "--satellite", "2018-020B")]
    [DataRow("two-objects.tle", "--satellite", "demo a")]
    [DataRow("two-objects.tle", "--satellite", "Alpha")]
    [DataRow("two-objects.tle", "--satellite", "NORAD 043210")]
    public void AnOrbitGivesThePassesOfItsTle(string form, params string[] options)
    {
        ToolResult result = Passes(Form(form), options).Exits(0);
        Assert.AreEqual(Reference, result.Output);
        Assert.DoesNotContain("not read", result.Errors);
    }

    [TestMethod]
    [DataRow("shared-number.tle", "'DEMO-A' or '18020B', '99999' or 'DEMO-B'")]
    [DataRow("omm-cut-short.csv", "omm-cut-short.csv:2: the row has too few cells")]
    [DataRow("omm-day-first.csv", "--date-order")]
    [DataRow("no-checksum.tle", "the checksum, seems to be missing")]
    [DataRow("two-objects.tle", "the nearest: '43211' or 'DEMO-B'", "--satellite", "DEMO-BB")]
    public void AnOrbitIsRefusedWithItsCause(string form, string cause, params string[] options) =>
        Assert.Contains(cause, Passes(Form(form), options).Exits(2).Errors);

    [TestMethod]
    public void TwoOrbitsAtOneEpochAreNeverOneSatellite()
    {
        string[] omm = File.ReadAllLines(Form("omm-type-with-point.csv"));
        string both = Write("both.csv", [.. omm, omm[1].Replace("DEMO-A", "DEMO-B").Replace("280.2", "250.2")]);
        Assert.Contains("'DEMO-A' and 'DEMO-B' have one number", Passes(both, "--satellite", "43210").Exits(2).Errors);
    }

    [TestMethod]
    public void InACatalogueOnlyThePickedRowMustBeSoundAndAnyNameWillDo()
    {
        string[] omm = File.ReadAllLines(Form("omm-type-with-point.csv"));
        string overlong = omm[1].Replace("DEMO-A", "OTHER").Replace("43210", "43211") + ",1";
        string catalogue = Write("catalogue.csv", omm[0], omm[1].Replace("DEMO-A", "#1"), overlong);
        Assert.AreEqual(Reference, Passes(catalogue, "--satellite", "43210").Exits(0).Output);
        Assert.Contains(":3: the row has 18 cells", Passes(catalogue, "--satellite", "43211").Exits(2).Errors);
    }

    [TestMethod]
    public void AnOmmIsATableLikeAnyOther()
    {
        string[] omm = File.ReadAllLines(Form("omm-type-with-point.csv"));
        string header = omm[0].ToLowerInvariant().Replace('_', ' ').Replace(',', ';');
        string row = omm[1].Replace(',', ';').Replace(";15.05;", ";15,05;").Replace("T06:00:00.000000", " 08:00:00");
        string saved = Write("saved.csv", "Time zone: UTC+2", "", header, row, ";;;");
        Assert.AreEqual(Reference, Passes(saved).Exits(0).Output);
    }

    [TestMethod]
    public void SetsOfSeveralEpochsStartAtTheLastAndSaySo() =>
        Assert.Contains("2026-04-25T06:00:00.000Z; to start earlier", Passes(Form("forecast-sets.tle")).Errors);

    [TestMethod]
    [DataRow("""[{"id": 7, "name": "M", "altitude": 650, "min_horizon": 10, "lat": 40.4, "lng": -3.95}]""")]
    [DataRow("""{"name": "M", "altitude": 650, "mask": [[0, 10], [180, 10]], "lat": 40.4, "lng": -3.95}""")]
    [DataRow("""
        {"links": [{"name": "next"}], "results": [
          {"name": "M", "location": {"lat": 40.4, "lon": -3.95}, "altitude": {"value": 0.65, "unit": "km"},
           "min_elevation": 10, "priority": null},
        ]}
        """)]
    public void StationsInJsonAreRowsToo(string json)
    {
        string table = Write("stations.csv", "station,lat,lon,height_m,mask", "M,40.4,-3.95,650,10");
        string expected = Run("passes", Form("demo-a.tle"), "--stations", table).Exits(0).Output;
        Assert.AreNotEqual(expected, Reference);
        Assert.AreEqual(expected, Run("passes", Form("demo-a.tle"), "--stations", Write("s", json)).Exits(0).Output);
    }

    [TestMethod]
    public void ContactsInJsonAreScheduledAndABadOneIsNamedByItsLine()
    {
        string[] bare = ["--format", "csv", "--aos-offsets", "0", "--los-offsets", "0", "--initial", "0,0"];
        Assert.EndsWith(
            "start,2026-04-10T10:00:00.000Z,Demo 1,0,0\nstop,2026-04-10T10:10:00.000Z,Demo 1,0,0\n",
            Run(["schedule", Form("contacts.json"), .. bare]).Exits(0).Output);

        string contacts = File.ReadAllText(Form("contacts.json"));
        Assert.Contains("bad:3: ", Run("schedule", Write("bad", contacts.Replace("T12:10", "T11:10"))).Exits(2).Errors);
        Assert.Contains("not valid JSON", Run("schedule", Write("cut", contacts[..200])).Exits(2).Errors);
    }

    [TestMethod]
    public void NothingBesideAJsonListIsLostInSilence()
    {
        const string List = """[{"aos": "2026-04-10 12:00:00", "los": "2026-04-10 12:10:00"}]""";
        string beside = Write("beside", $$"""{"time_zone": "Europe/Oslo", "station": "SVA", "passes": {{List}}}""");
        Assert.Contains("T10:01:15.000Z,SVA", Run("schedule", beside, "--format", "csv").Exits(0).Output);
        string grouped = Write("grouped", $$"""{"KIR": {{List}}, "SVA": {{List}}}""");
        Assert.Contains("2 lists", Run("schedule", grouped).Exits(2).Errors);
        string columns = Write("columns", """{"name": ["M", "N"], "lat": [40, 50], "lon": [3, 5]}""");
        Assert.Contains("is not a number", Run("passes", Form("demo-a.tle"), "--stations", columns).Exits(2).Errors);
    }

    [TestMethod]
    [DataRow("FLOCK 1-11", "A")]
    [DataRow("flock11-1", "B")]
    [DataRow("S1", "C")]
    [DataRow("S-1", "D")]
    public void InATableTheClosestNameWins(string typed, string station)
    {
        string[] rows = ["FLOCK 1-11,A", "FLOCK 11-1,B", "S1,C", "S-1,D"];
        var lines = rows.Select(row => row + ",2026-04-10T10:00:00Z,2026-04-10T10:10:00Z");
        string events = Write("events.csv", lines.Prepend("satellite,station,aos,los"));
        string[] commands = Run("schedule", events, "--satellite", typed, "--format", "csv").Output.Split('\n')[1..^1];
        Assert.AreEqual(station, commands.Select(command => command.Split(',')[2]).Distinct().Single());
    }

    [TestMethod]
    [DataRow("# longitudes are positive west", true)]
    [DataRow("Longitude in degrees West", true)]
    [DataRow("# east positive, west negative", false)]
    [DataRow("# stations of West Africa", false)]
    public void ARemarkThatLongitudesCountWestIsWarnedOf(string remark, bool isWarnedOf)
    {
        string stations = Write("stations.csv", remark, "station,lat,lon,alt", "M,40.4,3.95,650");
        string errors = Run("passes", Form("demo-a.tle"), "--stations", stations).Exits(0).Errors;
        Assert.AreEqual(isWarnedOf, errors.Contains("'longitude (W)'"));

        Write("stations.csv", remark, "station,lat,longitude (W),alt", "M,40.4,3.95,650");
        Assert.AreEqual(Reference, Run("passes", Form("demo-a.tle"), "--stations", stations).Output);
    }

    [TestMethod]
    [DataRow("a title")]
    [DataRow("")]
    public void AHeaderTooFarDownIsRefusedByThatLimit(string filler)
    {
        string[] log = File.ReadAllLines(Orbit125Log);
        string Below(int lines) => Write("low.csv", [.. Enumerable.Repeat(filler, lines), .. log]);
        Run("replay", Below(99)).Exits(0);
        Assert.Contains("limit of the first 100 lines", Run("replay", Below(100)).Exits(2).Errors.Split('\n')[0]);
    }

    [TestMethod]
    public void TooManyRowsAreRefusedBeforeAnyIsRead()
    {
        // Reading the rows would stop at the open quote.
        string[] start = [File.ReadLines(Orbit125Log).First(), .. Enumerable.Repeat("1", 300), "\""];
        string huge = Write("huge.csv", start.Concat(Enumerable.Repeat("1", 2_000_002 - start.Length)));
        Assert.Contains("more than the limit of 2000000 rows", Run("replay", huge).Exits(2).Errors);
    }

    private static ToolResult Passes(string orbit, params string[] options) =>
        Run(["passes", orbit, "--stations", Form("stations-m.csv"), .. options]);
}
