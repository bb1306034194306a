using System.Xml.Linq;
using static OnboardFtl.Ground.Boards.Markup;

namespace OnboardFtl.Ground.Boards;

/// <summary>The commands: an abstract one with the headers and verifiers, which each packet extends.</summary>
/// <remarks>None has a CRC, which the ground system appends once it has set the sequence count.</remarks>
internal static class CommandMetaData
{
    private const string Root = "Telecommand";

    public static XElement Of(List<PacketDefinition> commands, int apid)
    {
        Item[] header = HeaderItems.OfCommand(apid);
        return Element("CommandMetaData",
            Element("ArgumentTypeSet", header.Concat(commands.SelectMany(Arguments)).Select(DataTypes.OfArgument)),
            Element("MetaCommandSet",
                Element("MetaCommand", Name(Root), Attribute("abstract", true),
                    Declare(header),
                    Container(Root, header),
                    Verifiers.All()),
                commands.Select(MetaCommand)));
    }

    private static Item[] Arguments(PacketDefinition command) =>
        [.. command.Fields.Select(field => WithDefault(Item.Of(command, field)) with { Owner = command.Name })];

    // Only an argument that leaves no choice has a default, so that none is sent by oversight.
    private static Item WithDefault(Item item) =>
        item.Range is var (least, most) && least == most ? item with { Default = least } : item;

    private static XElement MetaCommand(PacketDefinition command)
    {
        Item[] arguments = Arguments(command);
        return Element("MetaCommand", Name(command.Name), Description(command.Description),
            Element("BaseMetaCommand", Attribute("metaCommandRef", Root), Assignments(command)),
            Declare(arguments),
            Container(command.Name, arguments, Element("BaseContainer", Attribute("containerRef", $"{Root}Packet"))),
            Significance.Of(command));
    }

    // COSMOS cannot read a FixedValueEntry, so even the constant bits are assigned arguments.
    private static XElement Assignments(PacketDefinition command) => Element("ArgumentAssignmentList",
        Assign(HeaderItems.Version, 0),
        Assign(HeaderItems.Type, 1),
        Assign(HeaderItems.SecondaryHeaderFlag, 1),
        Assign(HeaderItems.SequenceFlags, HeaderBits.Unsegmented >> HeaderItems.SequenceCount.Bits),
        Assign(HeaderItems.DataLength, command.Length - HeaderBits.LengthBias),
        Assign(HeaderItems.PusVersion, HeaderBits.PusC >> 4),
        Assign(HeaderItems.Service, command.Service),
        Assign(HeaderItems.Subtype, command.Subtype));

    private static XElement Assign(Item item, int value) =>
        Element("ArgumentAssignment", Attribute("argumentName", item.Name), Attribute("argumentValue", value));

    private static XElement? Declare(Item[] arguments) => arguments is []
        ? null
        : Element("ArgumentList", arguments.Select(item => Element("Argument",
            Name(item.Name), Attribute("argumentTypeRef", item.TypeName), Description(item.Description))));

    private static XElement Container(string command, Item[] arguments, XElement? inherited = null)
    {
        var entries = arguments.Select(item => Element("ArgumentRefEntry", Attribute("argumentRef", item.Name)));
        return Element("CommandContainer", Name($"{command}Packet"), Element("EntryList", entries), inherited);
    }
}
