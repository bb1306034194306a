using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Missions;
using static System.FormattableString;

namespace OnboardFtl.Ground.Flying;

/// <summary>A learner on this computer, and the coming passes that it is to choose for.</summary>
internal sealed record Planner(Mission Mission, PassLog Events, Learner Learner)
{
    public const string OverlapAdvice = "predict them with 'onboard-ftl passes --no-overlap'";

    /// <summary>The table keeps its size, as it would on a board.</summary>
    public static Planner FromState(Mission mission, PassLog events, string path)
    {
        KeptTable? table = StateFile.TableIn(path);
        bool isPlaced = table is not null || events.HasPlaces;
        Settled settled = isPlaced ? mission.Settle(table, events) : EachInANewRow(mission, events);
        var newRows = isPlaced ? [] : settled.Log.RowCodes;
        BoardImage image = StateFile.Resume(InputFile.Read(path), settled.Learner, newRows, mission.Warn);
        WarnIfUnrelated(mission, path, [.. image.Rows], settled.Log);
        return new Planner(mission, settled.Log, image.Module.Learner);
    }

    /// <param name="history">Null for a learner that knows nothing.</param>
    public static Planner FromHistory(Mission mission, PassLog events, PassLog? history)
    {
        if (history is not null && Numbering.Disagreement(history, events, mission.OrbitsPerCycle) is { } evidence)
        {
            mission.Warn($"{events.Name}: its orbits are numbered otherwise than the history's, so it may get the "
                + $"offsets of other orbits: {evidence}; 'onboard-ftl passes' numbers them from 1 unless it is given "
                + "--reference");
        }

        Settled settled = history is not null ? mission.Settle(null, history, events)
            : events.HasPlaces ? mission.Settle(null, events)
            : EachInANewRow(mission, events);
        int rows = Math.Min(settled.Logs.SelectMany(log => log.Rows).Distinct().Count(), LearnerConfig.MaxRows);
        var simulation = Simulation.Fresh(settled.Learner.ApplyTo(new LearnerConfig { Rows = rows }), Feedback.Frames);
        if (settled.Logs is [var past, _])
        {
            WarnIfUnrelated(mission, past.Name, [.. past.RowCodes], settled.Log);
            Decision.Replay(past, simulation.Pilot, simulation.Config);
        }

        return new Planner(mission, settled.Log, simulation.Learner);
    }

    /// <summary>Chooses for each pass, learning nothing, and warns of what planners have to look at.</summary>
    public List<Dump> Choose()
    {
        var notes = new LineNotes(Events.Name);
        var choices = Events.Passes.Select(pass => (Pass: pass, Flown: Learner.Choose(pass))).ToList();
        foreach (var (pass, flown) in choices)
        {
            Troubles(pass, flown).ToList().ForEach(trouble => notes.Add(pass.Line, $"{pass.Title}: {trouble}"));
        }

        List<Dump> dumps = [.. choices.Select(choice => new Dump(choice.Pass, choice.Flown.Pair))
            .Where(dump => dump.StopMs > dump.StartMs).OrderBy(dump => dump.StartMs)];
        var overlaps = Dump.Overlaps(dumps, dump => (dump.StartMs, dump.StopMs)).ToList();
        foreach (var (earlier, later) in overlaps)
        {
            notes.Add(later.Pass.Line, $"{later.Pass.Title}: the dump overlaps that of {earlier.Pass.Title}");
        }

        bool isTableFull = choices.Exists(choice => choice.Flown.Choice == Status.TableFull);
        List<string> warnings =
        [
            .. notes.Lines("warnings"),
            .. overlaps.Take(1).Select(_ => $"{Events.Name}: {overlaps.Count} dumps overlap another; {OverlapAdvice}"),
            .. PoorChances.Warnings(Events, Learner),
            .. IdleStations.Advice(isTableFull ? Learner.RowStations() : [], Events, Mission.Names),
        ];
        warnings.ForEach(Mission.Warn);
        return dumps;
    }

    /// <summary>For passes that do not say where they are, when there is nothing to look up either.</summary>
    private static Settled EachInANewRow(Mission mission, PassLog events)
    {
        var passes = mission.Complete(events).Passes
            .Select((pass, index) => pass with { ModuleOrbit = index & Learner.MaxNumber });
        return new Settled(mission.OnAnotherOrbit().Learner, [events.With(passes)]);
    }

    private static void WarnIfUnrelated(Mission mission, string name, List<(int, int)> learned, PassLog events)
    {
        if (learned.Count > 0 && !learned.Intersect(events.RowCodes).Any())
        {
            mission.Warn($"{name} has none of the orbits and stations of {events.Name}; "
                + "do both number orbits and name stations alike?");
        }
    }

    private IEnumerable<string> Troubles(Pass pass, FlownPair flown)
    {
        if (flown.Choice == Status.TableFull)
        {
            bool needsNoRow = Learner.Table.Policy.CanPickWithoutRow;
            yield return "the table is full, so it "
                + (needsNoRow ? "is flown by its station and neighbours" : "gets the initial pair");
        }

        double leftSeconds = (pass.LosMs - pass.AosMs - flown.Pair.SumMs) / 1000.0;
        if (leftSeconds <= 0)
        {
            yield return $"the dump does not fit: offsets {flown.Pair} leave no time at all, so it is left out";
        }
        else if (!pass.Fits(flown.Pair))
        {
            yield return Invariant($"the dump of {pass.DumpMs / 1000.0} s does not fit in the {leftSeconds:0.0} s ")
                + $"that offsets {flown.Pair} leave";
        }
    }
}
