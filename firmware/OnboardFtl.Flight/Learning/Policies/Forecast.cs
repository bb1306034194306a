namespace OnboardFtl.Flight;

/// <summary>The calibrated policy's view of one side of the open row's pass. Times are in tenths of a second.</summary>
internal sealed class Forecast(OrbitRow row, StationMemory station, Neighbours neighbours, SurpriseTally tally, int[] offsets, bool isAos)
{
    /// <summary>The words that a calibrated station has besides those of any station: its recent passes and its tallies.</summary>
    public const int StationWords = RecentWords + SurpriseTally.Words;
    public const int FirstTallyWord = StationMemory.DataWords + RecentWords;

    private const int RecentWords = 2;

    // A side's four fields: the third and fourth latest delay, the latest surprise, and the smaller of the latest two.
    private const int ThirdDelay = 0;
    private const int FourthDelay = 1;
    private const int LatestSurprise = 2;
    private const int RepeatedSurprise = 3;

    /// <summary>A delay is a jump if it is further from the expected one than this, and than ten jitters.</summary>
    private const int LeastJumpTenths = 80;
    private const int JittersInAJump = 10;

    /// <summary>A steady row moves its expectation by this part of each difference.</summary>
    private const int Smoothing = 4;

    private readonly RecordBank _record = station.Bank.Records;
    private readonly int _side = isAos ? StationMemory.AosSide : StationMemory.LosSide;
    private readonly int _recent = (4 * StationMemory.DataWords) + (isAos ? 0 : 4);

    /// <summary>What the row or its neighbours say, and the same after the station has had its say.</summary>
    private int _ownTenths;
    private int _expectedTenths;

    /// <summary>A row needs them until it has a delay, and again if the lock line's first one is corrected.</summary>
    public bool NeedsNeighbours => row.Delay(isAos) == OrbitRow.Unset || (row.IsNewestFromLock && row.TraceOfLock(isAos) == OrbitRow.Unset);

    /// <summary>
    /// What the lock line showed on the row's newest pass. After a first delay or a jump, the row holds that and its
    /// trace holds the delay before. Otherwise the row holds a smoothed delay, and the trace holds the lock line's.
    /// </summary>
    public int LockTenths => WasSmoothed(row.TraceOfLock(isAos)) ? row.TraceOfLock(isAos) : row.Delay(isAos);

    /// <summary>Fills in each offset's expected cost.</summary>
    public void Price(int lossCostSeconds, int[] costs)
    {
        Expect();
        tally.Price(offsets, _expectedTenths, lossCostSeconds, costs);
    }

    /// <summary>Teaches the station a delay, before the row learns it.</summary>
    public void TellStation(int delayTenths)
    {
        if (delayTenths == OrbitRow.Unset)
        {
            return;
        }

        Expect();
        tally.Count(delayTenths - _expectedTenths);
        if (IsWithinGrid(delayTenths))
        {
            int surprise = Numbers.Max(delayTenths - _ownTenths, 0);
            _record.Set(_recent + RepeatedSurprise, Numbers.Min(surprise, _record.Get(_recent + LatestSurprise)));
            _record.Set(_recent + LatestSurprise, surprise);
            _record.Set(_recent + FourthDelay, _record.Get(_recent + ThirdDelay));
            _record.Set(_recent + ThirdDelay, station.PreviousTenths(_side));
            station.Record(_side, delayTenths, row.Delay(isAos));
        }
    }

    /// <summary>Moves what the row expects towards a delay, or all the way if that was a jump.</summary>
    public void TellRow(int delayTenths)
    {
        int rowTenths = row.Delay(isAos);
        if (delayTenths == OrbitRow.Unset || !IsWithinGrid(delayTenths))
        {
            return;
        }

        int jumpTenths = Numbers.Max(LeastJumpTenths, JittersInAJump * station.JitterTenths(_side));
        bool isFirst = rowTenths == OrbitRow.Unset;
        bool isJump = !isFirst && Numbers.Distance(delayTenths, rowTenths) > jumpTenths;
        if (row.IsNewestFromLock)
        {
            row.SetTraceOfLock(isAos, isFirst || isJump ? rowTenths : delayTenths, row.IsRestless(isAos));
        }

        row.SetRestless(isAos, isJump);
        row.SetDelay(isAos, isFirst || isJump ? delayTenths : rowTenths + ((delayTenths - rowTenths) / Smoothing));
    }

    /// <summary>
    /// Corrects the lock line's delay after the station has moved on. The row is worked back to what it was before,
    /// and learns the longer delay instead. In the tally the pass moves up, by what the station expects now.
    /// </summary>
    public void Lengthen(int delayTenths, bool isStationsLatest)
    {
        int lockTenths = LockTenths;
        if (delayTenths <= lockTenths)
        {
            return;
        }

        int trace = row.TraceOfLock(isAos);
        int rowTenths = row.Delay(isAos);
        row.SetDelay(isAos, WasSmoothed(trace) ? Numbers.Max(rowTenths - ((lockTenths - rowTenths) / (Smoothing - 1)), 0) : trace);
        row.SetRestless(isAos, row.WasRestlessBeforeLock(isAos));
        Expect();
        tally.MoveUp(lockTenths - _expectedTenths, delayTenths - _expectedTenths);
        if (isStationsLatest && IsWithinGrid(delayTenths))
        {
            station.Lengthen(_side, delayTenths);
        }

        TellRow(delayTenths);
    }

    private bool WasSmoothed(int trace) => trace != OrbitRow.Unset && !row.IsRestless(isAos);

    /// <summary>A delay that no offset covers is a lost contact rather than a habit. To expect it would only give up.</summary>
    private bool IsWithinGrid(int delayTenths) => delayTenths <= offsets[offsets.Length - 1] * 10;

    private void Expect()
    {
        Evidence evidence = row.IsRestless(isAos) ? Evidence.RestlessRow : Evidence.SteadyRow;
        _ownTenths = row.Delay(isAos);
        if (_ownTenths == OrbitRow.Unset)
        {
            int nearTenths = isAos ? neighbours.LateTenths : neighbours.EarlyTenths;
            evidence = nearTenths == OrbitRow.Unset ? Evidence.None : Evidence.Neighbours;
            _ownTenths = Numbers.Max(nearTenths, 0);
        }

        // Two jumps in a row are the station's doing, and add to any obstacle. What four passes all needed, the next will.
        int shift = _record.Get(_recent + RepeatedSurprise);
        int olderFloor = Numbers.Min(_record.Get(_recent + ThirdDelay), _record.Get(_recent + FourthDelay));
        int floor = Numbers.Min(station.FloorTenths(_side), olderFloor);
        int expected = Numbers.Max(_ownTenths + (shift > LeastJumpTenths ? shift : 0), floor);
        _expectedTenths = Numbers.Min(expected, offsets[offsets.Length - 1] * 10);
        tally.Select(isAos, evidence);
    }
}
