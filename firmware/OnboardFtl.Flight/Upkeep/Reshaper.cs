namespace OnboardFtl.Flight;

/// <summary>At start-up, hands the plan and mode on to a checked upload of another shape, for the next start to install.</summary>
/// <remarks>Only a module in the old shape knows where they are, so a change of shape takes two starts.</remarks>
internal sealed class Reshaper(RecordStore store, Settings settings, PassPlan plan, EventQueue events)
{
    private readonly Upload _upload = store.Upload;

    /// <summary>True if the module must start again. Until the note is saved, a power cut leaves the old image in force.</summary>
    public bool HandOver(ShapeFinder finder, LearnerConfig own, int maxTableBytes)
    {
        if (!store.IsInUse || _upload.State != UploadState.Checked)
        {
            return false;
        }

        LearnerConfig? shape = finder.FindIn(_upload, own);
        if (shape == null || finder.PlanCapacity != plan.Records.Count || !IsAsAnnounced(shape) || !ShapeFinder.Fits(shape, maxTableBytes))
        {
            events.Note(EventId.ShapeRefused, _upload.Digest, 0);
            return false;
        }

        if (!CopyPlan() || !settings.Open())
        {
            return false;
        }

        _upload.Operations = settings.Operations;
        _upload.BeginInstalling();
        if (_upload.SaveNote())
        {
            return true;
        }

        // The stored note may be old or new, so storage is read anew before anything more is written.
        store.Health.Refuse(StorageState.Absent);
        return false;
    }

    private bool IsAsAnnounced(LearnerConfig shape)
    {
        int rowWords = ShapeFinder.RowWords(shape.AosOffsets.Length, shape.LosOffsets.Length);
        return store.Layout.BytesWith(_upload.HeaderWords, shape.Rows, rowWords) == 2L * _upload.Bytes;
    }

    private bool CopyPlan()
    {
        RecordBank passes = plan.Records;
        int shift = 2 * 8 * (_upload.HeaderWords - store.Layout.Header.Words.Length);
        bool isCopied = true;
        for (int slot = 0; isCopied && slot < passes.Count; slot++)
        {
            isCopied = passes.Open(slot) && _upload.Write(passes, store.Layout.AddressOf(passes, slot) + shift);
        }

        return isCopied;
    }
}
