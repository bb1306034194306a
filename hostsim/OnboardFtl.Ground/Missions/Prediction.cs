using static System.FormattableString;

namespace OnboardFtl.Ground.Missions;

/// <summary>A mission's coming passes, numbered as the mission says.</summary>
internal sealed record Prediction(Mission Mission, List<Node> Nodes, List<PassEvents> Passes)
{
    /// <summary>A repeating track that has moved further than this is leaving its obstacles behind.</summary>
    private const double StrayDegrees = 1;

    public int OrbitsPerCycle => Mission.OrbitsPerCycle ?? OrbitNumbers.DefaultPerCycle;

    /// <summary>Null if the numbers are those of a repeat cycle, which every prediction shares.</summary>
    public long? CountedFromMs { get; private init; }

    public static Prediction Of(Mission mission, long? fromMs, double? days, ReadOptions reading)
    {
        string path = mission.OrbitPath!;
        int perCycle = mission.OrbitsPerCycle ?? OrbitNumbers.DefaultPerCycle;
        if (mission.Reference?.Orbit > perCycle)
        {
            throw new InputException($"--reference: a cycle has only {perCycle} orbits; give --orbits-per-cycle");
        }

        var request = new OrbitRequest(mission.Satellite, fromMs, days, reading)
        {
            IsSatelliteImplied = !mission.IsSatelliteAnOption,
        };
        var (segments, satellite) = OrbitFile.Read(InputFile.Read(path), request);
        var ephemeris = new Ephemeris(path, segments, mission.Warn);
        reading.Finish();
        OrbitNumbers? numbers = AscendingNodes.Number(ephemeris, mission.Reference, perCycle, mission.Warn);
        var sites = mission.Stations.Where(site => !mission.RetiredStations.Contains(site.Name));
        var passes = new PassFinder(ephemeris, numbers, mission.Warn).Find(sites, 1000 * mission.MinSeconds);
        List<Node> nodes = AscendingNodes.Of(ephemeris, numbers);
        bool repeats = !mission.NeverRepeats && GroundTrack.ComesBackAfter(perCycle, nodes);
        return new Prediction(mission with { Satellite = mission.Satellite ?? satellite }, nodes, passes)
        {
            CountedFromMs = mission.Reference is null ? (long)ephemeris.Spans[0].FromMs
                : repeats ? null
                : mission.Reference.NodeMs,
        };
    }

    public Prediction LongestOfEachOrbit() => this with { Passes = Contacts.LongestOfEachOrbit(Passes) };

    public Prediction WithoutOverlaps()
    {
        var priorities = Mission.Stations.ToDictionary(site => site.Name, site => site.Priority);
        return this with { Passes = Contacts.WithoutOverlaps(Passes, station => priorities[station]) };
    }

    /// <summary>What may be wrong with the passes or their numbers.</summary>
    public IEnumerable<string> Warnings()
    {
        string path = Mission.OrbitPath!;
        if (Passes is [])
        {
            yield return $"{path}: there is no whole pass over these stations";
        }
        else if (Nodes is [])
        {
            yield return $"{path}: there is no ascending node, so anx is empty and every pass is in cycle 1, orbit 1";
        }
        else if (CountedFromMs is not null && Mission is { Reference: not null, NeverRepeats: false })
        {
            yield return $"{path}: the ground track does not repeat after {OrbitsPerCycle} orbits, so these numbers "
                + "only count orbits; if it has another cycle, give --orbits-per-cycle";
        }
        else if (DegreesOffTheCycle() is > StrayDegrees and var degrees)
        {
            yield return Invariant($"{path}: the ground track lies {degrees:0.0}° from that of {Mission.File}, ")
                + "so its orbits meet other obstacles; if it keeps moving, set \"repeat\" to null there";
        }
    }

    private double? DegreesOffTheCycle()
    {
        if (Mission is not { Cycle: { } cycle, Reference: { Longitude: { } longitude } reference })
        {
            return null;
        }

        int orbitsSince = Nodes[0].Index - OrbitNumbers.IndexOf(reference.Cycle, reference.Orbit, OrbitsPerCycle);
        return GroundTrack.Apart(Nodes[0].Longitude, longitude - cycle.DegreesWestAfter(orbitsSince));
    }
}
