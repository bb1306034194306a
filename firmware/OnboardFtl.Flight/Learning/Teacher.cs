namespace OnboardFtl.Flight;

/// <summary>Counts what a dump-success signal says against the pairs of the table's open row.</summary>
/// <remarks>
/// A pass teaches once, with one exception: the lock line can flatter a pass, so the ground may add to what it taught.
/// A report that comes after a newer one adds its misses, but displaces nothing.
/// </remarks>
internal sealed class Teacher(OrbitTable table, Chooser chooser)
{
    /// <summary>Stands for a frame time that is not known.</summary>
    public const int Unknown = int.MinValue;

    private readonly OrbitRow _row = table.Row;
    private readonly PairSet _missed = new(table.Grid.PairCount);

    /// <summary>Whether the signal in hand is the ground's, about a pass that the lock line has taught.</summary>
    private bool _isCorrection;

    /// <summary>Whether the policy lets misses fade and listens to the station.</summary>
    private bool Adapts => table.Settings.Policy >= Policy.Adaptive;

    public Status LearnLock(int cycle, int lateMs, int earlyMs) =>
        table.Settings.LockLearning ? LearnFrames(cycle, lateMs, earlyMs, isFromLock: true) : Status.LockLearningOff;

    public Status LearnFrames(int cycle, int lateMs, int earlyMs, bool isFromLock = false)
    {
        // With neither time, the pass stays open for a later report that has something to teach.
        if (lateMs == Unknown && earlyMs == Unknown)
        {
            return Status.Ok;
        }

        table.Grid.SelectEitherBelow(OffsetGrid.SecondsToCover(lateMs), OffsetGrid.SecondsToCover(earlyMs), _missed);
        Status status = Admit(cycle, isFromLock);
        if (status != Status.Ok)
        {
            return status;
        }

        int lateTenths = Tenths(lateMs);
        int earlyTenths = Tenths(earlyMs);
        int newerPasses = _isCorrection ? 0 : table.Cycles.NewerPasses;
        if (_isCorrection && lateTenths <= _row.LateTenths && earlyTenths <= _row.EarlyTenths)
        {
            return Status.AlreadyLearned;
        }

        int memoryPasses = Adapts ? Numbers.Min(table.Settings.MemoryPasses, _row.Counters.Bits) : 0;
        if (_isCorrection)
        {
            LengthenDelays(cycle, lateTenths, earlyTenths);
        }
        else if (newerPasses > 0)
        {
            FillInDelays(lateTenths, earlyTenths);
        }
        else
        {
            TakeDelays(cycle, lateTenths, earlyTenths, fades: memoryPasses > 0);
        }

        // A fading miss weighs 2^(memory - 1) and is halved at each newer pass, so it is gone after that many.
        int weightBit = memoryPasses == 0 ? 0 : memoryPasses - 1 - newerPasses;
        if (weightBit >= 0)
        {
            _row.Counters.Count(_missed, weightBit);
        }

        _row.Bank.Commit();
        return Status.Ok;
    }

    public Status LearnAck(int cycle, int aosSeconds, int losSeconds, bool success)
    {
        _missed.Clear();
        if (!success)
        {
            table.Grid.SelectNeitherAbove(aosSeconds, losSeconds, _missed);
        }

        return LearnMisses(cycle);
    }

    public Status LearnOutcomes(int cycle, byte[] successBits, int start)
    {
        _missed.SetToClearBits(successBits, start);
        return LearnMisses(cycle);
    }

    private static int Tenths(int delayMs)
    {
        if (delayMs <= 0)
        {
            return delayMs == Unknown ? OrbitRow.Unset : 0;
        }

        return Numbers.Min(((delayMs - 1) / 100) + 1, LearnerConfig.MaxSeconds * 10);
    }

    private Status LearnMisses(int cycle)
    {
        Status status = Admit(cycle, isFromLock: false);
        if (status != Status.Ok)
        {
            return status;
        }

        if (_isCorrection && _missed.First(0, _missed.Capacity) == PairSet.None)
        {
            return Status.AlreadyLearned;
        }

        _row.Counters.Count(_missed, 0);
        _row.Bank.Commit();
        return Status.Ok;
    }

