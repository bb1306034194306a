namespace OnboardFtl.Flight;

/// <summary>The first record of an image: what is needed to read the rest. Its first three fields will never move.</summary>
internal static class ImageHeader
{
    /// <summary>"OFTL" in storage order.</summary>
    public const int Magic = 0x4C54464F;
    public const int FirstVersion = 1;
    public const int SecondVersion = 2;
    public const int Version = 3;

    public const int MagicField = 0;
    public const int VersionField = 2;
    public const int RowsField = 3;
    public const int PlanField = 4;

    /// <summary>Above the count, format 3 has the n of its room for 2^n − 1 added rows.</summary>
    public const int AosCountField = 5;

    /// <summary>Above the count is how many bits a counter has less than 8, so that format 1 has 0 there.</summary>
    public const int LosCountField = 6;
    public const int BaseRowsField = 7;
    public const int OffsetsField = 8;

    /// <summary>With 128 offsets on each axis, and the checksum.</summary>
    public const int MostWords = 67;

    public static int DataWords(int offsetCount) => (OffsetsField + offsetCount + 3) >> 2;

    public static RecordBank Create(int[] aos, int[] los, int counterBits, int rows, int planCapacity, Ledger ledger)
    {
        RecordBank header = RecordBank.Single(Section.Header, DataWords(aos.Length + los.Length), ledger);
        header.SetWide(MagicField, Magic);
        header.Set(RowsField, rows);
        header.Set(PlanField, planCapacity);
        header.Set(AosCountField, aos.Length);
        header.Set(LosCountField, ((8 - counterBits) << 8) | los.Length);
        for (int i = 0; i < aos.Length + los.Length; i++)
        {
            header.Set(OffsetsField + i, i < aos.Length ? aos[i] : los[i - aos.Length]);
        }

        header.KeepAsDefault();
        return header;
    }

    public static void SetFormat(RecordBank header, int version, int baseRows, int addedRowBits)
    {
        header.Set(AosCountField, (addedRowBits << 8) | (header.Get(AosCountField) & 0xFF));
        header.Set(VersionField, version);
        header.Set(BaseRowsField, version == FirstVersion ? 0 : baseRows);
    }
}
