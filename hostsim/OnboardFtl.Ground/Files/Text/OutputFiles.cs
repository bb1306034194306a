using System.Text;

namespace OnboardFtl.Ground.Files;

/// <summary>
/// The files that one command writes. Each is written beside its target and renamed into place by
/// <see cref="Commit"/>, so a failure leaves every old file as it was.
/// </summary>
internal sealed class OutputFiles(params IEnumerable<string?> inputs) : IDisposable
{
    private readonly HashSet<string> _taken =
        [.. inputs.Where(path => !string.IsNullOrEmpty(path)).Select(path => RealPath(path!))];
    private readonly List<(string Draft, string Target)> _drafts = [];

    /// <summary>
    /// Claims a path before the work begins, so that a bad one fails early. Null if there is no path.
    /// </summary>
    public Draft? Claim(string? path)
    {
        if (path is null)
        {
            return null;
        }

        return Guard(path, () =>
        {
            // Renaming onto /dev/stdout or /dev/null would replace the device.
            if (Path.GetFullPath(path).StartsWith("/dev/", StringComparison.Ordinal)
                && !path.StartsWith("/dev/shm/", StringComparison.Ordinal))
            {
                return new Draft(path, path);
            }

            string target = RealPath(path);
            if (Directory.Exists(target))
            {
                throw new IOException();
            }

            if (!_taken.Add(target))
            {
                throw new InputException(
                    $"{path}: this command already reads or writes that file; choose another name");
            }

            string draft = $"{target}.{Environment.ProcessId}.tmp";

            // Only tried for now, so that an interrupted run leaves nothing behind.
            File.Create(draft, 1, FileOptions.DeleteOnClose).Dispose();
            _drafts.Add((draft, target));
            return new Draft(path, draft);
        });
    }

    public void Commit()
    {
        foreach (var (draft, target) in _drafts)
        {
            Guard(target, () =>
            {
                File.Move(draft, target, overwrite: true);
                return target;
            });
        }
    }

    public void Dispose() => _drafts.ForEach(file => File.Delete(file.Draft));

    private static string RealPath(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link
            ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
            : Path.GetFullPath(path);

    private static T Guard<T>(string path, Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{path}: cannot write: {InputFile.Cause(path, error)}");
        }
    }

    internal sealed class Draft(string name, string path)
    {
        public void WriteText(Action<TextWriter> write)
        {
            using var text = new StringWriter { NewLine = "\n" };
            write(text);
            WriteBytes(Encoding.UTF8.GetBytes(text.ToString()));
        }

        public void WriteBytes(byte[] bytes) => Guard(name, () =>
        {
            using var stream = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite);
            stream.Write(bytes);
            stream.Flush(flushToDisk: true);
            return name;
        });
    }
}
