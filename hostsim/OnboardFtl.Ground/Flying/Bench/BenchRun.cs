using System.Diagnostics;
using OnboardFtl.Ground.Boards;

namespace OnboardFtl.Ground.Flying;

/// <summary>
/// Flies a board beside the module on this computer, its twin, and adds every check that it makes to a list.
/// </summary>
internal sealed class BenchRun(
    BoardClient board, Simulation twin, Feedback feedback, Action<bool> setLock, List<BenchCheck> checks)
{
    private const int DifferencesShown = 5;

    private readonly BoardImage _twinImage = twin.Image!;

    private Packet? _before;

    /// <summary>The settings to leave the board with. By default it keeps the run's.</summary>
    public LearnerConfig? SettingsAfter { get; init; }

    /// <summary>How often the board said that it had started, while passes were flown.</summary>
    public int Restarts { get; private set; }

    /// <summary>
    /// Brings the board to where the twin starts. False if it should hold the twin's table already, and does not.
    /// </summary>
    public bool Prepare(bool wipe, BenchLines? lines, Action<string> warn)
    {
        board.SourceId = HeaderBits.BenchSource;
        Packet state = _before = board.Housekeeping();
        bool resumes = _twinImage.Rows.Any();
        RefuseUnfitBoard(state, wipe, resumes);
        if (state.Storage() is not StorageState.Ok and var storage)
        {
            warn($"the board runs from RAM. {PacketDictionary.Describe(storage)}");
        }

        if (resumes && !CheckTable("the table at the start is the state file's"))
        {
            return false;
        }

        if (lines is not null && resumes)
        {
            warn("the lines are not timed, because that would teach the board's table");
        }
        else if (lines is not null)
        {
            Wipe();
            Configure();
            checks.AddRange(new LineCheck(board, lines).Run());
        }

        if (!resumes)
        {
            Wipe();
        }

        Configure();
        return true;
    }

    /// <summary>Returns the board's decisions, and then leaves it.</summary>
    public List<Decision> FlyAll(PassLog log, Action passDone)
    {
        board.RoundTripsMs = [];
        board.Listener = report => Restarts += report.IsStart() ? 1 : 0;
        var pilot = new LinkPilot(board, feedback, setLock);
        List<Decision> decisions = [];
        foreach (Pass pass in log.Passes)
        {
            long start = Stopwatch.GetTimestamp();
            FlownPair flown = pilot.Fly(pass), expected = twin.Pilot.Fly(pass);
            string? failure = (flown.Pair, flown.Choice) == (expected.Pair, expected.Choice)
                ? null
                : $"the board chose {Say(flown)}, the host {Say(expected)}";
            checks.Add(new BenchCheck("choices", pass.Title, failure, Stopwatch.GetElapsedTime(start).TotalSeconds));
            flown = flown with { LossPercent = failure is null ? expected.LossPercent : null };
            decisions.Add(new Decision(pass, flown, twin.Config.InitialPair()));
            passDone();
        }

        // A pass that a restart made the board miss is still planned.
        board.Do(Packets.ClearPlan());
        CheckTable("the final table is the host's", Section.Settings, Section.Options);
        CheckStorage();
        Leave();
        return decisions;
    }

    /// <summary>Puts the board back in the mode in which it was found, with the settings that it is to keep.</summary>
    public void Leave()
    {
        board.Configure(SettingsAfter ?? twin.Config, twin.Config);
        board.Do(Packets.ToMode((Mode)_before!.Get(Housekeeping.Mode)));
    }

    private static string Say(FlownPair choice) =>
        choice.Choice == Status.Ok ? $"{choice.Pair}" : $"{choice.Pair} ({choice.Choice})";

    private void RefuseUnfitBoard(Packet state, bool wipe, bool resumes)
    {
        int rows = state.Get(Housekeeping.RowsUsed), planned = state.Get(Housekeeping.PlannedPasses);
        string? cause = (wipe, resumes) switch
        {
            (true, true) => "--wipe would empty the table that --state goes on from; use one of them",
            (false, _) when planned > 0 =>
                $"the board has {planned} planned passes, which the run would use up; "
                + "add --wipe to clear them and its table",
            (false, false) when rows > 0 =>
                $"the board has learned {rows} rows; add --wipe to empty its table, "
                + "or go on from it with 'operate save FILE' and --state FILE",
            _ when state.Get(Housekeeping.LockLine) != 0 =>
                "the board's lock line is raised, so it would learn from that; check its wire and pull-down",
            _ => null,
        };
        if (cause is not null)
        {
            throw new InputException($"{board.Port.Name}: {cause}");
        }
    }

    private void Wipe()
    {
        board.Do(Packets.ClearPlan());
        board.Do(Packets.Command(ResetTable.Id));
    }

    private void Configure()
    {
        board.Configure(twin.Config, new BoardReader(board).ReadConfig());
        board.Do(Packets.ToMode(_twinImage.Mode));
    }

    /// <summary>The table is read from RAM, so it says nothing of a chip that failed on the way.</summary>
    private void CheckStorage()
    {
        if (_before!.Storage() == StorageState.Ok)
        {
            var storage = board.Housekeeping().Storage();
            string? failure = storage == StorageState.Ok ? null : PacketDictionary.Describe(storage);
            checks.Add(new BenchCheck("table", "storage is still in order", failure));
        }
    }

    private bool CheckTable(string name, params Section[] besidesTable)
    {
        var reader = new BoardReader(board);
        Section[] counters = reader.HasStationCounters() ? [Section.StationCounters] : [];
        Section[] sections = [Section.Stations, Section.Calibrations, .. counters, .. besidesTable];
        List<string> differences = reader.ReadImage().DifferencesFrom(_twinImage, sections);
        string more = differences.Count > DifferencesShown ? $"; and {differences.Count - DifferencesShown} more" : "";
        string? failure = differences.Count == 0 ? null : string.Join("; ", differences.Take(DifferencesShown)) + more;
        checks.Add(new BenchCheck("table", name, failure));
        return differences.Count == 0;
    }
}
