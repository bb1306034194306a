using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Link;
using OnboardFtl.Ground.Logs;
using OnboardFtl.Ground.Replay;

namespace OnboardFtl.Ground.Resources;

/// <summary>One orbit with one pass, every tick of it, as the firmware's loop makes them.</summary>
internal static class WholeOrbit
{
    public const int Seconds = 6746;
    public const int PassSeconds = 1100;

    private const int IdleSleepMs = 10;
    private const int LearnedPasses = 127;
    private const int AosAtMs = 3_000_000;
    private const int LockAtMs = AosAtMs + 12_000;
    private const int LosAtMs = AosAtMs + (1000 * PassSeconds);
    private const int UnlockAtMs = LosAtMs - 4000;

    /// <summary>The instructions, on a board that has flown the sample's first cycle. The pass is planned as the orbit begins.</summary>
    public static long Count(LearnerConfig config)
    {
        var board = new VirtualBoard(new ModuleConfig { Learner = config }, new MemoryStorage([]));
        var client = new BoardClient(board);
        var pilot = new LinkPilot(client, Feedback.Frames, _ => { });
        var passes = PassLog.Sample().Passes;
        passes.Take(LearnedPasses).ToList().ForEach(learned => pilot.Fly(learned));
        Pass pass = passes[LearnedPasses] with { LosMs = passes[LearnedPasses].AosMs + (1000 * PassSeconds) };
        client.Do(Packets.Command(SetTime.Id).WithTime(SetTime.Now, pass.AosMs - AosAtMs));
        board.Write(Packets.Plan(pass).ToFrame(apid: 1, client.SequenceCount++, HeaderBits.AckAcceptanceAndCompletion));

        long before = MeteredModule.Executed();
        for (int elapsedMs = 0; elapsedMs < 1000 * Seconds; elapsedMs += IdleSleepMs)
        {
            board.LockLine = elapsedMs is >= LockAtMs and < UnlockAtMs;
            while (!board.Module.WantsRestart && board.Module.Tick(board.NowMs))
            {
            }

            board.Stall(IdleSleepMs);
        }

        long count = MeteredModule.Executed() - before;
        Packet report = client.Ask(Packets.Command(RequestPassReport.Id), PassReport.Id);
        return report.Get(PassReport.LateMs) == LockAtMs - AosAtMs ? count : throw new InvalidOperationException("the orbit's pass was not flown");
    }
}
