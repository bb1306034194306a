namespace OnboardFtl.Flight;

/// <summary>Receives telecommands, checks their form, counts them and reports what became of each.</summary>
internal sealed class Uplink
{
    public const int ChunkBytes = 64;

    /// <summary>The command that was accepted last.</summary>
    public readonly Packet Packet;

    public int AcceptedCount;
    public int RejectedCount;
    public Status LastRejection;

    private readonly ILink _link;
    private readonly Downlink _downlink;
    private readonly Slip _slip;
    private readonly byte[] _chunk = new byte[ChunkBytes];
    private readonly int _apid;
    private readonly int _bitmapBytes;
    private int _chunkAt;
    private int _chunkEnd;

    public Uplink(ILink link, Downlink downlink, int apid, int bitmapBytes)
    {
        _link = link;
        _downlink = downlink;
        _apid = apid;
        _bitmapBytes = bitmapBytes;
        _slip = new Slip(Numbers.Max(CommandLengths.Of(LoadChunk.Id, bitmapBytes), CommandLengths.Of(LearnOutcomes.Id, bitmapBytes)));
        Packet = _slip.Packet;
    }

    /// <summary>Reads a chunk from the link, once the last is used up. True if there is input to receive.</summary>
    public bool FetchInput()
    {
        if (_chunkAt >= _chunkEnd)
        {
            _chunkAt = 0;
            _chunkEnd = _link.Read(_chunk);
        }

        return _chunkAt < _chunkEnd;
    }

    /// <summary>Takes the input up to the end of a frame. True if that frame is a well-formed command.</summary>
    public bool Receive()
    {
        _chunkEnd = Numbers.Min(_chunkEnd, ChunkBytes);
        _chunkAt = _slip.Decode(_chunk, _chunkAt, _chunkEnd);
        return _slip.HasFrame && Accept(_slip.Fault == Status.Ok ? CheckForm() : _slip.Fault);
    }

    public void Complete(Status status)
    {
        if (status == Status.Ok || status == Status.NotStored)
        {
            AcceptedCount++;
        }
        else
        {
            Reject(status);
        }

        Verify(Completed.Id, HeaderBits.AckAcceptanceAndCompletion, status);
        _downlink.Destination = 0;
    }

    private bool Accept(Status status)
    {
        if (status == Status.Ok)
        {
            _downlink.Destination = Packet.Get(Telecommand.SourceId);
            Verify(Accepted.Id, HeaderBits.AckAcceptanceAndCompletion, status);
            Verify(Started.Id, HeaderBits.AckStart, status);
            return true;
        }

        // Telemetry gets no answer, or a link that echoes would never fall silent.
        Reject(status);
        if (Packet.Length >= (SpacePacket.DataLength & Field.End) && (Packet.Get(SpacePacket.PacketId) & HeaderBits.IsCommand) != 0)
        {
            bool hasSource = Packet.Length >= Packet.LengthUpTo(Telecommand.SourceId) && Packet.Crc(Packet.Length) == 0;
            _downlink.Destination = hasSource ? Packet.Get(Telecommand.SourceId) : 0;
            Verify(Accepted.Id, HeaderBits.AckAcceptanceAndCompletion, status);
            _downlink.Destination = 0;
        }

        return false;
    }

    private void Reject(Status status)
    {
        RejectedCount++;
        LastRejection = status;
    }

    /// <summary>Reports a success if the command asks for that, and a failure always, under the next subtype.</summary>
    private void Verify(int successId, int ackFlag, Status status)
    {
        bool failed = status != Status.Ok;
        if (!failed && (Packet.Get(SpacePacket.PusFlags) & ackFlag) == 0)
        {
            return;
        }

        Packet report = failed ? _downlink.Begin(successId + 1, FailedVerification.Failure) : _downlink.Begin(successId, Verification.Request);
        report.Set(Verification.Request, Packet.Get(SpacePacket.RequestId));
        if (failed)
        {
            report.Set(FailedVerification.Failure, (int)status);
        }

        _downlink.Send();
    }

    private Status CheckForm()
    {
        Packet packet = Packet;
        if (packet.Length < Packet.LengthUpTo(Telecommand.SourceId) || packet.Length != packet.Get(SpacePacket.DataLength) + HeaderBits.LengthBias)
        {
            return Status.BadLength;
        }

        if (packet.Crc(packet.Length) != 0)
        {
            return Status.BadCrc;
        }

        int packetId = packet.Get(SpacePacket.PacketId);
        if ((packetId & ~HeaderBits.ApidMask) != (HeaderBits.IsCommand | HeaderBits.HasSecondaryHeader)
            || packet.Get(SpacePacket.Sequence) < HeaderBits.Unsegmented
            || (packet.Get(SpacePacket.PusFlags) & 0xF0) != HeaderBits.PusC)
        {
            return Status.BadHeader;
        }

        if ((packetId & HeaderBits.ApidMask) != _apid)
        {
            return Status.WrongApid;
        }

        int length = CommandLengths.Of(packet.Get(SpacePacket.MessageType), _bitmapBytes);
        if (length == 0)
        {
            return Status.UnknownCommand;
        }

        return length == packet.Length || CommandLengths.IsWholeList(packet) ? Status.Ok : Status.BadLength;
    }
}
