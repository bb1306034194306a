namespace OnboardFtl.Flight;

/// <summary>What the nearest measured rows of the same station expect: one to the east and one to the west.</summary>
/// <remarks>With N orbits in a cycle of D days, orbit r lies on track r × D mod N. Where rows are tracks, D is 1.</remarks>
internal sealed class Neighbours(OrbitRow row, Settings settings)
{
    /// <summary>Neighbours lie within this part of a turn, 17°: about six tracks of Sentinel-6.</summary>
    private const int ReachesInATurn = 21;
    private const int None = -1;

    // The longer of the neighbours' delays, or Unset without any.
    public int LateTenths;
    public int EarlyTenths;

    private readonly RecordBank _rows = row.Bank.Records;

    private int _eastSlot;
    private int _westSlot;

    /// <summary>Opens other rows on the way. False if one of them is damaged.</summary>
    public bool Find(long key)
    {
        LateTenths = EarlyTenths = OrbitRow.Unset;
        if (settings.TrackCount == 0)
        {
            return true;
        }

        // A damaged key may hide a neighbour, which then shows with the flipped bits put back.
        long flippedBits = row.Bank.FindFlippedBits();
        if (flippedBits != 0)
        {
            Scan(key, flippedBits);
            if (!IsIntact(_eastSlot) || !IsIntact(_westSlot))
            {
                return false;
            }
        }

        Scan(key, 0);
        return Take(_eastSlot) && Take(_westSlot);
    }

    private void Scan(long key, long flippedBits)
    {
        int tracks = settings.TrackCount;
        long step = settings.TrackStep;
        int orbit = OrbitRow.OrbitOf(key);
        long station = (key ^ flippedBits) >> 32;
        int reach = Numbers.Max(tracks / ReachesInATurn, 1);
        int west = reach + 1;
        int east = tracks - reach - 1;
        _eastSlot = _westSlot = None;
        int words = _rows.Words.Length;
        int firstSlot = 0;

        // At most pages turns.
        foreach (long[] page in _rows.Pages)
        {
            // At most page_records turns.
            for (int at = page.Length; (at -= words) >= 0;)
            {
                if (page[at] >> 32 != station)
                {
                    continue;
                }

                // The tracks from ours westwards to this row's, once round at most.
                int apart = (int)((OrbitRow.OrbitOf(page[at] ^ flippedBits) - orbit) * step % tracks);
                apart += apart < 0 ? tracks : 0;
                if ((apart >= west && apart <= east) || apart == 0 || !OrbitRow.HasBothDelays(page, at))
                {
                    continue;
                }

                if (apart < west)
                {
                    west = apart;
                    _westSlot = firstSlot + (at / words);
                }
                else
                {
                    east = apart;
                    _eastSlot = firstSlot + (at / words);
                }
            }

            firstSlot += page.Length / words;
        }
    }

    private bool IsIntact(int slot) => slot == None || _rows.Open(slot);

    private bool Take(int slot)
    {
        bool isIntact = IsIntact(slot);
        if (isIntact && slot != None)
        {
            LateTenths = Numbers.Max(LateTenths, row.LateTenths);
            EarlyTenths = Numbers.Max(EarlyTenths, row.EarlyTenths);
        }

        return isIntact;
    }
}
