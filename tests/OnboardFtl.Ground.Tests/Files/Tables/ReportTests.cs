using static OnboardFtl.Ground.Tests.Sample;

namespace OnboardFtl.Ground.Tests;

/// <summary>Synthetic reports, laid out as those of STK, GMAT and Gpredict are.</summary>
[TestClass]
public class ReportTests
{
    private const string Stk = """
                                                       20 May 2026 09:00:00
        Facility-North, Facility-South-To-Satellite-Demo:  Access Summary Report

        North-To-Demo
        -------------
                  Access        Start Time (UTCG)           Stop Time (UTCG)        Duration (sec)
                  ------    ------------------------    ------------------------    --------------
                       1     4 May 2026 03:10:00.000     4 May 2026 03:25:00.000           900.000

        South-To-Demo
        -------------
                  Access        Start Time (UTCG)           Stop Time (UTCG)        Duration (sec)
                  ------    ------------------------    ------------------------    --------------
                       1     4 May 2026 04:02:00.000     4 May 2026 04:12:00.000           600.000

        West-To-Demo
        ------------
        No Access Found

        Global Statistics
        -----------------
        Min Duration   1     4 May 2026 04:02:00.000     4 May 2026 04:12:00.000           600.000
        Mean Duration                                                                      750.000
        """;

    [TestMethod]
    [DataRow(Stk)]
    [DataRow("""
        Target: Demo

        Observer: North
        Start Time (UTC)            Stop Time (UTC)               Duration (s)
        04 May 2026 03:10:00.000    04 May 2026 03:25:00.000      900.0

        Number of events : 1

        Observer: West
        There are no contact events in the time interval 04 May 2026 00:00:00.000 to 05 May 2026 00:00:00.000.

        Observer: South
        Start Time (UTC)            Stop Time (UTC)               Duration (s)
        04 May 2026 04:02:00.000    04 May 2026 04:12:00.000      600.0
        """)]
    [DataRow("""
        ------------------------------------------------------------
         Site   AOS                  LOS                  Max El Orbit
        ------------------------------------------------------------
         North  2026/05/04 03:10:00  2026/05/04 03:25:00   17,63  120665
         South  2026/05/04 04:02:00  2026/05/04 04:12:00          120665
        ------------------------------------------------------------
        """)]
    [DataRow("""
        # station aos los
        North 2026-05-04T03:10:00Z 2026-05-04T03:25:00Z
        South 2026-05-04 04:02:00 2026-05-04 04:12:00
        """)]
    [DataRow("""
        | Station | AOS                 | LOS                 |
        |:--------|:--------------------|:--------------------|
        | North   | 2026-05-04 03:10:00 | 2026-05-04 03:25:00 |
        | South   | 2026-05-04 04:02:00 | 2026-05-04 04:12:00 |
        """)]
    public void EveryLayoutGivesTheSamePasses(string report) => Assert.AreEqual("North 03:10 900, South 04:02 600", Passes(report, new ReadOptions()));

    [TestMethod]
    public void SectionsForSeveralSatellitesAreRefusedUntilOneIsPicked()
    {
        string report = Stk.Replace("South-To-Demo", "South-To-Other");
        Assert.Contains("2 satellites: 'Demo', 'Other'", ErrorOf(() => Passes(report, new ReadOptions())));
        Assert.AreEqual("South 04:02 600", Passes(report, new ReadOptions { Satellite = "Other" }));
    }

    [TestMethod]
    public void NamesInAReportAreNotTakenForOneSatellite() =>
        Assert.Contains("--column satellite=Name", ErrorOf(() => Passes(Stk.Replace("Access        Start", "  Name        Start"), new ReadOptions())));

    [TestMethod]
    public void ReceiversOfOneNameAreToldApartByTheHeading()
    {
        string report = Stk.Replace("North, Facility-South", "North-Receiver-Rx, Facility-South-Receiver-Rx").Replace("North-To-Demo", "Rx-To-Demo").Replace("South-To-Demo", "Rx-To-Demo");
        Assert.AreEqual("North 03:10 900, South 04:02 600", Passes(report, new ReadOptions()));
    }

    [TestMethod]
    public void ARowThatIsOutOfLineIsStillRead() => Assert.AreEqual("K 05:10 900", Passes("Station   AOS                   LOS\nK 2026-05-24 05:10:00 2026-05-24 05:25:00", new ReadOptions()));

    [TestMethod]
    [DataRow("TAIG", "repeated with other units")]
    [DataRow("EpSec", "start 'Start Time (EpSec)'")]
    public void ALaterSectionByAnotherClockIsRefused(string clock, string error)
    {
        int second = Stk.IndexOf("South-To-Demo", StringComparison.Ordinal);
        Assert.Contains(error, ErrorOf(() => Passes(Stk[..second] + Stk[second..].Replace("UTCG", clock), new ReadOptions())));
    }

    [TestMethod]
    public void AnEmptyCellLeavesTheOthersInTheirColumns()
    {
        Pass pass = Log(
            "Cycle  Orbit  AOS                  LOS                  First frame          Last frame",
            "    7      5  2026-05-24 03:10:00  2026-05-24 03:25:00                       2026-05-24 03:24:55").Passes[0];
        Assert.AreEqual((null, 5000), (pass.LateMs, pass.EarlyMs.Value));
    }

    [TestMethod]
    public void ABrokenRowIsNoTitle() => Assert.Contains("log.csv:8: end '4 May 2026 03:2", ErrorOf(() => Passes(Stk.Replace("03:25:00.000", "03:2"), new ReadOptions())));

    private static string Passes(string report, ReadOptions options) => string.Join(", ", PassLogReader.ReadEvents(File(report), options).Passes
        .Select(pass => $"{pass.Station} {Utc.Format(pass.AosMs)[11..16]} {(pass.LosMs - pass.AosMs) / 1000}"));
}
