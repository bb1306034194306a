using System;

namespace OnboardFtl.Flight;

/// <summary>The plan's slots: those in use by AOS, and then the free ones.</summary>
/// <remarks>It is in no record, so each entry has check bits of its own, and all of it can be made anew from the records.</remarks>
internal sealed class PlanOrder(int capacity)
{
    public const int Damaged = -1;

    private const int SlotBits = 10;

    /// <summary>No power of two is a multiple of this, so any one flipped bit changes the remainder.</summary>
    private const int CheckModulus = 31;

    public readonly ushort[] Entries = new ushort[capacity];

    /// <summary>How many slots are in use.</summary>
    public int Count;

    private int _countInverted = ~0;

    public bool IsCountIntact => Count == ~_countInverted;

    public int SlotAt(int rank)
    {
        if (rank < 0 || rank >= Entries.Length)
        {
            return Damaged;
        }

        int slot = Entries[rank] & ((1 << SlotBits) - 1);
        return Entries[rank] >> SlotBits == slot % CheckModulus && slot < Entries.Length ? slot : Damaged;
    }

    public void Put(int rank, int slot) => Entries[rank] = (ushort)(((slot % CheckModulus) << SlotBits) | slot);

    /// <summary>Puts a slot at a rank, in place of the first free one.</summary>
    public void Insert(int rank, int slot)
    {
        Array.Copy(Entries, rank, Entries, rank + 1, Count - rank);
        Put(rank, slot);
        SetCount(Count + 1);
    }

    /// <summary>Makes the slot at a rank the first free one.</summary>
    public void Remove(int rank, int slot)
    {
        SetCount(Count - 1);
        Array.Copy(Entries, rank + 1, Entries, rank, Count - rank);
        Put(Count, slot);
    }

    public void SetCount(int count)
    {
        Count = count;
        _countInverted = ~count;
    }
}
