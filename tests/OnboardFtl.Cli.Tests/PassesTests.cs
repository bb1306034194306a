using System.Globalization;
using System.Text.RegularExpressions;
using OnboardFtl.Ground.Files;
using OnboardFtl.Ground.Passes;

namespace OnboardFtl.Cli.Tests;

[TestClass]
public class PassesTests : ToolTest
{
    private static readonly string Oem = Path.Combine(Repository, "examples/sentinel6a.oem");
    private static readonly string Stations = Path.Combine(Repository, "examples/stations.csv");
    private static readonly string[] Lines = File.ReadAllLines(Oem);
    private static readonly string[] States = Array.FindAll(Lines, line => line.StartsWith("2026", StringComparison.Ordinal));
    private static readonly string[] Head = Lines[..^States.Length];
    private static readonly string[] Metadata = Head[Array.IndexOf(Head, "META_START")..];

    [TestMethod]
    public void TheFirstPassIsThatOfAnIndependentComputation()
    {
        // From satellite.js and astronomy-engine.
        string[] pass = Passes(Oem)[0], expected = ["01:12:52.733", "01:14:23.420", "01:33:31.161", "01:35:01.741"];
        Assert.AreEqual("1,2,KIR", string.Join(',', pass[..3]));
        foreach (var (column, time) in new[] { 4, 6, 7, 9 }.Zip(expected))
        {
            Assert.AreEqual(TimeReader.Parse($"2026-05-24T{time}Z"), TimeReader.Parse(pass[column]), 10);
        }
    }

    [TestMethod]
    public void EachFrameIsTurnedAsInValladosWorkedExample()
    {
        // One state in four frames, from "Revisiting Spacetrack Report #3" and Vallado's example 3-15.
        long timeMs = TimeReader.Parse("2004-04-06T07:51:28.386Z");
        StateVector At(double x, double y, double z) => new(timeMs, new Vector(x, y, z), default);
        StateVector[] inTeme =
        [
            Earth.FromJ2000(At(5102.5096, 6123.01152, 6378.1363)),
            Earth.FromOfDate(At(5102.5096, 6123.01152, 6378.1363), isTrue: false, TimeReader.Parse("2000-01-01T12:00:00Z")),
            Earth.FromOfDate(At(5094.02902, 6127.87094, 6380.24789), isTrue: false, null),
            Earth.FromOfDate(At(5094.51478, 6127.36646, 6380.34453), isTrue: true, null),
        ];
        Assert.IsLessThan(0.02, inTeme.Max(state => (state.Position - new Vector(5094.18016, 6127.64466, 6380.34453)).Length));
    }

    [TestMethod]
    [DataRow("GPS", 18_000)]
    [DataRow("TAI", 37_000)]
    [DataRow("TT", 69_184)]
    public void AnEphemerisByAnotherClockGivesTheSamePasses(string scale, int aheadMs) => SamePasses(Lines.Select(line =>
        Regex.Replace(line.Replace("= UTC", $"= {scale}"), @"2026-\S+", time => Utc.Format(TimeReader.Parse(time.Value) + aheadMs)[..^1])));

    [TestMethod]
    public void ALeapSecondWithinTheEphemerisIsNoJumpInTheOrbit()
    {
        // The same states, relabelled so that the leap second of 2016 falls among them.
        long shiftMs = TimeReader.Parse("2016-12-31T12:01:00Z") - TimeReader.Parse("2026-05-24T00:00:00Z");
        string oem = Write("leap.oem", Lines.Select(line => Regex.Replace(line.Replace("= UTC", "= TAI"), @"2026-\S+", time => Utc.Format(TimeReader.Parse(time.Value) + shiftMs))));
        Assert.DoesNotContain("velocities", Run("passes", oem, "--stations", Stations).Exits(0).Errors);
    }

