using System.Xml.Linq;
using static OnboardFtl.Ground.Boards.Markup;

namespace OnboardFtl.Ground.Boards;

/// <summary>What an operator must notice. Critical means that data is lost, or storage is out of order.</summary>
internal static class Alarms
{
    private const string Watch = "watch";
    private const string Warning = "warning";
    private const string Critical = "critical";

    public static XElement OnClock() => OnCodes<ClockState>(state => state == ClockState.Running ? null : Warning);

    public static XElement? On(PacketDefinition report, FieldDefinition field) => (report.Id, field.Name) switch
    {
        (Housekeeping.Id, nameof(Housekeeping.Storage)) => OnCodes<StorageState>(LevelOf),
        (Housekeeping.Id, nameof(Housekeeping.Losses)) => AboveZero(Critical),
        (Housekeeping.Id, nameof(Housekeeping.Mode)) => OnCodes<Mode>(mode => mode == Mode.Off ? Warning : null),
        (HealthReport.Id, nameof(HealthReport.LockDistrusted)) => AboveZero(Warning),
        (HealthReport.Id, nameof(HealthReport.BadCopyFinds)) => AboveZero(Warning),
        (PassReport.Id, nameof(PassReport.State)) => OnCodes<PassState>(LevelOf),
        (PassReport.Id, nameof(PassReport.Choice)) =>
            OnCodes<Status>(status => status is Status.TableFull or Status.NothingFits ? Warning : null),
        (_, nameof(EventReport.Event)) when report.Service == InfoEvent.Id >> 8 => OnCodes<EventId>(LevelOf),
        _ => null,
    };

    private static string? LevelOf(StorageState state) => state switch
    {
        StorageState.Ok => null,
        StorageState.Claiming => Watch,
        StorageState.Uploading => Warning,
        _ => Critical,
    };

    private static string? LevelOf(PassState state) => state switch
    {
        PassState.NoLock or PassState.DropOut => Watch,
        PassState.Aborted or PassState.Missed => Warning,
        _ => null,
    };

    private static string? LevelOf(EventId id) => ((int)id >> 8) switch
    {
        MediumEvent.Id & 0xFF => Warning,
        HighEvent.Id & 0xFF => Critical,
        _ => null,
    };

    private static XElement OnCodes<T>(Func<T, string?> levelOf)
        where T : struct, Enum =>
        Element("DefaultAlarm", Element("EnumerationAlarmList", Enum.GetValues<T>()
            .Where(code => levelOf(code) is not null)
            .Select(code => Element("EnumerationAlarm",
                Attribute("alarmLevel", levelOf(code)), Attribute("enumerationLabel", code.ToString())))));

    // COSMOS takes a missing limit as 0 and a value on a limit as beyond it, so all four are given, between integers.
    private static XElement AboveZero(string level) => Element("DefaultAlarm", Element("StaticAlarmRanges",
        QuietUpTo("WarningRange", 0.5),
        QuietUpTo("CriticalRange", level == Critical ? 0.5 : int.MaxValue + 0.5)));

    private static XElement QuietUpTo(string range, double most) =>
        Element(range, Attribute("minInclusive", -0.5), Attribute("maxInclusive", most));
}
