namespace OnboardFtl.Flight;

/// <summary>Which passes the open row and station have learned from, so that each counts once. It counts no misses.</summary>
/// <remarks>
/// A row keeps one bit for each of its last 16 cycles, and a station the name of its latest pass. Cycle numbers may wrap.
/// A cycle typed far too high would leave every true report too old. So a row's newest cycle is doubted when it was
/// reached in one great leap, or when a pass far behind it is chosen for. If it also stands almost alone, the next
/// report that is too old starts the row's cycles anew. A pass without a row goes by its station's
/// <see cref="ReportList"/>.
/// </remarks>
internal sealed class PassBook(OrbitTable table)
{
    public const int CyclesKept = 16;
    public const int SuspectLeap = 64;

    private const int NoCycle = -1;
    private const int MostMistakes = 2;

    /// <summary>Of the pass that was entered last: how many newer ones its row had learned from.</summary>
    public int NewerPasses;

    private readonly OrbitRow _row = table.Row;
    private readonly ReportList _reports = new(table.StationCounters.Bank.Records, table.Settings);

    // The pass that was chosen for last, which is as near to the present as the learner knows.
    private int _chosenCycle = NoCycle;
    private int _chosenOrbit;

    /// <summary>How far one cycle lies behind another; negative if it is ahead.</summary>
    public static int Behind(int cycle, int other) => (other - cycle) << 16 >> 16;

    public void NoteChosen(int cycle)
    {
        _chosenCycle = cycle;
        _chosenOrbit = _row.Orbit;
        bool isDoubted = Behind(cycle, _row.NewestCycle) >= CyclesKept && _row.HasLearned;
        if (isDoubted != _row.IsNewestDoubted)
        {
            _row.IsNewestDoubted = isDoubted;
            table.CommitRow();
        }
    }

    /// <summary>
    /// A pass that is really being flown is the present, so nothing can have been learned from it or from a later one.
    /// If the books say otherwise, the table was trained with other cycle numbers, and needs <see cref="TurnBackTo"/>.
    /// </summary>
    public bool IsAheadOf(int cycle) => IsRowAheadOf(cycle) || IsStationAheadOf(cycle) || AreCountersAheadOf(cycle);

    /// <summary>Strikes out a cycle and all later ones. What they have taught stays.</summary>
    public void TurnBackTo(int cycle)
    {
        if (IsRowAheadOf(cycle))
        {
            int behind = Behind(cycle, _row.NewestCycle);
            int earlier = behind < CyclesKept ? (_row.LearnedCycles >> behind) & ~1 : 0;

            // With no cycle left, the row would pass for one that has never learned. So the previous cycle stands for its lessons.
            SetNewest(cycle, earlier == 0 ? 1 << 1 : earlier, isDoubted: false);
            _row.IsNewestFromLock = false;
            table.CommitRow();
        }

        if (IsStationAheadOf(cycle))
        {
            StationMemory station = table.Policy.Station!;
            station.SetLatestPass(cycle - 1, 0);
            station.Bank.Commit();
        }

        if (AreCountersAheadOf(cycle))
        {
            _reports.Clear();
            table.StationCounters.Bank.Commit();
        }
    }

    /// <summary>Whether a report from the ground is about the row's newest pass, of which so far only the lock line has told.</summary>
    public bool IsCorrection(int cycle) => _row.IsNewestFromLock && cycle == _row.NewestCycle;

    /// <summary>Enters a pass in the row, unless it has learned from it or may have. Like all changes, that lasts only if committed.</summary>
    public Status Enter(int cycle, bool isFromLock)
    {
        int learned = _row.LearnedCycles;
        int behind = Behind(cycle, _row.NewestCycle);
        bool wasMistyped = behind >= CyclesKept && _row.IsNewestDoubted && Numbers.CountOnes(learned) <= MostMistakes;
        NewerPasses = 0;
        if (learned == 0 || wasMistyped)
        {
            SetNewest(cycle, 1, isDoubted: false);
        }
        else if (behind < 0)
        {
            SetNewest(cycle, -behind < CyclesKept ? (learned << -behind) | 1 : 1, -behind >= SuspectLeap && cycle != _chosenCycle);
        }
        else if (behind >= CyclesKept)
        {
            return Status.TooOld;
        }
        else if (((learned >> behind) & 1) != 0)
        {
            return Status.AlreadyLearned;
        }
        else
        {
            NewerPasses = Numbers.CountOnes(learned & ((1 << behind) - 1));
            _row.LearnedCycles = learned | (1 << behind);
        }

        if (NewerPasses == 0)
        {
            _row.IsNewestFromLock = isFromLock && cycle == _row.NewestCycle;
        }

        return Status.Ok;
    }

