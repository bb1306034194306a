using Microsoft.Win32.SafeHandles;

namespace OnboardFtl.Ground.Boards;

/// <summary>
/// Non-volatile memory in a file, written in place like a chip. It outlives a killed process, not a host's power cut.
/// </summary>
internal sealed class FileStorage : IStorage, IDisposable
{
    private readonly SafeFileHandle _file;

    public FileStorage(string path)
    {
        try
        {
            _file = File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{path}: cannot open: {InputFile.Cause(path, error)}");
        }
    }

    public int Size => int.MaxValue;

    public bool Read(int address, byte[] buffer, int count) => Try(() =>
    {
        // Past its end the file is a blank chip.
        Span<byte> wanted = buffer.AsSpan(0, count);
        wanted[RandomAccess.Read(_file, wanted, address)..].Clear();
    });

    public bool Write(int address, byte[] buffer, int count) =>
        Try(() => RandomAccess.Write(_file, buffer.AsSpan(0, count), address));

    public void Dispose() => _file.Dispose();

    private static bool Try(Action transfer)
    {
        try
        {
            transfer();
            return true;
        }
        catch (Exception error) when (error is IOException or NotSupportedException)
        {
            return false;
        }
    }
}
