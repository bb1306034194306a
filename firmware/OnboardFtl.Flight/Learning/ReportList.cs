using System;

namespace OnboardFtl.Flight;

/// <summary>
/// Which passes the open station's counters have heard of, so that one without a row counts once too.
/// </summary>
/// <remarks>
/// It knows the pass that was counted last, and the last 16 without a row that the ground has reported. A log that is
/// sent again lies among those or behind them all. A mistyped cycle hides nothing: a few such reports leave true ones
/// on the list, and a list that is full of them does not count.
/// </remarks>
internal sealed class ReportList(RecordBank station, Settings settings)
{
    /// <summary>Two reports to a word, the newest first. A station has at most about as many passes in a day.</summary>
    public const int Words = 8;

    private const int FirstWord = StationCounters.FirstReportWord;
    private const int Empty = 0;

    public bool IsLatest(int cycle, int orbit) =>
        station.GetWide(StationCounters.LatestPassField) == NameOf(cycle, orbit);

    /// <summary>Whether either delay is longer than it was when the latest pass was counted.</summary>
    public bool IsLongerThanLatest(int lateTenths, int earlyTenths) =>
        lateTenths >= station.Get(StationCounters.LatestDelaysField)
        || earlyTenths >= station.Get(StationCounters.LatestDelaysField + 1);

    /// <summary>The delays are kept plus one, since either may be <see cref="OrbitRow.Unset"/>.</summary>
    public void SetLatest(int cycle, int orbit, int lateTenths, int earlyTenths)
    {
        station.SetWide(StationCounters.LatestPassField, NameOf(cycle, orbit));
        station.Set(StationCounters.LatestDelaysField, lateTenths + 1);
        station.Set(StationCounters.LatestDelaysField + 1, earlyTenths + 1);
    }

    /// <summary>Whether the ground has reported a pass, or may have, since it lies behind all of a full list.</summary>
    public bool Covers(int cycle, int orbit)
    {
        // Within a cycle, orbits are flown in order, but tracks are not.
        int orderShift = settings.Tracks == 0 ? 0 : 16;
        int name = NameOf(cycle, orbit);
        bool isBeforeOne = false;
        bool isAfterOne = false;
        int newestCycle = ~(int)station.Words[FirstWord] >>> 16;
        bool isOfOneCycle = true;

        // At most 16 turns.
        for (int report = 0; report < 2 * Words; report++)
        {
            int listed = (int)(station.Words[FirstWord + (report >> 1)] >> (report << 5));
            if (listed == name || listed == Empty)
            {
                return listed != Empty;
            }

            int ahead = ((listed >> orderShift) - (name >> orderShift)) << orderShift;
            isAfterOne |= ahead > 0;
            isBeforeOne |= ahead < 0;
            isOfOneCycle &= ~listed >>> 16 == newestCycle;
        }

        bool mayBeMistyped = isOfOneCycle && PassBook.Behind(cycle, newestCycle) >= PassBook.SuspectLeap;
        return isBeforeOne && !isAfterOne && !mayBeMistyped;
    }

    public void Add(int cycle, int orbit)
    {
        long[] words = station.Words;
        long incoming = NameOf(cycle, orbit);

        // At most 8 turns.
        for (int word = FirstWord; word < FirstWord + Words; word++)
        {
            long outgoing = words[word] >>> 32;
            words[word] = (words[word] << 32) | (incoming << 32 >>> 32);
            incoming = outgoing;
        }
    }

    public void Clear()
    {
        station.SetWide(StationCounters.LatestPassField, Empty);
        Array.Clear(station.Words, FirstWord, Words);
    }

    /// <summary>Inverted, so that a new station's zeros do not read as cycle 0, orbit 0.</summary>
    private static int NameOf(int cycle, int orbit) => ~((cycle << 16) | orbit);
}
