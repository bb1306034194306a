using System;

namespace OnboardFtl.Flight;

/// <summary>The telecommands that upload a table. The old table flies on until the new one is whole and checked.</summary>
internal sealed class LoadCommands(
    Packet command, Reports reports, RecordStore store, Caretaker caretaker, History history, Settings settings, int maxTableBytes)
{
    public const int ChunkBytes = LoadChunk.Bytes >> 8;

    public bool IsRestartAsked;

    // How far the check of an upload has come.
    private int _checkedBytes;
    private long _hash;
    private bool _isInstalling;

    public Status Begin()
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

        int rowWords = OrbitRow.DataWords(aosCount * losCount, counterBits) + 1;
        if (reshapes == 1 && ShapeFinder.TableBytes(rows, rowWords) > maxTableBytes)
        {
            return maxTableBytes <= 0 ? Status.FixedShape : Status.TooLargeForRam;
        }

        if (!store.IsInUse)
        {
            return Status.NoStorage;
        }

        int headerWords = ImageHeader.DataWords(aosCount + losCount) + 1;
        long imageBytes = store.Layout.BytesWith(headerWords, rows, rowWords);
        if (reshapes == 0 && imageBytes != store.Layout.BytesIn(ImageHeader.Version))
        {
            return Status.BadArgument;
        }

        bool isUnderWay = IsUnderWay(command.Get(BeginLoad.Digest)) && imageBytes == 2L * store.Upload.Bytes && store.Upload.Reshapes == (reshapes == 1);
        Status status = isUnderWay ? Status.Ok : Place(imageBytes, store.Layout.GapWith(rowWords), headerWords);
        if (status != Status.Ok)
        {
            return status;
        }

        return store.SaveUploadNote() ? reports.SendUpload() : Status.NoStorage;
    }

    public Status StoreChunk()
    {
        int offset = command.Get(LoadChunk.Offset);
        if (!store.IsInUse)
        {
            return Status.NoStorage;
        }

        if (store.Upload.State != UploadState.Receiving || !Numbers.Within(offset, 0, store.Upload.ReceivedBytes) || offset % ChunkBytes != 0)
        {
            return Status.OutOfTurn;
        }

        int count = Numbers.Min(ChunkBytes, store.Upload.Bytes - offset);
        Array.Copy(command.Bytes, Field.StartOf(LoadChunk.Bytes), store.Mirror.Buffer, 0, count);
        if (!store.Mirror.WriteBytes(store.Upload.Address + offset, store.Mirror.Buffer, count))
        {
            return Status.NoStorage;
        }

        store.Upload.ReceivedBytes = Numbers.Max(store.Upload.ReceivedBytes, offset + count);
        return store.SaveUploadNote() ? Status.Ok : Status.NoStorage;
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
            return AwaitInstalling();
        }

        int digest = command.Get(FinishLoad.Digest);
        if (!store.IsInUse)
        {
            return Status.NoStorage;
        }

        if (store.Upload.Digest != digest || store.Upload.Bytes == 0 || store.Upload.ReceivedBytes != store.Upload.Bytes)
        {
            return Status.OutOfTurn;
        }

        if (store.Upload.State != UploadState.Receiving)
        {
            return reports.SendUpload();
        }

        return _checkedBytes < store.Upload.Bytes ? CheckOne() : Conclude();
    }

    public Status AskForRestart()
    {
        IsRestartAsked = maxTableBytes > 0;
        return IsRestartAsked ? Status.Ok : Status.FixedShape;
    }

    private static bool IsAxisLength(int count) => Numbers.Within(count, 1, LearnerConfig.MaxOffsetsPerAxis);

    private bool IsUnderWay(int digest) => store.Upload.State != UploadState.None && store.Upload.Digest == digest;

    /// <summary>Finds room for a new upload: beyond all else, or failing that over the stored table.</summary>
    private Status Place(long imageBytes, int gapBytes, int headerWords)
    {
        if (!settings.Open())
        {
            return Commands.Unfinished;
        }

        int end = store.Upload.NoteAddress;
        int ownEnd = store.Layout.HistoryAddress + history.Bytes;
        if (ownEnd > end || imageBytes + gapBytes + history.Bytes > end)
        {
            return Status.TooLargeForStorage;
        }

        // From here on, moving the records into place overwrites none that is still to be moved.
        int bytes = (int)(imageBytes / 2);
        int lowest = Numbers.Max(bytes + gapBytes, store.Layout.AddressOf(store.Layout.Banks[(int)Section.Rows], 0));
        if (lowest + bytes > end)
        {
            return Status.TooLargeForStorage;
        }

        bool hasOwnRoom = end - bytes >= ownEnd;
        store.Upload.KeepOptions(settings.Options);
        store.Upload.State = UploadState.Receiving;
        store.Upload.DisplacesTable |= !hasOwnRoom;
        store.Upload.Reshapes = command.Get(BeginLoad.Reshapes) == 1;
        store.Upload.HeaderWords = headerWords;
        store.Upload.Address = hasOwnRoom ? end - bytes : lowest;
        store.Upload.Bytes = bytes;
        store.Upload.ReceivedBytes = 0;
        store.Upload.Digest = command.Get(BeginLoad.Digest);
        return Status.Ok;
    }

    private Status CheckOne()
    {
        int count = Numbers.Min(ChunkBytes, store.Upload.Bytes - _checkedBytes);
        if (!store.Mirror.ReadBytes(store.Upload.Address + _checkedBytes, store.Mirror.Buffer, count))
        {
            return Status.NoStorage;
        }

        _hash = Upload.Hash(_hash, store.Mirror.Buffer, count);
        _checkedBytes += count;
        return Commands.Unfinished;
    }

    private Status Conclude()
    {
        if (!settings.Open())
        {
            return Commands.Unfinished;
        }

        store.Layout.Header.OpenBlank(0);
        bool hasItsShape = store.Upload.Reshapes || (store.Upload.Read(store.Layout.Header, 0) && ImageHeader.IsExactly(store.Layout.Header, store.Layout));
        if ((int)_hash != store.Upload.Digest || !hasItsShape)
        {
            store.Upload.ReceivedBytes = 0;
            return store.SaveUploadNote() ? Status.BadUpload : Status.NoStorage;
        }

        if (store.Upload.Reshapes)
        {
            store.Upload.State = UploadState.Checked;
            return store.SaveUploadNote() ? reports.SendUpload() : Status.NoStorage;
        }

        store.Upload.Operations = settings.Operations;
        _isInstalling = true;
        caretaker.Install();
        return Commands.Unfinished;
    }

    private Status AwaitInstalling()
    {
        if (caretaker.IsMounting)
        {
            return Commands.Unfinished;
        }

        return store.IsInUse ? reports.SendUpload() : Status.NotStored;
    }
}
