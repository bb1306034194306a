using System.Buffers.Binary;
using System.Xml.Linq;
using static OnboardFtl.Ground.Tests.XtceFile;

namespace OnboardFtl.Ground.Tests;

/// <summary>Makes a command as Yamcs and COSMOS do, from the XTCE alone and with no more of it than both know.</summary>
internal static class XtceEncoder
{
    /// <summary>Lays out the base command, then the command. A value is assigned, given, or a type's default.</summary>
    public static byte[] Build(string name, params IEnumerable<(string Name, long Value)> given)
    {
        XElement command = Named("MetaCommand", name);
        XElement parent = Named("MetaCommand", command.All("BaseMetaCommand").Single().Text("metaCommandRef"));
        XElement inherited = Named("CommandContainer", command.All("BaseContainer").Single().Text("containerRef"));
        var arguments = parent.All("Argument").Concat(command.All("Argument")).ToDictionary(each => each.Text("name"));
        var values = command.All("ArgumentAssignment")
            .Select(each => (Name: each.Text("argumentName"), Value: (long)each.Attribute("argumentValue")))
            .Concat(given).ToDictionary();

        string bits = string.Concat(inherited.All("EntryList").Concat(command.All("EntryList")).Elements().Select(BitsOf));
        return [.. bits.Chunk(8).Select(digits => Convert.ToByte(new string(digits), 2))];

        string BitsOf(XElement entry)
        {
            string argument = entry.Text("argumentRef");
            XElement type = TypeOfArgument(arguments[argument]);
            long? value = values.TryGetValue(argument, out long set) ? set : (long?)type.Attribute("initialValue");
            Assert.IsNotNull(value, $"{name} has no value for {argument}");
            return $"{value:b64}".PadLeft(type.Bits(), '0')[^type.Bits()..];
        }
    }

    /// <summary>What Yamcs does after building: it sets the sequence count and the length, and appends the CRC.</summary>
    public static byte[] Postprocess(byte[] built, int sequenceCount)
    {
        byte[] bytes = [.. built];
        BinaryPrimitives.WriteUInt16BigEndian(bytes.AsSpan(2), (ushort)(((bytes[2] & 0xC0) << 8) | sequenceCount));
        BinaryPrimitives.WriteUInt16BigEndian(bytes.AsSpan(4), (ushort)(bytes.Length + 2 - 7));
        return AppendCrc(bytes);
    }

    /// <summary>All that COSMOS does after building.</summary>
    public static byte[] AppendCrc(byte[] bytes)
    {
        int crc = ToPacket(bytes).Crc(bytes.Length);
        return [.. bytes, (byte)(crc >> 8), (byte)crc];
    }

    public static Packet ToPacket(byte[] bytes)
    {
        var packet = new Packet(bytes.Length) { Length = bytes.Length };
        bytes.CopyTo(packet.Bytes, 0);
        return packet;
    }
}
