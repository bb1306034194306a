namespace OnboardFtl.Ground.Passes;

/// <summary>
/// Draws a whole mission at random: its orbit, its stations and how tight its passes are. No real geometry lies behind
/// it. Each station sees the orbits that cross the equator within its own band of longitude.
/// </summary>
internal sealed class MixedMission
{
    private const int PassesInACycle = 127;
    private const int MostStations = 30;
    private const int PassMs = 720_000;

    /// <summary>The passes of one orbit follow each other at this distance, so none overlap.</summary>
    private const int SlotMs = 780_000;

    private static readonly RepeatCycle[] RepeatCycles = [new(127, 10), new(143, 10), new(175, 12), new(227, 16)];

    private readonly MissionModel _model;
    private readonly Draws _draws;
    private readonly RepeatCycle? _cycle;
    private readonly double _orbitsADay;
    private readonly double _slackSeconds;
    private readonly int _passCount;
    private readonly List<Site> _sites;

    private MixedMission(MissionModel model, int seed)
    {
        _model = model;
        _draws = new Draws(seed);
        _passCount = model.Cycles * PassesInACycle;
        _cycle = _draws.Chance(0.5) ? RepeatCycles[_draws.Below(RepeatCycles.Length)] : null;
        _orbitsADay = _cycle is { } cycle ? (double)cycle.Orbits / cycle.Days : _draws.Between(12.5, 15.5);
        double drawnSlack = _draws.ByRatio(55, 490);
        _slackSeconds = model.Slack ?? drawnSlack;

        int stations = (int)_draws.ByRatio(1, MostStations + 1);
        double replacedShare = _draws.Chance(0.4) ? _draws.Between(0.2, 1) : 0;
        _sites = [.. Enumerable.Range(1, stations).Select(number => NewSite(number, replacedShare))];
    }

    public static PassLog Generate(MissionModel model, int seed)
    {
        var mission = new MixedMission(model, seed);
        var passes = mission.Passes().Take(mission._passCount);
        return new PassLog($"seed {seed}", passes, isSynthetic: true) { HasOrbits = mission._cycle is not null };
    }

    private Site NewSite(int number, double replacedShare)
    {
        var first = new StationHabits($"A{number:00}", _draws);
        var successor = new StationHabits($"B{number:00}", _draws);
        double replacedAt = _draws.Chance(replacedShare) ? _passCount * _draws.Between(0.2, 0.8) : _passCount;
        return new Site(_draws.Between(0, 360), _draws.Between(70, 180), first, successor, replacedAt);
    }

    private IEnumerable<Pass> Passes()
    {
        double orbitMs = Utc.DayMs / _orbitsADay;
        int flown = 0;
        for (int orbit = 0; ; orbit++)
        {
            long anxMs = Sentinel6.StartMs + (long)(orbit * orbitMs);
            double longitude = Math.Round(360 - (360 * orbit / _orbitsADay % 360), 3) % 360;
            foreach (var (slot, site) in BookedAt(longitude, (int)(orbitMs / SlotMs)).Index())
            {
                long aosMs = anxMs + (slot * SlotMs);
                int cycle = 1 + (_cycle is null ? (int)(orbit / _orbitsADay) : orbit / _cycle.Orbits);
                int relativeOrbit = _cycle is null ? 0 : 1 + (orbit % _cycle.Orbits);
                StationHabits station = flown++ < site.ReplacedAt ? site.First : site.Successor;
                var pass = new Pass(cycle, relativeOrbit, station.Name, aosMs, aosMs + PassMs);
                yield return Flown(pass with { AnxMs = anxMs, AnxLongitude = longitude }, station, longitude);
            }
        }
    }

    /// <summary>Where more stations see an orbit than it has room for, chance settles which get it.</summary>
    private List<Site> BookedAt(double longitude, int slots) =>
        [.. _sites.Where(site => site.Sees(longitude)).OrderBy(_ => _draws.Unit()).Take(slots)];

    private Pass Flown(Pass pass, StationHabits station, double longitude)
    {
        var (lateSeconds, earlySeconds) = station.Delays(longitude, _model.GlitchRate);
        bool isRecorded = !_draws.Chance(_model.UnrecordedRate);
        int slackSeconds = (int)Math.Round(_slackSeconds + _draws.Between(-10, 10));
        return pass with
        {
            FirstFrameMs = isRecorded ? pass.AosMs + (long)(1000 * lateSeconds) : null,
            LastFrameMs = isRecorded ? pass.LosMs - (long)(1000 * earlySeconds) : null,
            DumpMs = Math.Max(PassMs - (1000 * slackSeconds), 0),
        };
    }

    /// <summary>A place whose station gives way to another after <paramref name="ReplacedAt"/> passes.</summary>
    private sealed record Site(
        double Longitude, double Reach, StationHabits First, StationHabits Successor, double ReplacedAt)
    {
        public bool Sees(double longitude) => Math.Abs(Math.IEEERemainder(longitude - Longitude, 360)) <= Reach;
    }
}
