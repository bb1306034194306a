using System.Xml.Linq;
using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Link;

namespace OnboardFtl.Ground.Tests;

[TestClass]
public class DictionaryTests
{
    private const int BitmapBytes = 32;

    private static readonly List<PacketDefinition> Definitions = PacketDictionary.Read(BitmapBytes);
    private static readonly XElement Xtce = ReadXtce();

    [TestMethod]
    public void FieldsFollowEachOtherAndTheModuleKnowsExactlyTheseCommands()
    {
        foreach (PacketDefinition packet in Definitions)
        {
            int at = PacketDefinition.HeaderBytes(packet.IsCommand);
            foreach (FieldDefinition field in packet.Fields)
            {
                Assert.AreEqual(at, field.Start, $"{packet.Name}.{field.Name}");
                Assert.IsNotEmpty(field.Description, $"{packet.Name}.{field.Name}");
                at += field.Bytes;
            }
        }

        CollectionAssert.AreEqual(
            Definitions.Where(packet => packet.IsCommand).Select(packet => (packet.Id, packet.Length)).ToArray(),
            Enumerable.Range(0, 65_536).Select(id => (Id: id, Length: CommandLengths.Of(id, BitmapBytes))).Where(command => command.Length > 0).ToArray());
    }

    [TestMethod]
    public void CommandsBuiltFromTheXtceAreAcceptedAndTheAnswersDecodeByIt()
    {
        var board = new VirtualBoard(new ModuleConfig(), null);
        board.Write(Packets.Command(PinRow.Id).ToFrame(1, 0, 0));
        var reader = new TelemetryReader();
        byte[] buffer = new byte[1024];
        List<(string Name, Dictionary<string, string> Bits)> answers = [];
        List<XElement> commands = [.. All("MetaCommand").OrderBy(command => NameOf(command).StartsWith("Reset", StringComparison.Ordinal))];
        foreach (XElement command in commands)
        {
            board.Write(Encode(command));
            answers.AddRange(reader.Take(buffer, board.Read(buffer, 0)).Select(Decode));
        }

        Assert.AreEqual(commands.Count, answers.Count(answer => answer.Name == "Accepted"));
        CollectionAssert.IsSubsetOf(new[] { "Pong", "Completed", "NotCompleted", "PassReport", "RowReport", "RecordReport", "HighEvent" }, answers.ConvertAll(answer => answer.Name));
        Assert.AreEqual(45, Convert.ToInt32(answers.First(answer => answer.Name == "Housekeeping").Bits["Housekeeping_StartMarginSeconds"], 2));
    }

    private static XElement ReadXtce()
    {
        using var text = new StringWriter();
        XtceDictionary.Write(text, Definitions, apid: 1);
        return XElement.Parse(text.ToString());
    }

    private static IEnumerable<XElement> All(string name, XElement under = null) => (under ?? Xtce).Descendants(Xtce.Name.Namespace + name);

    private static string NameOf(XElement element) => (string)element.Attribute("name");

    private static int BitsOf(XElement declared, string kind)
    {
        XElement type = All($"{kind}TypeSet").Elements().Single(type => NameOf(type) == (string)declared.Attribute($"{kind.ToLowerInvariant()}TypeRef"));
        return (int?)All("IntegerDataEncoding", type).SingleOrDefault()?.Attribute("sizeInBits") ?? (int)All("FixedValue", type).Single();
    }

    private static byte[] Encode(XElement command)
    {
        string bits = string.Concat(All("EntryList", command).Elements().Select(entry =>
            All("Argument", command).SingleOrDefault(argument => NameOf(argument) == (string)entry.Attribute("argumentRef")) is { } argument
                ? Convert.ToString((int?)argument.Attribute("initialValue") ?? 0, 2).PadLeft(BitsOf(argument, "Argument"), '0')
                : Convert.ToString(Convert.ToInt32((string)entry.Attribute("binaryValue"), 16), 2).PadLeft((int)entry.Attribute("sizeInBits"), '0')));
        var packet = new Packet(bits.Length / 8) { Length = bits.Length / 8 };
        bits.Chunk(8).Select(digits => Convert.ToByte(new string(digits), 2)).ToArray().CopyTo(packet.Bytes, 0);
        packet.Set(packet.Length - 2 + Field.U16, packet.Crc(packet.Length - 2));
        byte[] frame = new byte[Slip.LongestFrame(packet.Length)];
        return frame[..Slip.Encode(packet, frame)];
    }

    private static (string Name, Dictionary<string, string> Bits) Decode(Packet report)
    {
        string rest = string.Concat(report.Bytes[..report.Length].Select(value => $"{value:b8}"));
        Dictionary<string, string> values = [];
        Take(All("SequenceContainer").First());
        XElement container = All("SequenceContainer").Skip(1).Single(container =>
            All("Comparison", container).All(rule => Convert.ToInt32(values[(string)rule.Attribute("parameterRef")], 2) == (int)rule.Attribute("value")));
        Take(container);
        Assert.IsEmpty(rest, NameOf(container));
        return (NameOf(container), values);

        void Take(XElement container)
        {
            foreach (string name in All("ParameterRefEntry", container).Select(entry => (string)entry.Attribute("parameterRef")))
            {
                int bits = BitsOf(All("Parameter").Single(parameter => NameOf(parameter) == name), "Parameter");
                (values[name], rest) = (rest[..bits], rest[bits..]);
            }
        }
    }
}
