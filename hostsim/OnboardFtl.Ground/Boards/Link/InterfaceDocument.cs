using OnboardFtl.Ground.Studies;

namespace OnboardFtl.Ground.Boards;

/// <summary>Writes the packet reference as Markdown.</summary>
internal static class InterfaceDocument
{
    private const int MostFieldsRepeated = 5;

    public static void Write(TextWriter output, List<PacketDefinition> packets)
    {
        output.WriteLine("# Packets\n");
        output.WriteLine("This page is the output of `onboard-ftl dictionary --format markdown`, "
            + "which reads the layouts from the flight module.");
        output.WriteLine("[Link](link.md) has the framing, headers and rules. "
            + "Fields are big-endian, and `time48` is Unix milliseconds.");
        output.WriteLine("A length counts the headers and the CRC.");
        foreach (var group in packets.GroupBy(packet => packet.IsCommand).OrderByDescending(group => group.Key))
        {
            output.WriteLine(group.Key ? "\n## Telecommands" : "\n## Telemetry");
            foreach (var (index, packet) in group.Index())
            {
                WritePacket(output, packet, group.Take(index).FirstOrDefault(earlier => Repeats(packet, earlier)));
            }
        }

        output.WriteLine("\n## Codes");
        foreach (Type codes in PacketDictionary.CodeLists(packets))
        {
            output.WriteLine($"\n### {codes.Name}\n");
            var table = new TextTable("", "Value", "Name", "Meaning");
            foreach (var (value, name, description) in PacketDictionary.CodesOf(codes))
            {
                table.Add(value > 255 ? $"0x{value:X}" : value, name, description);
            }

            output.Write(table.ToMarkdown());
        }
    }

    /// <summary>
    /// Whether a packet has just the fields of another, or starts with them and they are too many to list again.
    /// </summary>
    private static bool Repeats(PacketDefinition packet, PacketDefinition other) =>
        other.Fields.Count > 0
        && packet.Fields.Take(other.Fields.Count).SequenceEqual(other.Fields)
        && (other.Fields.Count == packet.Fields.Count || other.Fields.Count > MostFieldsRepeated);

    private static void WritePacket(TextWriter output, PacketDefinition packet, PacketDefinition? like)
    {
        FieldDefinition[] own = [.. packet.Fields.Skip(like?.Fields.Count ?? 0)];
        string reference = like is null ? ""
            : own is [] ? $" It has the fields of {like.Name}."
            : $" These follow the fields of {like.Name}:";
        string heading = $"### {packet.Name} ({packet.Service}, {packet.Subtype})";
        output.WriteLine($"\n{heading}\n\n{packet.Description} Length: {packet.Length} bytes.{reference}");
        var table = new TextTable("", "Byte", "Field", "Type", "Meaning")
            .AddEach(own, field => [field.Start, field.Name, field.TypeName, field.Description]);
        output.Write(own is [] ? "" : "\n" + table.ToMarkdown());
    }
}
