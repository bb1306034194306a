using System.Collections;

namespace System.IO;

enum FileMode
{
    Open,
    OpenOrCreate,
}

enum FileAccess
{
    Read,
    ReadWrite,
}

enum SeekOrigin
{
    Begin,
}

static class File
{
    public static readonly ArrayList Paths = new();
    public static readonly ArrayList Contents = new();

    public static bool Exists(string path) => Paths.Contains(path);
}

/// <summary>A file of at most 4 KB on drive I:. As on an ESP32, closing commits it.</summary>
class Stream : IDisposable
{
    private readonly byte[] _bytes = new byte[4096];
    private readonly int _file;
    private int _length;
    private int _position;

    protected Stream(string path, FileMode mode)
    {
        if (mode == FileMode.OpenOrCreate && !File.Exists(path) && path.IndexOf(@"I:\") == 0)
        {
            File.Paths.Add(path);
            File.Contents.Add(new byte[0]);
        }

        _file = File.Paths.IndexOf(path);
        byte[] stored = (byte[])File.Contents[_file];
        _length = stored.Length;
        stored.CopyTo(_bytes, 0);
    }

    public long Seek(long offset, SeekOrigin origin) => _position = (int)offset;

    public int Read(byte[] buffer, int offset, int count)
    {
        int read = count < _length - _position ? count : _length - _position;
        if (read <= 0)
        {
            return 0;
        }

        Array.Copy(_bytes, _position, buffer, offset, read);
        _position += read;
        return read;
    }

    public void Write(byte[] buffer, int offset, int count)
    {
        Array.Copy(buffer, offset, _bytes, _position, count);
        _position += count;
        _length = _position > _length ? _position : _length;
    }

    public void Dispose() => Close();

    public void Close()
    {
        byte[] stored = new byte[_length];
        Array.Copy(_bytes, stored, _length);
        File.Contents[_file] = stored;
    }
}

sealed class FileStream(string path, FileMode mode, FileAccess access) : Stream(path, mode)
{
    public FileAccess Access => access;
}
