using System.Xml.Linq;

namespace OnboardFtl.Ground.Flying;

/// <summary>What an activity's track spans, which a station takes for its antenna's time.</summary>
internal enum TrackSpan
{
    Pass,
    Dump,
}

/// <summary>Writes dumps as a CCSDS 902.1 Simple Schedule, with an activity for each pass.</summary>
internal sealed record SimpleSchedule(
    string Organization,
    string? Spacecraft,
    string Band,
    long GeneratedMs,
    TrackSpan Track,
    Func<Pass, string?> ApertureOf)
{
    private static readonly XNamespace Cssm = "urn:ccsds:schema:cssm:1.0.0";

    public static IReadOnlyList<string> Bands { get; } =
    [
        "HF", "VHF", "UHF", "L", "S-NE", "S-DS", "C", "X-NE", "X-DS", "Ku", "K", "Ka-NE", "Ka-DS", "Ka-S", "V", "W",
        "mm", "O1", "O2", "N/A", "OTHER",
    ];

    public void Write(TextWriter output, List<Dump> dumps)
    {
        HashSet<string> ids = [];
        XElement header = Element("simpleScheduleHeader",
            ("originatingOrganization", Organization), ("generationTime", Time(GeneratedMs)), ("version", "1"),
            ("status", "PROVISIONAL"), ("inclusionType", "OVERLAP_INCLUSION"),
            ("startTime", Time(dumps.Min(dump => (long?)dump.Pass.AosMs))),
            ("endTime", Time(dumps.Max(dump => (long?)dump.Pass.LosMs))),
            ("purpose", "Memory dumps"));
        var packages = dumps.Select(dump => Package(dump, IdsFor(dump.Pass).First(ids.Add)));
        XmlOutput.Write(output, new XElement(Cssm + "simpleSchedule", header, packages));
    }

    private static string? Time(long? ms) => ms is { } known && Utc.ToDateTime(known) is var time
        ? FormattableString.Invariant($"{time:yyyy}-{time.DayOfYear:000}T{time:HH:mm:ss.fff}Z")
        : null;

    private static XElement Element(string name, params (string Name, string? Value)[] attributes)
    {
        var given = attributes.Where(each => each.Value is not null);
        return new(Cssm + name, given.Select(each => new XAttribute(each.Name, UserText.Visible(each.Value!))));
    }

    /// <summary>An XML id takes few characters, so the others are spelt as their codes.</summary>
    private static string IdPart(string? name)
    {
        return string.IsNullOrEmpty(name) ? "" : "-" + string.Concat(name.Select(Spelt));

        static string Spelt(char c) =>
            char.IsAsciiLetterOrDigit(c) || c == '-' ? $"{c}" : c == ' ' ? "_" : $".{(int)c:X}.";
    }

    /// <summary>Best first. An orbit's number outlasts a new prediction, which moves its times.</summary>
    private IEnumerable<string> IdsFor(Pass pass)
    {
        string stem = $"dump{IdPart(Spacecraft)}{IdPart(pass.Station)}";
        if (pass is { IsCounted: true, AnxMs: { } nodeMs })
        {
            // Another file may count the same numbers again. No two orbits start within one hour.
            yield return FormattableString.Invariant($"{stem}-{Utc.ToDateTime(nodeMs):yyyyMMdd'T'HH}");
        }
        else if (pass is { IsNumbered: true, IsCounted: false })
        {
            yield return $"{stem}-c{pass.Cycle}-o{pass.Orbit}";
        }

        string timed = FormattableString.Invariant($"{stem}-{Utc.ToDateTime(pass.AosMs):yyyyMMdd'T'HHmmss}");
        for (int count = 1; ; count++)
        {
            yield return count == 1 ? timed : $"{timed}-{count}";
        }
    }

    private XElement Package(Dump dump, string id)
    {
        Pass pass = dump.Pass;
        string site = pass.Station is "" ? "UNKNOWN" : pass.Station;
        string row = pass switch
        {
            { IsOnTrack: true, AnxLongitude: not null } and ({ IsNumbered: false } or { IsCounted: true }) =>
                $"track {pass.ModuleOrbit}, ",
            { IsNumbered: true } => $"cycle {pass.Cycle}, orbit {pass.Orbit}, ",
            _ => "",
        };
        var (fromMs, toMs) = Track == TrackSpan.Pass ? (pass.AosMs, pass.LosMs) : (dump.StartMs, dump.StopMs);
        XElement activity = Element("scheduledActivity",
            ("scheduledActivityId", id), ("activityStatus", "TENTATIVE"),
            ("siteRef", site), ("apertureRef", ApertureOf(pass) ?? site),
            ("beginningOfActivity", Time(pass.AosMs)), ("beginningOfTrack", Time(fromMs)),
            ("endOfTrack", Time(toMs)), ("endOfActivity", Time(pass.LosMs)),
            ("orbitNumber", pass.IsNumbered ? $"{pass.Orbit}" : null));
        activity.Add(
            Element("serviceInfo", ("serviceType", "TELEMETRY"), ("frequencyBand", Band)),
            Element("timeParameterB", ("name", "dumpStart"), ("value", Time(dump.StartMs))),
            Element("timeParameterB", ("name", "dumpStop"), ("value", Time(dump.StopMs))));
        XElement package = Element("scheduledPackage",
            ("scheduledPackageId", id), ("user", Spacecraft ?? "UNKNOWN"), ("comment", $"{row}offsets {dump.Pair} s"));
        package.Add(activity);
        return package;
    }
}
