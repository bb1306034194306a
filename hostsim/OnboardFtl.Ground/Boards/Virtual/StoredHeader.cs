namespace OnboardFtl.Ground.Boards;

/// <summary>What an image's header says: its format version and the sizes of the module that wrote it.</summary>
internal sealed record StoredHeader(int Version, ModuleConfig Shape)
{
    /// <summary>Finds an intact header of a format that this release reads, as a board would.</summary>
    public static StoredHeader? Find(byte[] bytes)
    {
        var finder = new ShapeFinder(new MemoryStorage(bytes));
        if (finder.ShapeOfImage(new LearnerConfig()) is not { } learner)
        {
            return null;
        }

        var shape = new ModuleConfig { Learner = learner, PlanCapacity = finder.Header.PlanCapacity };
        return shape.FindProblem() is null ? new StoredHeader(finder.Header.Version, shape) : null;
    }

    /// <summary>The version that some bytes claim, intact or not.</summary>
    public static int? VersionOf(byte[] bytes) =>
        bytes.Length >= 8 && BitConverter.ToInt32(bytes, 2 * ImageHeader.MagicField) == ImageHeader.Magic
            ? BitConverter.ToUInt16(bytes, 2 * ImageHeader.VersionField)
            : null;
}
