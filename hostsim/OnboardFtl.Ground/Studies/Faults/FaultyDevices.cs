using OnboardFtl.Ground.Boards;

namespace OnboardFtl.Ground.Studies;

/// <summary>Storage that can lose its power after any byte, have a bit stuck, fail to answer or be slow.</summary>
/// <param name="stall">Lets some milliseconds go by without a tick.</param>
internal sealed class FaultyStorage(Action<int> stall) : IStorage
{
    private readonly MemoryStorage _memory = new([]);

    public byte[] Bytes => _memory.Bytes;

    /// <summary>How many more bytes are written before the cut, if one is due.</summary>
    public int? BytesToCut { get; set; }

    /// <summary>A bit that keeps the value it has.</summary>
    public (int Address, int Mask)? StuckBit { get; set; }

    public int ReadsToFail { get; set; }

    public int TransferMs { get; set; }

    public int Cuts { get; private set; }

    public int Size => _memory.Size;

    public bool Read(int address, byte[] buffer, int count)
    {
        stall(TransferMs);
        return --ReadsToFail < 0 && _memory.Read(address, buffer, count);
    }

    public bool Write(int address, byte[] buffer, int count)
    {
        stall(TransferMs);
        var (stuckAt, mask) = StuckBit ?? default;
        int stuck = mask == 0 ? 0 : Bytes[stuckAt] & mask, written = Math.Min(count, BytesToCut ?? count);
        _memory.Write(address, buffer, written);
        Bytes[stuckAt] = (byte)((Bytes[stuckAt] & ~mask) | stuck);
        BytesToCut -= written;
        if (BytesToCut != 0)
        {
            return true;
        }

        BytesToCut = null;
        Cuts++;
        throw new PowerCutException();
    }
}

/// <summary>
/// A link that now and then drops, cuts short, flips a bit of or puts noise before what goes either way.
/// </summary>
internal sealed class NoisyPort(IBoardPort port, Draws draws, double chance) : IBoardPort
{
    private const int MaxNoiseBytes = 100;

    public int Disturbances { get; private set; }

    public string Name => port.Name;

    public long NowMs => port.NowMs;

    public void Write(byte[] frame) => port.Write(Disturb(frame));

    public int Read(byte[] buffer, int waitMs)
    {
        byte[] bytes = new byte[buffer.Length - MaxNoiseBytes];
        bytes = Disturb(bytes[..port.Read(bytes, waitMs)]);
        bytes.CopyTo(buffer, 0);
        return bytes.Length;
    }

    private byte[] Disturb(byte[] bytes)
    {
        if (bytes.Length == 0 || !draws.Chance(chance))
        {
            return bytes;
        }

        Disturbances++;
        int at = draws.Below(bytes.Length);
        return draws.Below(4) switch
        {
            0 => [],
            1 => bytes[..at],
            2 => [.. bytes[..at], (byte)(bytes[at] ^ (1 << draws.Below(8))), .. bytes[(at + 1)..]],
            _ => [.. Enumerable.Range(0, 1 + draws.Below(MaxNoiseBytes)).Select(_ => (byte)draws.Below(256)), .. bytes],
        };
    }
}
