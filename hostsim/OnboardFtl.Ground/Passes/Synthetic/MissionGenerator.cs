namespace OnboardFtl.Ground.Passes;

/// <summary>
/// Makes up frame times on the Sentinel-6 geometry, or on an orbit that never repeats. The same model and seed give the
/// same log.
/// </summary>
internal sealed class MissionGenerator
{
    private const double RetrySeconds = 15;
    private const double LongestDelaySeconds = 600;
    private const double ShortDumpSeconds = 60;

    private static readonly int OrbitCount = Sentinel6.Orbits.Count;

    private readonly MissionModel _model;
    private readonly Draws _draws;
    private readonly double[] _lockDelays;
    private readonly Delay?[] _obstructions = new Delay?[OrbitCount];
    private readonly string _faultyStation;
    private readonly double _faultFromOrbit;

    private MissionGenerator(MissionModel model, int seed)
    {
        _model = model;
        _draws = new Draws(seed);
        _lockDelays = [.. Sentinel6.Orbits.Select(_ => model.LockDelay + _draws.Between(-2.5, 2.5))];
        for (int count = 0; count < model.ObstructedOrbits; count++)
        {
            ObstructAClearOrbit();
        }

        _faultyStation = Sentinel6.Orbits[_draws.Below(OrbitCount)].Station;
        _faultFromOrbit = model.Cycles * OrbitCount * _draws.Between(0.3, 0.7);
    }

    public static PassLog Generate(MissionModel model, int seed)
    {
        if (model.IsMixed)
        {
            return MixedMission.Generate(model, seed);
        }

        var generator = new MissionGenerator(model, seed);
        IEnumerable<Pass> passes = model.NeverRepeats ? generator.DriftingPasses() : generator.Passes();
        return new($"seed {seed}", passes, isSynthetic: true) { HasOrbits = !model.NeverRepeats };
    }

    public static void Write(TextWriter output, PassLog log) => CsvOutput.Write(output,
        (log.HasOrbits ? "cycle,relative_orbit" : "anx_longitude")
            + ",station,anx,aos,los,first_frame,last_frame,dump_seconds,source",
        log.Passes.Select(pass => (object?[])
        [
            .. log.HasOrbits ? [pass.Cycle, pass.Orbit] : new object?[] { pass.AnxLongitude },
            pass.Station, Utc.Format(pass.AnxMs), Utc.Format(pass.AosMs), Utc.Format(pass.LosMs),
            Utc.Format(pass.FirstFrameMs), Utc.Format(pass.LastFrameMs), pass.DumpMs / 1000, "synthetic",
        ]));

    private IEnumerable<Pass> DriftingPasses()
    {
        SkyPass[] passes = DriftingOrbit.Passes(_model.Cycles);
        Obstacle[] obstacles = [.. Enumerable.Range(0, _model.ObstructedOrbits).Select(_ => NewObstacle())];
        string faultyStation = DriftingOrbit.Stations[_draws.Below(DriftingOrbit.Stations.Count)].Name;
        double faultFrom = passes.Length * _draws.Between(0.3, 0.7);
        int cycle = 0;
        foreach (var (index, (pass, rise, set)) in passes.Index())
        {
            for (; cycle < (pass.Cycle - 1) / DriftingOrbit.DaysInACycle; cycle++)
            {
                obstacles = Array.ConvertAll(
                    obstacles, obstacle => _draws.Chance(_model.DriftRate) ? NewObstacle() : obstacle);
            }

            double Hidden(double azimuth) => obstacles
                .Where(obstacle => obstacle.Station == pass.Station)
                .Select(obstacle => obstacle.SecondsAt(azimuth))
                .DefaultIfEmpty()
                .Max();

            double lockDelay = _model.LockDelay + (2.5 * Math.Sin(double.DegreesToRadians(rise)));
            bool isFaulty = pass.Station == faultyStation && index >= faultFrom;
            yield return Flown(pass, lockDelay, new Delay(Hidden(rise), Hidden(set)), isFaulty, dumpsAllItCan: false);
        }
    }

