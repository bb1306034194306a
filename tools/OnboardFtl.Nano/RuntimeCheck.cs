using System.Text.RegularExpressions;
using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Flying;
using OnboardFtl.Ground.Passes;
using OnboardFtl.Nano.Target;
using OnboardFtl.Reference;

namespace OnboardFtl.Nano;

/// <summary>Shows that the flight DLL behaves on nanoCLR as it does on desktop .NET.</summary>
internal sealed class RuntimeCheck(Toolchain tools, string runtime)
{
    private readonly string _runtime = Toolchain.Existing(runtime, "nanoCLR");

    public bool Run() => RunTests() & RunExample() & RunMissions() & new EntryPointCheck(tools, _runtime).Run();

    public static bool Say(bool passed, string what)
    {
        Console.WriteLine($"{(passed ? "ok" : "FAILED")}: {what}");
        return passed;
    }

    /// <summary>What the bench sends a board for the built-in sample.</summary>
    private static byte[] RecordUplink(PassLog log)
    {
        var tap = new Tape(new VirtualBoard(new ModuleConfig(), null));
        var board = new BoardClient(tap);
        Decision.Replay(log, new LinkPilot(board, Feedback.Frames, _ => { }), new LearnerConfig());
        board.Do(Packets.ForRow(ReadRow.Id, log.Passes[0].Orbit, log.Passes[0].StationCode));
        board.Do(Packets.Command(ReadRecord.Id).With(ReadRecord.Section, (int)Section.Rows));
        board.Housekeeping();
        return [.. tap.Sent];
    }

    private bool RunTests()
    {
        string[] sources = Toolchain.SourcesIn("tests/OnboardFtl.Flight.Tests");
        tools.Add(typeof(PlainFtl).Assembly);
        tools.Compile("NFUnitTest", isProgram: false, [.. sources, .. Toolchain.SourcesIn("firmware/Esp32/Tests")], "OnboardFtl.Flight", "OnboardFtl.Reference", "nanoFramework.TestFramework");
        string[] lines = tools.Run(_runtime, ["NFUnitTest", "nanoFramework.UnitTestLauncher"]);
        Console.WriteLine(lines.FirstOrDefault(line => line.Contains("nanoCLR", StringComparison.OrdinalIgnoreCase)));

        // The launcher may skip a class without a word, so the tests are counted in the source.
        int written = sources.Sum(path => Regex.Count(File.ReadAllText(path), @"\[TestMethod\]")), passed = lines.Count(line => line.StartsWith("Test passed,", StringComparison.Ordinal));
        Array.ForEach(passed == written ? [] : Array.FindAll(lines, line => !line.StartsWith("Test passed,", StringComparison.Ordinal)), Console.WriteLine);
        return Say(passed == written && written > 0, $"{passed} of {written} flight tests pass on nanoCLR");
    }

    private bool RunExample()
    {
        tools.Compile("Example", isProgram: true, [Toolchain.InRepository("examples/learner/Program.cs")], "OnboardFtl.Flight");
        var printed = tools.Run(_runtime, ["Example"]).Where(line => line.StartsWith("cycle ", StringComparison.Ordinal));
        return Say(printed.SequenceEqual(File.ReadLines(Toolchain.InRepository("examples/learner/expected.txt"))), "the learner's example prints what it does on desktop .NET");
    }

    private bool RunMissions()
    {
        var log = PassLog.Sample();
        byte[] uplink = RecordUplink(log);
        List<string> tapes = Tape.Compile(tools, uplink);
        bool passed = true;
        foreach (Policy policy in Enum.GetValues<Policy>())
        {
            string main = $"class Start {{ static void Main() => new {typeof(TapeRun).FullName}({Tape.Expression(tapes)}, System.Console.WriteLine).Run({(int)policy}); }}";
            tools.Compile("Mission", isProgram: true, [tools.WriteSource("Start.cs", main), Toolchain.InRepository("tools/OnboardFtl.Nano/Target/TapeRun.cs")], [.. tapes, "OnboardFtl.Flight"]);
            string[] onNano = tools.Run(_runtime, ["Mission"]);
            List<string> onHost = [];
            new TapeRun([.. uplink.Chunk(Tape.BytesPerAssembly)], onHost.Add).Run((int)policy);
            foreach (string kind in (string[])[TapeRun.Telemetry, TapeRun.Image])
            {
                byte[] expected = Tape.Printed(onHost, kind), actual = Tape.Printed(onNano, kind);
                passed &= Say(expected.Length > 0 && expected.SequenceEqual(actual),
                    $"{policy.Word()}, {log.Passes.Count} passes: {expected.CommonPrefixLength(actual)} of {expected.Length} bytes of {kind} are the host's");
            }
        }

        return passed;
    }
}
