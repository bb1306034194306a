namespace OnboardFtl.Flight;

/// <summary>Sends telemetry, one packet at a time.</summary>
internal sealed class Downlink(ILink link, OnboardClock clock, int apid)
{
    public const int LongestPacket = (RecordReport.Bytes & Field.End) + HeaderBits.CrcBytes;

    private const int TypeCount = 18;

    /// <summary>The packet that was begun last.</summary>
    public readonly Packet Packet = new(LongestPacket);

    /// <summary>The source of the command being answered, or 0.</summary>
    public int Destination;

    /// <summary>Counts like <see cref="OnboardClock.UpMs"/>.</summary>
    public long SentAtMs;

    private readonly byte[] _frame = new byte[Slip.LongestFrame(LongestPacket)];

    /// <summary>PUS counts each type of message apart. The most frequent come first.</summary>
    private readonly ushort[] _types = new ushort[TypeCount]
    {
        Completed.Id, Accepted.Id, PassReport.Id, Started.Id, NotCompleted.Id, NotAccepted.Id, RecordReport.Id, RowReport.Id,
        Housekeeping.Id, HealthReport.Id, Pong.Id, InfoEvent.Id, LowEvent.Id, MediumEvent.Id, HighEvent.Id,
        LoadReport.Id, PastPass.Id, PastEvent.Id,
    };

    private readonly ushort[] _counters = new ushort[TypeCount];
    private int _sequenceCount;

    /// <summary>Starts a packet that ends with a given field. The caller sets every field, then calls <see cref="Send"/>.</summary>
    public Packet Begin(int id, int lastField)
    {
        int type = 0;

        // At most 18 turns.
        while (type < _types.Length - 1 && _types[type] != id)
        {
            type++;
        }

        Packet packet = Packet;
        packet.Length = Packet.LengthUpTo(lastField);
        packet.Set(SpacePacket.Sequence, HeaderBits.Unsegmented | (_sequenceCount++ & HeaderBits.CountMask));
        packet.Set(SpacePacket.MessageType, id);
        packet.Set(Telemetry.MessageCounter, _counters[type]);
        packet.Set(Telemetry.DestinationId, Destination);
        _counters[type] = (ushort)(_counters[type] + 1);
        packet.Set(SpacePacket.PusFlags, HeaderBits.PusC | (int)clock.State);
        packet.Set(SpacePacket.PacketId, HeaderBits.HasSecondaryHeader | apid);
        packet.Set(Telemetry.CoarseTime, (int)(clock.NowMs / 1000));
        packet.Set(Telemetry.FineTime, ((int)(clock.NowMs % 1000) << 16) / 1000);
        return packet;
    }

    public void Send()
    {
        SentAtMs = clock.UpMs;
        Packet.Seal();
        link.Write(_frame, Slip.Encode(Packet, _frame));
    }
}
