using System;

namespace OnboardFtl.Flight;

/// <summary>A buffer for one packet, whose big-endian fields are read and written by their <see cref="Field"/> constants.</summary>
internal sealed class Packet(int capacity)
{
    private static readonly ushort[] SharedCrcTable = MakeCrcTable();

    public readonly byte[] Bytes = new byte[capacity];

    public int Length;

    // Taken here so that the table is made at start-up on every runtime.
    private readonly ushort[] _crcTable = SharedCrcTable;

    /// <summary>The length of a packet, with its CRC, that ends with a field.</summary>
    public static int LengthUpTo(int lastField) => (lastField & Field.End) + HeaderBits.CrcBytes;

    /// <summary>Works out one entry of the CRC table again: a flipped bit in it would spoil packets for good.</summary>
    public static void RenewCrcEntry(int value) => SharedCrcTable[value] = CrcEntry(value);

    public int Get(int field)
    {
        int at = (field & Field.End) - 1;
        if (field < Field.U16)
        {
            return Bytes[at];
        }

        int value = Bytes[at] | (Bytes[at - 1] << 8);
        return field < Field.I32 ? value : value | (Bytes[at - 2] << 16) | (Bytes[at - 3] << 24);
    }

    public void Set(int field, int value)
    {
        int at = (field & Field.End) - 1;
        Bytes[at] = (byte)value;
        if (field < Field.U16)
        {
            return;
        }

        Bytes[at - 1] = (byte)(value >> 8);
        if (field >= Field.I32)
        {
            Bytes[at - 2] = (byte)(value >> 16);
            Bytes[at - 3] = (byte)(value >> 24);
        }
    }

    public long GetTime(int field)
    {
        int start = Field.StartOf(field);
        return ((long)Get(start + Field.U16) << 32) | ((long)Get(start + 2 + Field.I32) << 32 >>> 32);
    }

    public void SetTime(int field, long timeMs)
    {
        int start = Field.StartOf(field);
        Set(start + Field.U16, (int)(timeMs >> 32));
        Set(start + 2 + Field.I32, (int)timeMs);
    }

    /// <summary>For the ground's side of the link: fills in a command's headers and CRC.</summary>
    public void SealCommand(int apid, int sequenceCount, int ackFlags)
    {
        Set(SpacePacket.PacketId, HeaderBits.IsCommand | HeaderBits.HasSecondaryHeader | apid);
        Set(SpacePacket.Sequence, HeaderBits.Unsegmented | (sequenceCount & HeaderBits.CountMask));
        Set(SpacePacket.PusFlags, HeaderBits.PusC | ackFlags);
        Seal();
    }

    /// <summary>Fills in the length field and the CRC.</summary>
    public void Seal()
    {
        Set(SpacePacket.DataLength, Length - HeaderBits.LengthBias);
        int crc = Crc(Length - HeaderBits.CrcBytes);
        Bytes[Length - 2] = (byte)(crc >> 8);
        Bytes[Length - 1] = (byte)crc;
    }

    /// <summary>The CRC-16 of the first bytes. Over a whole packet that is undamaged, it is 0.</summary>
    /// <remarks>It is kept with its bytes swapped, like the table, so that four bytes of input can go in at once.</remarks>
    public int Crc(int count)
    {
        byte[] bytes = Bytes;
        ushort[] table = _crcTable;
        int crc = 0xFFFF;
        int at = 0;

        // At most packet / 4 turns.
        for (int whole = count & ~3; at < whole; at += 4)
        {
            crc ^= BitConverter.ToInt32(bytes, at);
            crc = table[(byte)crc] ^ (crc >>> 8);
            crc = table[(byte)crc] ^ (crc >>> 8);
            crc = table[(byte)crc] ^ (crc >>> 8);
            crc = table[(byte)crc] ^ (crc >>> 8);
        }

        // At most 3 turns.
        for (; at < count; at++)
        {
            crc = table[(crc ^ bytes[at]) & 0xFF] ^ (crc >>> 8);
        }

        return Swapped(crc);
    }

    private static ushort Swapped(int value) => (ushort)((value << 8) | ((value >> 8) & 0xFF));

    private static ushort CrcEntry(int value)
    {
        int crc = value << 8;

        // At most 8 turns.
        for (int bit = 0; bit < 8; bit++)
        {
            crc = (crc & 0x8000) == 0 ? crc << 1 : (crc << 1) ^ 0x1021;
        }

        return Swapped(crc);
    }

    private static ushort[] MakeCrcTable()
    {
        ushort[] table = new ushort[256];
        for (int value = 0; value < table.Length; value++)
        {
            table[value] = CrcEntry(value);
        }

        return table;
    }
}
