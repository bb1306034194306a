using System;

namespace OnboardFtl.Flight;

/// <summary>
/// Keeps the row and station as they were before the lock line's latest lesson. If the ground reports a longer delay
/// for that pass before either has changed again, the lesson is taken back and the pass learned anew, exactly as if
/// the line had shown the truth. A later correction can only be estimated; see <see cref="Forecast.Lengthen"/>.
/// </summary>
internal sealed class LockUndo(OrbitRow row, StationMemory station)
{
    // What the line showed.
    public int LateMs;
    public int EarlyMs;

    private readonly long[] _before = new long[row.Bank.Records.Words.Length + station.Bank.Records.Words.Length];
    private long _checksumsAfter;

    public void Before(int lateMs, int earlyMs)
    {
        long[] rowWords = row.Bank.Records.Words;
        Array.Copy(rowWords, 0, _before, 0, rowWords.Length);
        Array.Copy(station.Bank.Records.Words, 0, _before, rowWords.Length, _before.Length - rowWords.Length);
        LateMs = lateMs;
        EarlyMs = earlyMs;
    }

    public void After() => _checksumsAfter = Checksums();

    /// <summary>If the delays correct that lesson, puts the open row and station back. That lasts only if they are committed.</summary>
    public bool TakesBack(int cycle, int lateTenths, int earlyTenths)
    {
        bool isLonger = lateTenths > Teacher.Tenths(LateMs) || earlyTenths > Teacher.Tenths(EarlyMs);
        if (!isLonger || row.Key != _before[0] || !station.IsLatestPass(cycle, row.Orbit) || Checksums() != _checksumsAfter)
        {
            return false;
        }

        long[] rowWords = row.Bank.Records.Words;
        Array.Copy(_before, 0, rowWords, 0, rowWords.Length);
        Array.Copy(_before, rowWords.Length, station.Bank.Records.Words, 0, _before.Length - rowWords.Length);
        return true;
    }

    private long Checksums() => row.Bank.Records.OpenChecksum ^ station.Bank.Records.OpenChecksum;
}
