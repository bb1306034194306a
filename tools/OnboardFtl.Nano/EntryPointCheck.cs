using System.Text.RegularExpressions;
using OnboardFtl.Board;
using OnboardFtl.Ground.Bench;
using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Link;
using OnboardFtl.Ground.Logs;
using OnboardFtl.Ground.Replay;

namespace OnboardFtl.Nano;

/// <summary>
/// Runs each image's real <c>Main</c> on nanoCLR, over the stand-ins for the device libraries in StandIns. It flies
/// the sample, takes a table of another shape, restarts, reboots after an exception, and hangs for the watchdog.
/// </summary>
internal sealed class EntryPointCheck(Toolchain tools, string runtime)
{
    private const string Rebooted = "rebooted twice";

    /// <summary>Reports whose bodies do not depend on the size of storage or on how fast the board runs.</summary>
    private static readonly int[] ComparedIds = [PassReport.Id, RecordReport.Id, Completed.Id, NotCompleted.Id, NotAccepted.Id];

    public bool Run()
    {
        List<Packet> expected = [];
        var (uplink, crashAt) = Record(expected);
        List<string> tapes = Tape.Compile(tools, uplink);
        string script = $"static partial class Bench {{ const int CrashAt = {crashAt}; static readonly byte[][] Tapes = {Tape.Expression(tapes)}; }}";

        // Most of a run's time is the watchdog's wait, so the variants run side by side.
        var runs = Variant.All.Select((variant, index) =>
        {
            string[] sources = [.. variant.Sources, .. Toolchain.SourcesIn("tools/OnboardFtl.Nano/StandIns"), tools.WriteSource("Script.cs", script)];
            tools.Compile($"Board{index}", isProgram: true, sources, [.. tapes, "OnboardFtl.Flight"]);
            return (Variant: variant, Name: $"Board{index}");
        }).ToList().ConvertAll(run => (run.Variant, Output: Task.Run(() => tools.Run(runtime, [run.Name], Rebooted))));
        return runs.ConvertAll(run => Judge(run.Variant, run.Output.GetAwaiter().GetResult(), Bodies(expected))).TrueForAll(passed => passed);
    }

    /// <summary>What a bench sends, and where in that the board is to crash.</summary>
    private static (byte[] Uplink, int CrashAt) Record(List<Packet> answers)
    {
        var config = new ModuleConfig { Learner = ShippedConfig.Learner(), MaxTableBytes = int.MaxValue };
        var board = new VirtualBoard(config, new MemoryStorage([]));
        var tape = new Tape(board);
        var client = new BoardClient(tape) { Listener = answers.Add };
        var reader = new BoardReader(client);
        var log = PassLog.Sample();
        Decision.Replay(log, new LinkPilot(client, Feedback.Frames, _ => { }), config.Learner);

        // A bench steps over the dump, so one more pass stops in its middle. Another stays in the plan.
        Pass last = log.Passes[^1] with { AosMs = OnboardClock.LastMs - 3_000_000, LosMs = OnboardClock.LastMs - 2_000_000 };
        client.Do(Packets.Plan(last));
        client.Do(Packets.Plan(last with { AosMs = OnboardClock.LastMs, LosMs = OnboardClock.LastMs }));
        client.Do(Packets.Step(last.AosMs));
        client.Do(Packets.Step(last.AosMs + 500_000));
        client.Do(Packets.Step(last.LosMs));
        client.Do(Packets.Command(Restart.Id));
        reader.ReadImage();

        var trained = BoardImage.Blank(new LearnerConfig { Rows = 20, AosOffsets = [0, 20, 40, 80] });
        Decision.Replay(log, new LearnerPilot(trained.Module.Learner, Feedback.Frames), trained.Config.Learner);
        var upload = new TableUpload(trained, trained.Config.Learner.Rows, config);
        upload.ChunksFrom(0).Prepend(upload.Begin()).Append(upload.Finish()).Append(Packets.Command(Restart.Id)).ToList().ForEach(command => client.Do(command));
        reader.ReadImage();

        int crashAt = tape.Sent.Count;
        board.Restart();
        reader.ReadImage();
        return ([.. tape.Sent], crashAt);
    }

    private static List<string> Bodies(IEnumerable<Packet> reports) =>
    [
        .. reports.Where(report => ComparedIds.Contains(report.Id())).Select(report =>
            $"{report.Id()} {Convert.ToHexString(report.Bytes[(Telemetry.FineTime & Field.End)..(report.Length - HeaderBits.CrcBytes)])}"),
    ];

    private static bool Judge(Variant variant, string[] lines, List<string> expected)
    {
        byte[] telemetry = Tape.Printed(lines, "telemetry");
        List<string> actual = Bodies(new TelemetryReader().Take(telemetry, telemetry.Length));
        string[] said = [.. lines.SkipWhile(line => !line.StartsWith("Ready", StringComparison.Ordinal)).Where(line => !line.StartsWith("telemetry ", StringComparison.Ordinal))];
        int same = actual.Zip(expected).TakeWhile(pair => pair.First == pair.Second).Count();
        bool isSame = RuntimeCheck.Say(same == expected.Count && same == actual.Count, $"Main of {variant}: {same} of {expected.Count} reports are the host's");

        // At power-on, at a restart, for a new shape, and after the crash.
        bool hasStarted = said.Count(line => Regex.IsMatch(line, @"^OnboardFtl [\d.]+ on .*: \d+ bytes of heap")) == 4;
        bool hasRecovered = said.Contains("dump line raised") && said.TakeLast(2).SequenceEqual(["The main loop is stuck", Rebooted]);
        bool passed = isSame & RuntimeCheck.Say(hasStarted && hasRecovered, $"Main of {variant}: dumps, restarts on command, and reboots after an exception and a hang");
        Array.ForEach(passed ? [] : said, Console.WriteLine);
        return passed;
    }
}