    /// <summary>Enters a pass as a station's latest, unless it is older. A station hears of each only once, even if a reset made the row forget it.</summary>
    public bool EnterInStation(StationMemory station, int cycle)
    {
        // The station's latest cycle may be mistyped. The pass chosen for settles that; failing one, only a near cycle counts.
        bool isPast = _chosenCycle == NoCycle
            ? Behind(cycle, station.LatestCycle) < CyclesKept
            : IsBefore(cycle, _row.Orbit, _chosenCycle, _chosenOrbit);
        if (station.IsLatestPass(cycle, _row.Orbit) || (isPast && station.HasPass && !IsAfterLatest(station, cycle)))
        {
            return false;
        }

        station.SetLatestPass(cycle, _row.Orbit);
        return true;
    }

    public bool IsReported(int cycle) => _reports.Covers(cycle, _row.Orbit);

    public bool IsLatestInCounters(int cycle) => _reports.IsLatest(cycle, _row.Orbit);

    /// <summary>
    /// Enters a pass in its station's counters, unless it is their latest again, with no longer delay.
    /// </summary>
    public bool EnterInCounters(int cycle, int lateTenths, int earlyTenths)
    {
        if (IsLatestInCounters(cycle) && !_reports.IsLongerThanLatest(lateTenths, earlyTenths))
        {
            return false;
        }

        _reports.SetLatest(cycle, _row.Orbit, lateTenths, earlyTenths);
        return true;
    }

    /// <summary>
    /// Likewise for a pass that has no row to stop a repeat. What the lock line showed on earlier passes is not kept,
    /// so the ground's first report of one always counts.
    /// </summary>
    public bool EnterWithoutRow(int cycle, int lateTenths, int earlyTenths, bool isFromLock)
    {
        if ((!isFromLock && IsReported(cycle)) || !EnterInCounters(cycle, lateTenths, earlyTenths))
        {
            return false;
        }

        if (!isFromLock)
        {
            _reports.Add(cycle, _row.Orbit);
        }

        return true;
    }

    private bool AreCountersAheadOf(int cycle) =>
        table.Policy.UsesCounters && (IsLatestInCounters(cycle) || IsReported(cycle));

    private bool IsRowAheadOf(int cycle)
    {
        int behind = Behind(cycle, _row.NewestCycle);
        return behind > 0 ? _row.HasLearned : behind == 0 && _row.HasLearnedNewest;
    }

    private bool IsStationAheadOf(int cycle)
    {
        StationMemory? station = table.Policy.Station;
        return station != null && station.HasPass && !IsAfterLatest(station, cycle);
    }

    private bool IsAfterLatest(StationMemory station, int cycle) =>
        !station.IsLatestPass(cycle, _row.Orbit) && !IsBefore(cycle, _row.Orbit, station.LatestCycle, station.LatestOrbit);

    /// <summary>Within a cycle, orbits are flown in order, but tracks are not.</summary>
    private bool IsBefore(int cycle, int orbit, int otherCycle, int otherOrbit)
    {
        int behind = Behind(cycle, otherCycle);
        return behind == 0 ? orbit < otherOrbit && table.Settings.Tracks == 0 : behind > 0;
    }

    private void SetNewest(int cycle, int learnedCycles, bool isDoubted)
    {
        _row.NewestCycle = cycle;
        _row.LearnedCycles = learnedCycles;
        _row.IsNewestDoubted = isDoubted;
    }
}
