using System;
using System.Device.I2c;
using OnboardFtl.Flight;

namespace OnboardFtl.Board;

/// <summary>MB85RC256V chips on one I2C bus, as one memory.</summary>
/// <remarks>
/// From Fujitsu's data sheet DS501-00017: a chip has 32,768 bytes and answers at 1010 A2 A1 A0. A transfer starts with a
/// two-byte address and may be any length, with no pages and no wait after a write, but rolls over at the chip's end.
/// </remarks>
internal sealed class Fram(I2cDevice[] chips) : IStorage
{
    public const int ChipBytes = 32_768;
    public const int FirstBusAddress = 0x50;

    private const int AddressBytes = 2;

    /// <summary>A Pico's nanoCLR keeps a transfer's length in one byte, and reports success for what is left.</summary>
    private const int PieceBytes = 240;

    private readonly byte[] _message = new byte[AddressBytes + PieceBytes];

    public int Size => chips.Length * ChipBytes;

    public static Fram OnBus(int bus, int chipCount)
    {
        var chips = new I2cDevice[chipCount];
        for (int chip = 0; chip < chipCount; chip++)
        {
            chips[chip] = I2cDevice.Create(new I2cConnectionSettings(bus, FirstBusAddress + chip));
        }

        return new Fram(chips);
    }

    public bool Read(int address, byte[] buffer, int count) => Transfer(address, buffer, count, isWrite: false);

    public bool Write(int address, byte[] buffer, int count) => Transfer(address, buffer, count, isWrite: true);

    private bool Transfer(int address, byte[] buffer, int count, bool isWrite)
    {
        bool isGood = address >= 0 && count <= Size - address;
        for (int done = 0; isGood && done < count;)
        {
            int inChip = (address + done) % ChipBytes;
            int piece = Least(count - done, Least(PieceBytes, ChipBytes - inChip));
            _message[0] = (byte)(inChip >> 8);
            _message[1] = (byte)inChip;
            if (isWrite)
            {
                Array.Copy(buffer, done, _message, AddressBytes, piece);
            }

            isGood = TransferPiece(chips[(address + done) / ChipBytes], buffer, done, piece, isWrite);
            done += piece;
        }

        return isGood;
    }

    /// <summary>nanoFramework reports a failed transfer in its result and desktop .NET by an exception; both may throw.</summary>
    private bool TransferPiece(I2cDevice chip, byte[] buffer, int start, int count, bool isWrite)
    {
        try
        {
#if NANOFRAMEWORK_1_0
            I2cTransferResult result = isWrite
                ? chip.Write(new SpanByte(_message, 0, AddressBytes + count))
                : chip.WriteRead(new SpanByte(_message, 0, AddressBytes), new SpanByte(buffer, start, count));
            return result.Status == I2cTransferStatus.FullTransfer && result.BytesTransferred == AddressBytes + count;
#else
            if (isWrite)
            {
                chip.Write(_message.AsSpan(0, AddressBytes + count));
            }
            else
            {
                chip.WriteRead(_message.AsSpan(0, AddressBytes), buffer.AsSpan(start, count));
            }

            return true;
#endif
        }
        catch (Exception)
        {
            return false;
        }
    }

    private static int Least(int x, int y) => x < y ? x : y;
}
