namespace OnboardFtl.Ground.Boards;

/// <summary>What an image's header says: its format version and the sizes of the module that wrote it.</summary>
internal sealed record StoredHeader(int Version, ModuleConfig Shape)
{
    /// <summary>Finds an intact header of a format that this release reads. Its length is not known beforehand.</summary>
    public static StoredHeader? Find(byte[] bytes)
    {
        int mostWords = ImageHeader.DataWords(2 * LearnerConfig.MaxOffsetsPerAxis);
        var storage = new MemoryStorage([.. bytes.Take(2 * 8 * (mostWords + 1))]);
        for (int dataWords = ImageHeader.DataWords(2); dataWords <= mostWords; dataWords++)
        {
            var header = new RecordBank(Section.Header, 1, dataWords, new Ledger());
            var mirror = new Mirror(storage, header);
            mirror.Select(header, 0);
            if (mirror.Load() && Read(header) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    /// <summary>The version that some bytes claim, intact or not.</summary>
    public static int? VersionOf(byte[] bytes) =>
        bytes.Length >= 8 && BitConverter.ToInt32(bytes, 2 * ImageHeader.MagicField) == ImageHeader.Magic
            ? BitConverter.ToUInt16(bytes, 2 * ImageHeader.VersionField)
            : null;

    private static StoredHeader? Read(RecordBank header)
    {
        int version = header.Get(ImageHeader.VersionField);
        int aosCount = header.Get(ImageHeader.AosCountField), losCount = header.Get(ImageHeader.LosCountField);
        if (header.GetWide(ImageHeader.MagicField) != ImageHeader.Magic
            || version is < ImageHeader.FirstVersion or > ImageHeader.Version
            || ImageHeader.DataWords(aosCount + losCount) != header.Words.Length - 1)
        {
            return null;
        }

        int[] offsets = [.. Enumerable.Range(ImageHeader.OffsetsField, aosCount + losCount).Select(header.Get)];
        var shape = new ModuleConfig
        {
            Learner = new LearnerConfig { Rows = header.Get(ImageHeader.RowsField), AosOffsets = offsets[..aosCount], LosOffsets = offsets[aosCount..] },
            PlanCapacity = header.Get(ImageHeader.PlanField),
        };
        return shape.FindProblem() is null ? new StoredHeader(version, shape) : null;
    }
}
