namespace OnboardFtl.Flight;

/// <summary>
/// What one <see cref="Policy"/> adds to <see cref="FollowTheLeader"/>: its pick among the leaders, and whatever it
/// remembers for that. What stands here is all that the paper's three policies need. Delays are in tenths of a second.
/// </summary>
internal abstract class PolicyRule
{
    /// <summary>Null unless the policy also learns about each station as a whole.</summary>
    public readonly StationMemory? Station;

    protected readonly OrbitTable Table;

    protected PolicyRule(OrbitTable table, StationMemory? station)
    {
        Table = table;
        Station = station;
    }

    /// <summary>If not, a pass that finds the table full flies the initial pair.</summary>
    public virtual bool CanPickWithoutRow => false;

    /// <summary>Whether it opens and teaches the table's <see cref="StationCounters"/>.</summary>
    public virtual bool UsesCounters => false;

    /// <summary>Whether it has frame times of the open station, from which it can tell a chance.</summary>
    public virtual bool KnowsStation => false;

    /// <summary>Opens what the policy needs besides the open row. False if that has to wait for a repair or a search.</summary>
    public virtual bool Open() => true;

    /// <summary>Returns the number of the pair to fly, once the table's leaders are known.</summary>
    public abstract int Pick(int cycle, int slackMs, bool anyFits);

    /// <summary>
    /// Out of <see cref="Numbers.Certain"/>, or <see cref="Teacher.Unknown"/> if it keeps no chances.
    /// </summary>
    public virtual int ChanceOfMiss(int aosSeconds, int losSeconds) => Teacher.Unknown;

    /// <summary>A miss counts <c>1 &lt;&lt; bit</c>, or nothing if this is negative.</summary>
    public virtual int WeightBit(int newerPasses) => 0;

    /// <summary>Takes the delays of any pass that the row accepts, before the row learns them.</summary>
    public virtual void Count(PassBook book, int cycle, int lateTenths, int earlyTenths)
    {
    }

    /// <summary>Takes the delays of the row's newest pass, before its misses are counted. Either may be <see cref="OrbitRow.Unset"/>.</summary>
    public virtual void LearnNewest(PassBook book, int cycle, int lateTenths, int earlyTenths) => Table.Row.SetDelays(lateTenths, earlyTenths);

    public virtual Status LearnWithoutRow(PassBook book, int cycle, int lateTenths, int earlyTenths, bool isFromLock) =>
        Status.TableFull;

    /// <summary>The delay that the lock line showed on one side of the row's newest pass.</summary>
    public virtual int LockTenths(bool isAos) => Table.Row.Delay(isAos);

    /// <summary>
    /// Takes the ground's delays for that pass. One that is no longer is <see cref="OrbitRow.Unset"/>.
    /// </summary>
    public virtual void LearnLonger(int cycle, int lateTenths, int earlyTenths) =>
        Table.Row.SetDelays(lateTenths, earlyTenths);
}
