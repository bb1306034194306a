using System.Globalization;
using System.Xml.Linq;
using OnboardFtl.Ground.Boards;
using static OnboardFtl.Ground.Tests.XtceFile;

namespace OnboardFtl.Ground.Tests;

[TestClass]
public class XtceTests
{
    private const string Done = "Accepted Started Completed";

    /// <summary>Arguments whose limits follow the board's shape, so that the dictionary cannot state them.</summary>
    private static readonly string[] LimitedByShape = ["ReadRow.FirstPair", "ReadRecord.Slot", "ReadRecord.FirstWord"];

    // Yamcs 5.13.2 sent these.
    [TestMethod]
    [DataRow("Ping", "", 0, "1801c00000062b110100009f1b")]
    [DataRow("Ping", "Apid=2", 0, "1802c00000062b110100002ed4")]
    [DataRow("SetTime", "Now=1800000000123", 1, "1801c001000c2b8001000001a3185c507b6f58")]
    [DataRow("RequestHousekeeping", "", 4, "1801c00400082b031b00000101688b")]
    [DataRow("LearnFrames", "Orbit=125 Station=4933970 Cycle=2 LateMs=-1500 EarlyMs=-2147483648", 9,
        "1801c00900162b81010000007d004b49520002fffffa24800000004647")]
    public void ACommandHasTheBytesThatYamcsGaveIt(string command, string arguments, int sequenceCount, string hex) =>
        Assert.AreEqual(hex, Convert.ToHexStringLower(XtceEncoder.Postprocess(Build(command, arguments), sequenceCount)));

    // COSMOS 7.3.0 sent these. It sets no length, so that has to be right in the dictionary.
    [TestMethod]
    [DataRow("EnableHousekeeping", "", "1801c00000082b0305000001010e4c")]
    [DataRow("SetMode", "Mode=1 SequenceCount=5", "1801c00500072b82010000017e82")]
    [DataRow("PinRow", "Orbit=125 Station=4933970 AosSeconds=40 LosSeconds=12",
        "1801c00000102b82030000007d004b49520028000cfa88")]
    public void ACommandHasTheBytesThatCosmosGaveIt(string command, string arguments, string hex) =>
        Assert.AreEqual(hex, Convert.ToHexStringLower(XtceEncoder.AppendCrc(Build(command, arguments))));

    [TestMethod]
    public void TheModuleTakesEachEndOfAValidRangeAndRefusesWhatLiesBeyond()
    {
        var probes =
            from command in MetaCommands
            from argument in command.All("Argument")
            let type = TypeOfArgument(argument)
            where type.Name.LocalName is "IntegerArgumentType" or "EnumeratedArgumentType"
            let range = type.Allowed()
            from value in new[] { range.Least - 1, range.Least, range.Most, range.Most + 1 }
            where value >= type.Encodable().Least && value <= type.Encodable().Most
            select (Command: command.Text("name"), Argument: argument.Text("name"), Value: value,
                IsValid: value >= range.Least && value <= range.Most);

        var wrong = probes
            .Where(probe => probe.IsValid == IsRefused(probe.Command, probe.Argument, probe.Value))
            .Select(probe => $"{probe.Command}.{probe.Argument}");
        Assert.AreEqual(string.Join(" ", LimitedByShape), string.Join(" ", wrong));

        static bool IsRefused(string command, string argument, long value)
        {
            // The arguments of a BeginLoad must also agree with each other and the board.
            (string Name, long)[] others = command is "BeginLoad" or "BeginFullLoad"
                ? [("Rows", 127), ("AosCount", 16), ("LosCount", 16), ("CounterBits", 8), ("Reshapes", 1)]
                : [];
            (string, long)[] given = [(argument, value), .. others.Where(other => other.Name != argument)];
            return NewConsole().Send(command, given).Split(':') is [_, "BadArgument" or "BadLength"];
        }
    }

    [TestMethod]
    public void EveryCommandHasASignificanceAndThoseThatDestroyDataAreCritical()
    {
        var byLevel = MetaCommands.ToLookup(
            command => command.All("DefaultSignificance").SingleOrDefault()?.Text("consequenceLevel"),
            command => command.Text("name"));
        Assert.AreEqual("", string.Join(" ", byLevel[null]), "Classify these in Significance.cs.");
        Assert.AreEqual(
            "ClearPasses ResetRow ResetTable ResetStation ClaimStorage BeginLoad FinishLoad BeginFullLoad",
            string.Join(" ", byLevel["critical"]));
    }

    [TestMethod]
    public void VerifiersTellARefusalFromAFailureAndGiveTheReason()
    {
        XtceConsole console = NewConsole();
        Assert.AreEqual("Failed:WrongApid", console.Send("Ping", ("Apid", 2)));
        Assert.AreEqual("Accepted Started Failed:NoSuchRow", console.Send("ResetRow"));
        Assert.AreEqual(Done, console.Send("Ping"));
    }

    [TestMethod]
    public void VerifiersAreNotMisledByARowReportWhichHasTheSubtypeOfAFailure()
    {
        XtceConsole console = NewConsole();
        console.Send("PinRow");
        Assert.AreEqual(Done, console.Send("ReadRow"));
    }

