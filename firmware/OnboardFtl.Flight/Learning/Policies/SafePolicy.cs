namespace OnboardFtl.Flight;

/// <summary>Picks the leader furthest from the smallest offsets that would have worked. Until the row has a frame time, it is sticky.</summary>
internal sealed class SafePolicy(OrbitTable table) : StickyPolicy(table)
{
    private readonly PickRule _safest = new SafestRule();

    /// <summary>The aim is <c>(a*, l*)</c>: the smallest AOS offset and the smallest LOS offset among the leaders.</summary>
    protected override int PickFrom(int lastAos, int lastLos)
    {
        if (!Table.Row.HasFrameTime)
        {
            return base.PickFrom(lastAos, lastLos);
        }

        PairSet leaders = Table.Leaders;
        int[] aos = Table.Grid.AosSeconds;
        int[] los = Table.Grid.LosSeconds;
        int firstLeader = leaders.First(0, leaders.Capacity);
        int a = firstLeader / los.Length;
        int l = firstLeader % los.Length;

        // At most aos turns.
        for (int start = (a + 1) * los.Length; start < leaders.Capacity && l > 0; start += los.Length)
        {
            int smaller = leaders.First(start, start + l);
            l = smaller == PairSet.None ? l : smaller - start;
        }

        return Table.Picker.Cheapest(_safest, aos[a], los[l], aos.Length);
    }

    /// <summary>The largest <c>min(a − a*, l − l*)</c>, then the smallest <c>a + l</c>.</summary>
    private sealed class SafestRule : PickRule
    {
        public override int IdealLos(int aos) => AimLos + aos - AimAos;

        public override long Cost(int aos, int los)
        {
            int aosBeyond = aos - AimAos;
            int losBeyond = los - AimLos;
            return aos + los - ((aosBeyond < losBeyond ? aosBeyond : losBeyond) * Outranks);
        }
    }
}
