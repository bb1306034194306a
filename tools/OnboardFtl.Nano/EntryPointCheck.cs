using System.Text.RegularExpressions;
using OnboardFtl.Board;
using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Flying;
using OnboardFtl.Ground.Passes;

namespace OnboardFtl.Nano;

/// <summary>
/// Runs each image's real <c>Main</c> on nanoCLR, over the stand-ins for the device libraries in StandIns. It dumps
/// across its clock's wrap, flies the sample, takes a table of another shape, restarts, reboots after an exception, and
/// hangs for the watchdog.
/// </summary>
internal sealed class EntryPointCheck(Toolchain tools, string runtime)
{
    private const string Rebooted = "rebooted twice";

    // The first pass begins so long before the wrap and ends so long after it.
    private const int HalfPassMs = 2000;
    private const int MsToWrap = 3000;
    private const int MostLateMs = 20;

    /// <summary>Reports whose bodies do not depend on the size of storage or on how fast the board runs.</summary>
    private static readonly int[] ComparedIds = [PassReport.Id, RecordReport.Id, Completed.Id, NotCompleted.Id, NotAccepted.Id];

    public bool Run()
    {
        List<Packet> expected = [];
        var (uplink, pauseAt, crashAt) = Record(expected);
        List<string> tapes = Tape.Compile(tools, uplink);
        string[] standIns = Toolchain.SourcesIn("tools/OnboardFtl.Nano/StandIns");

        // Most of a run's time is the watchdog's wait, so the variants run side by side.
        var runs = Variant.All.Select((variant, index) =>
        {
            // The wraps are worked out anew from nanoCLR's arithmetic, so that a wrong one in DevKit shows.
            bool isPico = variant.Board == "pico";
            string script = tools.WriteSource("Script.cs", $$"""
                static partial class Bench
                {
                    const int PauseAt = {{pauseAt}}, CrashAt = {{crashAt}};
                    public const int MsToWrap = {{MsToWrap}};
                    public const long WrapMs = {{(isPico ? "(long)(ulong.MaxValue / 1e9)" : "10 * (1L << 32)")}};
                    public const bool IsPico = {{(isPico ? "true" : "false")}};
                    static readonly byte[][] Tapes = {{Tape.Expression(tapes)}};
                }
                """);
            string[] sources = [.. variant.Sources, .. standIns, script];
            tools.Compile($"Board{index}", isProgram: true, sources, [.. tapes, "OnboardFtl.Flight"]);
            return (Variant: variant, Name: $"Board{index}");
        }).ToList().ConvertAll(run => (run.Variant, Output: Task.Run(() => tools.Run(runtime, [run.Name], Rebooted))));
        return runs.ConvertAll(run => Judge(run.Variant, run.Output.GetAwaiter().GetResult(), Bodies(expected))).TrueForAll(passed => passed);
    }

    /// <summary>What a bench sends, and where in that it waits for the wrap and crashes the board.</summary>
    private static (byte[] Uplink, int PauseAt, int CrashAt) Record(List<Packet> answers)
    {
        var config = new ModuleConfig { Learner = ShippedConfig.Learner(), MaxTableBytes = int.MaxValue };
        var board = new VirtualBoard(config, new MemoryStorage([]));
        var tape = new Tape(board);
        var client = new BoardClient(tape) { Listener = answers.Add };
        var reader = new BoardReader(client);
        var log = PassLog.Sample();

        // Its dump leaves room for no offsets.
        long wrapMs = log.Passes[0].AosMs - 100_000;
        var overTheWrap = new Pass(1, 1, "WRAP", wrapMs - HalfPassMs, wrapMs + HalfPassMs) { DumpMs = 2 * HalfPassMs };
        client.Do(Packets.Command(SetTime.Id).WithTime(SetTime.Now, wrapMs - MsToWrap));
        client.Do(Packets.Plan(overTheWrap));
        int pauseAt = tape.Sent.Count;
        while (board.Module.Clock.NowMs < wrapMs + MsToWrap)
        {
            client.Listen(MostLateMs);
        }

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
        return ([.. tape.Sent], pauseAt, crashAt);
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
        bool hasRecovered = said.TakeLast(2).SequenceEqual(["The main loop is stuck", Rebooted]);
        bool passed = isSame & RuntimeCheck.Say(
            hasStarted && hasRecovered,
            $"Main of {variant}: restarts on command, and reboots after an exception and a hang");
        long[] lateMs = [Tape.Numbers(said, "edge 1 ")[0] + HalfPassMs, Tape.Numbers(said, "edge 2 ")[0] - HalfPassMs];
        passed &= RuntimeCheck.Say(
            lateMs.All(ms => Math.Abs(ms) <= MostLateMs),
            $"Main of {variant}: across the clock's wrap the dump's edges are {lateMs[0]} and {lateMs[1]} ms late");
        Array.ForEach(passed ? [] : said, Console.WriteLine);
        return passed;
    }
}
