using static OnboardFtl.Flight.Field;

namespace OnboardFtl.Flight;

/// <summary>The CCSDS primary header, and what the two PUS-C secondary headers have in common.</summary>
internal abstract class SpacePacket
{
    public const int PacketId = U16;
    public const int Sequence = (PacketId & End) + U16;
    public const int DataLength = (Sequence & End) + U16;

    /// <summary>The PUS version, above a command's acknowledgement flags or a report's time status.</summary>
    public const int PusFlags = (DataLength & End) + U8;

    /// <summary>The service above the subtype: a layout's <c>Id</c>.</summary>
    public const int MessageType = (PusFlags & End) + U16;

    /// <summary>A command's first four bytes, by which verification reports name it.</summary>
    public const int RequestId = I32;
}

internal abstract class Telecommand : SpacePacket
{
    public const int SourceId = (MessageType & End) + U16;
}

internal abstract class Telemetry : SpacePacket
{
    public const int MessageCounter = (MessageType & End) + U16;
    public const int DestinationId = (MessageCounter & End) + U16;

    // CUC time: seconds since 1970, and 65,536ths of a second.
    public const int CoarseTime = (DestinationId & End) + I32;
    public const int FineTime = (CoarseTime & End) + U16;
}

/// <summary>The values that go into the headers.</summary>
internal static class HeaderBits
{
    public const int IsCommand = 0x1000;
    public const int HasSecondaryHeader = 0x0800;
    public const int ApidMask = 0x07FF;
    public const int Unsegmented = 0xC000;
    public const int CountMask = 0x3FFF;
    public const int PusC = 0x20;

    /// <summary>Flags 1 and 8. Ground systems disagree on which is acceptance and which completion, so either asks for both.</summary>
    public const int AckAcceptanceAndCompletion = 1 | 8;
    public const int AckStart = 2;

    /// <summary>No command reports progress. Tools since 0.3.0 set this flag all the same, by which they are told from earlier ones.</summary>
    public const int AckProgress = 4;
    public const int AckMask = 0x0F;

    /// <summary>The first release's tool, and no later one, sends flag 1 by itself.</summary>
    public const int AckOfFirstRelease = 1;

    /// <summary>While a command from this source has set the clock, passes are a test bench's, and stay out of the history.</summary>
    public const int BenchSource = 0xBE7C;

    /// <summary>A packet is this much longer than its length field says.</summary>
    public const int LengthBias = 7;
    public const int CrcBytes = 2;
}
