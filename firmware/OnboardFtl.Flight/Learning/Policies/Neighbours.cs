namespace OnboardFtl.Flight;

/// <summary>What the nearest measured rows of the same station expect: one to the east and one to the west.</summary>
/// <remarks>With N orbits in a cycle of D days, orbit r lies on track r × D mod N. Where rows are tracks, D is 1.</remarks>
internal sealed class Neighbours(OrbitRow row, Settings settings, Ledger ledger)
{
    /// <summary>Neighbours lie within this part of a turn, 17°: about six tracks of Sentinel-6.</summary>
    private const int ReachesInATurn = 21;
    private const int None = -1;
    private const int SourceSections = (1 << (int)Section.Rows) | (1 << (int)Section.Options);

    // The longer of the neighbours' delays, or Unset without any.
    public int LateTenths;
    public int EarlyTenths;

    // The row whose neighbours are wanted, or 0, and the one for which they were found last.
    private long _wantedKey;
    private long _foundKey;

    public bool AreWanted => _wantedKey != 0;

    /// <summary>Whether the delays are those of a row's neighbours. If not, it has to wait for <see cref="Find"/>.</summary>
    public bool AreKnown(long key)
    {
        if (key == _foundKey && (ledger.KeptSections & SourceSections) == 0)
        {
            return true;
        }

        _wantedKey = key;
        return false;
    }

    /// <summary>Finds those that are wanted, unless it meets damage. It reads every key, which makes it a job of its own.</summary>
    public void Find()
    {
        LateTenths = EarlyTenths = OrbitRow.Unset;
        bool isFound = settings.Open() && (settings.TrackCount == 0 || (row.Bank.AreKeysIntact() && TakeNearest(_wantedKey)));
        _foundKey = isFound ? _wantedKey : 0;
        ledger.KeptSections = 0;
        _wantedKey = 0;
    }

    private bool TakeNearest(long key)
    {
        RecordBank rows = row.Bank.Records;
        int tracks = settings.TrackCount;
        long step = settings.TrackStep;
        int orbit = OrbitRow.OrbitOf(key);
        long station = key >> 32;
        int reach = Numbers.Max(tracks / ReachesInATurn, 1);
        int west = reach + 1;
        int east = tracks - reach - 1;
        int eastSlot = None;
        int westSlot = None;
        int words = rows.Words.Length;
        int firstSlot = 0;

        // At most pages turns.
        foreach (long[] page in rows.Pages)
        {
            // At most records turns in all.
            for (int at = page.Length; (at -= words) >= 0;)
            {
                if (page[at] >> 32 != station)
                {
                    continue;
                }

                // The tracks from ours westwards to this row's, once round at most.
                int apart = (int)((OrbitRow.OrbitOf(page[at]) - orbit) * step % tracks);
                apart += apart < 0 ? tracks : 0;
                if ((apart >= west && apart <= east) || apart == 0 || !OrbitRow.HasBothDelays(page, at))
                {
                    continue;
                }

                if (apart < west)
                {
                    west = apart;
                    westSlot = firstSlot + (at / words);
                }
                else
                {
                    east = apart;
                    eastSlot = firstSlot + (at / words);
                }
            }

            firstSlot += page.Length / words;
        }

        return Take(eastSlot) && Take(westSlot);
    }

    private bool Take(int slot)
    {
        bool isIntact = slot == None || row.Bank.Records.Open(slot);
        if (isIntact && slot != None)
        {
            LateTenths = Numbers.Max(LateTenths, row.LateTenths);
            EarlyTenths = Numbers.Max(EarlyTenths, row.EarlyTenths);
        }

        return isIntact;
    }
}
