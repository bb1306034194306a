namespace OnboardFtl.Flight;

/// <summary>Reads a stored image's grid and rows before there is a module to hold it. For start-up only: it allocates.</summary>
internal sealed class ShapeFinder(IStorage storage)
{
    /// <summary>The module's buffers are as large as this many rows.</summary>
    private const int RowsOfBuffers = 4;

    /// <summary>Whether storage did not answer, so that it may hold an image all the same.</summary>
    public bool HasFailed;

    // Of the header that was found last.
    public int Version;
    public int PlanCapacity;

    public static int RowWords(LearnerConfig shape) =>
        OrbitRow.DataWords(shape.AosOffsets.Length * shape.LosOffsets.Length, shape.CounterBits) + 1;

    public static long TableBytes(int rows, int rowWords) => 8L * (rows + RowsOfBuffers) * rowWords;

    public static bool Fits(LearnerConfig shape, int maxTableBytes) => TableBytes(shape.Rows, RowWords(shape)) <= maxTableBytes;

    /// <summary>The shape to start with: the stored one if it fits, else the firmware's own. On its own grid a table still grows.</summary>
    public LearnerConfig Choose(LearnerConfig own, int maxTableBytes)
    {
        LearnerConfig? stored = Find(own, out bool isInstalling);
        if (stored == null || !Fits(stored, maxTableBytes))
        {
            return own;
        }

        bool isOwnGrid = stored.CounterBits == own.CounterBits
            && AreEqual(stored.AosOffsets, own.AosOffsets) && AreEqual(stored.LosOffsets, own.LosOffsets);
        return isOwnGrid && stored.Rows < own.Rows && !isInstalling ? own : stored;
    }

    /// <summary>Some settings in the shape of the image that a start would load, or null if there is no good header.</summary>
    public LearnerConfig? Find(LearnerConfig settings, out bool isInstalling)
    {
        var upload = new Upload(new Mirror(storage, NewHeader(Upload.NoteWords)), new Ledger());
        upload.LoadNote();
        isInstalling = upload.State == UploadState.Installing;
        LearnerConfig? shape = isInstalling ? FindIn(upload, settings) : null;

        // A header's length follows its grid, and a bad bit may hide that.
        int mostWords = ImageHeader.DataWords(2 * LearnerConfig.MaxOffsetsPerAxis);
        for (int dataWords = ImageHeader.DataWords(2); dataWords <= mostWords && shape == null && !HasFailed; dataWords++)
        {
            RecordBank header = NewHeader(dataWords);
            var mirror = new Mirror(storage, header);
            mirror.Select(header, 0);
            shape = mirror.Load() ? Read(header, settings) : null;
            HasFailed = mirror.HasFailed;
        }

        return shape;
    }

    /// <summary>Likewise for the header of an upload.</summary>
    public LearnerConfig? FindIn(Upload upload, LearnerConfig settings)
    {
        RecordBank header = NewHeader(upload.HeaderWords - 1);
        var mirror = new Mirror(storage, header);
        mirror.Select(header, upload.Address);
        bool isIntact = mirror.LoadFirst() && header.IsIntact(header.Words);
        HasFailed = mirror.HasFailed;
        bool isNew = header.Get(ImageHeader.BaseRowsField) == header.Get(ImageHeader.RowsField);
        return isIntact && isNew ? Read(header, settings) : null;
    }

    /// <summary>Whether an upload has a run of intact records from an offset on.</summary>
    public bool HasRecords(Upload upload, int offset, Section section, int count, int words)
    {
        var bank = new RecordBank(section, 1, words - 1, new Ledger());
        var mirror = new Mirror(storage, bank);
        bool areIntact = true;
        for (int slot = 0; areIntact && slot < count; slot++)
        {
            bank.OpenBlank(slot);
            mirror.Select(bank, upload.Address + offset + (slot * 8 * words));
            areIntact = mirror.LoadFirst() && bank.IsIntact(bank.Words);
            HasFailed = mirror.HasFailed;
        }

        return areIntact;
    }

    private static RecordBank NewHeader(int dataWords) => new(Section.Header, 1, dataWords, new Ledger());

    private static int[] Axis(RecordBank header, int firstField, int count)
    {
        int[] seconds = new int[count];
        for (int i = 0; i < count; i++)
        {
            seconds[i] = header.Get(firstField + i);
        }

        return seconds;
    }

    private static bool AreEqual(int[] axis, int[] other)
    {
        bool areEqual = axis.Length == other.Length;
        for (int i = 0; areEqual && i < axis.Length; i++)
        {
            areEqual = axis[i] == other[i];
        }

        return areEqual;
    }

    private LearnerConfig? Read(RecordBank header, LearnerConfig settings)
    {
        Version = header.Get(ImageHeader.VersionField);
        PlanCapacity = header.Get(ImageHeader.PlanField);
        int aosCount = header.Get(ImageHeader.AosCountField);
        int losCount = ImageHeader.LosCountOf(header.Get(ImageHeader.LosCountField));
        if (header.GetWide(ImageHeader.MagicField) != ImageHeader.Magic
            || !Numbers.Within(Version, ImageHeader.FirstVersion, ImageHeader.Version)
            || ImageHeader.DataWords(aosCount + losCount) != header.Words.Length - 1)
        {
            return null;
        }

        LearnerConfig shape = settings.Copy();
        shape.Rows = header.Get(ImageHeader.RowsField);
        shape.CounterBits = ImageHeader.CounterBitsOf(header.Get(ImageHeader.LosCountField));
        shape.AosOffsets = Axis(header, ImageHeader.OffsetsField, aosCount);
        shape.LosOffsets = Axis(header, ImageHeader.OffsetsField + aosCount, losCount);
        return shape.FindProblem() == null ? shape : null;
    }
}
