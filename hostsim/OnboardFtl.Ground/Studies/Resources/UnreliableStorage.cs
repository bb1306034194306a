using OnboardFtl.Ground.Boards;

namespace OnboardFtl.Ground.Studies;

/// <summary>Storage that counts its transfers, and misbehaves when told to.</summary>
internal sealed class UnreliableStorage(int size = int.MaxValue) : IStorage
{
    private readonly MemoryStorage _cells = new([]);

    public int Size => size;

    public long Transfers { get; private set; }

    /// <summary>Says by its number whether a transfer fails.</summary>
    public Func<long, bool> Fails { get; set; } = _ => false;

    /// <summary>As on a bus that is held low, reads succeed and show nothing.</summary>
    public bool ReadsZeros { get; set; }

    /// <summary>As on a write-protected chip, writes succeed and change nothing.</summary>
    public bool IgnoresWrites { get; set; }

    public bool Read(int address, byte[] buffer, int count)
    {
        Array.Clear(buffer, 0, count);
        return !Fails(Transfers++) && (ReadsZeros || _cells.Read(address, buffer, count));
    }

    public bool Write(int address, byte[] buffer, int count) =>
        !Fails(Transfers++) && (IgnoresWrites || _cells.Write(address, buffer, count));

    public void Fill(int address, int count, byte value) =>
        _cells.Write(address, [.. Enumerable.Repeat(value, count)], count);

    public void Recover() => (Fails, ReadsZeros, IgnoresWrites) = (_ => false, false, false);
}
