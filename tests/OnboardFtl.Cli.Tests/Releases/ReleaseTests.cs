using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using OnboardFtl.Flight;
using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Flying;
using OnboardFtl.Ground.Passes;

namespace OnboardFtl.Cli.Tests;

/// <summary>
/// Each text file beside this one lists what a release offered, one fact a line, as that release printed it.
/// Every fact must still hold, so never remake a file. PIN_RELEASE=NAME writes a new one. A result that was plainly
/// wrong is replaced by a line of corrections.tsv.
/// </summary>
[TestClass]
public partial class ReleaseTests : ToolTest
{
    private static readonly string Folder = Path.Combine(Repository, "tests/OnboardFtl.Cli.Tests/Releases");

    [TestMethod]
    [OSCondition(OperatingSystems.Linux)]
    public void EveryReleasedFactStillHolds()
    {
        string[] facts = [.. Options([]), .. PacketLayouts(), .. JsonKeys(), .. CsvColumns(), .. Choices(), .. Telemetry()];
        if (Environment.GetEnvironmentVariable("PIN_RELEASE") is { } name)
        {
            File.WriteAllLines(Path.Combine(Folder, name + ".txt"), facts.Distinct());
        }

        string[] released = [.. Directory.GetFiles(Folder, "*.txt").SelectMany(File.ReadLines)];
        Assert.IsNotEmpty(released);
        var corrections = File.ReadLines(Path.Combine(Folder, "corrections.tsv")).Skip(1)
            .Select(line => line.Split('\t')).ToDictionary(cells => cells[0], cells => cells[1]);
        var expected = released.Select(fact => corrections.GetValueOrDefault(fact, fact));
        Assert.AreEqual("", string.Join('\n', expected.Except(facts)));
    }

    private static IEnumerable<string> Options(string[] command)
    {
        string[] help = Run([.. command, "--help"]).Exits(0).Output.Split("Commands:");
        string title = string.Join(' ', command.Prepend("option"));
        var own = OptionLine().Matches(help[0]).SelectMany(line =>
            line.Groups[2].Value.Split('|') is [_, _, ..] words
                ? words.Select(word => $"{title} {line.Groups[1]} {word}")
                : [$"{title} {line.Groups[1]}"]);
        var commands = help.Skip(1).SelectMany(list => CommandLine().Matches(list));
        return own.Concat(commands.SelectMany(line => Options([.. command, line.Groups[1].Value])));
    }

    private static IEnumerable<string> PacketLayouts()
    {
        List<PacketDefinition> packets = PacketDictionary.Read(32);
        foreach (PacketDefinition packet in packets)
        {
            yield return $"packet {packet.Name} ({packet.Service},{packet.Subtype}) {packet.Length} bytes";
            foreach (FieldDefinition field in packet.Fields)
            {
                yield return $"packet {packet.Name} {field.Name} {field.TypeName} at {field.Start}";
            }
        }

        // The dictionary has only the standard form of this request.
        Packet bare = Packets.Command(RequestHousekeeping.Id);
        new BoardClient(new VirtualBoard(new ModuleConfig(), null)).Ask(bare, Housekeeping.Id);
        yield return $"packet RequestHousekeeping (3,27) {bare.Length} bytes";

        foreach (Type list in PacketDictionary.CodeLists(packets))
        {
            foreach (var (value, name, _) in PacketDictionary.CodesOf(list))
            {
                yield return $"code {list.Name} {name} {value}";
            }
        }
    }

    private List<string> JsonKeys()
    {
        using var board = new BoardProcess("--nvm", PathOf("board.img"), "--rows", "2");
        string[][] commands =
        [
            ["replay", "--compare", "--orbit", "125"],
            ["campaign", "--missions", "2"],
            ["campaign", "--missions", "1", "--cycles", "1", "--faults"],
            ["regret", "--runs", "2", "--horizon", "5"],
            ["resources", "--rows", "2", "--max-instructions", "1000000"],
            ["hil", Orbit125Log, "--port", board.Port],
            ["operate", "status", "--port", board.Port],
            ["operate", "row", "125", "--port", board.Port],
            ["operate", "teach", Orbit125Log, "--port", board.Port],
            ["operate", "plan", "--port", board.Port],
            ["operate", "history", "--port", board.Port],
        ];
        return [.. commands.SelectMany(command => KeysOf(RunJson(command), $"json {command[0]} "))];
    }

