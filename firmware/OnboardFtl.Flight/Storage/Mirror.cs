using System;

namespace OnboardFtl.Flight;

/// <summary>What <see cref="Mirror.Mend"/> found in storage before it wrote.</summary>
internal enum Copies
{
    /// <summary>Both were the record.</summary>
    Same,

    /// <summary>The record was there, but a copy was damaged or half written.</summary>
    Flawed,

    /// <summary>Neither was the record.</summary>
    Other,
}

/// <summary>Moves one record at a time to and from its two adjacent copies in storage.</summary>
/// <remarks>
/// A copy is written only while the other is whole, and a reader prefers the first. So wherever the power fails, the
/// record reads as wholly old or wholly new. Both copies are current, so losing one loses nothing.
/// </remarks>
internal sealed class Mirror(Bus bus, int longestBytes)
{
    /// <summary>The record that was loaded last.</summary>
    public readonly long[] Loaded = new long[longestBytes / 8];

    // Of the latest saving or mending: what it found, and the copies that it could not put right.
    public Copies Found;
    public bool IsFirstBad;
    public bool IsSecondBad;

    private readonly long[] _second = new long[longestBytes / 8];

    public bool HasMended => Found == Copies.Flawed && !IsFirstBad && !IsSecondBad;

    /// <summary>Reads a bank's record into <see cref="Loaded"/>. Damaged if no intact one can be made of its copies.</summary>
    public Result Load(RecordBank bank, int slot, int address)
    {
        Result first = LoadSingle(bank, slot, address);
        if (first == Result.Done)
        {
            return first;
        }

        // Even if the first copy did not answer, the second may lie on another chip.
        if (!Read(bank, address + bank.CopyBytes, _second))
        {
            return Result.TryLater;
        }

        // A burst where the copies meet spoils the end of one and the start of the other. Their far halves still make a record.
        TakeFromSecond(bank, bank.IsIntact(slot, _second) ? 0 : bank.Words.Length / 2);
        return bank.IsIntact(slot, Loaded) ? Result.Done : first;
    }

    /// <summary>Likewise for a record that has one copy.</summary>
    public Result LoadSingle(RecordBank bank, int slot, int address)
    {
        if (!Read(bank, address, Loaded))
        {
            return Result.TryLater;
        }

        return bank.IsIntact(slot, Loaded) ? Result.Done : Result.Damaged;
    }

    /// <summary>Writes one copy of a bank's open record. False if storage did not answer.</summary>
    public bool WriteSingle(RecordBank bank, int address)
    {
        Encode(bank.Words);
        return bus.Write(address, bus.Buffer, bank.CopyBytes);
    }

    /// <summary>The quick way to store a bank's open record, over two copies that are whole.</summary>
    public Result Save(RecordBank bank, int address)
    {
        Found = Copies.Other;
        IsFirstBad = IsSecondBad = false;
        int second = address + bank.CopyBytes;
        if (!WriteSingle(bank, address) || !bus.Write(second, bus.Buffer, bank.CopyBytes) || !bus.Read(second - 8, bus.Buffer, 8))
        {
            return Result.TryLater;
        }

        // The checksum is read back, because a write-protected chip acknowledges all the same.
        return BitConverter.ToInt64(bus.Buffer, 0) == bank.OpenChecksum ? Result.Done : Mend(bank, address);
    }

    /// <summary>
    /// Makes both copies equal a bank's open record, whatever state they are in, and writes only what differs.
    /// A bad copy is no failure: it is Damaged only if a reader would not get this record.
    /// </summary>
    public Result Mend(RecordBank bank, int address)
    {
        int second = address + bank.CopyBytes;
        if (!Read(bank, address, Loaded) || !Read(bank, second, _second))
        {
            return Result.TryLater;
        }

        IsFirstBad = !IsSame(bank, Loaded);
        IsSecondBad = !IsSame(bank, _second);
        Found = IsFirstBad || IsSecondBad ? Copies.Flawed : Copies.Same;
        bool isFirstNeeded = false;
        if (IsFirstBad && IsSecondBad)
        {
            isFirstNeeded = bank.IsIntact(bank.Slot, Loaded);
            TakeFromSecond(bank, bank.Words.Length / 2);
            Found = IsSame(bank, Loaded) ? Copies.Flawed : Copies.Other;
        }

        bool hasAnswered = isFirstNeeded
            ? Rewrite(bank, second, ref IsSecondBad) && Rewrite(bank, address, ref IsFirstBad)
            : Rewrite(bank, address, ref IsFirstBad) && Rewrite(bank, second, ref IsSecondBad);
        if (!hasAnswered)
        {
            return Result.TryLater;
        }

        Result result = IsFirstBad ? Load(bank, bank.Slot, address) : Result.Done;
        return IsFirstBad && result == Result.Done && !IsSame(bank, Loaded) ? Result.Damaged : result;
    }

    private static bool IsSame(RecordBank bank, long[] copy)
    {
        long[] words = bank.Words;
        int word = words.Length - 1;

        // At most words turns.
        while (word >= 0 && words[word] == copy[word])
        {
            word--;
        }

        return word < 0;
    }

    /// <summary>Writes a copy that is bad, and reads back whether it still is. False if storage did not answer.</summary>
    private bool Rewrite(RecordBank bank, int address, ref bool isBad)
    {
        if (!isBad)
        {
            return true;
        }

        bool hasAnswered = WriteSingle(bank, address) && Read(bank, address, Loaded);
        isBad = !IsSame(bank, Loaded);
        return hasAnswered;
    }

    private void TakeFromSecond(RecordBank bank, int firstWord) =>
        Array.Copy(_second, firstWord, Loaded, firstWord, bank.Words.Length - firstWord);

    private bool Read(RecordBank bank, int address, long[] words)
    {
        byte[] bytes = bus.Buffer;
        if (!bus.Read(address, bytes, bank.CopyBytes))
        {
            return false;
        }

        // At most words turns.
        for (int word = bank.Words.Length - 1; word >= 0; word--)
        {
            words[word] = BitConverter.ToInt64(bytes, word << 3);
        }

        return true;
    }

    /// <summary>Lowest byte first. <c>BitConverter.GetBytes</c> would allocate.</summary>
    private void Encode(long[] words)
    {
        byte[] bytes = bus.Buffer;
        Array.Clear(bytes, 0, words.Length << 3);

        // At most words turns.
        for (int word = 0; word < words.Length; word++)
        {
            int at = word << 3;

            // At most 8 turns.
            for (long rest = words[word]; rest != 0; rest >>>= 8)
            {
                bytes[at++] = (byte)rest;
            }
        }
    }
}
