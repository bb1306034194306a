namespace OnboardFtl.Flight;

/// <summary>The calibrated policy's view of one side of the open row's pass. Times are in tenths of a second.</summary>
internal sealed class Forecast(OrbitTable table, SurpriseTally tally, bool isAos)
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

    private readonly OrbitRow _row = table.Row;
    private readonly StationMemory _station = table.CalibratedStation;
    private readonly RecordBank _record = table.CalibratedStation.Bank.Records;
    private readonly int _side = isAos ? StationMemory.AosSide : StationMemory.LosSide;
    private readonly int _recent = (4 * StationMemory.DataWords) + (isAos ? 0 : 4);
    private readonly int[] _offsets = isAos ? table.Grid.AosSeconds : table.Grid.LosSeconds;

    /// <summary>What the row or its neighbours say, and the same after the station has had its say.</summary>
    private int _ownTenths;
    private int _expectedTenths;

    private int RowTenths => isAos ? _row.LateTenths : _row.EarlyTenths;

    /// <summary>Fills in each offset's expected cost.</summary>
    public void Price(int lossCostSeconds, int[] costs)
    {
        Expect();
        tally.Price(_offsets, _expectedTenths, lossCostSeconds, costs);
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
            _record.Set(_recent + ThirdDelay, _station.PreviousTenths(_side));
            _station.Record(_side, delayTenths, RowTenths);
        }
    }

    /// <summary>Returns what the row should expect after a delay, and notes whether that was a jump.</summary>
    public int TellRow(int delayTenths)
    {
        int rowTenths = RowTenths;
        if (delayTenths == OrbitRow.Unset || !IsWithinGrid(delayTenths))
        {
            return rowTenths;
        }

        if (rowTenths == OrbitRow.Unset)
        {
            return delayTenths;
        }

        int jumpTenths = Numbers.Max(LeastJumpTenths, JittersInAJump * _station.JitterTenths(_side));
        bool isJump = Numbers.Distance(delayTenths, rowTenths) > jumpTenths;
        _row.SetRestless(isAos, isJump);
        return isJump ? delayTenths : rowTenths + ((delayTenths - rowTenths) / Smoothing);
    }

    /// <summary>A delay that no offset covers is a lost contact rather than a habit. To expect it would only give up.</summary>
    private bool IsWithinGrid(int delayTenths) => delayTenths <= _offsets[_offsets.Length - 1] * 10;

    private void Expect()
    {
        Evidence evidence = _row.IsRestless(isAos) ? Evidence.RestlessRow : Evidence.SteadyRow;
        _ownTenths = RowTenths;
        if (_ownTenths == OrbitRow.Unset)
        {
            int nearTenths = isAos ? table.Neighbours.LateTenths : table.Neighbours.EarlyTenths;
            evidence = nearTenths == OrbitRow.Unset ? Evidence.None : Evidence.Neighbours;
            _ownTenths = Numbers.Max(nearTenths, 0);
        }

        // Two jumps in a row are the station's doing, and add to any obstacle. What four passes all needed, the next will.
        int shift = _record.Get(_recent + RepeatedSurprise);
        int olderFloor = Numbers.Min(_record.Get(_recent + ThirdDelay), _record.Get(_recent + FourthDelay));
        int floor = Numbers.Min(_station.FloorTenths(_side), olderFloor);
        int expected = Numbers.Max(_ownTenths + (shift > LeastJumpTenths ? shift : 0), floor);
        _expectedTenths = Numbers.Min(expected, _offsets[_offsets.Length - 1] * 10);
        tally.Select(isAos, evidence);
    }
}
