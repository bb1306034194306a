using nanoFramework.Hardware.Esp32;

namespace System.Device.I2c;

enum I2cTransferStatus
{
    FullTransfer,
}

struct I2cTransferResult(int bytes)
{
    public uint BytesTransferred => (uint)bytes;

    public I2cTransferStatus Status => I2cTransferStatus.FullTransfer;
}

sealed class I2cConnectionSettings(int bus, int address)
{
    public int Chip => bus == (Bench.IsPico ? 0 : 1) ? address - 0x50 : -1;
}

/// <summary>One of three FRAM chips: a two-byte address, then data that rolls over at the chip's end.</summary>
sealed class I2cDevice(byte[] cells)
{
    private const int ChipBytes = 32_768;

    private static readonly byte[][] Chips = new[] { new byte[ChipBytes], new byte[ChipBytes], new byte[ChipBytes] };

    public static I2cDevice Create(I2cConnectionSettings settings)
    {
        Configuration.Require(DeviceFunction.I2C1_DATA);
        Configuration.Require(DeviceFunction.I2C1_CLOCK);
        return new I2cDevice(Chips[settings.Chip]);
    }

    public I2cTransferResult Write(SpanByte message)
    {
        int address = (message[0] << 8) | message[1];
        for (int at = 2; at < Cut(message.Length); at++)
        {
            cells[address++ % ChipBytes] = message[at];
        }

        return new(Cut(message.Length));
    }

    public I2cTransferResult WriteRead(SpanByte message, SpanByte answer)
    {
        int address = (message[0] << 8) | message[1];
        for (int at = 0; at < Cut(answer.Length); at++)
        {
            answer[at] = cells[address++ % ChipBytes];
        }

        return new(message.Length + Cut(answer.Length));
    }

    private static int Cut(int length) => Bench.IsPico ? length % 256 : length;
}
