using static OnboardFtl.Ground.Tests.Sample;

namespace OnboardFtl.Ground.Tests;

[TestClass]
public class PassLogTests
{
    [TestMethod]
    public void ThePassRunsFromTheLatestAosToTheEarliestLos()
    {
        Pass pass = Log(
            "cycle,relative_orbit,aos0,aosm,aos5,los5,losm,los0,first_frame,last_frame",
            "1,2,2021-01-31T11:58:00Z,2021-01-31T12:00:30Z,2021-01-31T12:00:00Z,2021-01-31T12:15:00Z,,2021-01-31T12:17:00Z,2021-01-31T12:00:00Z,2021-01-31T12:15:02Z").Passes[0];
        Assert.AreEqual((-30_000, -2_000, 870_000), (pass.LateMs, pass.EarlyMs, pass.SlackMs));
    }

    [TestMethod]
    public void PassesAreInAosOrderWithTiesInFileOrder()
    {
        PassLog log = Log(Header, GoodRow.Replace("7,1,", "7,9,").Replace("T12", "T13"), GoodRow.Replace("7,1,", "7,5,"), GoodRow);
        CollectionAssert.AreEqual(new[] { 5, 1, 9 }, log.Passes.Select(pass => pass.Orbit).ToArray());
    }

    [TestMethod]
    public void TwoPassesOfARowInOneCycleAreToldApartForTheModule()
    {
        PassLog log = Log(Header, GoodRow, GoodRow.Replace("T12", "T14"));
        CollectionAssert.AreEqual(new[] { (7, 7), (7, 8) }, log.Passes.Select(pass => (pass.Cycle, pass.ModuleCycle)).ToArray());
    }

    [TestMethod]
    [DataRow(8_250, 2_000, 0, "Ok")]
    [DataRow(8_249, 2_000, 0, "Lost")]
    [DataRow(8_250, 1_999, 0, "Lost")]
    [DataRow(30_000, 10_000, 860_000, "Ok")]
    [DataRow(30_000, 10_000, 860_001, "Lost")]
    public void APairMustCoverBothFramesAndFit(int aosMs, int losMs, int dumpMs, string outcome) =>
        Assert.AreEqual(outcome, (Log(Header, GoodRow).Passes[0] with { DumpMs = dumpMs }).OutcomeOf(new OffsetPair(aosMs, losMs)).ToString());

    [TestMethod]
    public void OneKnownFrameCanStillLoseAPass()
    {
        Pass pass = Log(Header, GoodRow).Passes[0] with { LastFrameMs = null };
        Assert.AreEqual((Outcome.Lost, Outcome.Unrecorded), (pass.OutcomeOf(new OffsetPair(8_000, 0)), pass.OutcomeOf(new OffsetPair(9_000, 0))));
        Assert.AreEqual((false, null), (pass.AckFor(new OffsetPair(8_000, 0)), pass.AckFor(new OffsetPair(9_000, 0))));
    }

    [TestMethod]
    [DataRow("T12:15:00Z", "T11:15:00Z", "log.csv:2: LOS 2021-01-31T11:15:00.000Z is before AOS")]
    [DataRow("T12:14:58Z", "T12:00:01Z", "log.csv:2: last_frame 2021-01-31T12:00:01.000Z is before first_frame")]
    [DataRow("2021-01-31T12:00:00Z", "noon", "log.csv:2: aos 'noon' is not a time")]
    [DataRow("2021-01-31T12:00:00Z", "2021-01-31 13:00:00 CET", "log.csv:2: aos '2021-01-31 13:00:00 CET' ends in an abbreviation")]
    [DataRow("2021-01-31T12:00:00Z", "2021-01-31 12:00", "log.csv:2: aos '2021-01-31 12:00' has no seconds")]
    [DataRow("2021-01-31T12:00:00Z", "", "log.csv:2: aos is empty")]
    [DataRow("7,1,", "7,1.5,", "log.csv:2: relative_orbit '1.5' is not a whole number")]
    [DataRow("7,1,", "-1,1,", "log.csv:2: cycle '-1' is not from 0 to 65535")]
    [DataRow("KIR", "K,IR", "log.csv:2: the row has 8 cells but the header has 7")]
    [DataRow("T12:14:58Z", "T15:15:00Z", "log.csv:2: last_frame 2021-01-31T15:15:00.000Z is 3 hours from its pass")]
    public void ABadRowIsNamed(string good, string bad, string message) => Assert.StartsWith(message, ErrorOf(() => Log(Header, GoodRow.Replace(good, bad))));

    [TestMethod]
    public void AMissingColumnOrAnEmptyLogIsNamed()
    {
        Assert.StartsWith("log.csv:1: the header has no column 'last_frame'\n", ErrorOf(() => Log(Header.Replace("last_frame", "remark"), GoodRow)));
        Assert.Contains("the log is empty", ErrorOf(() => Log(Header)));
        Assert.Contains("the file is empty", ErrorOf(() => Log("")));
    }

    [TestMethod]
    [DataRow("", 0)]
    [DataRow("KIR", 0x4B4952)]
    [DataRow("GS87", 0x47533837)]
    [DataRow("foobar", unchecked((int)0xBF9CF968))]
    public void StationCodesNeverChange(string name, int code) => Assert.AreEqual(code, StationCode.Of(name));
}