    private static IEnumerable<string> KeysOf(JsonNode node, string path) => node switch
    {
        JsonObject members => members.SelectMany(member => KeysOf(member.Value, $"{path}.{member.Key}")),
        JsonArray items => items.SelectMany(item => KeysOf(item, path + "[]")).Prepend(path + "[]"),
        _ => [path],
    };

    private List<string> CsvColumns()
    {
        string examples = Path.Combine(Repository, "examples"), events = PathOf("events.csv");
        string[] passes = ["passes", $"{examples}/sentinel6a.oem", "--stations", $"{examples}/stations.csv", "--longest"];
        Run([.. passes, "--output", events, "--nodes", PathOf("nodes.csv")]).Exits(0);
        Run("generate", "--output", PathOf("generate.csv")).Exits(0);
        Run("replay", "--decisions", PathOf("decisions.csv")).Exits(0);
        foreach (string kind in new[] { "single", "multi", "timeline" })
        {
            Run("schedule", events, "--kind", kind, "--output", PathOf(kind + ".csv")).Exits(0);
        }

        return Directory.GetFiles(PathOf(""), "*.csv").Order().SelectMany(path => File.ReadLines(path).First().Split(',')
            .Select((column, index) => $"column {Path.GetFileName(path)} {index} {column}")).ToList();
    }

    private IEnumerable<string> Choices()
    {
        foreach (string scenario in new[] { "nominal", "tight", "drift", "station", "heavy", "retry", "tracks" })
        {
            Run("generate", "--scenario", scenario, "--cycles", "12", "--seed", "3", "--output", PathOf("log.csv")).Exits(0);
            foreach (string policy in Enum.GetValues<Policy>().Select(policy => policy.Word()))
            {
                foreach (string feedback in new[] { "frames", "ack", "lock" })
                {
                    string[] decisions = DecisionsOf("replay", PathOf("log.csv"), "--policy", policy, "--feedback", feedback);
                    yield return $"choices {scenario} {policy} {feedback} {DigestOfChoices(decisions)}";
                }
            }

            string[] fewRows = ["--shipped", "--policy", "calibrated", "--rows", "60"];
            string[] cramped = DecisionsOf(["replay", PathOf("log.csv"), .. fewRows]);
            yield return $"choices {scenario} calibrated with a full table {DigestOfChoices(cramped)}";
        }

        foreach (JsonNode line in RunJson("regret", "--best", "0.9", "--runs", "5", "--horizon", "300")["results"].AsArray())
        {
            yield return $"choices bernoulli {line["name"]} outcomes {line["mistakes"]["mean"]}";
        }
    }

    /// <summary>Every byte that a board sends while it flies the sample, after those of its start.</summary>
    /// <remarks>The first release's bench got no acceptance reports, so they are left out, and out of the sequence count.</remarks>
    private static IEnumerable<string> Telemetry() => Enum.GetValues<Feedback>().Select(feedback =>
    {
        var board = new VirtualBoard(new ModuleConfig(), new MemoryStorage([]));
        var client = new BoardClient(board);
        client.Do(Packets.Step(0));
        List<byte> sent = [];
        int acceptances = 1;
        client.Listener = report =>
        {
            if (report.Id() == Accepted.Id)
            {
                acceptances++;
                return;
            }

            int count = (report.Get(SpacePacket.Sequence) - acceptances) & HeaderBits.CountMask;
            report.With(SpacePacket.Sequence, HeaderBits.Unsegmented | count).Seal();
            sent.AddRange(report.Bytes[..report.Length]);
        };
        Decision.Replay(PassLog.Sample(), new LinkPilot(client, feedback, raised => board.LockLine = raised), new LearnerConfig());
        client.Housekeeping();
        return $"telemetry {feedback.Word()} {sent.Count} bytes {Digest([.. sent])}";
    });

    private static string DigestOfChoices(string[] decisions)
    {
        var releasedColumns = decisions.Select(line => string.Join(',', line.Split(',')[..6]));
        return Digest(Encoding.UTF8.GetBytes(string.Join('\n', releasedColumns)));
    }

    private static string Digest(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes))[..16];

    [GeneratedRegex(@"^  (--[a-z-]+)(?: <([^>]*)>)?", RegexOptions.Multiline)]
    private static partial Regex OptionLine();

    [GeneratedRegex(@"^  ([a-z-]+)", RegexOptions.Multiline)]
    private static partial Regex CommandLine();
}
