using static OnboardFtl.Ground.Boards.Markup;

namespace OnboardFtl.Ground.Boards;

/// <summary>Writes the packets in the part of XTCE 1.2 that Yamcs, COSMOS and space_packet_parser all read.</summary>
internal static class XtceDictionary
{
    public static void Write(TextWriter output, List<PacketDefinition> packets, int apid) =>
        XmlOutput.Write(output, Element("SpaceSystem", Name("OnboardFtl"),
            TelemetryMetaData.Of(packets.FindAll(packet => !packet.IsCommand), apid),
            CommandMetaData.Of(packets.FindAll(packet => packet.IsCommand), apid)));
}
