namespace OnboardFtl.Flight;

/// <summary>
/// What delay to expect at one end of the open row's pass, and how likely each offset is to miss, by how the station
/// has surprised so far. Times are in tenths of a second.
/// </summary>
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

    public readonly int[] Offsets = offsets;
    public readonly bool IsAos = isAos;

    /// <summary>Each offset's chance of a miss, and the delay that it rests on, once they are filled in.</summary>
    public readonly int[] Chances = new int[offsets.Length];
    public int ExpectedTenths;

    private readonly RecordBank _record = station.Bank.Records;
    private readonly int _side = isAos ? StationMemory.AosSide : StationMemory.LosSide;
    private readonly int _recent = (4 * StationMemory.DataWords) + (isAos ? 0 : 4);

    /// <summary>What the row or its neighbours say, before the station has had its say.</summary>
    private int _ownTenths;

    public bool KnowsStation => station.HasPass;

    /// <summary>Until it has, it needs its neighbours.</summary>
    public bool RowHasDelay => row.Delay(IsAos) != OrbitRow.Unset;

    /// <summary>
    /// What the lock line showed on the row's newest pass. A first delay or a jump is in the row itself.
    /// </summary>
    public int LockTenths =>
        row.TraceOfLock(IsAos) == OrbitRow.Unset || row.IsRestless(IsAos) ? row.Delay(IsAos) : row.TraceOfLock(IsAos);

    public void FillInChances()
    {
        Expect();
        tally.FillInChances(Offsets, ExpectedTenths, Chances);
    }

    /// <summary>Counts by how much a delay surprises. It may be that of any pass, however old.</summary>
    public void Tally(int delayTenths)
    {
        if (delayTenths != OrbitRow.Unset)
        {
            Expect();
            tally.Count(delayTenths - ExpectedTenths);
        }
    }

    /// <summary>Takes a delay that has just been tallied as the station's latest, before the row learns it.</summary>
    public void TellStation(int delayTenths)
    {
        if (delayTenths != OrbitRow.Unset && IsWithinGrid(delayTenths))
        {
            int surprise = Numbers.Max(delayTenths - _ownTenths, 0);
            _record.Set(_recent + RepeatedSurprise, Numbers.Min(surprise, _record.Get(_recent + LatestSurprise)));
            _record.Set(_recent + LatestSurprise, surprise);
            _record.Set(_recent + FourthDelay, _record.Get(_recent + ThirdDelay));
            _record.Set(_recent + ThirdDelay, station.PreviousTenths(_side));
            station.Record(_side, delayTenths, row.Delay(IsAos));
        }
    }

    /// <summary>Moves what the row expects towards a delay, or all the way if that was a jump.</summary>
    public void TellRow(int delayTenths)
    {
        int rowTenths = row.Delay(IsAos);
        if (delayTenths == OrbitRow.Unset || !IsWithinGrid(delayTenths))
        {
            return;
        }

        int jumpTenths = Numbers.Max(LeastJumpTenths, JittersInAJump * station.JitterTenths(_side));
        bool isFirst = rowTenths == OrbitRow.Unset;
        bool isJump = !isFirst && Numbers.Distance(delayTenths, rowTenths) > jumpTenths;
        if (row.IsNewestFromLock)
        {
            row.SetTraceOfLock(IsAos, isFirst || isJump ? rowTenths : delayTenths, row.IsRestless(IsAos));
        }

        row.SetRestless(IsAos, isJump);
        row.SetDelay(IsAos, isFirst || isJump ? delayTenths : rowTenths + ((delayTenths - rowTenths) / Smoothing));
    }

    /// <summary>A delay that no offset covers is a lost contact rather than a habit. To expect it would only give up.</summary>
    private bool IsWithinGrid(int delayTenths) => delayTenths <= Offsets[Offsets.Length - 1] * 10;

    private void Expect()
    {
        Evidence evidence = row.IsRestless(IsAos) ? Evidence.RestlessRow : Evidence.SteadyRow;
        _ownTenths = row.Delay(IsAos);
        if (_ownTenths == OrbitRow.Unset)
        {
            int nearTenths = IsAos ? neighbours.LateTenths : neighbours.EarlyTenths;
            evidence = nearTenths == OrbitRow.Unset ? Evidence.None : Evidence.Neighbours;
            _ownTenths = Numbers.Max(nearTenths, 0);
        }

        // Two jumps in a row are the station's doing, and add to any obstacle. What four passes all needed, the next will.
        int shift = _record.Get(_recent + RepeatedSurprise);
        int olderFloor = Numbers.Min(_record.Get(_recent + ThirdDelay), _record.Get(_recent + FourthDelay));
        int floor = Numbers.Min(station.FloorTenths(_side), olderFloor);
        int expected = Numbers.Max(_ownTenths + (shift > LeastJumpTenths ? shift : 0), floor);
        ExpectedTenths = Numbers.Min(expected, Offsets[Offsets.Length - 1] * 10);
        tally.Select(IsAos, evidence);
    }
}
