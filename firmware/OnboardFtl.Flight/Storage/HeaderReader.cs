using System;

namespace OnboardFtl.Flight;

/// <summary>Reads a stored header of any shape, and so of any length. The properties speak of the one read last.</summary>
/// <remarks>It compares them with the header that this module would write to blank memory, its own.</remarks>
internal sealed class HeaderReader(Bus bus, long[] own)
{
    public const int CopyBytes = 8 * ImageHeader.MostWords;

    /// <summary>A blank header may have a bad spot, or a byte garbled as the power failed in its first write.</summary>
    private const int MostStrayBytes = 2;

    /// <summary>Whether the image's header was blank when it was last found damaged.</summary>
    public bool IsBlank;

    private readonly byte[] _bytes = new byte[2 * CopyBytes];

    public bool HasMagic => BitConverter.ToInt32(_bytes, 0) == ImageHeader.Magic && Version >= ImageHeader.FirstVersion;

    public int Version => Get(ImageHeader.VersionField);

    public int Rows => Get(ImageHeader.RowsField);

    public int BaseRows => Version == ImageHeader.FirstVersion ? Rows : Get(ImageHeader.BaseRowsField);

    public int PlanCapacity => Get(ImageHeader.PlanField);

    public int AosCount => Get(ImageHeader.AosCountField);

    public int LosCount => Get(ImageHeader.LosCountField) & 0xFF;

    public int CounterBits => 8 - (Get(ImageHeader.LosCountField) >> 8);

    public int Words => Numbers.Min(ImageHeader.DataWords(AosCount + LosCount) + 1, ImageHeader.MostWords);

    public int Get(int field) => _bytes[2 * field] | (_bytes[(2 * field) + 1] << 8);

    /// <summary>Reads the image's header from its two copies, or if they are blank, from the spare one.</summary>
    public Result ReadImage()
    {
        if (!bus.Read(0, _bytes, _bytes.Length))
        {
            return Result.TryLater;
        }

        // As with any record: the first copy, the second, or the far halves of both.
        int second = WordsBeforeSecondCopy();
        if (Take(Words, Words) || (second > 0 ? Take(second, 0) : Take(Words, Words / 2)))
        {
            return Result.Done;
        }

        IsBlank = CountStrayBytes() <= MostStrayBytes;
        bool hasSpare = IsBlank && ImageLayout.HasEnd(bus.Size) && ReadSingle(ImageLayout.SpareAddress(bus.Size)) == Result.Done;
        return hasSpare ? Result.Done : Result.Damaged;
    }

    /// <summary>Reads a header that has one copy.</summary>
    public Result ReadSingle(int address)
    {
        if (!bus.Read(address, _bytes, CopyBytes))
        {
            return Result.TryLater;
        }

        return Take(Words, Words) ? Result.Done : Result.Damaged;
    }

    /// <summary>Whether the plan's size, the grid and the counters' width are the module's own.</summary>
    public bool HasOwnGrid()
    {
        bool isOwn = true;

        // At most 4 * header_words turns.
        for (int field = ImageHeader.PlanField; field < 4 * (own.Length - 1); field++)
        {
            isOwn &= field == ImageHeader.BaseRowsField || Get(field) == RecordBank.FieldOf(own, field);
        }

        return isOwn;
    }

    /// <summary>Whether some words of the first copy and the rest of the second make an intact header. If so, it is taken.</summary>
    private bool Take(int words, int wordsOfFirst)
    {
        long hash = RecordBank.HashOfPlace(Section.Header, 0);

        // At most 66 turns.
        for (int word = words - 2; word >= 0; word--)
        {
            hash = RecordBank.Stir(hash, WordAt(word < wordsOfFirst ? word : words + word));
        }

        if (hash != WordAt(wordsOfFirst == words ? words - 1 : (2 * words) - 1))
        {
            return false;
        }

        Array.Copy(_bytes, 8 * (words + wordsOfFirst), _bytes, 8 * wordsOfFirst, 8 * (words - wordsOfFirst));
        return true;
    }

    /// <summary>A bad bit in the first copy may hide its length, but the second starts with the magic number too. 0 if none does.</summary>
    private int WordsBeforeSecondCopy()
    {
        int word = ImageHeader.MostWords;

        // At most 68 turns.
        while (word > 0 && (int)WordAt(word) != ImageHeader.Magic)
        {
            word--;
        }

        return word;
    }

    /// <summary>Counts the bytes that are neither blank, nor left by a first write of the own header that was cut short.</summary>
    private int CountStrayBytes()
    {
        int strays = 0;

        // At most 16 * header_words turns.
        for (int at = 0; at < 16 * own.Length; at++)
        {
            int value = _bytes[at];
            bool isOwn = at < 8 * own.Length && value == (byte)(own[at >> 3] >> (at << 3));
            strays += value == 0x00 || value == 0xFF || isOwn ? 0 : 1;
        }

        return strays;
    }

    private long WordAt(int word) => BitConverter.ToInt64(_bytes, 8 * word);
}
