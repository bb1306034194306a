using System;

namespace OnboardFtl.Flight;

/// <summary>Reads a stored header of any shape, and so of any length. The properties speak of it until the next transfer.</summary>
/// <remarks>It compares them with the header that this module would write to blank memory, its own.</remarks>
internal sealed class HeaderReader(Bus bus, long[] own)
{
    public const int CopyBytes = 8 * ImageHeader.MostWords;

    /// <summary>What the bus's buffer must hold: the longest header, and the first word of its second copy.</summary>
    public const int BufferBytes = CopyBytes + 8;

    /// <summary>A blank header may have a bad spot, or a byte garbled as the power failed in its first write.</summary>
    private const int MostStrayBytes = 2;

    /// <summary>Whether the image's header was blank when it was last found damaged.</summary>
    public bool IsBlank;

    private readonly byte[] _bytes = bus.Buffer;

    public bool HasMagic => BitConverter.ToInt32(_bytes, 0) == ImageHeader.Magic && Version >= ImageHeader.FirstVersion;

    public int Version => Get(ImageHeader.VersionField);

    public int Rows => Get(ImageHeader.RowsField);

    public int BaseRows => Version == ImageHeader.FirstVersion ? Rows : Get(ImageHeader.BaseRowsField);

    public int PlanCapacity => Get(ImageHeader.PlanField);

    public int AosCount => Get(ImageHeader.AosCountField) & 0xFF;

    public int AddedRowBits => Get(ImageHeader.AosCountField) >> 8;

    public int LosCount => Get(ImageHeader.LosCountField) & 0xFF;

    public int CounterBits => 8 - (Get(ImageHeader.LosCountField) >> 8);

    public int Words => Numbers.Min(ImageHeader.DataWords(AosCount + LosCount) + 1, ImageHeader.MostWords);

    public int Get(int field) => _bytes[2 * field] | (_bytes[(2 * field) + 1] << 8);

    /// <summary>Reads the image's header from its two copies, or if they are blank, from the spare one.</summary>
    public Result ReadImage()
    {
        Result first = ReadSingle(0);
        if (first != Result.Damaged)
        {
            return first;
        }

        IsBlank = CountStrayBytes() <= MostStrayBytes;
        Result other = ReadWithSecondCopy();
        if (other != Result.Damaged)
        {
            return other;
        }

        bool hasSpare = IsBlank && ImageLayout.HasEnd(bus.Size) && ReadSingle(ImageLayout.SpareAddress(bus.Size)) == Result.Done;
        return hasSpare ? Result.Done : Result.Damaged;
    }

    /// <summary>Reads a header that has one copy.</summary>
    public Result ReadSingle(int address)
    {
        if (!bus.Read(address, _bytes, BufferBytes))
        {
            return Result.TryLater;
        }

        return IsIntact() ? Result.Done : Result.Damaged;
    }

    /// <summary>Whether the plan's size, the grid and the counters' width are the module's own.</summary>
    public bool HasOwnGrid()
    {
        bool isOwn = true;

        // At most 4 * header_words turns.
        for (int field = ImageHeader.PlanField; field < 4 * (own.Length - 1); field++)
        {
            int shapeBits = field == ImageHeader.BaseRowsField ? 0 : field == ImageHeader.AosCountField ? 0xFF : 0xFFFF;
            isOwn &= ((Get(field) ^ RecordBank.FieldOf(own, field)) & shapeBits) == 0;
        }

        return isOwn;
    }

    /// <summary>As with any record: the second copy, or else the far halves of both. The damaged first one has just been read.</summary>
    private Result ReadWithSecondCopy()
    {
        int second = WordsBeforeSecondCopy();
        if (second > 0)
        {
            return ReadSingle(8 * second);
        }

        if (!HasMagic)
        {
            return Result.Damaged;
        }

        int words = Words;
        if (!bus.Read(8 * words, _bytes, 8 * words) || !bus.Read(0, _bytes, 8 * (words / 2)))
        {
            return Result.TryLater;
        }

        return IsIntact() ? Result.Done : Result.Damaged;
    }

    private bool IsIntact()
    {
        long hash = RecordBank.HashOfPlace(Section.Header, 0);

        // At most 66 turns.
        for (int word = Words - 2; word >= 0; word--)
        {
            hash = RecordBank.Stir(hash, WordAt(word));
        }

        return hash == WordAt(Words - 1);
    }

    /// <summary>A bad bit in the first copy may hide its length, but the second starts with the magic number too. 0 if none does.</summary>
    private int WordsBeforeSecondCopy()
    {
        int word = ImageHeader.MostWords;

        // At most 67 turns.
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
        int end = Numbers.Min(16 * own.Length, BufferBytes);

        // At most 16 * header_words turns.
        for (int at = 0; at < end; at++)
        {
            int value = _bytes[at];
            bool isOwn = at < 8 * own.Length && value == (byte)(own[at >> 3] >> (at << 3));
            strays += value == 0x00 || value == 0xFF || isOwn ? 0 : 1;
        }

        return strays;
    }

    private long WordAt(int word) => BitConverter.ToInt64(_bytes, 8 * word);
}