    private Obstacle NewObstacle() => new(
        Station: DriftingOrbit.Stations[_draws.Below(DriftingOrbit.Stations.Count)].Name,
        Azimuth: _draws.Between(0, 360),
        HalfWidth: _draws.Between(8, 25),
        Seconds: _draws.Between(20, 90));

    private IEnumerable<Pass> Passes()
    {
        for (int cycle = 0; cycle < _model.Cycles; cycle++)
        {
            for (int orbit = 0; orbit < OrbitCount; orbit++)
            {
                yield return MakePass(cycle, orbit);
            }

            List<int> clearing = Enumerable.Range(0, OrbitCount)
                .Where(orbit => _obstructions[orbit] is not null && _draws.Chance(_model.DriftRate))
                .ToList();
            foreach (int orbit in clearing)
            {
                _obstructions[orbit] = null;
                ObstructAClearOrbit();
            }
        }
    }

    private Pass MakePass(int cycle, int orbit)
    {
        Pass geometry = Sentinel6.Orbits[orbit];
        int orbitsFlown = (cycle * OrbitCount) + orbit;
        long anx = Sentinel6.StartMs + (orbitsFlown * RepeatCycle.Sentinel6OrbitMs);
        long aos = anx + geometry.AosMs;
        long los = anx + geometry.LosMs;
        var pass = new Pass(cycle + 1, geometry.Orbit, geometry.Station, aos, los) { AnxMs = anx };
        bool isFaulty = geometry.Station == _faultyStation && orbitsFlown >= _faultFromOrbit;
        return Flown(pass, _lockDelays[orbit], _obstructions[orbit] ?? default, isFaulty, dumpsAllItCan: true);
    }

    /// <summary>A habit that the model lacks draws nothing, so it does not change the logs of the others.</summary>
    private Pass Flown(Pass pass, double lockDelay, Delay obstruction, bool isFaulty, bool dumpsAllItCan)
    {
        Delay glitch = _draws.Chance(_model.GlitchRate) ? OneSidedDelay() : default;
        double late = Scattered(lockDelay) + obstruction.Late + glitch.Late + (isFaulty ? _model.StationFault : 0);
        double early = Math.Abs(Scattered(2)) + obstruction.Early + glitch.Early;
        late += _model.RetryRate > 0 && _draws.Chance(_model.RetryRate) ? RetrySeconds : 0;

        var (aos, los) = (pass.AosMs, pass.LosMs);
        double seconds = (los - aos) / 1000.0;
        double dump = _model.Slack is { } slack ? seconds - slack + _draws.Between(-10, 10)
            : dumpsAllItCan ? Math.Min(_draws.Between(830, 880), seconds - 130) : ShortDumpSeconds;
        long first = aos + (long)(late * 1000), last = los - (long)(early * 1000);
        bool recorded = !_draws.Chance(_model.UnrecordedRate);
        return pass with
        {
            FirstFrameMs = recorded ? first : null,
            LastFrameMs = recorded ? Math.Max(first, last) : null,
            DumpMs = (int)Math.Max(dump, 0) * 1000,
        };
    }

    private double Scattered(double typical) => _model.Tail > 0
        ? Math.Min(typical * Math.Exp(_draws.Normal(0, _model.Tail)), LongestDelaySeconds)
        : _draws.Normal(typical, _model.Jitter);

    private void ObstructAClearOrbit()
    {
        int[] clear = [.. Enumerable.Range(0, OrbitCount).Where(orbit => _obstructions[orbit] is null)];
        _obstructions[clear[_draws.Below(clear.Length)]] = OneSidedDelay();
    }

    private Delay OneSidedDelay() =>
        _draws.Chance(0.5) ? new Delay(_draws.Between(25, 55), 0) : new Delay(0, _draws.Between(12, 45));

    private readonly record struct Delay(double Late, double Early);

    /// <summary>A sector of a station's horizon that hides the satellite, for longest in its middle.</summary>
    private sealed record Obstacle(string Station, double Azimuth, double HalfWidth, double Seconds)
    {
        public double SecondsAt(double azimuth)
        {
            double offCentre = Math.Abs(Math.IEEERemainder(azimuth - Azimuth, 360)) / HalfWidth;
            return offCentre < 1 ? Seconds * (1 - (0.3 * offCentre * offCentre)) : 0;
        }
    }
}
