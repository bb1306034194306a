using static OnboardFtl.Ground.Files.Quantity;

namespace OnboardFtl.Ground.Passes;

/// <summary>The columns of pass logs, event files and telemetry files.</summary>
internal static class LogColumns
{
    /// <summary>Rules out a time that is no prediction of this pass.</summary>
    private const string NoCopy = @"^(?!.*\b(actual|observed|measured|real|delay|error|diff|offset|next|previous)\b).*";

    private static readonly string[] MayBeSatellites =
        ["mission", "platform", "vehicle", "object", "target", "asset", "sv"];

    public static readonly Column Satellite = new("satellite")
    {
        Fallbacks =
        [
            "spacecraft", "satellite name", "spacecraft name", "sat name", "sat", "sc", "sc name", "satellite id",
            "spacecraft id", "sat id", "scid", "norad", "norad id", "norad cat id", "satellite arn", "object name",
            "cospar id", "catalog number",
        ],
        Resembles = "^((satellite|spacecraft|sat) (code|no|number|key|uuid|identifier)"
            + $"|{string.Join('|', MayBeSatellites)})$",
    };

    /// <summary>Such a column is looked for only once the user has picked a satellite.</summary>
    public static readonly Column PickedSatellite = new("satellite")
    {
        Fallbacks = MayBeSatellites,
        Unless = [Satellite],
    };

    public static readonly Column Cycle = new(
        "cycle", Number, "cycle number", "cycle no", "cycle nr", "cycle id", "repeat cycle", "cyc");

    public static readonly Column Orbit = new(
        "relative_orbit", Number, "ron", "relative orbit number", "relative orbit no", "rel orbit", "rel orb",
        "orbit relative", "orbit rel")
    {
        Fallbacks =
        [
            "track", "track number", "track no", "ground track", "orbit in cycle", "orbit", "orbit number", "orbit no",
        ],
    };

    public static readonly Column AbsoluteOrbit = new(
        "absolute_orbit", Number, "aon", "absolute orbit number", "absolute orbit no", "abs orbit", "abs orb",
        "orbit absolute", "orbit abs")
    {
        Fallbacks =
            ["orbit", "orbit number", "orbit no", "revolution", "revolution number", "rev", "rev number", "rev no"],
    };

    public static readonly Column Station = new("station")
    {
        Fallbacks =
        [
            "station name", "ground station name", "ground station", "gs name", "site name", "station code",
            "station id", "ground station id", "gs", "gs id", "site", "site id", "site ref",
        ],
        Guesses = ["facility", "observer", "antenna"],
    };

    public static readonly Column Aperture = new("aperture")
    {
        Fallbacks = ["aperture ref", "antenna", "antenna name", "antenna id"],
    };

    public static readonly Column Booking = new("status")
    {
        Fallbacks = ["contact status", "pass status", "activity status", "state"],
    };

    public static readonly Column Cancelled = new("cancelled", Text, "canceled", "is cancelled");
    public static readonly Column Anx = new("anx", Time, "anx time", "ascending node", "ascending node time");
    public static readonly Column AnxLongitude = new(
        "anx_longitude", Longitude, "anx lon", "anx long", "node longitude", "ascending node longitude",
        "longitude of ascending node");

    /// <summary>The earliest first, since a date column gives the day on which a pass starts.</summary>
    public static readonly Column[] AosEvents =
        Events("aos", "acquisition of signal", "rise", @"\b(aos|acquisition)\b");
    public static readonly Column[] LosEvents = Events("los", "loss of signal", "set", @"\b(los|loss)\b");
    public static readonly Column Aos = AosEvents[1];
    public static readonly Column Los = LosEvents[1];

    public static readonly Column Start = new("start", Time)
    {
        Fallbacks =
        [
            "start time", "pass start", "start of pass", "contact start", "access start", "visibility start",
            "window start", "track start", "beginning of track", "bot", "rise", "begin", "rx start",
            "reservation start",
        ],
        Unless = AosEvents,
    };

