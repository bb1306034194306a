namespace OnboardFtl.Ground.Boards;

/// <summary>Picks the undamaged telemetry out of a byte stream.</summary>
internal sealed class TelemetryReader
{
    private readonly Slip _slip = new(Downlink.LongestPacket);
    private readonly Packet _packet;

    public TelemetryReader() => _packet = _slip.Packet;

    public List<Packet> Take(byte[] bytes, int count)
    {
        List<Packet> reports = [];
        for (int at = 0; at < count;)
        {
            at = _slip.Decode(bytes, at, count);
            if (_slip.HasFrame && IsSound())
            {
                var report = new Packet(_packet.Bytes.Length) { Length = _packet.Length };
                Array.Copy(_packet.Bytes, report.Bytes, _packet.Length);
                reports.Add(report);
            }
        }

        return reports;
    }

    private bool IsSound() =>
        _slip.Fault == Status.Ok
        && _packet.Length >= Packet.LengthUpTo(Telemetry.FineTime)
        && _packet.Length == _packet.Get(SpacePacket.DataLength) + HeaderBits.LengthBias
        && _packet.Crc(_packet.Length) == 0
        && (_packet.Get(SpacePacket.PacketId) & HeaderBits.IsCommand) == 0;
}
