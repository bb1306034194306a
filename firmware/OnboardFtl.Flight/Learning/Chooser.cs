namespace OnboardFtl.Flight;

/// <summary>Follows the leader for the table's open row. Its fields are those of the latest choice.</summary>
internal sealed class Chooser
{
    public const int NoCycle = -1;

    public int Cycle = NoCycle;
    public int Orbit;

    // The pair to fly.
    public int AosSeconds;
    public int LosSeconds;
    public ChoiceSource Source;
    public bool Fits;

    // The policy's own pick, which a pin or the mode may overrule.
    public int LeaderAosSeconds;
    public int LeaderLosSeconds;

    private readonly OrbitTable _table;
    private readonly Settings _settings;
    private readonly OrbitRow _row;
    private readonly PairSet _leaders;
    private readonly LeaderPicker _picker;
    private readonly AdaptiveAim _aim;
    private readonly CalibratedPicker _calibrated;

    public Chooser(OrbitTable table)
    {
        _table = table;
        _settings = table.Settings;
        _row = table.Row;
        _leaders = table.SparePairs;
        _picker = new LeaderPicker(table.Grid, _leaders);
        _aim = new AdaptiveAim(table);
        _calibrated = new CalibratedPicker(table, _leaders);
    }

    /// <summary>Chooses for a pass with <c>slackMs = (LOS − AOS) − dump time</c>.</summary>
    public Status Choose(int cycle, int orbit, int slackMs)
    {
        Cycle = cycle;
        Orbit = orbit;
        if (_table.Lookup == Lookup.Full)
        {
            LeaderAosSeconds = _settings.InitialAosSeconds;
            LeaderLosSeconds = _settings.InitialLosSeconds;
            Fly(ChoiceSource.Initial, LeaderAosSeconds, LeaderLosSeconds, slackMs);
            return Status.TableFull;
        }

        FollowTheLeader(slackMs);
        if (_row.PinAosSeconds != OrbitRow.Unset)
        {
            Fly(ChoiceSource.Pin, _row.PinAosSeconds, _row.PinLosSeconds, slackMs);
        }
        else if (_settings.Mode == Mode.Active)
        {
            Fly(ChoiceSource.Leader, LeaderAosSeconds, LeaderLosSeconds, slackMs);
        }
        else
        {
            Fly(ChoiceSource.Initial, _settings.InitialAosSeconds, _settings.InitialLosSeconds, slackMs);
        }

        return Fits ? Status.Ok : Status.NothingFits;
    }

    private void FollowTheLeader(int slackMs)
    {
        OffsetGrid grid = _table.Grid;
        Policy policy = _settings.Policy;
        bool anyFits = grid.SelectFitting(slackMs, _leaders);
        _row.Counters.KeepLowest(_leaders);
        int pair = Pick(policy, anyFits, slackMs);
        LeaderAosSeconds = grid.AosSeconds[pair / grid.LosSeconds.Length];
        LeaderLosSeconds = grid.LosSeconds[pair % grid.LosSeconds.Length];

        bool hasChanged = _table.Cycles.NoteFlown(Cycle);
        bool remembersChoice = policy == Policy.Sticky || policy == Policy.Safe;
        if (remembersChoice && (LeaderAosSeconds != _row.LastAosSeconds || LeaderLosSeconds != _row.LastLosSeconds))
        {
            _row.SetLastChoice(LeaderAosSeconds, LeaderLosSeconds);
            hasChanged = true;
        }

        if (hasChanged)
        {
            _row.Bank.Commit();
        }
    }

    private int Pick(Policy policy, bool anyFits, int slackMs)
    {
        if (policy >= Policy.Adaptive && !anyFits)
        {
            // Where the dump cannot fit, a margin would only shorten it further.
            return _picker.Nearest(0, 0);
        }

        if (policy == Policy.Calibrated && _table.Station.HasPass)
        {
            return _calibrated.Pick(slackMs);
        }

        if (policy >= Policy.Adaptive)
        {
            // Until a station has a frame time, there is nothing to calibrate by.
            return _picker.Covering(_aim.AosSeconds(), _aim.LosSeconds());
        }

        if (policy == Policy.Uniform)
        {
            // The draw is a function of the pass, so a restart or a repeated request cannot change it.
            return _picker.Any(Numbers.Mix(Numbers.Mix(_settings.Seed, _row.Key), Cycle));
        }

        if (policy == Policy.Safe && _row.HasFrameTime)
        {
            return _picker.Safest();
        }

        return _row.LastAosSeconds == OrbitRow.Unset
            ? _picker.Nearest(_settings.InitialAosSeconds, _settings.InitialLosSeconds)
            : _picker.Nearest(_row.LastAosSeconds, _row.LastLosSeconds);
    }

    private void Fly(ChoiceSource source, int aosSeconds, int losSeconds, int slackMs)
    {
        Source = source;
        AosSeconds = aosSeconds;
        LosSeconds = losSeconds;
        Fits = (aosSeconds + losSeconds) * 1000 <= slackMs;
    }
}
