namespace OnboardFtl.Flight;

/// <summary>Where things lie in storage: the image from its start, and an upload's note and the spare header at its end.</summary>
/// <remarks>
/// No record that has been stored ever moves, so each format adds to the end of the one before:
/// <code>
///   format 1   header, settings, stations, plan, base rows
///   format 2   options, calibrations, added rows, a gap, the history
///   format 3   station counters, later rows
/// </code>
/// The base rows are those that the image had when it reached format 2. Format 3 leaves room for 2^n − 1 added rows,
/// enough for those that it found, and any rows beyond them are the later ones.
/// </remarks>
internal sealed class ImageLayout
{
    /// <summary>A file has no end, so the note lies no further out than this.</summary>
    private const int LastAddress = 4 << 20;

    /// <summary>Indexed by <see cref="Section"/>.</summary>
    public readonly RecordBank[] Banks;
    public readonly RecordBank Header;
    public readonly RecordBank Rows;
    public readonly RecordBank Counters;
    public readonly int RecordCount;

    /// <summary>What the history takes, if there is room.</summary>
    public readonly int HistoryBytes;

    public int Version;
    public int HistoryAddress;

    /// <summary>Up to the end of the last record.</summary>
    public int Bytes;

    /// <summary>The <see cref="Flight.Sections"/> that have a place.</summary>
    public int Sections;

    /// <summary>Where each bank starts.</summary>
    private readonly int[] _starts;
    private int _baseRows;
    private int _addedRowsAddress;
    private int _firstLaterRow;

    public ImageLayout(RecordBank[] banks)
    {
        Banks = banks;
        Header = banks[(int)Section.Header];
        Rows = banks[(int)Section.Rows];
        Counters = banks[(int)Section.StationCounters];
        HistoryBytes = HistorySize.BytesWith(banks[(int)Section.Plan].Count);
        _starts = new int[banks.Length];
        foreach (RecordBank bank in banks)
        {
            RecordCount += bank.Count;
        }

        Choose(ImageHeader.Version, Rows.Count, addedRowBits: 0);
    }

    /// <summary>Whether the image has another shape, so that the module can use only the sections that all shapes share.</summary>
    public bool IsGuest => (Sections & Flight.Sections.Header) == 0;

    public int HistoryEnd => HistoryAddress + HistoryBytes;

    /// <summary>Of the records and the history together.</summary>
    public int End => Numbers.Max(Bytes, HistoryEnd);

    /// <summary>False for a file, which would grow by megabytes for the sake of a spare header.</summary>
    public static bool HasEnd(int size) => size <= LastAddress;

    public static int NoteAddress(int size) => Numbers.Min(size, LastAddress) - Upload.NoteBytes;

    public static int SpareAddress(int size) => NoteAddress(size) - HeaderReader.CopyBytes;

    public static int SectionsIn(int version) => version switch
    {
        ImageHeader.FirstVersion => Flight.Sections.OfFormat1,
        ImageHeader.SecondVersion => Flight.Sections.OfFormat2,
        _ => Flight.Sections.All,
    };

    /// <summary>Up to the last record of an image of the module's shape.</summary>
    public int BytesIn(int version, int baseRows, int addedRowBits)
    {
        if (version != ImageHeader.Version)
        {
            Section firstMissing = version == ImageHeader.FirstVersion ? Section.Options : Section.StationCounters;
            return 2 * OffsetInUpload((int)firstMissing);
        }

        int unusedRows = Numbers.Max(baseRows + (1 << addedRowBits) - 1 - Rows.Count, 0);
        int recordBytes = 2 * (UploadBytes(hasCounters: true) + (unusedRows * Rows.CopyBytes));
        return recordBytes + GapWith(Rows.Words.Length) + HistoryBytes;
    }

    /// <summary>An upload of the module's shape, which has one copy of each record and nothing between them.</summary>
    public int UploadBytes(bool hasCounters) => OffsetInUpload(Banks.Length - (hasCounters ? 0 : 1));

    /// <summary>Likewise for another grid and rows, without the counters. Words count the checksum.</summary>
    public long UploadBytesWith(int headerWords, int rows, int rowWords)
    {
        long moreRowWords = ((long)rows * rowWords) - (Rows.Count * Rows.Words.Length);
        return UploadBytes(hasCounters: false) + (8 * (headerWords - Header.Words.Length + moreRowWords));
    }

    /// <summary>
    /// The room of one record that is left free before the history, so that an upload can be moved into place.
    /// </summary>
    public int GapWith(int rowWords) => Numbers.Max(8 * rowWords, Banks[(int)Section.Calibrations].CopyBytes);

    /// <summary>Settles the format of the module's own image, and makes the header in RAM say so.</summary>
    public void Choose(int version, int baseRows, int addedRowBits)
    {
        Version = version;
        Sections = SectionsIn(version);
        Arrange(Header.Words.Length, baseRows, Rows.Words.Length);

        int rowBytes = 2 * Rows.CopyBytes;
        int gapBytes = GapWith(Rows.Words.Length);
        int room = version == ImageHeader.Version ? (1 << addedRowBits) - 1 : Rows.Count - baseRows;
        _firstLaterRow = Numbers.Min(baseRows + room, Rows.Count);
        _starts[(int)Section.StationCounters] = _addedRowsAddress + (room * rowBytes) + gapBytes + HistoryBytes;
        Bytes = BytesIn(version, baseRows, addedRowBits);
        int addedRowsEnd = _addedRowsAddress + ((_firstLaterRow - baseRows) * rowBytes);
        HistoryAddress = Numbers.Min(addedRowsEnd, Bytes) + gapBytes;

        Header.OpenDefault(0);
        ImageHeader.SetFormat(Header, version, baseRows, addedRowBits);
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
    public int AddressOf(RecordBank bank, int slot)
    {
        if (bank != Rows || slot < _baseRows)
        {
            return _starts[(int)bank.Section] + (2 * slot * bank.CopyBytes);
        }

        int laterRowsAddress = _starts[(int)Section.StationCounters] + (2 * Counters.Count * Counters.CopyBytes);
        return slot < _firstLaterRow
            ? _addedRowsAddress + (2 * (slot - _baseRows) * bank.CopyBytes)
            : laterRowsAddress + (2 * (slot - _firstLaterRow) * bank.CopyBytes);
    }

    /// <summary>Where a section starts in an upload of the module's shape.</summary>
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

    /// <summary>Places the sections of format 2, which follow each other.</summary>
    private void Arrange(int headerWords, int baseRows, int rowWords)
    {
        _baseRows = baseRows;
        _addedRowsAddress = 0;

        // At most sections turns.
        for (int section = 0; section < (int)Section.StationCounters; section++)
        {
            RecordBank bank = Banks[section];
            int words = bank == Header ? headerWords : bank == Rows ? baseRows * rowWords : bank.Count * bank.Words.Length;
            _starts[section] = _addedRowsAddress;
            _addedRowsAddress += 16 * words;
        }
    }
}