    public static readonly Column End = new("end", Time)
    {
        Fallbacks =
        [
            "end time", "stop", "stop time", "pass end", "pass stop", "end of pass", "contact end", "contact stop",
            "access end", "access stop", "visibility end", "window end", "track end", "track stop", "end of track",
            "eot", "set", "rx end", "reservation end",
        ],
        Unless = LosEvents,
    };

    public static readonly Column Length = new("duration", Duration, "pass duration", "contact duration")
    {
        Unless = [.. LosEvents, End],
    };

    public static readonly Column FirstFrame = Frame("first", "lock", "frame lock", "lock acquired");
    public static readonly Column LastFrame = Frame("last", "unlock", "frame unlock", "lock lost", "loss of lock");
    public static readonly Column Locked = new("locked");
    public static readonly Column Success = new("success");

    public static readonly Column DumpSeconds = new(
        "dump_seconds", Duration, "dump duration", "dump time", "dump length", "dump dur")
    {
        Fallbacks =
        [
            "dump", "duration of dump", "playback duration", "required dump duration", "required dump time",
            "min dump duration", "planned dump duration",
        ],
        Resembles = @"\b(download|downlink) (duration|time)\b"
            + @"|\bdump\b.*\b(dur|duration|len|length|time|size|volume|s|sec|seconds|min|minutes)\b"
            + @"|\b(duration|length|time)\b.*\bdump\b",
        Cells = @"^(?![0-9]{4}[-/.:][0-9]{2,3}[-/.:T]|[0-9]{9})[0-9P]",
    };

    public static readonly Column FlownAos = new("flown_aos_offset", Duration, "flown aos")
    {
        Resembles = @"\baos\b.*\boffset\b|\bflown\b.*\baos\b",
    };

    public static readonly Column FlownLos = new("flown_los_offset", Duration, "flown los")
    {
        Resembles = @"\blos\b.*\boffset\b|\bflown\b.*\blos\b",
    };

    public static readonly Column Source = new("source");
    public static readonly Column CountedFrom = new("counted_from");

    public static readonly Column[] OfPredictions =
    [
        Anx, AnxLongitude, .. AosEvents, .. LosEvents, Start, End, Length, Aperture, Booking, Cancelled, Source,
        CountedFrom,
    ];

    public static readonly Column[] OfDumps = [DumpSeconds, FlownAos, FlownLos];

    /// <summary>The columns that say how a pass went.</summary>
    public static Column[] OfSignals(ReadOptions options) =>
        [FirstFrame, LastFrame, Locked, .. options.TakesSuccessBits ? [Success] : Array.Empty<Column>()];

    /// <summary>The columns that say which pass a row is about.</summary>
    public static Column[] OfNames(ReadOptions options) =>
    [
        .. options.OrbitReference is null ? [] : new[] { AbsoluteOrbit },
        Cycle, Orbit, Station, Satellite,
        .. options.Satellite is null || options.IsSatelliteImplied ? [] : new[] { PickedSatellite },
    ];

    private static Column[] Events(string name, string inFull, string verb, string pattern) =>
    [
        new($"{name}0", Time, $"{name} horizon", $"{name} geometric"),
        new(name, Time, $"{name} time", inFull) { Resembles = NoCopy + pattern, HasRivals = true },
        new($"{name}m", Time, $"{name} mask", $"mask {name}", $"mask {verb}", $"{name} masked",
            $"{name} horizon mask", $"{name} terrain", $"{name} terrain mask")
        {
            Resembles = @"\b(mask|terrain)\b",
        },
        new($"{name}5", Time),
        new($"{name}_limit", Time),
    ];

    private static Column Frame(string end, params string[] fallbacks) =>
        new($"{end}_frame", Time, $"{end} tm frame", $"{end} frame time", $"{end} tm frame time", $"{end} tm",
            $"{end} telemetry frame")
        {
            Fallbacks =
            [
                $"{end} frame received", $"{end} good frame", $"{end} telemetry", $"{end} packet", $"{end} lock",
                .. fallbacks,
            ],
            Resembles = $@"\b{end}\b.*\b(frame|tm|telemetry|packet|lock)\b",
        };
}
