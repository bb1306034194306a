namespace OnboardFtl.Flight;

/// <summary>What storage holds.</summary>
internal enum Finding
{
    /// <summary>It did not answer.</summary>
    Silent,

    /// <summary>The header is blank.</summary>
    Blank,

    /// <summary>An image that the module can read: its own, or as a guest the shared sections of another shape.</summary>
    Image,

    /// <summary>An upload of the module's shape, which an earlier start began to move into place.</summary>
    HalfInstalled,

    /// <summary>Something that the module must leave alone; see <see cref="Inspector.Objection"/>.</summary>
    Foreign,
}

/// <summary>Finds out from the headers and the upload's note what storage holds, and lays the image out for it. It never writes.</summary>
internal sealed class Inspector(RecordStore store, int maxTableBytes)
{
    // What the latest inspection found besides.
    public StorageState Objection;
    public int StoredVersion;
    public int StoredRows;

    /// <summary>Whether a checked upload has the module's shape, and so is to be installed once the old image has been read.</summary>
    public bool IsUploadDue;

    /// <summary>Whether a new start would take another shape from storage.</summary>
    public bool SeesOtherShape;

    private readonly ImageLayout _layout = store.Layout;
    private readonly Upload _upload = store.Upload;
    private readonly HeaderReader _header = new(store.Bus, store.Layout.Header.Defaults!);

    public Finding Inspect()
    {
        SeesOtherShape = false;
        if (!LayOutNewImage())
        {
            return Refuse(StorageState.TooSmall);
        }

        // A note that cannot be read counts as none for now, so that a dead last chip does not hold up the plan.
        _upload.LoadNote();
        bool isWaiting = _upload.State >= UploadState.Checked;
        Result ofUpload = isWaiting ? CheckUploadShape() : Result.Damaged;
        Result ofImage = _header.ReadImage();
        if (ofImage == Result.TryLater || (ofUpload == Result.TryLater && _upload.IsInstalling))
        {
            return Finding.Silent;
        }

        // An image that is being installed may have grown over the upload's header, which is then in its place.
        IsUploadDue = ofUpload == Result.Done;
        if (_upload.IsInstalling)
        {
            bool hasCounters = store.UploadedSections == Sections.All;
            IsUploadDue |= ofImage == Result.Done && IsExactlyOwn()
                && _upload.Bytes == _layout.UploadBytes(hasCounters);
            SeesOtherShape = !IsUploadDue;
            return IsUploadDue ? Finding.HalfInstalled : Refuse(StorageState.OtherShape);
        }

        SeesOtherShape = isWaiting && !IsUploadDue;
        return ofImage == Result.Damaged && _header.IsBlank ? Finding.Blank : Judge(isIntact: ofImage == Result.Done);
    }

    /// <summary>Done if the upload's header is that of a new image of the module's very shape.</summary>
    public Result CheckUploadShape()
    {
        Result result = _header.ReadSingle(_upload.Address);
        return result == Result.Done && !IsExactlyOwn() ? Result.Damaged : result;
    }

    /// <summary>Takes the newest format that fits. False if none does.</summary>
    public bool LayOutNewImage()
    {
        int rows = _layout.Rows.Count;
        return LayOut(NewestFormatThatFits(rows, addedRowBits: 0, sparesUpload: false), rows, addedRowBits: 0);
    }

    private bool LayOut(int version, int baseRows, int addedRowBits)
    {
        _layout.Choose(version, baseRows, version == ImageHeader.Version ? addedRowBits : 0);
        return store.Bus.Size >= _layout.Bytes;
    }

    /// <summary>Format 3 never takes the room of the note and the spare header, or of an upload to be spared.</summary>
    private int NewestFormatThatFits(int baseRows, int addedRowBits, bool sparesUpload)
    {
        int size = store.Bus.Size;
        int bytes = _layout.BytesIn(ImageHeader.Version, baseRows, addedRowBits);
        bool hasRoom = !ImageLayout.HasEnd(size) || bytes <= ImageLayout.SpareAddress(size);
        if (hasRoom && !(sparesUpload && _upload.Covers(0, bytes)))
        {
            return ImageHeader.Version;
        }

        bool holdsSecond = size >= _layout.BytesIn(ImageHeader.SecondVersion, baseRows, addedRowBits);
        return holdsSecond ? ImageHeader.SecondVersion : ImageHeader.FirstVersion;
    }

    private Finding Judge(bool isIntact)
    {
        StoredVersion = _header.Version;
        StoredRows = _header.Rows;
        if (_header.HasMagic && StoredVersion > ImageHeader.Version)
        {
            return Refuse(StorageState.NewerFormat);
        }

        if (!_header.HasMagic || !isIntact)
        {
            return Refuse(StorageState.Unrecognised);
        }

        // An image grows to more rows, but not to those of an upload that may yet be refused.
        bool hasRoom = IsUploadDue ? StoredRows == _layout.Rows.Count : StoredRows <= _layout.Rows.Count;
        if (!_header.HasOwnGrid() || !hasRoom || _header.BaseRows > StoredRows)
        {
            return VisitOtherShape();
        }

        int baseRows = StoredVersion == ImageHeader.FirstVersion ? _layout.Rows.Count : _header.BaseRows;
        int addedRowBits = StoredVersion == ImageHeader.Version
            ? _header.AddedRowBits
            : Numbers.BitLength(StoredRows - _header.BaseRows);
        int version = Numbers.Max(StoredVersion, NewestFormatThatFits(baseRows, addedRowBits, sparesUpload: true));
        return LayOut(version, baseRows, addedRowBits) ? Finding.Image : Refuse(StorageState.TooSmall);
    }

    /// <summary>A module visits another shape only to hand its plan and settings on: to an upload, or to the next start.</summary>
    private Finding VisitOtherShape()
    {
        int rowWords = ShapeFinder.RowWords(_header.AosCount * _header.LosCount, _header.CounterBits);
        bool isWanted = IsUploadDue || ShapeFinder.TableBytes(StoredRows, rowWords) <= maxTableBytes;
        if (!isWanted || _header.PlanCapacity != _layout.Banks[(int)Section.Plan].Count)
        {
            return Refuse(StorageState.OtherShape);
        }

        SeesOtherShape = !IsUploadDue;
        _layout.Visit(StoredVersion, _header.Words, _header.BaseRows, rowWords);
        return Finding.Image;
    }

    private bool IsExactlyOwn() =>
        _header.HasMagic
        && Numbers.Within(_header.Version, ImageHeader.SecondVersion, ImageHeader.Version)
        && _header.Rows == _layout.Rows.Count
        && _header.BaseRows == _layout.Rows.Count
        && _header.HasOwnGrid();

    private Finding Refuse(StorageState objection)
    {
        Objection = objection;
        return Finding.Foreign;
    }
}