    [TestMethod]
    public void VelocitiesThatDisagreeWithThePositionsAreReplaced()
    {
        string Scaled(string line, double factor) => string.Join(' ', line.Split().Select((word, at) =>
            at < 4 ? word : (double.Parse(word, CultureInfo.InvariantCulture) * factor).ToString(CultureInfo.InvariantCulture)));
        Assert.DoesNotContain("velocities", Run("passes", Oem, "--stations", Stations).Errors);
        SamePasses([.. Head, .. States.Select(line => Scaled(line, 1000))]);
        SamePasses([.. Head, .. States.Select((line, index) => Scaled(line, index == 38 ? 0 : 1))]);
        SamePasses([.. Head, .. States.Where((_, index) => index % 5 == 0).Select(line => Scaled(line, 1.001))]);
    }

    [TestMethod]
    public void RoundedPositionsDoNotOverruleGoodVelocities()
    {
        var rounded = States.Select(line => string.Join(' ', line.Split().Select((word, at) => at is >= 1 and <= 3 ? word.Split('.')[0] : word)));
        Assert.DoesNotContain("velocities", Run("passes", Write("rounded.oem", [.. Head, .. rounded]), "--stations", Stations).Exits(0).Errors);
    }

    [TestMethod]
    public void EveryWayOfWritingTheEphemerisGivesTheSamePasses()
    {
        string[] covariance = ["COVARIANCE_START", "EPOCH = 2026-05-24T01:20:00", "3.3e-04", "4.6e-04 6.7e-04", "COVARIANCE_STOP"];
        SamePasses([.. Head, .. States[..41], .. covariance, .. Metadata, "COMMENT in mid-pass", .. States[40..300], .. Metadata, .. States[300..]]);
        SamePasses([.. Metadata.Prepend(Head[0]), .. States[280..], .. Metadata, .. States[..320]]);
        SamePasses(Lines.Select(line => line.Replace("2026-05-24", "2026-144").Replace(' ', '\t').ToLowerInvariant()));
        SamePasses([.. Head, .. States.Where((_, index) => index % 4 == 0).Select(line => line + " 0 0 0")]);
        SamePasses([.. Head.Select(line => line.Replace("TEME", "ITRF2014")), .. States.Select(InEarthFixedAxes)]);
        SamePasses(
        [
            "<?xml version=\"1.0\"?><oem><body><segment><metadata><CENTER_NAME>Earth</CENTER_NAME><REF_FRAME>TEME</REF_FRAME><TIME_SYSTEM>UTC</TIME_SYSTEM></metadata><data>",
            .. States.Select(line => "<stateVector>" + string.Concat("EPOCH X Y Z X_DOT Y_DOT Z_DOT".Split().Zip(line.Split(), (name, value) => $"<{name}>{value}</{name}>")) + "</stateVector>"),
            "<covarianceMatrix><EPOCH>2026-05-24T00:00:00</EPOCH></covarianceMatrix></data></segment></body></oem>",
        ]);
    }

    [TestMethod]
    [DataRow("= EARTH", "= MARS", ":9: CENTER_NAME is 'MARS'")]
    [DataRow("= TEME", "= RTN", ":10: REF_FRAME is 'RTN'")]
    [DataRow("= UTC", "= MET", ":11: TIME_SYSTEM is 'MET'")]
    [DataRow("7640.3061 948", "7640306.1 948", ":18: 7640306 km from the centre")]
    [DataRow(" -0.8157664", "", ":18: a state has a time and 6 or 9 numbers")]
    [DataRow("T00:04:00.000", "T00:01:00.000", ":20: the time 2026-05-24T00:01:00.000 is before")]
    [DataRow("7640.3061 948", "7140.3061 948", "the positions alone make no orbit")]
    [DataRow("CCSDS_OEM", "CCSDS_OPM", ":1: this is not an OEM")]
    [DataRow("CCSDS_OEM_VERS = 2.0", "<!DOCTYPE oem [<!ENTITY a \"b\">]><oem/>", ":1: the XML has a DTD")]
    public void WhatCannotBeReadIsRefusedByName(string good, string bad, string message) =>
        Assert.Contains(message, Run("passes", Write("bad.oem", Lines.Select(line => line.Replace(good, bad))), "--stations", Stations).Exits(2).Errors);

