namespace OnboardFtl.Board.Tests;

/// <summary>An ESP32's littlefs drive under nanoCLR's file driver. <see cref="SimulatedDriveTests"/> holds it to the real ones.</summary>
/// <remarks>
/// Every open, also to read, adds a commit to the directory's log, and a full log costs an erase. What is written
/// counts only once its file is closed, and takes new blocks from there to the file's end. Unlike littlefs, this drive
/// also gives a block to a file of 512 bytes or less.
/// </remarks>
internal sealed class SimulatedDrive
{
    private const int BlockBytes = 4096;
    private const int CommitBytes = 128;

    // What is left of the directory's log once it is compacted.
    private const int DirectoryHeadBytes = 64;
    private const int DirectoryBytesPerFile = 37;

    private int _logBytes = CommitBytes;

    public Dictionary<string, byte[]> Files { get; init; } = [];

    /// <summary>A 256 KB drive has 64, of which its root directory takes two, and two more once it is worn.</summary>
    public int Blocks { get; set; } = 60;

    /// <summary>After this many more opens, writes and closes of files for writing, the power fails.</summary>
    public int StepsToCut { get; set; } = int.MaxValue;

    /// <summary>The next open of this file meets a read error in <c>stat</c>. The driver takes the file for missing, and empties it.</summary>
    public string FailsStatOf { get; set; }

    public int Opens { get; private set; }

    /// <summary>Of files that were written to.</summary>
    public int Commits { get; private set; }

    /// <summary>Of blocks of 4 KB, for files and for the directory.</summary>
    public int Erases { get; private set; }

    public Action AfterCommit { get; set; }

    public bool WasCut => StepsToCut < 0;

    /// <summary>The drive as the next start finds it.</summary>
    public SimulatedDrive Remounted() => new() { Files = new(Files), _logBytes = _logBytes };

    public Stream Open(string name, bool isWrite)
    {
        if (isWrite)
        {
            Step();
        }

        Opens++;
        if (Files.TryAdd(name, []))
        {
            Log();
        }

        if (name == FailsStatOf)
        {
            (Files[name], FailsStatOf) = ([], null);
        }

        return new OpenFile(this, name, Files[name], hasCompacted: Log());
    }

    private static int BlocksOf(long bytes) => (int)((bytes + BlockBytes - 1) / BlockBytes);

    private void Step()
    {
        if (WasCut || --StepsToCut < 0)
        {
            throw new IOException("the power has failed");
        }
    }

    /// <summary>Adds a commit to the directory, and returns whether that compacted it.</summary>
    private bool Log(bool mustCompact = false)
    {
        _logBytes += CommitBytes;
        if (_logBytes <= BlockBytes && !mustCompact)
        {
            return false;
        }

        Erases++;
        _logBytes = (DirectoryHeadBytes + (DirectoryBytesPerFile * Files.Count) + CommitBytes - 1) / CommitBytes * CommitBytes;
        return true;
    }

    private void Commit(string name, byte[] bytes, long firstChanged, bool mustCompact)
    {
        Step();
        int newBlocks = BlocksOf(bytes.Length) - (int)(Math.Min(firstChanged, Files[name].Length) / BlockBytes);

        // The driver ignores a failure to flush, so a write to a full drive is lost without a word.
        if (Files.Values.Sum(file => BlocksOf(file.Length)) + newBlocks <= Blocks)
        {
            Files[name] = bytes;
            Erases += newBlocks;
            Log(mustCompact);
            Commits++;
            AfterCommit?.Invoke();
        }
    }

    private sealed class OpenFile : MemoryStream, IDisposable
    {
        private readonly SimulatedDrive _drive;
        private readonly string _name;

        /// <summary>littlefs does not append to a log that it has compacted since the file was looked up.</summary>
        private readonly bool _hasCompacted;
        private long? _firstChanged;

        public OpenFile(SimulatedDrive drive, string name, byte[] stored, bool hasCompacted)
        {
            (_drive, _name, _hasCompacted) = (drive, name, hasCompacted);
            base.Write(stored, 0, stored.Length);
            Position = 0;
        }

        public override int Read(byte[] buffer, int offset, int count) => base.Read(buffer, offset, Math.Min(count, 100));

        public override void Write(byte[] buffer, int offset, int count)
        {
            _drive.Step();
            _firstChanged = Math.Min(Position, _firstChanged ?? Position);
            base.Write(buffer, offset, count);
        }

        public override void Close()
        {
            base.Close();
            if (_firstChanged is { } firstChanged)
            {
                _firstChanged = null;
                _drive.Commit(_name, ToArray(), firstChanged, _hasCompacted);
            }
        }

        /// <summary>As in nanoFramework, it hides a failure to close.</summary>
        void IDisposable.Dispose()
        {
            try
            {
                Close();
            }
            catch (IOException)
            {
            }
        }
    }
}
