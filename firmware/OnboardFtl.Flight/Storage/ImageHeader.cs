namespace OnboardFtl.Flight;

/// <summary>The first record of an image: what is needed to read the rest. Its first three fields will never move.</summary>
internal static class ImageHeader
{
    /// <summary>"OFTL" in storage order.</summary>
    public const int Magic = 0x4C54464F;
    public const int FirstVersion = 1;
    public const int Version = 2;

    public const int MagicField = 0;
    public const int VersionField = 2;
    public const int RowsField = 3;
    public const int PlanField = 4;
    public const int AosCountField = 5;

    /// <summary>Above the count is how many bits a counter has less than 8, so that format 1 has 0 there.</summary>
    public const int LosCountField = 6;
    public const int BaseRowsField = 7;
    public const int OffsetsField = 8;

    public static int DataWords(int offsetCount) => (OffsetsField + offsetCount + 3) >> 2;

    public static int LosCountOf(int field) => field & 0xFF;

    public static int CounterBitsOf(int losCountField) => 8 - (losCountField >> 8);

    public static RecordBank Create(int[] aos, int[] los, int counterBits, int rows, int planCapacity, Ledger ledger)
    {
        RecordBank header = RecordBank.Single(Section.Header, DataWords(aos.Length + los.Length), ledger);
        header.SetWide(MagicField, Magic);
        header.Set(PlanField, planCapacity);
        header.Set(AosCountField, aos.Length);
        header.Set(LosCountField, ((8 - counterBits) << 8) | los.Length);
        for (int i = 0; i < aos.Length + los.Length; i++)
        {
            header.Set(OffsetsField + i, i < aos.Length ? aos[i] : los[i - aos.Length]);
        }

        SetLayout(header, Version, rows, rows);
        header.KeepAsDefault();
        return header;
    }

    public static void SetLayout(RecordBank header, int version, int rows, int baseRows)
    {
        header.Set(VersionField, version);
        header.Set(RowsField, rows);
        header.Set(BaseRowsField, version == FirstVersion ? 0 : baseRows);
    }

    /// <summary>Whether the open header is that of a new image of the module's very shape. It leaves the open words changed.</summary>
    public static bool IsExactly(RecordBank header, ImageLayout own) =>
        header.Get(VersionField) == Version
        && header.Get(RowsField) == own.Rows
        && header.Get(BaseRowsField) == own.Rows
        && Objection(header, own) == StorageState.Ok;

    /// <summary>
    /// Why the open header is not this module's own, or <see cref="StorageState.Ok"/>. An earlier version and fewer
    /// rows are no objection. It leaves the open words changed.
    /// </summary>
    public static StorageState Objection(RecordBank header, ImageLayout own)
    {
        int version = header.Get(VersionField);
        int rows = header.Get(RowsField);
        if (header.GetWide(MagicField) != Magic || version < FirstVersion)
        {
            return StorageState.Unrecognised;
        }

        if (version > Version)
        {
            return StorageState.NewerFormat;
        }

        bool fits = rows <= own.Rows && header.Get(BaseRowsField) <= rows;
        SetLayout(header, own.Version, own.Rows, own.BaseRows);

        // At most header_words turns.
        for (int word = 0; word < header.Words.Length - 1; word++)
        {
            fits &= header.Words[word] == header.Defaults![word];
        }

        return fits ? StorageState.Ok : StorageState.OtherShape;
    }
}