    [TestMethod]
    public void VerifiersAreNotMisledByTheReportsOnAnEarlierCommand()
    {
        XtceConsole console = NewConsole();
        Assert.AreEqual(Done, console.Send("Ping"));
        Assert.AreEqual("", console.Send("Ping", ("AckFlags", 0)));
    }

    [TestMethod]
    public void ABoardWithoutTimeOrStorageRaisesAlarms()
    {
        var console = new XtceConsole(null);
        console.Send("RequestHousekeeping");
        CollectionAssert.AreEquivalent(
            new[] { "TimeStatus warning", "Event critical", "Housekeeping_Storage critical" },
            console.Reports.SelectMany(report => report.Alarms).Distinct().ToArray());
    }

    [TestMethod]
    public void ASoundBoardRaisesNoAlarm()
    {
        XtceConsole console = NewConsole();
        console.Send("SetTime", ("Now", 1_800_000_000_000));
        console.Reports.Clear();
        Assert.AreEqual(Done, console.Send("RequestHousekeeping"));
        Assert.AreEqual(Done, console.Send("RequestHealth"));
        Assert.AreEqual(Done, console.Send("RequestPassReport"));
        Assert.AreEqual("", string.Join(", ", console.Reports.SelectMany(report => report.Alarms)));
    }

    [TestMethod]
    [DataRow("Housekeeping_Losses", 1, "critical")]
    [DataRow("Housekeeping_Mode", (int)Mode.Off, "warning")]
    [DataRow("Housekeeping_Storage", (int)StorageState.Claiming, "watch")]
    [DataRow("HealthReport_BadCopyFinds", int.MaxValue, "warning")]
    [DataRow("HealthReport_LockDistrusted", 1, "warning")]
    [DataRow("PassReport_State", (int)PassState.Missed, "warning")]
    [DataRow("PassReport_State", (int)PassState.Measured, null)]
    [DataRow("PassReport_Choice", (int)Status.TableFull, "warning")]
    [DataRow("Event", (int)EventId.PassMissed, "warning")]
    [DataRow("Event", (int)EventId.CopyMended, null)]
    public void AValueRaisesItsAlarm(string parameter, int value, string level) =>
        Assert.AreEqual(level, XtceReport.AlarmLevel(parameter, value));

    [TestMethod]
    public void ATimeThatIsSetComesBackAsTheSameInstant()
    {
        XElement now = TypeOfArgument(Named("MetaCommand", "SetTime").All("Argument").Single());
        XElement coarse = TypeOfParameter("CoarseTime");
        XtceConsole console = NewConsole();
        console.Send("SetTime", ("Now", (long)Math.Round(1_800_000_000 / SecondsPerStep(now))));
        Assert.AreEqual(1_800_000_000, console.Reports[^1].Values["CoarseTime"] * SecondsPerStep(coarse));

        static double SecondsPerStep(XElement type)
        {
            Assert.AreEqual("UNIX", type.All("Epoch").Single().Value);
            return (double?)type.All("Encoding").Single().Attribute("scale") ?? 1;
        }
    }

    [TestMethod]
    public void APastPassDecodesWithItsAosAsATime()
    {
        const long Aos = 1_800_000_000_123;
        XtceConsole console = NewConsole();
        console.Send("PlanPass", ("Aos", Aos), ("Los", Aos + 900_000));
        console.Send("StepClock", ("Now", Aos));
        console.Send("StepClock", ("Now", Aos + 901_000));
        Assert.AreEqual(Done, console.Send("ReadPassHistory", ("Number", int.MaxValue)));

        var pass = console.Reports.Single(report => report.Name == "PastPass").Values;
        Assert.AreEqual((Aos, 900_000L), (pass["PastPass_Aos"], pass["PastPass_LengthMs"]));
        Assert.AreEqual("AbsoluteTimeParameterType", TypeOfParameter("PastPass_Aos").Name.LocalName);
    }

    [TestMethod]
    [DataRow("PassReport_AosSeconds", "s")]
    [DataRow("PassReport_LateMs", "ms")]
    [DataRow("Housekeeping_RowsUsed", null)]
    public void AParameterHasItsUnit(string parameter, string unit) =>
        Assert.AreEqual(unit, TypeOfParameter(parameter).All("Unit").SingleOrDefault()?.Value);

    [TestMethod]
    public void AnotherApidReachesCommandsAndContainers()
    {
        XElement xtce = Read(apid: 77);
        var expected = xtce.All("Comparison").Where(rule => rule.Text("parameterRef") == "Apid");
        Assert.AreEqual("77", expected.Select(rule => rule.Text("value")).Distinct().Single());
        XElement sent = xtce.All("IntegerArgumentType").Single(type => type.Text("name") == "Apid_Type");
        Assert.AreEqual("77", sent.Text("initialValue"));
    }

    private static byte[] Build(string command, string arguments) => XtceEncoder.Build(command, arguments
        .Split(' ', StringSplitOptions.RemoveEmptyEntries)
        .Select(argument => argument.Split('='))
        .Select(parts => (parts[0], long.Parse(parts[1], CultureInfo.InvariantCulture))));

    private static XtceConsole NewConsole() => new(new MemoryStorage([]));
}
