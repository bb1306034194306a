namespace OnboardFtl.Flight;

/// <summary>The telecommands that upload a table. The old table flies on until the new one is whole and checked.</summary>
internal sealed class LoadCommands(
    Packet command, Reports reports, RecordStore store, Reconciler reconciler, Inspector inspector, Settings settings, EventQueue events, int maxTableBytes)
{
    public const int ChunkBytes = LoadChunk.Bytes >> 8;

    private readonly Upload _upload = store.Upload;
    private readonly ImageLayout _layout = store.Layout;

    // How far the check of an upload has come.
    private int _checkedBytes;
    private long _hash;
    private bool _isInstalling;

    public Status Begin(bool hasCounters)
    {
        int rows = command.Get(BeginLoad.Rows);
        int aosCount = command.Get(BeginLoad.AosCount);
        int losCount = command.Get(BeginLoad.LosCount);
        int counterBits = command.Get(BeginLoad.CounterBits);
        int reshapes = command.Get(BeginLoad.Reshapes);
        if (rows == 0 || !IsAxisLength(aosCount) || !IsAxisLength(losCount) || !Numbers.Within(counterBits, 1, LearnerConfig.MaxCounterBits) || reshapes > 1)
        {
            return Status.BadArgument;
        }

        int rowWords = ShapeFinder.RowWords(aosCount * losCount, counterBits);
        if (reshapes == 1 && ShapeFinder.TableBytes(rows, rowWords) > maxTableBytes)
        {
            return maxTableBytes <= 0 ? Status.FixedShape : Status.TooLargeForRam;
        }

        if (!reconciler.IsInUse)
        {
            return Status.NoStorage;
        }

        int headerWords = ImageHeader.DataWords(aosCount + losCount) + 1;
        int counterBytes = hasCounters ? 8 * (StationCounters.DataWords(aosCount + losCount) + 1) : 0;
        long bytes = _layout.UploadBytesWith(headerWords, rows, rowWords) + (StationCounters.Slots * counterBytes);
        if (reshapes == 0 && bytes != _layout.UploadBytes(hasCounters))
        {
            return Status.BadArgument;
        }

        Status status = IsUnderWay(bytes, reshapes == 1)
            ? Status.Ok
            : Place(bytes, _layout.GapWith(rowWords), counterBytes, headerWords);
        return status == Status.Ok ? SaveNoteAndReport() : status;
    }

    /// <summary>The part is read back at once, so that a bad cell is named and not merely spoils the digest.</summary>
    public Status StoreChunk()
    {
        int offset = command.Get(LoadChunk.Offset);
        if (!reconciler.IsInUse)
        {
            return Status.NoStorage;
        }

        if (_upload.State != UploadState.Receiving || !Numbers.Within(offset, 0, _upload.ReceivedBytes) || offset % ChunkBytes != 0)
        {
            return Status.OutOfTurn;
        }

        int count = Numbers.Min(ChunkBytes, _upload.Bytes - offset);
        Result result = store.Bus.WriteChecked(_upload.Address + offset, command.Bytes, Field.StartOf(LoadChunk.Bytes), count);
        if (result == Result.Damaged)
        {
            events.Note(EventId.UploadCellBad, _upload.Address + offset, count);
            return Status.BadUpload;
        }

        if (result == Result.TryLater)
        {
            return Status.NoStorage;
        }

        _upload.ReceivedBytes = Numbers.Max(_upload.ReceivedBytes, offset + count);
        return reconciler.SaveUploadNote() ? Status.Ok : Status.NoStorage;
    }

    /// <summary>One step: reads a part back for the digest, or waits until the records are in place.</summary>
    public Status Finish(bool isFirst)
    {
        if (isFirst)
        {
            _checkedBytes = 0;
            _hash = 0;
            _isInstalling = false;
        }

        if (_isInstalling)
        {
            return reconciler.HasWork ? Commands.Unfinished : reconciler.IsInUse ? reports.SendUpload() : Status.NotStored;
        }

        if (!reconciler.IsInUse)
        {
            return Status.NoStorage;
        }

        if (_upload.Digest != command.Get(FinishLoad.Digest) || _upload.Bytes == 0 || _upload.ReceivedBytes != _upload.Bytes)
        {
            return Status.OutOfTurn;
        }

        if (_upload.State != UploadState.Receiving)
        {
            return reports.SendUpload();
        }

        return _checkedBytes < _upload.Bytes ? CheckOne() : Conclude();
    }

    private static bool IsAxisLength(int count) => Numbers.Within(count, 1, LearnerConfig.MaxOffsetsPerAxis);

    private bool IsUnderWay(long bytes, bool reshapes) =>
        _upload.State != UploadState.None
        && _upload.Digest == command.Get(BeginLoad.Digest)
        && _upload.Bytes == bytes
        && _upload.Reshapes == reshapes;

    /// <summary>Finds room for a new upload: beyond all else, or failing that over the stored table.</summary>
    /// <param name="uploadBytes">Its image has two copies of each record, a gap and the history.</param>
    /// <param name="gapBytes">That gap.</param>
    /// <param name="counterBytes">Those of one station's counters, or 0 if the upload has none.</param>
    /// <param name="headerWords">Those of the upload's header.</param>
    private Status Place(long uploadBytes, int gapBytes, int counterBytes, int headerWords)
    {
        if (!settings.Open())
        {
            return Commands.Unfinished;
        }

        int end = ImageLayout.NoteAddress(store.Bus.Size);
        int imageEnd = counterBytes == 0 ? end : ImageLayout.SpareAddress(store.Bus.Size);
        if (_layout.End > end || (2 * uploadBytes) + gapBytes + _layout.HistoryBytes > imageEnd)
        {
            return Status.TooLargeForStorage;
        }

        // From here on, moving the records into place overwrites none that is still to be moved.
        int bytes = (int)uploadBytes;
        int leadBytes = gapBytes + (counterBytes == 0 ? 0 : _layout.HistoryBytes + counterBytes);
        int lowest = Numbers.Max(bytes + leadBytes, _layout.AddressOf(_layout.Rows, 0));
        if (lowest + bytes > end)
        {
            return Status.TooLargeForStorage;
        }

        // It leaves the spare header alone, unless only that room keeps it off the table.
        int highest = Numbers.Max(ImageLayout.SpareAddress(store.Bus.Size) - bytes, Numbers.Max(lowest, _layout.End));
        bool hasOwnRoom = highest + bytes <= end;
        _upload.KeepOptions(settings.Options.Words);
        _upload.State = UploadState.Receiving;
        _upload.DisplacesTable |= !hasOwnRoom;
        _upload.Reshapes = command.Get(BeginLoad.Reshapes) == 1;
        _upload.HeaderWords = headerWords;
        _upload.Address = hasOwnRoom ? highest : lowest;
        _upload.Bytes = bytes;
        _upload.ReceivedBytes = 0;
        _upload.Digest = command.Get(BeginLoad.Digest);
        return Status.Ok;
    }

    private Status CheckOne()
    {
        int count = Numbers.Min(ChunkBytes, _upload.Bytes - _checkedBytes);
        if (!store.Bus.Read(_upload.Address + _checkedBytes, store.Bus.Buffer, count))
        {
            return Status.NoStorage;
        }

        _hash = Upload.Hash(_hash, store.Bus.Buffer, count);
        _checkedBytes += count;
        return Commands.Unfinished;
    }

    private Status Conclude()
    {
        Result result = (int)_hash != _upload.Digest ? Result.Damaged : _upload.Reshapes ? Result.Done : inspector.CheckUploadShape();
        if (result == Result.TryLater)
        {
            return Status.NoStorage;
        }

        if (result == Result.Damaged)
        {
            _upload.Reject();
            return reconciler.SaveUploadNote() ? Status.BadUpload : Status.NoStorage;
        }

        if (_upload.Reshapes)
        {
            _upload.State = UploadState.Checked;
            return SaveNoteAndReport();
        }

        _isInstalling = true;
        reconciler.Install();
        return Commands.Unfinished;
    }

    private Status SaveNoteAndReport() => reconciler.SaveUploadNote() ? reports.SendUpload() : Status.NoStorage;
}
