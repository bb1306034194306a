using System.Text;

namespace OnboardFtl.Ground.Tests;

[TestClass]
public class ZoneTests
{
    private const string Header = "aos,los";
    private const string Row = "2026-05-24 03:14:23,03:33:31";

    [TestMethod]
    [DataRow("Time zone: Europe/Stockholm (UTC+1)", "01:14:23")]
    [DataRow("# Passes over Kiruna, America/Argentina/Cordoba", "06:14:23")]
    [DataRow("Time zone: +05:30", "21:44:23")]
    [DataRow("Schedule (UTC-3)", "06:14:23")]
    [DataRow("All times in UTC; local time is UTC+2", "03:14:23")]
    [DataRow("Contacts (GPS time)", "03:14:05")]
    [DataRow("GPS IIF passes for the local TT&C team", "03:14:23")]
    [DataRow("Times in Coordinated Universal Time", "03:14:23")]
    [DataRow("Time system: GPS, station in Europe/Oslo", "03:14:05")]
    [DataRow("Time system: GPS\nTime zone: UTC", "03:14:05")]
    [DataRow("Time zone: UTC\nTime system: GPS", "03:14:05")]
    [DataRow("Times in UTC\nKiruna local time is UTC+2", "03:14:23")]
    [DataRow("# Station: Kiruna (UTC+2). All in UTC", "03:14:23")]
    [DataRow("# Contact: ops team in Europe/Berlin", "03:14:23")]
    [DataRow("# Clock offset: +12 ms\n# Onboard clock: GPS", "03:14:23")]
    [DataRow("# Sun-synchronous, 10:30 local time descending node", "03:14:23")]
    [DataRow("# Exported from /data/europe/passes\n# Support hours 9-17 CET", "03:14:23")]
    [DataRow("Station: SGT", "03:14:23")]
    [DataRow("Made 2026-05-20 09:30 CEST", "03:14:23")]
    public void ATitleIsObeyed(string title, string expected) => Assert.AreEqual(expected, Utc.Format(Read(title, Header, Row).Pass.AosMs)[11..19]);

    [TestMethod]
    [DataRow("Pass list (CEST)")]
    [DataRow("Local times")]
    [DataRow("All times are Beijing time")]
    [DataRow("Time zone: (UTC+01:00) Amsterdam, Berlin")]
    [DataRow("Time zone: Stockholm")]
    [DataRow("Time zone: Europe/Atlantis")]
    [DataRow("Times in Pacific Daylight Time")]
    [DataRow("CET/CEST (UTC+1 or UTC+2)")]
    [DataRow("Time system: GLONASS")]
    public void OneThatDoesNotSettleItsClockIsRefusedUnlessTheTimesDo(string title)
    {
        Assert.Contains("does not settle", Assert.Throws<InputException>(() => Read(title, Header, Row)).Message);
        Assert.AreEqual("2026-05-24T03:14:23.000Z", Utc.Format(Read(title, "aos (UTC),los (UTC)", Row).Pass.AosMs));
    }

    [TestMethod]
    public void ANoteBelowTheTableIsRefusedUnlessItChangesNothing()
    {
        Assert.Contains("move it above", Assert.Throws<InputException>(() => Read(Header, Row, "All times are UTC+2")).Message);
        Assert.AreEqual(Read(Header, Row).Pass, Read(Header, Row, "All times are UTC").Pass);
    }

    [TestMethod]
    public void AZoneThatATitleGivesOnlyForItsOwnTimeIsWarnedOf() => Assert.Contains("read as UTC", Read("Made 09:30 CEST", Header, Row).Warnings);

    [TestMethod]
    public void SoIsOneThatIsOnlyImpliedOrThatOnlyOneHeaderNames()
    {
        Assert.Contains("is taken to give the clock", Read("Schedule (UTC-3)", Header, Row).Warnings);
        Assert.Contains("one header names a zone", Read("aos (Europe/Oslo),los", Row).Warnings);
    }

    [TestMethod]
    [DataRow(Header, "2026-01-24 00:14:23 Europe/Warsaw,00:33:31 Europe/Warsaw")]
    [DataRow(Header, "2026-01-24T00:14:23+01:00[Europe/Warsaw],2026-01-23T23:33:31Z")]
    [DataRow(Header + ",timezone", "2026-01-24 00:14:23,00:33:31,Europe/Warsaw")]
    [DataRow("aos (Europe/Warsaw),los (Europe/Warsaw)", "24/01/2026 00:14:23,00:33:31")]
    public void ACellAColumnOrAHeaderMayNameTheZone(string header, string row)
    {
        Pass pass = Read(header, row).Pass;
        Assert.AreEqual(("2026-01-23T23:14:23.000Z", "2026-01-23T23:33:31.000Z"), (Utc.Format(pass.AosMs), Utc.Format(pass.LosMs)));
    }

    [TestMethod]
    [DataRow("2026-10-25 02:14:23", "occurs twice")]
    [DataRow("2026-03-29 02:14:23", "does not exist")]
    public void AnHourThatTheClocksRepeatOrSkipIsRefused(string aos, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read("Time zone: Europe/Oslo", Header, aos + ",04:00:00")).Message);

    private static (Pass Pass, string Warnings) Read(params string[] lines)
    {
        string warnings = "";
        var file = new InputFile("events.csv", Encoding.UTF8.GetBytes(string.Join('\n', lines)));
        return (PassLogReader.ReadEvents(file, new ReadOptions { Warn = text => warnings += text }).Passes.Single(), warnings);
    }
}