    /// <summary>Enters a signal in the open row's cycles, unless it does not count. Like all changes, that lasts only if committed.</summary>
    private Status Admit(int cycle, bool isFromLock)
    {
        if (table.Settings.Mode == Mode.Off)
        {
            return Status.ModeOff;
        }

        if (table.Lookup == Lookup.Full)
        {
            return Status.TableFull;
        }

        _isCorrection = !isFromLock && _row.IsNewestFromLock && cycle == _row.NewestCycle;
        if (_isCorrection)
        {
            // What the lock line has counted is not counted again.
            table.Grid.SelectEitherBelow((_row.LateTenths + 9) / 10, (_row.EarlyTenths + 9) / 10, table.SparePairs);
            _missed.Remove(table.SparePairs);
            _row.IsNewestFromLock = false;
            return Status.Ok;
        }

        Status status = table.Cycles.Add(cycle, cycle == chooser.Cycle);
        if (status == Status.Ok && table.Cycles.NewerPasses == 0)
        {
            _row.IsNewestFromLock = isFromLock;
        }

        return status;
    }

    private void TakeDelays(int cycle, int lateTenths, int earlyTenths, bool fades)
    {
        bool isCalibrated = table.Settings.Policy == Policy.Calibrated;
        if (Adapts && IsNewsToStation(cycle))
        {
            TellStation(cycle, lateTenths, earlyTenths, isCalibrated);
        }

        // Half a pass says nothing about the other side, so it fades nothing.
        if (fades && lateTenths != OrbitRow.Unset && earlyTenths != OrbitRow.Unset)
        {
            _row.Counters.Halve();
        }

        if (isCalibrated)
        {
            lateTenths = table.AosForecast.TellRow(lateTenths);
            earlyTenths = table.LosForecast.TellRow(earlyTenths);
        }

        _row.LateTenths = lateTenths == OrbitRow.Unset ? _row.LateTenths : lateTenths;
        _row.EarlyTenths = earlyTenths == OrbitRow.Unset ? _row.EarlyTenths : earlyTenths;
    }

    private void FillInDelays(int lateTenths, int earlyTenths)
    {
        _row.LateTenths = _row.LateTenths == OrbitRow.Unset ? lateTenths : _row.LateTenths;
        _row.EarlyTenths = _row.EarlyTenths == OrbitRow.Unset ? earlyTenths : _row.EarlyTenths;
    }

    private void LengthenDelays(int cycle, int lateTenths, int earlyTenths)
    {
        _row.LateTenths = Numbers.Max(_row.LateTenths, lateTenths);
        _row.EarlyTenths = Numbers.Max(_row.EarlyTenths, earlyTenths);
        StationMemory station = table.Station;
        if (Adapts && station.IsLatestPass(cycle, OrbitRow.OrbitOf(_row.Key)))
        {
            station.Lengthen(StationMemory.AosSide, lateTenths);
            station.Lengthen(StationMemory.LosSide, earlyTenths);
            station.Bank.Commit();
        }
    }

    /// <summary>The station hears only of its newest pass, and only once, even if a restart made the row forget it.</summary>
    private bool IsNewsToStation(int cycle)
    {
        StationMemory station = table.Station;
        int orbit = OrbitRow.OrbitOf(_row.Key);

        // The station's latest cycle may be mistyped. The pass being flown settles that; failing one, only a near cycle counts.
        bool isPast = chooser.Cycle == Chooser.NoCycle
            ? CycleWindow.Behind(cycle, station.LatestCycle) < CycleWindow.Length
            : IsBefore(cycle, orbit, chooser.Cycle, chooser.Orbit);
        bool isOutdated = isPast && station.HasPass && IsBefore(cycle, orbit, station.LatestCycle, station.LatestOrbit);
        return !isOutdated && !station.IsLatestPass(cycle, orbit);
    }

    /// <summary>Within a cycle, orbits are flown in order, but tracks are not.</summary>
    private bool IsBefore(int cycle, int orbit, int otherCycle, int otherOrbit)
    {
        int behind = CycleWindow.Behind(cycle, otherCycle);
        return behind == 0 ? orbit < otherOrbit && table.Settings.Tracks == 0 : behind > 0;
    }

    private void TellStation(int cycle, int lateTenths, int earlyTenths, bool isCalibrated)
    {
        StationMemory station = table.Station;
        station.SetLatestPass(cycle, OrbitRow.OrbitOf(_row.Key));
        if (isCalibrated)
        {
            table.AosForecast.TellStation(lateTenths);
            table.LosForecast.TellStation(earlyTenths);
        }
        else
        {
            station.Record(StationMemory.AosSide, lateTenths, _row.LateTenths);
            station.Record(StationMemory.LosSide, earlyTenths, _row.EarlyTenths);
        }

        station.Bank.Commit();
    }
}
