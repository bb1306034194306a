namespace OnboardFtl.Flight;

/// <summary>Where things lie in storage: the image from its start, and an upload's note and the spare header at its end.</summary>
/// <remarks>
/// Nothing that has been stored ever moves. Format 1 ends with the rows. Format 2 adds its sections after the rows
/// that the image had then, its base rows, and any rows that it gains later come after those sections.
/// </remarks>
internal sealed class ImageLayout
{
    /// <summary>A file has no end, so the note lies no further out than this.</summary>
    private const int LastAddress = 4 << 20;

    /// <summary>Indexed by <see cref="Section"/>.</summary>
    public readonly RecordBank[] Banks;
    public readonly RecordBank Header;
    public readonly RecordBank Rows;
    public readonly int RecordCount;

    public int Version;
    public int Bytes;

    /// <summary>What the history takes after the image, if there is room.</summary>
    public int HistoryBytes;

    /// <summary>The <see cref="Flight.Sections"/> that have a place.</summary>
    public int Sections;

    /// <summary>Where each bank starts, and where the last one ends.</summary>
    private readonly int[] _starts;
    private int _baseRows;

    public ImageLayout(RecordBank[] banks)
    {
        Banks = banks;
        Header = banks[(int)Section.Header];
        Rows = banks[(int)Section.Rows];
        _starts = new int[banks.Length + 1];
        foreach (RecordBank bank in banks)
        {
            RecordCount += bank.Count;
        }

        Choose(ImageHeader.Version, Rows.Count);
    }

    /// <summary>Whether the image has another shape, so that the module can use only the sections that all shapes share.</summary>
    public bool IsGuest => (Sections & Flight.Sections.Header) == 0;

    public int HistoryAddress => Bytes + GapWith(Rows.Words.Length);

    public int HistoryEnd => HistoryAddress + HistoryBytes;

    /// <summary>False for a file, which would grow by megabytes for the sake of a spare header.</summary>
    public static bool HasEnd(int size) => size <= LastAddress;

    public static int NoteAddress(int size) => Numbers.Min(size, LastAddress) - Upload.NoteBytes;

    public static int SpareAddress(int size) => NoteAddress(size) - HeaderReader.CopyBytes;

    public static int SectionsIn(int version) => version == ImageHeader.FirstVersion ? Flight.Sections.OfFormat1 : Flight.Sections.All;

    public int BytesIn(int version) => 2 * OffsetInUpload(version == ImageHeader.FirstVersion ? (int)Section.Options : Banks.Length);

    /// <summary>The bytes of an image in the newest format that has another grid and rows. Words count the checksum.</summary>
    public long BytesWith(int headerWords, int rows, int rowWords) =>
        BytesIn(ImageHeader.Version) + (16 * (headerWords - Header.Words.Length + ((long)rows * rowWords) - (Rows.Count * Rows.Words.Length)));

    /// <summary>The room of one record that is left free after an image, so that an upload can be moved into place.</summary>
    public int GapWith(int rowWords) => Numbers.Max(8 * rowWords, Banks[(int)Section.Calibrations].CopyBytes);

    /// <summary>Settles the format of the module's own image, and makes the header in RAM say so.</summary>
    public void Choose(int version, int baseRows)
    {
        Version = version;
        Bytes = BytesIn(version);
        Sections = SectionsIn(version);
        Arrange(Header.Words.Length, baseRows, Rows.Words.Length);
        Header.OpenDefault(0);
        ImageHeader.SetFormat(Header, version, baseRows);
        Header.KeepAsDefault();
    }

    /// <summary>Turns to an image of another shape.</summary>
    public void Visit(int version, int headerWords, int baseRows, int rowWords)
    {
        Version = version;
        Sections = SectionsIn(version) & Flight.Sections.OfEveryShape;
        Arrange(headerWords, baseRows, rowWords);
    }

    /// <summary>Of a record's first copy.</summary>
    public int AddressOf(RecordBank bank, int slot) => bank == Rows && slot >= _baseRows
        ? _starts[Banks.Length] + (2 * (slot - _baseRows) * bank.CopyBytes)
        : _starts[(int)bank.Section] + (2 * slot * bank.CopyBytes);

    /// <summary>Where a section starts in an upload of the module's shape, which has one copy of each record.</summary>
    public int OffsetInUpload(int section)
    {
        int offset = 0;

        // At most sections turns.
        while (--section >= 0)
        {
            offset += Banks[section].Count * Banks[section].CopyBytes;
        }

        return offset;
    }

    private void Arrange(int headerWords, int baseRows, int rowWords)
    {
        _baseRows = baseRows;

        // At most sections turns.
        for (int section = 0; section < Banks.Length; section++)
        {
            RecordBank bank = Banks[section];
            int words = bank == Header ? headerWords : bank == Rows ? baseRows * rowWords : bank.Count * bank.Words.Length;
            _starts[section + 1] = _starts[section] + (16 * words);
        }
    }
}
