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
        if (shape == null || finder.PlanCapacity != plan.Records.Count || !ShapeFinder.Fits(shape, maxTableBytes) || !IsWhole(finder, shape))
        {
            Refuse(isForGood: !finder.HasFailed);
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

    /// <summary>The upload may have waited long since its check. Its place for the plan is about to be overwritten.</summary>
    private bool IsWhole(ShapeFinder finder, LearnerConfig shape)
    {
        int offset = 8 * _upload.HeaderWords;
        bool isWhole = true;
        for (Section section = Section.Settings; isWhole && (int)section < store.Layout.Banks.Length; section++)
        {
            RecordBank own = store.Layout.Banks[(int)section];
            int count = section == Section.Rows ? shape.Rows : own.Count;
            int words = section == Section.Rows ? ShapeFinder.RowWords(shape) : own.Words.Length;
            isWhole = section == Section.Plan || finder.HasRecords(_upload, offset, section, count, words);
            offset += 8 * count * words;
        }

        return isWhole && offset == _upload.Bytes;
    }

    private void Refuse(bool isForGood)
    {
        events.Note(EventId.ShapeRefused, _upload.Digest, 0);
        if (isForGood)
        {
            _upload.State = UploadState.Receiving;
            _upload.ReceivedBytes = 0;
            store.SaveUploadNote();
        }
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
