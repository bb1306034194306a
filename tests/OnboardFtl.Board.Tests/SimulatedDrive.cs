namespace OnboardFtl.Board.Tests;

/// <summary>A littlefs drive. Opening makes an empty file, only closing commits, and that takes a free block for the new copy.</summary>
internal sealed class SimulatedDrive
{
    public Dictionary<string, byte[]> Files { get; init; } = [];

    /// <summary>A 256 KB drive has 64, of which its root directory takes at least two.</summary>
    public int Blocks { get; set; } = 62;

    /// <summary>After this many more opens, writes and closes of files for writing, the power fails.</summary>
    public int StepsToCut { get; set; } = int.MaxValue;

    public int Commits { get; private set; }

    public Action AfterCommit { get; set; }

    public bool WasCut => StepsToCut < 0;

    /// <summary>The drive as the next start finds it.</summary>
    public SimulatedDrive Remounted() => new() { Files = new(Files) };

    public Stream Open(string name, bool isWrite)
    {
        if (isWrite)
        {
            Step();
        }

        Files.TryAdd(name, []);
        return new OpenFile(this, name, Files[name]);
    }

    private void Step()
    {
        if (WasCut || --StepsToCut < 0)
        {
            throw new IOException("the power has failed");
        }
    }

    private void Commit(string name, byte[] bytes)
    {
        Step();
        bool hasRoom = bytes.Length <= 4096 && Files.Values.Count(file => file.Length > 0) < Blocks;
        Files[name] = hasRoom ? bytes : throw new IOException("the drive is full, or the file over one block");
        Commits++;
        AfterCommit?.Invoke();
    }

    private sealed class OpenFile : MemoryStream, IDisposable
    {
        private readonly SimulatedDrive _drive;
        private readonly string _name;
        private bool _isDirty;

        public OpenFile(SimulatedDrive drive, string name, byte[] stored)
        {
            (_drive, _name) = (drive, name);
            base.Write(stored, 0, stored.Length);
            Position = 0;
        }

        public override int Read(byte[] buffer, int offset, int count) => base.Read(buffer, offset, Math.Min(count, 100));

        public override void Write(byte[] buffer, int offset, int count)
        {
            _drive.Step();
            _isDirty = true;
            base.Write(buffer, offset, count);
        }

        public override void Close()
        {
            base.Close();
            if (_isDirty)
            {
                _isDirty = false;
                _drive.Commit(_name, ToArray());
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
