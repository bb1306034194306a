namespace OnboardFtl.Ground.Boards;

/// <summary>Non-volatile memory in an array, which starts blank and grows as it is written.</summary>
internal sealed class MemoryStorage(byte[] bytes) : IStorage
{
    /// <summary>So that it need not grow for each entry of the history.</summary>
    private const int SpareBytes = 10_000;

    private byte[] _bytes = bytes;

    public int Size => int.MaxValue;

    public byte[] Bytes => _bytes;

    public bool Read(int address, byte[] buffer, int count)
    {
        Span<byte> stored = _bytes.AsSpan(Math.Min(address, _bytes.Length));
        buffer.AsSpan(0, count).Clear();
        stored[..Math.Min(count, stored.Length)].CopyTo(buffer);
        return true;
    }

    public bool Write(int address, byte[] buffer, int count)
    {
        if (address + count > _bytes.Length)
        {
            Array.Resize(ref _bytes, address + count + SpareBytes);
        }

        buffer.AsSpan(0, count).CopyTo(_bytes.AsSpan(address));
        return true;
    }
}
