using static OnboardFtl.Ground.Tests.Sample;

namespace OnboardFtl.Ground.Tests;

[TestClass]
public class TelemetryJoinTests
{
    private const string Head = "cycle,relative_orbit,station,first_frame,last_frame";

    private static readonly PassLog Events = PassLogReader.ReadEvents(File(
        "cycle,relative_orbit,station,aos5,los5",
        "1,1,KIR,2021-01-01T00:10:00Z,2021-01-01T00:25:00Z",
        "1,2,FBK,2021-01-01T02:00:00Z,2021-01-01T02:12:00Z",
        "1,2,KIR,2021-01-01T02:08:00Z,2021-01-01T02:25:00Z"), new ReadOptions());

    private readonly List<string> _warnings = [];

    [TestMethod]
    public void APassWithoutARowIsUnrecordedAndARowWithoutAPassIsAWarning()
    {
        Assert.AreEqual("7000,,9000", Lateness(Head, "1,2,kir,02:08:09,02:24:00", "1,1,,00:10:07,", "1,1,,00:10:07,", "1,9,KIR,05:00:00,"));
        Assert.AreEqual("log.csv:5: log.csv has no pass of cycle 1, orbit 9 at KIR; the row is not used", _warnings.Single());
    }

    [TestMethod]
    public void OfTwoStationsTheFrameTimesPickOneOrTheStationIsAskedFor()
    {
        Assert.AreEqual(",5000,", Lateness(Head, "1,2,,02:00:05,"));
        Assert.Contains("log.csv:2: cycle 1, orbit 2 has passes at 'FBK' and 'KIR'", ErrorOf(() => Lateness(Head, "1,2,,02:08:09,02:24:00")));
    }

    [TestMethod]
    public void RowsThatDisagreeNameEachOther() =>
        Assert.Contains("log.csv:3: cycle 1, orbit 1 at KIR is also on line 2", ErrorOf(() => Lateness(Head, "1,1,,00:10:07,", "1,1,KIR,00:10:08,")));

    private string Lateness(params string[] lines) =>
        string.Join(',', TelemetryJoin.Join(File(lines), Events, new ReadOptions { Warn = _warnings.Add }).Passes.Select(pass => pass.LateMs));
}
