using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Flying;
using OnboardFtl.Ground.Passes;

namespace OnboardFtl.Nano;

/// <summary>Records what is sent to a board. nanoCLR has no input, so a program there gets it compiled in, and prints its answers.</summary>
internal sealed class Tape(IBoardPort port) : IBoardPort
{
    /// <summary>A .pe has room for 64 KB of constant data.</summary>
    public const int BytesPerAssembly = 48_000;

    /// <summary>Enough to fill the table and come round to its first rows.</summary>
    public const int MissionPasses = 140;

    public List<byte> Sent { get; } = [];

    public string Name => port.Name;

    public long NowMs => port.NowMs;

    /// <summary>What a bench sends to replay the start of the synthetic sample.</summary>
    public static byte[] OfAMission(LearnerConfig config)
    {
        var tape = new Tape(new VirtualBoard(new ModuleConfig { Learner = config }, null));
        var board = new BoardClient(tape);
        var sample = PassLog.Sample();
        Decision.Replay(sample.With(sample.Passes.Take(MissionPasses)), new LinkPilot(board, Feedback.Frames, _ => { }), config);
        return [.. tape.Sent];
    }

    /// <summary>Returns the names of the assemblies that hold the bytes.</summary>
    public static List<string> Compile(Toolchain tools, byte[] uplink)
    {
        List<string> names = [];
        foreach (byte[] part in uplink.Chunk(BytesPerAssembly))
        {
            string name = $"Tape{names.Count}";
            string source = $"public static class {name} {{ public static byte[] Bytes => new byte[] {{ {string.Join(',', part)} }}; }}";
            tools.Compile(name, isProgram: false, [tools.WriteSource($"{name}.cs", source)]);
            names.Add(name);
        }

        return names;
    }

    /// <summary>C# for an array of those assemblies' bytes.</summary>
    public static string Expression(List<string> names) => $"new byte[][] {{ {string.Join(", ", names.Select(name => name + ".Bytes"))} }}";

    /// <summary>The bytes of the lines that are a word and then Base64.</summary>
    public static byte[] Printed(IEnumerable<string> lines, string word) =>
        [.. lines.Where(line => line.StartsWith(word + " ", StringComparison.Ordinal)).SelectMany(line => Convert.FromBase64String(line[word.Length..]))];

    /// <summary>The whole numbers on the line that has a given start.</summary>
    public static long[] Numbers(string[] lines, string start) => Array.Find(lines, line => line.StartsWith(start, StringComparison.Ordinal)) is { } found
        ? Array.ConvertAll(found[start.Length..].Split(' '), long.Parse)
        : throw new InputException($"nanoCLR printed no result:\n{string.Join('\n', lines.TakeLast(20))}");

    public int Read(byte[] buffer, int waitMs) => port.Read(buffer, waitMs);

    public void Write(byte[] frame)
    {
        Sent.AddRange(frame);
        port.Write(frame);
    }
}
