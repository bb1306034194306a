using OnboardFtl.Ground.Tables;

namespace OnboardFtl.Ground.Logs;

/// <summary>The columns of pass logs, event files and telemetry files.</summary>
internal static class LogColumns
{
    public static readonly Column Cycle = new("cycle", "cycle number", "cycle no", "cycle nr", "cycle id", "repeat cycle", "cyc");
    public static readonly Column Orbit = new("relative_orbit", "RON", "relative orbit number", "relative orbit no", "rel orbit", "rel orb", "orbit", "orbit number", "orbit no");
    public static readonly Column Station = new("station", "ground station", "station id", "station name", "station code", "GS", "site");
    public static readonly Column Anx = new("anx", "anx time", "ascending node", "ascending node time");
    public static readonly Column AnxLongitude = new("anx_longitude", "anx lon", "anx long", "node longitude", "ascending node longitude", "longitude of ascending node");
    public static readonly Column Locked = new("locked");
    public static readonly Column Aos = new("aos", "aos time", "acquisition of signal");
    public static readonly Column Los = new("los", "los time", "loss of signal");
    public static readonly Column[] AosEvents = [new("aos0"), new("aosm", "aos mask"), new("aos5")];
    public static readonly Column[] LosEvents = [new("los5"), new("losm", "los mask"), new("los0")];
    public static readonly Column FirstFrame = new("first_frame", "first TM frame", "first frame time", "first TM frame time", "first TM", "first telemetry frame");
    public static readonly Column LastFrame = new("last_frame", "last TM frame", "last frame time", "last TM frame time", "last TM", "last telemetry frame");
    public static readonly Column DumpSeconds = new("dump_seconds", "dump duration", "dump time", "dump length", "dump s", "dump");
    public static readonly Column FlownAos = new("flown_aos_offset", "flown AOS");
    public static readonly Column FlownLos = new("flown_los_offset", "flown LOS");
    public static readonly Column Source = new("source");

    public static readonly Column[] All = [Cycle, Orbit, Aos, Los, FirstFrame, LastFrame, Station, Anx, .. AosEvents, .. LosEvents, DumpSeconds, FlownAos, FlownLos, Source, AnxLongitude, Locked];
}
