using System.Xml.Linq;
using OnboardFtl.Ground.Tables;

namespace OnboardFtl.Ground.Planning;

/// <summary>Writes dumps as a CCSDS 902.1 Simple Schedule. An activity is the pass, and its track is the dump.</summary>
internal sealed record SimpleSchedule(string Organization, string Spacecraft, string Band, long GeneratedMs, bool HasOrbits)
{
    private static readonly XNamespace Cssm = "urn:ccsds:schema:cssm:1.0.0";

    public static IReadOnlyList<string> Bands { get; } =
        ["HF", "VHF", "UHF", "L", "S-NE", "S-DS", "C", "X-NE", "X-DS", "Ku", "K", "Ka-NE", "Ka-DS", "Ka-S", "V", "W", "mm", "O1", "O2", "N/A", "OTHER"];

    public void Write(TextWriter output, List<Dump> dumps) => XmlOutput.Write(output, new XElement(Cssm + "simpleSchedule",
        Element("simpleScheduleHeader", ("originatingOrganization", Organization), ("generationTime", Time(GeneratedMs)), ("version", "1"), ("status", "PROVISIONAL"),
            ("inclusionType", "OVERLAP_INCLUSION"), ("startTime", Time(dumps.Min(dump => (long?)dump.Pass.AosMs))), ("endTime", Time(dumps.Max(dump => (long?)dump.Pass.LosMs))),
            ("purpose", "Memory dumps")),
        dumps.Select(Package)));

    private static string? Time(long? ms) => ms is { } known && Utc.ToDateTime(known) is var time ? FormattableString.Invariant($"{time:yyyy}-{time.DayOfYear:000}T{time:HH:mm:ss.fff}Z") : null;

    private static XElement Element(string name, params (string Name, string? Value)[] attributes) =>
        new(Cssm + name, attributes.Where(each => each.Value is not null).Select(each => new XAttribute(each.Name, UserText.Visible(each.Value!))));

    private XElement Package(Dump dump, int index)
    {
        string id = $"dump-{index + 1}", site = dump.Pass.Station is "" ? "UNKNOWN" : dump.Pass.Station;
        XElement package = Element("scheduledPackage", ("scheduledPackageId", id), ("user", Spacecraft), ("comment", $"{(HasOrbits ? $"cycle {dump.Pass.Cycle}, orbit" : "track")} {dump.Pass.Orbit}, offsets {dump.Pair} s"));
        XElement activity = Element("scheduledActivity", ("scheduledActivityId", id), ("activityStatus", "TENTATIVE"), ("siteRef", site), ("apertureRef", site),
            ("beginningOfActivity", Time(dump.Pass.AosMs)), ("beginningOfTrack", Time(dump.StartMs)), ("endOfTrack", Time(dump.StopMs)), ("endOfActivity", Time(dump.Pass.LosMs)),
            ("orbitNumber", HasOrbits ? $"{dump.Pass.Orbit}" : null));
        activity.Add(Element("serviceInfo", ("serviceType", "TELEMETRY"), ("frequencyBand", Band)));
        package.Add(activity);
        return package;
    }
}
