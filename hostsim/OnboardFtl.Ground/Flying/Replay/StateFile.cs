using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Missions;

namespace OnboardFtl.Ground.Flying;

/// <summary>Opens the memory image behind <c>--state</c>.</summary>
internal static class StateFile
{
    /// <summary>Null unless the file is an image with rows.</summary>
    public static KeptTable? TableIn(string? path)
    {
        if (!File.Exists(path) || InputFile.Read(path) is not { Bytes.Length: > 0 } file)
        {
            return null;
        }

        var image = BoardImage.Read(file);
        return image.Rows.Any()
            ? new KeptTable(image.ReadConfig(), IsInUse: true, () => image.Rows.Select(row => row.Station))
            : null;
    }

    /// <summary>A new image has at least a default board's rows, so that it can be put on one.</summary>
    public static BoardImage ResumeOrStart(string path, LearnerChanges changes, PassLog log, Action<string> warn)
    {
        if (Path.Exists(path) && InputFile.Read(path) is { Bytes.Length: > 0 } file)
        {
            return Resume(file, changes, log.RowCodes, warn);
        }

        var fresh = new LearnerConfig();
        fresh.Rows = Math.Max(fresh.Rows, log.Rows.Count);
        return BoardImage.Blank(changes.ApplyTo(fresh));
    }

    /// <summary>The stored grid and settings hold unless they are changed, and the table grows for new rows.</summary>
    public static BoardImage Resume(
        InputFile file, LearnerChanges changes, IEnumerable<(int, int)> newRows, Action<string> warn)
    {
        BoardImage image = Open(file, warn);
        LearnerConfig config = image.ReadConfig();
        config.Rows = Math.Max(config.Rows, image.Rows.Union(newRows).Count());
        changes.ApplyTo(config);
        LearnerConfig stored = image.Config.Learner.Copy();
        stored.Rows = Math.Max(stored.Rows, config.Rows);
        if (config.Rows != stored.Rows || !config.HasGridOf(stored))
        {
            throw new InputException($"{file.Name}: the image has {stored.ShapeBeside(config)}. A table may grow, "
                + $"but cannot shrink or change its counters: to go on from it, give {stored.OptionsBeside(config)}; "
                + "for the other shape, run 'replay' on your log with a new --state file");
        }

        return image.With(config);
    }

    /// <summary>Opens an image as it is, and says what is unusual about it.</summary>
    private static BoardImage Open(InputFile file, Action<string> warn)
    {
        var image = BoardImage.Read(file);
        EventQueue found = image.Module.Events;
        if (found.Repairs + found.Losses > 0)
        {
            warn($"{file.Name}: the image is damaged: {found.Repairs} records were read from their other copy, "
                + $"and {found.Losses} are lost and start anew");
        }

        if (image.Mode != Mode.Active)
        {
            warn($"{file.Name}: the image is in mode {image.Mode.Word()}, so it flies the initial pair");
        }

        return image;
    }
}
