namespace OnboardFtl.Flight;

/// <summary>Reads a stored image's grid and rows before there is a module to hold it. For start-up only: it allocates.</summary>
internal sealed class ShapeFinder
{
    /// <summary>The module's buffers are as large as this many rows.</summary>
    private const int RowsOfBuffers = 4;

    /// <summary>It holds the header that was found last.</summary>
    public readonly HeaderReader Header;

    private readonly Bus _bus;
    private readonly Upload _upload;

    public ShapeFinder(IStorage? storage)
    {
        _bus = new Bus(storage, HeaderReader.BufferBytes);
        _upload = new Upload(_bus, new Mirror(_bus, Upload.NoteBytes / 2), new Ledger());
        Header = new HeaderReader(_bus, new long[ImageHeader.DataWords(2) + 1]);
    }

    public static int RowWords(int pairCount, int counterBits) => OrbitRow.DataWords(pairCount, counterBits) + 1;

    public static int RowWords(LearnerConfig shape) => RowWords(shape.AosOffsets.Length * shape.LosOffsets.Length, shape.CounterBits);

    public static long TableBytes(int rows, int rowWords) => 8L * (rows + RowsOfBuffers) * rowWords;

    public static bool HaveOneGrid(LearnerConfig one, LearnerConfig other) =>
        one.CounterBits == other.CounterBits && AreEqual(one.AosOffsets, other.AosOffsets) && AreEqual(one.LosOffsets, other.LosOffsets);

    /// <summary>
    /// The shape to start with: that of an upload which is due, or else of the image, as long as it fits. Failing both
    /// it is the firmware's own, on whose grid a stored table also grows.
    /// </summary>
    public LearnerConfig Choose(LearnerConfig own, int planCapacity, int maxTableBytes)
    {
        if (_bus.Size < 2 * HeaderReader.BufferBytes)
        {
            return own;
        }

        _upload.LoadNote();
        bool isWaiting = _upload.State >= UploadState.Checked && Header.ReadSingle(_upload.Address) == Result.Done;
        LearnerConfig? uploaded = isWaiting && Header.BaseRows == Header.Rows ? ShapeInHeader(own) : null;
        if (Fits(uploaded, planCapacity, maxTableBytes))
        {
            return uploaded!;
        }

        LearnerConfig? stored = ShapeOfImage(own);
        if (!Fits(stored, planCapacity, maxTableBytes))
        {
            return own;
        }

        return HaveOneGrid(stored!, own) && stored!.Rows < own.Rows && !_upload.IsInstalling ? own : stored!;
    }

    /// <summary>Some settings in the shape of the stored image, or null if it has no good header.</summary>
    public LearnerConfig? ShapeOfImage(LearnerConfig settings) => Header.ReadImage() == Result.Done ? ShapeInHeader(settings) : null;

    private static bool AreEqual(int[] axis, int[] other)
    {
        bool areEqual = axis.Length == other.Length;
        for (int i = 0; areEqual && i < axis.Length; i++)
        {
            areEqual = axis[i] == other[i];
        }

        return areEqual;
    }

    private bool Fits(LearnerConfig? shape, int planCapacity, int maxTableBytes) =>
        shape != null && Header.PlanCapacity == planCapacity && TableBytes(shape.Rows, RowWords(shape)) <= maxTableBytes;

    private LearnerConfig? ShapeInHeader(LearnerConfig settings)
    {
        if (!Header.HasMagic || Header.Version > ImageHeader.Version || Header.AosCount > LearnerConfig.MaxOffsetsPerAxis)
        {
            return null;
        }

        LearnerConfig shape = settings.Copy();
        shape.Rows = Header.Rows;
        shape.CounterBits = Header.CounterBits;
        shape.AosOffsets = Axis(ImageHeader.OffsetsField, Header.AosCount);
        shape.LosOffsets = Axis(ImageHeader.OffsetsField + Header.AosCount, Header.LosCount);
        return shape.FindProblem() == null ? shape : null;
    }

    private int[] Axis(int firstField, int count)
    {
        int[] seconds = new int[count];
        for (int i = 0; i < count; i++)
        {
            seconds[i] = Header.Get(firstField + i);
        }

        return seconds;
    }
}
