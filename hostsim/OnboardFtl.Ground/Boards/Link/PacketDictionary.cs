using System.Reflection;
using System.Xml.Linq;

namespace OnboardFtl.Ground.Boards;

/// <summary>A field of a packet. <paramref name="Codes"/> is the enum that names its values, if there is one.</summary>
internal sealed record FieldDefinition(string Name, int Start, int Bytes, string Description, Type? Codes)
{
    public bool IsBinary { get; init; }

    public bool IsSigned => !IsBinary && Bytes == 4;

    public bool IsTime => !IsBinary && Bytes == 6;

    public string TypeName => IsBinary ? $"bytes{Bytes}" : IsTime ? "time48" : $"{(IsSigned ? "i" : "u")}{8 * Bytes}";
}

/// <summary>A packet, with the fields between its headers and its CRC.</summary>
internal sealed record PacketDefinition(
    string Name, int Id, bool IsCommand, string Description, IReadOnlyList<FieldDefinition> Fields)
{
    public int Service => Id >> 8;

    public int Subtype => Id & 0xFF;

    public int Length => HeaderBytes(IsCommand) + Fields.Sum(each => each.Bytes) + HeaderBits.CrcBytes;

    public static int HeaderBytes(bool isCommand) =>
        (isCommand ? Telecommand.SourceId : Telemetry.FineTime) & Field.End;
}

/// <summary>Reads the packet layouts from the flight assembly, and their descriptions from its doc comments.</summary>
internal static class PacketDictionary
{
    private static readonly Assembly Module = typeof(FlightModule).Assembly;

    private static readonly Dictionary<int, Type> Layouts = Module.GetTypes()
        .Where(type => type.IsSubclassOf(typeof(SpacePacket)) && type.GetField("Id") is not null)
        .ToDictionary(type => (int)type.GetField("Id")!.GetRawConstantValue()!);

    private static readonly Lazy<Dictionary<string, XElement>> Summaries = new(() =>
        XDocument.Load(Path.ChangeExtension(Module.Location, ".xml"))
            .Descendants("summary")
            .ToDictionary(summary => (string)summary.Parent!.Attribute("name")!));

    /// <summary>Every packet, by service and subtype. One command's length follows the grid.</summary>
    public static List<PacketDefinition> Read(int bitmapBytes) =>
        [.. Layouts.Select(layout => Define(layout.Key, layout.Value, bitmapBytes)).OrderBy(packet => packet.Id)];

    public static string NameOf(int id) => Layouts[id].Name;

    /// <summary>
    /// An event's description ends with the meaning of its details, such as "Details: orbit, station."
    /// </summary>
    public static (string Text, string[] Details) Explain(EventId id) =>
        Describe(id).Split(" Details: ") is [var text, var details]
            ? (text, details.TrimEnd('.').Split(", "))
            : (Describe(id), []);

    public static string Describe(Enum code) =>
        Text(Summaries.Value.GetValueOrDefault($"F:{code.GetType().FullName}.{code}"));

    /// <summary>The enums that the packets' fields use.</summary>
    public static IEnumerable<Type> CodeLists(IEnumerable<PacketDefinition> packets) =>
        packets.SelectMany(packet => packet.Fields)
            .Select(field => field.Codes)
            .OfType<Type>()
            .Append(typeof(ClockState))
            .Distinct()
            .OrderBy(codes => codes.Name, StringComparer.Ordinal);

    public static IEnumerable<(int Value, string Name, string Description)> CodesOf(Type codes) =>
        Enum.GetValues(codes).Cast<Enum>().Select(code => ((int)(object)code, code.ToString(), Describe(code)));

    private static PacketDefinition Define(int id, Type layout, int bitmapBytes)
    {
        bool isCommand = layout.IsSubclassOf(typeof(Telecommand));
        var fields = layout.GetFields(BindingFlags.Public | BindingFlags.Static | BindingFlags.FlattenHierarchy)
            .Where(constant => constant.Name != "Id").Select(constant => Define(constant, bitmapBytes))
            .Where(field => field.Start >= PacketDefinition.HeaderBytes(isCommand)).OrderBy(field => field.Start);
        string description = Text(Summaries.Value[$"T:{layout.FullName}"]);
        return new PacketDefinition(layout.Name, id, isCommand, description, [.. fields]);
    }

    private static FieldDefinition Define(FieldInfo constant, int bitmapBytes)
    {
        int field = (int)constant.GetRawConstantValue()!, bytes = field >> 8;
        XElement? summary = Summaries.Value.GetValueOrDefault($"F:{constant.DeclaringType!.FullName}.{constant.Name}");
        Type? codes = summary?.Element("see") is { } see ? Module.GetType(see.Attribute("cref")!.Value[2..]) : null;
        int length = bytes == 0 ? bitmapBytes : bytes;
        return new FieldDefinition(constant.Name, Field.StartOf(field), length, Text(summary), codes)
        {
            IsBinary = bytes is 0 or > 6,
        };
    }

    /// <summary>On one line, however the comment is wrapped.</summary>
    private static string Text(XElement? summary)
    {
        string text = string.Concat(summary?.Nodes().Select(WordsOf) ?? []);
        return string.Join(
            ' ', text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));

        static string WordsOf(XNode node) =>
            node is XElement tag ? tag.Attribute("cref")?.Value.Split('.')[^1] ?? tag.Value : ((XText)node).Value;
    }
}
