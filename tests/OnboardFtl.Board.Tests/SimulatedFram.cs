using System.Device.I2c;

namespace OnboardFtl.Board.Tests;

/// <summary>An MB85RC256V: an address counter, set by a transfer's first two bytes, that rolls over at the chip's end.</summary>
internal sealed class SimulatedFram : I2cDevice
{
    private int _address;

    public byte[] Cells { get; } = new byte[32_768];

    public bool Answers { get; set; } = true;

    /// <summary>As with its data line held low.</summary>
    public bool ReadsZeros { get; set; }

    /// <summary>After this many more writes of data, so many fail.</summary>
    public (int After, int Count) FailingWrites { get; set; }

    public override I2cConnectionSettings ConnectionSettings { get; } = new(1, 0x50);

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        buffer = buffer[..AsOnAPico(buffer.Length)];
        if (buffer.Length > 2 && FailingWrites is (var after, > 0 and var count))
        {
            FailingWrites = after > 0 ? (after - 1, count) : (0, count - 1);
            if (after == 0)
            {
                throw new IOException("no acknowledgement");
            }
        }

        _address = Answers ? (buffer[0] << 8) | buffer[1] : throw new IOException("no acknowledgement");
        foreach (byte value in buffer[2..])
        {
            Cells[_address++ % Cells.Length] = value;
        }
    }

    public override void Read(Span<byte> buffer)
    {
        foreach (ref byte value in buffer[..AsOnAPico(buffer.Length)])
        {
            value = ReadsZeros ? default : Cells[_address++ % Cells.Length];
        }
    }

    public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        Write(writeBuffer);
        Read(readBuffer);
    }

    /// <summary>Its nanoCLR keeps the length of a transfer in one byte.</summary>
    private static int AsOnAPico(int length) => (byte)length;
}
