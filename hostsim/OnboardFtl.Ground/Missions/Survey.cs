namespace OnboardFtl.Ground.Missions;

/// <summary>Works out a new mission from its orbit and stations: whether its track repeats, and its rows.</summary>
/// <param name="Trial">The prediction that this was found from.</param>
/// <param name="PassesAnOrbit">Of the trial, without overlaps.</param>
internal sealed record Survey(Mission Mission, Prediction Trial, double PassesAnOrbit)
{
    /// <summary>Tracks are sized to fill this share of the table. The rest is for new stations.</summary>
    private const double FilledShare = 0.7;

    /// <summary>Wider tracks than these cost more than a full table does.</summary>
    private const int FewestTracks = 60;

    /// <summary>How many rows all of the trial's kind of passes will take in time, by estimate.</summary>
    public int RowsNeeded
    {
        get
        {
            int tracks = Mission.Learner.Impose(new LearnerConfig()).Tracks;
            return (int)(PassesAnOrbit * (tracks > 0 ? tracks : Mission.Cycle!.Orbits));
        }
    }

    /// <param name="draft">What the user has said. A cycle or a number of tracks in it is taken as it is.</param>
    public static Survey Of(Mission draft, ReadOptions reading)
    {
        // The ends of the trial are no concern of the mission.
        Mission unnumbered = draft with { OrbitsPerCycle = OrbitNumbers.Endless, Warn = _ => { } };
        var trial = Prediction.Of(unnumbered, fromMs: null, days: null, reading);
        if (trial.Nodes is not [var first, _, ..] || trial.Passes is [])
        {
            throw new InputException($"{draft.OrbitPath}: " + (trial.Nodes.Count < 2
                ? "it takes a whole orbit, from one ascending node to the next, to tell whether the track repeats"
                : "there is no whole pass over these stations; check their places, masks and --min-seconds"));
        }

        LearnerChanges learner = LearnerChanges.Shipped.Then(draft.LearnerOptions);
        LearnerConfig named = learner.ApplyTo(new LearnerConfig());
        bool namesCycle = draft.LearnerOptions.Has(LearnerSetting.Repeat);
        RepeatCycle? cycle = namesCycle ? named.Cycle() : GroundTrack.CycleOf(trial.Nodes);
        double passesAnOrbit = (double)trial.WithoutOverlaps().Passes.Count / trial.Nodes.Count;
        int fitting = (int)(FilledShare * named.Rows / passesAnOrbit);
        int tracks = named.Tracks > 0 || cycle is not null
            ? named.Tracks
            : Math.Clamp(fitting, FewestTracks, Tracks.DefaultCount);

        int perCycle = cycle?.Orbits ?? OrbitNumbers.Endless;
        Mission mission = draft with
        {
            Satellite = trial.Mission.Satellite,
            Cycle = cycle,
            OrbitsPerCycle = perCycle,
            Reference = ReferenceAt(first, draft.Reference, perCycle),
            FileLearner = learner.WithRows(tracks, cycle),
            LearnerOptions = LearnerChanges.None,
        };
        return new Survey(mission, trial, passesAnOrbit);
    }

    /// <param name="node">Counted endlessly, from the user's reference if there is one.</param>
    private static OrbitReference ReferenceAt(Node node, OrbitReference? given, int perCycle)
    {
        var (fromCycle, fromOrbit) = (given?.Cycle ?? 1, given?.Orbit ?? 1);
        int orbitsSince = node.Index - OrbitNumbers.IndexOf(fromCycle, fromOrbit, OrbitNumbers.Endless);
        int index = OrbitNumbers.IndexOf(fromCycle, fromOrbit, perCycle) + orbitsSince;
        var (cycle, orbit) = OrbitNumbers.NameOf(index, perCycle);
        if (fromOrbit > perCycle || cycle is < 0 or > Learner.MaxNumber)
        {
            throw new InputException($"--reference does not fit a cycle of {perCycle} orbits; check it, and --repeat");
        }

        return new OrbitReference(cycle, orbit, node.TimeMs) { Longitude = Math.Round(node.Longitude, 3) };
    }
}
