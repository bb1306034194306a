using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Ground.Studies;

/// <summary>One orbit with one pass, every tick of it, as the firmware's loop makes them.</summary>
internal static class WholeOrbit
{
    public const int Seconds = 6746;
    public const int PassSeconds = 1100;
    public const int LockAtMs = AosAtMs + 12_000;
    public const int UnlockAtMs = AosAtMs + (1000 * PassSeconds) - 4000;

    private const int LearnedPasses = 127;
    private const int AosAtMs = 3_000_000;

    /// <summary>A board that has flown the sample's first cycle, and is sent a pass as its orbit begins.</summary>
    /// <param name="portTo">Gives the way in which commands reach the board.</param>
    public static (VirtualBoard, BoardClient) Prepare(LearnerConfig config, Func<VirtualBoard, IBoardPort> portTo)
    {
        var board = new VirtualBoard(new ModuleConfig { Learner = config }, new MemoryStorage([]));
        var client = new BoardClient(portTo(board));
        var pilot = new LinkPilot(client, Feedback.Frames, _ => { });
        var passes = PassLog.Sample().Passes;
        passes.Take(LearnedPasses).ToList().ForEach(learned => pilot.Fly(learned));
        Pass pass = passes[LearnedPasses] with { LosMs = passes[LearnedPasses].AosMs + (1000 * PassSeconds) };
        client.Do(Packets.Command(SetTime.Id).WithTime(SetTime.Now, pass.AosMs - AosAtMs));
        Packet plan = Packets.Plan(pass);
        client.Port.Write(plan.ToFrame(apid: 1, client.SequenceCount++, HeaderBits.AckAcceptanceAndCompletion));
        return (board, client);
    }

    /// <summary>The module's instructions.</summary>
    public static long Count(LearnerConfig config)
    {
        var (board, client) = Prepare(config, board => board);
        long before = MeteredModule.Executed();
        for (int elapsedMs = 0, restMs; elapsedMs < 1000 * Seconds; elapsedMs += restMs)
        {
            board.LockLine = elapsedMs is >= LockAtMs and < UnlockAtMs;
            while (!board.Module.WantsRestart && board.Module.Tick(board.NowMs))
            {
            }

            board.Stall(restMs = board.Module.RestMs);
        }

        long count = MeteredModule.Executed() - before;
        Packet report = client.Ask(Packets.Command(RequestPassReport.Id), PassReport.Id);
        if (report.Get(PassReport.LateMs) != LockAtMs - AosAtMs)
        {
            throw new InvalidOperationException("the orbit's pass was not flown");
        }

        return count;
    }
}
