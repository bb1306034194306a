using System.Text;
using MiniExcelLibs;
using static OnboardFtl.Ground.Tests.Sample;

namespace OnboardFtl.Ground.Tests;

[TestClass]
public class TableTests
{
    private const string First = "7,1,Tromsø,2021-02-14T23:50:00Z,2021-02-15T00:05:00Z,2021-02-14T23:50:08.250Z,2021-02-15T00:04:58Z,850.5";
    private const string Second = "7,2,Tromsø,2021-02-15T01:40:00Z,2021-02-15T01:55:00Z,,2021-02-15T01:54:50Z,";
    private const string Head = Header + ",dump_seconds";
    private const string Clean = $"{Head}\n{First}\n{Second}\n";

    [TestMethod]
    public void EveryEncodingGivesTheSame()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        foreach (Encoding encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.GetEncoding(1252) })
        {
            ReadsAsClean(encoding.GetBytes(Clean));
            ReadsAsClean([.. encoding.Preamble, .. encoding.GetBytes(Clean)]);
        }
    }

    [TestMethod]
    public void EveryLayoutGivesTheSame()
    {
        string[] variants =
        [
            Clean.Replace(',', '\t'), Clean.Replace(',', ';').Replace('.', ','), Clean.Replace("850.5", "\"850,5\""), Clean.Replace("\n", "\r\n"), Clean.Replace('\n', '\r'),
            $"Pass log, February\n\n# typed by hand\n{Head}\n\n{First}\n,,,\n// night shift\n{Head}\n{Second}",
            $"{Head}\n{Second}\n{First}\n{Second}",
            $" Cycle , RON,Ground Station,AOS (UTC),Los,First TM Frame,LAST-FRAME,Dump Duration (s)\n{First}\n{Second}",
            string.Join('\n', Clean.Split('\n').Select(line => string.Join(',', line.Split(',').Reverse()))),
            Clean.Replace(",,", ",N/A,").Replace(",\n", ",-\n"),
        ];
        Array.ForEach(variants, text => ReadsAsClean(Encoding.UTF8.GetBytes(text)));
    }

    [TestMethod]
    public void AWorkbookWithDateCellsGivesTheSame()
    {
        var day = new DateTime(2021, 2, 15);
        using var bytes = new MemoryStream();
        bytes.SaveAs(new Dictionary<string, object>
        {
            ["Notes"] = new[] { new { Remark = "see the next sheet" } },
            ["Passes"] = new[] { Row(1, day.AddMinutes(-10), day.AddSeconds(-591.75), day.AddSeconds(298), 850.5), Row(2, day.AddMinutes(100), null, day.AddSeconds(6890), null) },
        });
        ReadsAsClean(bytes.ToArray());
        Assert.Contains("not an Excel workbook", ErrorOf(() => ReadsAsClean(bytes.ToArray()[..500])));

        static Dictionary<string, object> Row(int orbit, DateTime aos, DateTime? first, DateTime last, double? dump) => new()
        {
            ["Cycle"] = 7,
            ["RON"] = orbit,
            ["Station"] = "Tromsø",
            ["AOS"] = aos,
            ["LOS"] = aos.AddMinutes(15),
            ["First frame"] = first,
            ["Last frame"] = last,
            ["Dump"] = dump,
        };
    }

    [TestMethod]
    [DataRow("2021-02-14 23:50:08.25")]
    [DataRow("2021-02-15T00:50:08.250+01:00")]
    [DataRow("2021-02-14T18:20:08.250-0530")]
    [DataRow("2021-045T23:50:08.250Z")]
    [DataRow("2021.045.23.50.08.250")]
    [DataRow("14 Feb 2021 23:50:08.250")]
    [DataRow("UTC=2021-02-14T23:50:08.250000")]
    [DataRow("14/02/2021 23:50:08.250")]
    [DataRow("2/14/2021 11:50:08.250 PM")]
    [DataRow("23:50:08.250")]
    public void EveryFormOfTimeGivesTheSame(string time) =>
        ReadsAsClean(Encoding.UTF8.GetBytes(Clean.Replace("2021-02-14T23:50:08.250Z", time).Replace("2021-02-15T00:04:58Z", "00:04:58")));

    [TestMethod]
    public void LeapSecondsAndLeapDaysAreReadOnlyWhereTheyCanBe()
    {
        Assert.AreEqual("2017-01-01T00:00:00.500Z", Utc.Format(TimeReader.Parse("2016-12-31T23:59:60.5Z")));
        Assert.AreEqual("2020-12-31T00:00:00.000Z", Utc.Format(TimeReader.Parse("2020-366T00:00:00Z")));
        Assert.ThrowsExactly<FormatException>(() => TimeReader.Parse("2021-366T00:00:00Z"));
        Assert.ThrowsExactly<FormatException>(() => TimeReader.Parse("2016-12-31T12:00:60Z"));
    }

    [TestMethod]
    public void DayAndMonthAreSettledByTheFileOrTheOptionOrRefused()
    {
        const string Ambiguous = "1,1,,03/04/2021 12:00:00,03/04/2021 12:15:00,,";
        Assert.Contains("--date-order", ErrorOf(() => Log(Header, Ambiguous)));
        Assert.AreEqual(4, Month(Log(Header, Ambiguous, "2,1,,13/04/2021 12:00:00,13/04/2021 12:15:00,,")));
        Assert.AreEqual(3, Month(Log(Header, Ambiguous, "2,1,,03/14/2021 12:00:00,03/14/2021 12:15:00,,")));
        Assert.AreEqual(3, Month(PassLogReader.Read(File(Header, Ambiguous), new ReadOptions { DateOrder = DateOrder.Mdy })));

        static int Month(PassLog log) => Utc.ToDateTime(log.Passes[0].AosMs).Month;
    }

    [TestMethod]
    public void BadRowsAreAllNamedUpToACapOrSkippedAndCounted()
    {
        InputFile file = File([Head, First, First.Replace("08.250", "09.250"), Second.Replace("T01:54", "T04:54"), Second.Replace("7,2", "7,3"), .. Enumerable.Repeat("1,x,,,,,,", 10)]);
        string[] errors = ErrorOf(() => PassLogReader.Read(file, new ReadOptions())).Split('\n');
        Assert.HasCount(13, errors);
        Assert.StartsWith("log.csv:2: cycle 7, orbit 1 at Tromsø is also on line 3", errors[0]);
        Assert.StartsWith("log.csv:4: last_frame 2021-02-15T04:54:50.000Z is 3 hours from its pass", errors[2]);

        var options = new ReadOptions { SkipBadRows = true };
        Assert.AreEqual((3, 13), (PassLogReader.Read(file, options).Passes.Single().Orbit, options.SkippedRows));
        Assert.EndsWith("and 80 more bad rows", ErrorOf(() => Log([Header, .. Enumerable.Repeat("1,x,,,,,", 100)])));
    }

    [TestMethod]
    public void ASpreadsheetErrorIsNoComment() => Assert.Contains("log.csv:3: cycle '#REF!'", ErrorOf(() => Log(Head, First, "#REF!" + Second[1..])));

    [TestMethod]
    public void StationNamesThatMayMeanOneStationAreWarnedOf()
    {
        List<string> warnings = [];
        PassLogReader.Read(File(Head, First, Second.Replace("Tromsø", "TROMSØ"), Second.Replace("Tromsø", "")), new ReadOptions { Warn = warnings.Add });
        Assert.HasCount(2, warnings);
        Assert.StartsWith("log.csv:3: stations 'Tromsø' and 'TROMSØ' differ only in case", warnings[0]);
    }

    [TestMethod]
    public void TheLimitsAreRefusedByName()
    {
        Assert.Contains("log.csv:2: the line is longer than the limit", ErrorOf(() => Log(Header, new string('1', 70_000))));
        Assert.Contains("limit of 2000000 rows", ErrorOf(() => Log(Header, new string('\n', Table.MaxRows) + "1")));

        string path = Path.GetTempFileName();
        using (var sparse = System.IO.File.OpenWrite(path))
        {
            sparse.SetLength(InputFile.MaxBytes + 1);
        }

        string error = ErrorOf(() => InputFile.Read(path));
        System.IO.File.Delete(path);
        Assert.Contains("limit of 256 MB", error);
    }

    private static void ReadsAsClean(byte[] bytes) => CollectionAssert.AreEqual(
        Log(Clean).Passes.Select(pass => pass with { Line = 0 }).ToArray(),
        PassLogReader.Read(new InputFile("log", bytes), new ReadOptions()).Passes.Select(pass => pass with { Line = 0 }).ToArray(),
        Encoding.UTF8.GetString(bytes));
}
