using System.Xml.Linq;

namespace OnboardFtl.Ground.Link;

/// <summary>Writes the packets as an XTCE 1.2 dictionary for a mission control system.</summary>
internal static class XtceDictionary
{
    private static readonly XNamespace Xtce = "http://www.omg.org/spec/XTCE/20180204";

    private static readonly Item Crc = new("Crc", 16, "CRC-16 of all bytes before it.");
    private static readonly Item SequenceCount = new("SequenceCount", 14);

    private static readonly Item[] TelemetryHeader =
    [
        new("Version", 3), new("Type", 1), new("SecondaryHeaderFlag", 1), new("Apid", 11), new("SequenceFlags", 2), SequenceCount, new("DataLength", 16),
        new("PusVersion", 4), new("TimeStatus", 4, Codes: typeof(ClockState)), new("Service", 8), new("Subtype", 8), new("MessageCounter", 16), new("DestinationId", 16),
        new("CoarseTime", 32, "Seconds since 1970."), new("FineTime", 16, "65,536ths of a second."),
    ];

    public static void Write(TextWriter output, List<PacketDefinition> packets, int apid)
    {
        var commands = packets.FindAll(packet => packet.IsCommand);
        var reports = packets.FindAll(packet => !packet.IsCommand);
        List<Item> parameters = [.. TelemetryHeader, .. reports.SelectMany(packet => Items(packet, packet.Name + "_")), Crc];
        var system = Element("SpaceSystem", Attribute("name", "OnboardFtl"),
            Element("TelemetryMetaData",
                Element("ParameterTypeSet", Types(parameters, "Parameter")),
                Element("ParameterSet", parameters.Select(item => Declare("Parameter", item))),
                Element("ContainerSet",
                    Element("SequenceContainer", Attribute("name", "Telemetry"), Attribute("abstract", true), Entries(TelemetryHeader)),
                    reports.Select(packet => Container(packet, apid)))),
            Element("CommandMetaData",
                Element("ArgumentTypeSet", Types(commands.SelectMany(packet => Layout(packet, apid)).Where(item => item.Fixed is null), "Argument")),
                Element("MetaCommandSet", commands.Select(packet => MetaCommand(packet, Layout(packet, apid))))));
        XmlOutput.Write(output, system);
    }

    private static IEnumerable<Item> Items(PacketDefinition packet, string prefix) => packet.Fields.Select(field =>
        new Item(prefix + field.Name, 8 * field.Bytes, field.Description, field.Codes) { IsSigned = field.IsSigned, IsBinary = field.IsBinary });

    private static List<Item> Layout(PacketDefinition command, int apid) =>
    [
        new("PacketId", 16) { Fixed = HeaderBits.IsCommand | HeaderBits.HasSecondaryHeader | apid },
        new("SequenceFlags", 2) { Fixed = 3 },
        SequenceCount with { Initial = 0 },
        new("DataLength", 16) { Fixed = command.Length - HeaderBits.LengthBias },
        new("PusVersion", 4) { Fixed = HeaderBits.PusC >> 4 },
        new("AckFlags", 4, "8 asks for acceptance, 1 for completion.") { Initial = HeaderBits.AckAcceptanceAndCompletion },
        new("MessageType", 16) { Fixed = command.Id },
        new("SourceId", 16) { Initial = 0 },
        .. Items(command, ""),
        Crc with { Initial = 0 },
    ];

    private static XElement Container(PacketDefinition packet, int apid) =>
        Element("SequenceContainer", Attribute("name", packet.Name), Attribute("shortDescription", packet.Description),
            Entries([.. Items(packet, packet.Name + "_"), Crc]),
            Element("BaseContainer", Attribute("containerRef", "Telemetry"), Element("RestrictionCriteria",
                Element("ComparisonList", Comparison("Apid", apid), Comparison("Service", packet.Service), Comparison("Subtype", packet.Subtype)))));

    private static XElement MetaCommand(PacketDefinition packet, List<Item> layout) =>
        Element("MetaCommand", Attribute("name", packet.Name), Attribute("shortDescription", packet.Description),
            Element("ArgumentList", layout.Where(item => item.Fixed is null).Select(item => Declare("Argument", item))),
            Element("CommandContainer", Attribute("name", packet.Name + "Packet"), Element("EntryList", layout.Select(item => item.Fixed is { } value
                ? Element("FixedValueEntry", Attribute("name", item.Name), Attribute("binaryValue", item.Bits > 8 ? $"{value:X4}" : $"{value:X2}"), Attribute("sizeInBits", item.Bits))
                : Element("ArgumentRefEntry", Attribute("argumentRef", item.Name))))));

    private static XElement Comparison(string parameter, int value) => Element("Comparison", Attribute("parameterRef", parameter), Attribute("value", value));

    private static XElement Entries(IEnumerable<Item> items) => Element("EntryList", items.Select(item => Element("ParameterRefEntry", Attribute("parameterRef", item.Name))));

    private static XElement Declare(string kind, Item item) => Element(kind, Attribute("name", item.Name), Attribute($"{kind.ToLowerInvariant()}TypeRef", item.TypeName),
        Attribute("shortDescription", item.Description), Attribute("initialValue", item.Initial));

    private static IEnumerable<XElement> Types(IEnumerable<Item> items, string kind) => items.DistinctBy(item => item.TypeName).Select(item =>
    {
        var name = Attribute("name", item.TypeName);
        var encoding = Element("IntegerDataEncoding", Attribute("sizeInBits", item.Bits), Attribute("encoding", item.IsSigned ? "twosComplement" : "unsigned"),
            item.Name != Crc.Name ? null : Element("ErrorDetectCorrect", Element("CRC", Attribute("width", 16), Attribute("reference", "start"), Attribute("bitsFromReference", 0),
                Element("Polynomial", "1021"), Element("InitRemainder", "FFFF"), Element("FinalXOR", "0000"))));
        return item switch
        {
            { IsBinary: true } => Element($"Binary{kind}Type", name, Element("BinaryDataEncoding", Element("SizeInBits", Element("FixedValue", item.Bits)))),
            { Codes: { } codes } => Element($"Enumerated{kind}Type", name, encoding, Element("EnumerationList", PacketDictionary.CodesOf(codes).Select(code =>
                Element("Enumeration", Attribute("value", code.Value), Attribute("label", code.Name), Attribute("shortDescription", code.Description))))),
            _ => Element($"Integer{kind}Type", name, Attribute("signed", item.IsSigned), Attribute("sizeInBits", item.Bits > 32 ? 64 : 32), encoding),
        };
    });

    private static XElement Element(string name, params object?[] content) => new(Xtce + name, content);

    private static XAttribute? Attribute(string name, object? value) => value is null ? null : new XAttribute(name, value);

    private sealed record Item(string Name, int Bits, string? Description = null, Type? Codes = null)
    {
        public bool IsSigned { get; init; }

        public bool IsBinary { get; init; }

        public int? Fixed { get; init; }

        public int? Initial { get; init; }

        public string TypeName => Codes?.Name ?? (Name == Crc.Name ? "Crc16" : $"{(IsBinary ? "Binary" : IsSigned ? "Int" : "UInt")}{Bits}");
    }
}
