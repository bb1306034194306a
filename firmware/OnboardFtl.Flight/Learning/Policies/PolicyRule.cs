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

    /// <summary>Null unless the policy can take the lock line's lesson back when the ground corrects it.</summary>
    public virtual LockUndo? Undo => null;

    /// <summary>Opens what the policy needs besides the open row. False if that has to wait for a repair or a search.</summary>
    public virtual bool Open() => true;

    /// <summary>Returns the number of the pair to fly, once the table's leaders are known.</summary>
    public abstract int Pick(int cycle, int slackMs, bool anyFits);

    /// <summary>A miss counts <c>1 &lt;&lt; bit</c>, or nothing if this is negative.</summary>
    public virtual int WeightBit(int newerPasses) => 0;

    /// <summary>Takes the delays of the row's newest pass, before its misses are counted. Either may be <see cref="OrbitRow.Unset"/>.</summary>
    public virtual void LearnNewest(PassBook book, int cycle, int lateTenths, int earlyTenths) => Table.Row.SetDelays(lateTenths, earlyTenths);

    public virtual Status LearnWithoutRow(PassBook book, int cycle, int lateTenths, int earlyTenths) => Status.TableFull;

    /// <summary>The delay that the lock line showed on one side of the row's newest pass.</summary>
    public virtual int LockTenths(bool isAos) => Table.Row.Delay(isAos);

    /// <summary>Takes the ground's delays for that pass where they are longer.</summary>
    public virtual void Lengthen(int cycle, int lateTenths, int earlyTenths) =>
        Table.Row.SetDelays(Numbers.Max(Table.Row.LateTenths, lateTenths), Numbers.Max(Table.Row.EarlyTenths, earlyTenths));
}
