using OnboardFtl.Ground.Boards;

namespace OnboardFtl.Ground.Tests;

[TestClass]
public class DictionaryTests
{
    private const int BitmapBytes = XtceFile.BitmapBytes;

    private static readonly List<PacketDefinition> Definitions = PacketDictionary.Read(BitmapBytes);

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

        // RequestHousekeeping may leave out its two fields, and the module lists that length.
        CollectionAssert.AreEqual(
            Definitions.Where(packet => packet.IsCommand)
                .Select(packet => (packet.Id, packet.Length - (packet.Id == RequestHousekeeping.Id ? 2 : 0))).ToArray(),
            Enumerable.Range(0, 65_536).Select(id => (Id: id, Length: CommandLengths.Of(id, BitmapBytes))).Where(command => command.Length > 0).ToArray());
    }

    [TestMethod]
    public void CommandsBuiltFromTheXtceAreAcceptedAndTheAnswersDecodeByIt()
    {
        List<XtceReport> answers = [];
        foreach (PacketDefinition command in Definitions.Where(packet => packet.IsCommand))
        {
            var console = new XtceConsole(new MemoryStorage([]));
            console.Send(nameof(PinRow));
            Assert.MatchesRegex(@"^Accepted Started (Completed|Failed:\w+)$", console.Send(command.Name), command.Name);
            answers.AddRange(console.Reports);
        }

        CollectionAssert.IsSubsetOf(
            new[] { "Pong", "NotCompleted", "PassReport", "RowReport", "RecordReport", "InfoEvent" },
            answers.ConvertAll(answer => answer.Name));
        Assert.AreEqual(45, answers.First(answer => answer.Name == "Housekeeping").Values["Housekeeping_StartMarginSeconds"]);
    }
}