    [TestMethod]
    public void OrbitsAreNumberedFromTheReferenceAcrossCyclesAndGaps()
    {
        string[] options = ["--longest", "--reference", "4,125,2026-05-23T23:02:25Z"];
        Assert.AreEqual("4,126 4,127 5,1 5,2 5,3", Orbits(Passes(Oem, options)[..5]));
        Assert.AreEqual("4,126 5,3", Orbits(Passes(Write("gap.oem", [.. Head, .. States[..96], .. States[250..]]), options)[..2]));

        static string Orbits(string[][] passes) => string.Join(' ', passes.Select(pass => $"{pass[0]},{pass[1]}"));
    }

    [TestMethod]
    public void APassCutOffByTheUseableSpanIsLeftOutWithAWarning()
    {
        string oem = Write("useable.oem", Lines.Select(line => line.Replace("START_TIME = 2026-05-24T00:00", "USEABLE_START_TIME = 2026-05-24T01:20")));
        Assert.Contains("KIR from 2026-05-24T01:20:00.000Z", Run("passes", oem, "--stations", Stations).Errors);
        Assert.HasCount(Passes(Oem).Length - 1, Passes(oem));
    }

    [TestMethod]
    public void AFileCutShortAndAColumnNotReadAreWarnedOf()
    {
        string warnings = Run("passes", Write("short.oem", Lines[..300]), "--stations", Write("stations.csv", "station,lat,lon,dish", "KIR,67.9,21,10")).Exits(0).Errors;
        Assert.Contains("is the file cut short?", warnings);
        Assert.Contains("columns not read: 'dish'", warnings);
    }

    [TestMethod]
    public void AMaskMovesOnlyItsOwnEventsOnItsOwnSide()
    {
        string stations = Write("stations.csv", "name;lat;lon;mask", "=1+1;67,9;21;5", "West;67,9;21;0:0 180:0 181:12 359:12");
        string[][] passes = Rows(Run("passes", Oem, "--stations", stations));
        Assert.AreEqual(("'=1+1", passes[0][6], passes[0][7]), (passes[0][2], passes[0][5], passes[0][8]));

        // The satellite rises in the west and sets in the east.
        Assert.IsGreaterThan(TimeReader.Parse(passes[1][6]) + 60_000, TimeReader.Parse(passes[1][5]));
        Assert.AreEqual(passes[1][9], passes[1][8]);
    }

    private static string[][] Rows(ToolResult result) => [.. result.Exits(0).Output.Split('\n')[1..^1].Select(line => line.Split(','))];

    private static string[][] Passes(string oem, params string[] options) => Rows(Run(["passes", oem, "--stations", Stations, .. options]));

    /// <summary>The velocity is a difference of positions, so this does not lean on the conversion under test.</summary>
    private static string InEarthFixedAxes(string line)
    {
        double[] n = Array.ConvertAll(line.Split()[1..], text => double.Parse(text, CultureInfo.InvariantCulture));
        Vector At(double seconds) => Earth.ToFixed(new Vector(n[0], n[1], n[2]) + (seconds * new Vector(n[3], n[4], n[5])), TimeReader.Parse(line.Split()[0]) + (1000 * seconds));
        Vector position = At(0), velocity = At(0.5) - At(-0.5);
        return FormattableString.Invariant($"{line.Split()[0]} {position.X} {position.Y} {position.Z} {velocity.X} {velocity.Y} {velocity.Z}");
    }

    private void SamePasses(IEnumerable<string> oem)
    {
        string[][] expected = Passes(Oem), actual = Passes(Write("variant.oem", oem));
        Assert.HasCount(expected.Length, actual);
        foreach (var (wanted, found) in expected.Zip(actual))
        {
            CollectionAssert.AreEqual(wanted[..3], found[..3]);
            Assert.IsLessThan(100, wanted[3..10].Zip(found[3..10], (one, other) => Math.Abs(TimeReader.Parse(one) - TimeReader.Parse(other))).Max());
            Assert.AreEqual(double.Parse(wanted[10], CultureInfo.InvariantCulture), double.Parse(found[10], CultureInfo.InvariantCulture), 0.01);
        }
    }
}
