using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Cli.Options;

/// <summary>Opens the memory image behind <c>--state</c>.</summary>
internal static class StateFile
{
    /// <summary>
    /// The stored grid and settings hold unless options say otherwise, and the table grows to take a log's rows.
    /// A new image has at least a default board's rows, so that it can be put on one.
    /// </summary>
    public static BoardImage Resume(string path, LearnerChanges changes, PassLog? log, Terminal terminal, bool mustExist)
    {
        InputFile? file = mustExist || Path.Exists(path) ? InputFile.Read(path) : null;
        if (file is null || (file.Bytes.Length == 0 && !mustExist))
        {
            var fresh = new LearnerConfig();
            fresh.Rows = Math.Max(fresh.Rows, log?.Rows.Count ?? 0);
            return BoardImage.Blank(changes.ApplyTo(fresh));
        }

        BoardImage image = Open(file, terminal);
        LearnerConfig config = image.ReadConfig();
        config.Rows = Math.Max(config.Rows, image.Rows.Union(log?.RowCodes ?? []).Count());
        changes.ApplyTo(config);
        LearnerConfig stored = image.Config.Learner.Copy();
        stored.Rows = Math.Max(stored.Rows, config.Rows);
        return config.Rows == stored.Rows && config.HasGridOf(stored) ? image.With(config) : throw new InputException(
            $"{path}: the image has {stored.ShapeBeside(config)}. A table may grow, but cannot shrink or change its counters: "
            + $"to go on from it, give {stored.OptionsBeside(config)}; for the other shape, run 'replay' on your log with a new --state file");
    }

    /// <summary>Names the log's rows and stations as an image does, if there is one that has learned something.</summary>
    public static PassLog Fit(string? path, LearnerChanges changes, PassLog log) => Learned(path) is { } image
        ? changes.Fit(log, image.ReadConfig()).SpeltFor(() => image.Rows.Select(row => row.Station))
        : changes.Fit(log);

    /// <summary>Null unless the file is an image with rows.</summary>
    public static BoardImage? Learned(string? path) =>
        File.Exists(path) && InputFile.Read(path) is { Bytes.Length: > 0 } file && BoardImage.Read(file) is var image && image.Rows.Any() ? image : null;

    /// <summary>Opens an image as it is, and says what is unusual about it.</summary>
    private static BoardImage Open(InputFile file, Terminal terminal)
    {
        var image = BoardImage.Read(file);
        EventQueue found = image.Module.Events;
        if (found.Repairs + found.Losses > 0)
        {
            terminal.Warn($"{file.Name}: the image is damaged: {found.Repairs} records were read from their other copy, and {found.Losses} are lost and start anew");
        }

        if (image.Mode != Mode.Active)
        {
            terminal.Warn($"{file.Name}: the image is in mode {image.Mode.Word()}, so it flies the initial pair");
        }

        return image;
    }
}
