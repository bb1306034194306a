using System.Xml.Linq;
using static OnboardFtl.Ground.Boards.Markup;

namespace OnboardFtl.Ground.Boards;

/// <summary>The XTCE type of an item.</summary>
internal static class DataTypes
{
    public static XElement OfParameter(Item item) =>
        TypeOf(item, "Parameter", item.Range is { } range ? ValidRange(range) : null, item.Alarm);

    public static XElement OfArgument(Item item) => TypeOf(item, "Argument",
        Attribute("initialValue", item.Default),
        item.IsInteger ? Element("ValidRangeSet", ValidRange(item.Range ?? Encodable(item))) : null);

    // Without a range, Yamcs would cut a value that is too large down to its low bits.
    private static (int, int) Encodable(Item item) =>
        item.IsSigned ? (int.MinValue, int.MaxValue) : (0, (1 << item.Bits) - 1);

    private static XElement TypeOf(Item item, string role, params object?[] details)
    {
        (string kind, object?[] content) = item switch
        {
            { IsBinary: true } => ("Binary", Binary(item)),
            { TimeStep: { } step } => ("AbsoluteTime", Time(item, step)),
            { Codes: { } codes } => ("Enumerated", Enumerated(item, codes)),
            _ => ("Integer", Integer(item)),
        };
        return Element($"{kind}{role}Type", Name(item.TypeName), Description(item.Description), content, details);
    }

    private static object?[] Binary(Item item) =>
        [Element("BinaryDataEncoding", Element("SizeInBits", Element("FixedValue", item.Bits)))];

    // Seconds are the default unit. Named, they would label the raw count in COSMOS, which ignores the scale.
    private static object?[] Time(Item item, double step) =>
    [
        Element("Encoding", step == 1 ? null : Attribute("scale", step), Encoding(item)),
        Element("ReferenceTime", Element("Epoch", "UNIX")),
    ];

    private static object?[] Enumerated(Item item, Type codes) =>
    [
        Encoding(item),
        Element("EnumerationList", PacketDictionary.CodesOf(codes).Select(code => Element("Enumeration",
            Attribute("value", code.Value), Attribute("label", code.Name), Description(code.Description)))),
    ];

    private static object?[] Integer(Item item) =>
    [
        Attribute("signed", item.IsSigned),
        // Yamcs refuses the argument -2147483648, an unknown frame time, unless it has a wider type to hold it.
        Attribute("sizeInBits", item is { IsSigned: true, Owner: not null } ? 64 : 32),
        item.Unit is null ? null : Element("UnitSet", Element("Unit", item.Unit)),
        Encoding(item),
    ];

    private static XElement Encoding(Item item) => Element("IntegerDataEncoding",
        Attribute("sizeInBits", item.Bits),
        Attribute("encoding", item.IsSigned ? "twosComplement" : "unsigned"),
        item.IsCrc ? Element("ErrorDetectCorrect", Crc()) : null);

    private static XElement Crc() => Element("CRC",
        Attribute("width", 16), Attribute("reference", "start"), Attribute("bitsFromReference", 0),
        Element("Polynomial", "1021"), Element("InitRemainder", "FFFF"), Element("FinalXOR", "0000"));

    private static XElement ValidRange((int Least, int Most) range) =>
        Element("ValidRange", Attribute("minInclusive", range.Least), Attribute("maxInclusive", range.Most));
}
