namespace OnboardFtl.Flight;

/// <summary>A way to rank the leaders: by a cost, measured from an aim point. The cheapest is flown.</summary>
internal abstract class PickRule
{
    /// <summary>Above any sum of two offsets: a term times this outranks the terms after it.</summary>
    protected const long Outranks = 1 << 14;

    public int AimAos;
    public int AimLos;

    /// <summary>The LOS offset that would be cheapest beside an AOS offset. The cost rises on both sides of it.</summary>
    public virtual int IdealLos(int aos) => AimLos;

    public abstract long Cost(int aos, int los);
}

/// <summary>The smallest <c>abs(Δa) + abs(Δl)</c> from the aim.</summary>
internal sealed class NearestRule : PickRule
{
    public override long Cost(int aos, int los) =>
        (aos > AimAos ? aos - AimAos : AimAos - aos) + (los > AimLos ? los - AimLos : AimLos - los);
}

/// <summary>
/// The smallest pair with both offsets at least the aim's. Failing that, the one whose worse side falls least short,
/// then the one that falls least short in all.
/// </summary>
internal sealed class CoveringRule : PickRule
{
    public override long Cost(int aos, int los)
    {
        int aosShort = aos < AimAos ? AimAos - aos : 0;
        int losShort = los < AimLos ? AimLos - los : 0;
        int worseShort = aosShort > losShort ? aosShort : losShort;
        return (((worseShort * Outranks) + aosShort + losShort) * Outranks) + aos + los;
    }
}
