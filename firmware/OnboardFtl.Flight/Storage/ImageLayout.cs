namespace OnboardFtl.Flight;

/// <summary>Where each record's two copies lie in storage.</summary>
/// <remarks>
/// Nothing that has been stored ever moves. Format 1 ends with the rows. Format 2 adds its sections after the rows
/// that the image had then, its base rows, and any rows that it gains later come after those sections.
/// </remarks>
internal sealed class ImageLayout
{
    /// <summary>Indexed by <see cref="Section"/>.</summary>
    public readonly RecordBank[] Banks;
    public readonly int Rows;

    public int Version;
    public int BaseRows;
    public int Bytes;

    /// <summary>Whether an upload lies where the rows and later sections belong. It counts from the next <see cref="Choose"/>.</summary>
    public bool IsDisplaced;

    /// <summary>The sections that the image holds, one bit each, and how many records they have.</summary>
    public int Sections;
    public int RecordCount;

    /// <summary>Of the record that <see cref="Locate"/> found last.</summary>
    public int Slot;

    /// <summary>Where each bank would start, and the image end, if all rows were base rows.</summary>
    private readonly int[] _starts;

    public ImageLayout(RecordBank[] banks)
    {
        Banks = banks;
        Rows = banks[(int)Section.Rows].Count;
        _starts = new int[banks.Length + 1];
        for (int section = 0; section < banks.Length; section++)
        {
            _starts[section + 1] = _starts[section] + (banks[section].Count * RecordBytes(banks[section]));
        }

        Choose(ImageHeader.Version, Rows);
    }

    public RecordBank Header => Banks[(int)Section.Header];

    public int HistoryAddress => Bytes + GapWith(Banks[(int)Section.Rows].Words.Length);

    /// <summary>Both copies.</summary>
    public static int RecordBytes(RecordBank bank) => 2 * 8 * bank.Words.Length;

    public int BytesIn(int version) => _starts[BanksIn(version)];

    public int BanksIn(int version) => version == ImageHeader.FirstVersion ? (int)Section.Rows + 1 : Banks.Length;

    /// <summary>The bytes of an image in the newest format that has another grid and rows. Words count the checksum.</summary>
    public long BytesWith(int headerWords, int rows, int rowWords)
    {
        int unchanged = _starts[Banks.Length] - RecordBytes(Header) - (Rows * RecordBytes(Banks[(int)Section.Rows]));
        return unchanged + (2L * 8 * (headerWords + ((long)rows * rowWords)));
    }

    /// <summary>The room of one record that is left free after an image, so that an upload can be moved into place.</summary>
    public int GapWith(int rowWords) => 8 * Numbers.Max(rowWords, Banks[(int)Section.Calibrations].Words.Length);

    /// <summary>Settles the format, and makes the header in RAM say so.</summary>
    public void Choose(int version, int baseRows)
    {
        Version = version;
        BaseRows = baseRows;
        Bytes = BytesIn(version);
        int banks = IsDisplaced ? (int)Section.Rows : BanksIn(version);
        Sections = (1 << banks) - 1;
        RecordCount = 0;

        // At most sections turns.
        for (int section = 0; section < banks; section++)
        {
            RecordCount += Banks[section].Count;
        }

        Header.OpenDefault(0);
        ImageHeader.SetLayout(Header, version, Rows, baseRows);
        Header.KeepAsDefault();
    }

    public int AddressOf(RecordBank bank, int slot)
    {
        int address = _starts[(int)bank.Section] + (slot * RecordBytes(bank));
        if (bank.Section > Section.Rows)
        {
            return address - ((Rows - BaseRows) * RecordBytes(Banks[(int)Section.Rows]));
        }

        bool isLaterRow = bank.Section == Section.Rows && slot >= BaseRows;
        return isLaterRow ? address + _starts[Banks.Length] - _starts[(int)Section.Rows + 1] : address;
    }

    /// <summary>Finds a record by its number, counted through all banks. Returns its bank and sets <see cref="Slot"/>.</summary>
    public RecordBank Locate(int number)
    {
        int section = 0;

        // At most sections turns.
        while (section < Banks.Length - 1 && number >= Banks[section].Count)
        {
            number -= Banks[section++].Count;
        }

        Slot = Numbers.Min(number, Banks[section].Count - 1);
        return Banks[section];
    }
}
