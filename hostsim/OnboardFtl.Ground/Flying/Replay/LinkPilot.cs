using OnboardFtl.Ground.Boards;

namespace OnboardFtl.Ground.Flying;

/// <summary>
/// Flies passes through a board's sequencer by stepping its clock. The board may restart at any moment: the pass is
/// then taken up again, and the board sees to it that it is learned from once.
/// </summary>
internal sealed class LinkPilot(BoardClient board, Feedback feedback, Action<bool> setLock) : IPilot
{
    private const int MaxTries = 10;

    public FlownPair Fly(Pass pass)
    {
        Packet choice = Begin(pass);
        var pair = OffsetPair.FromSeconds(choice.Get(PassReport.AosSeconds), choice.Get(PassReport.LosSeconds));
        var status = (Status)choice.Get(PassReport.Choice);
        Status learning = feedback == Feedback.Lock ? ShowLock(pass) : Tell(pass, pair);
        return new FlownPair(pair, status, learning);
    }

    /// <summary>The signal that the ground sends after a pass, if it has one.</summary>
    public static Packet? Signal(Pass pass, OffsetPair pair, Feedback feedback) => feedback == Feedback.Frames
        ? Packets.ForPass(LearnFrames.Id, pass)
            .With(LearnFrames.LateMs, pass.LateMs ?? Learner.Unknown)
            .With(LearnFrames.EarlyMs, pass.EarlyMs ?? Learner.Unknown)
        : pass.AckFor(pair) is { } success ? Ack(pass, pair, success) : null;

    public static Packet Ack(Pass pass, OffsetPair pair, bool success) => Packets.ForPass(LearnAck.Id, pass)
        .With(LearnAck.AosSeconds, Math.Max(pair.AosMs, 0) / 1000)
        .With(LearnAck.LosSeconds, Math.Max(pair.LosMs, 0) / 1000)
        .With(LearnAck.Success, success ? 1 : 0);

    private static PassState StateOf(Packet report, Pass pass)
    {
        bool isOfPass = report.Get(PassReport.Cycle) == pass.ModuleCycle
            && report.Get(PassReport.Orbit) == pass.ModuleOrbit
            && report.Get(PassReport.Station) == pass.StationCode;
        return isOfPass ? (PassState)report.Get(PassReport.State) : PassState.None;
    }

    private Packet Begin(Pass pass)
    {
        for (int tries = 0; tries < MaxTries; tries++)
        {
            board.Do(Packets.Step(pass.AosMs));
            Reply reply = board.Send(Packets.Plan(pass));
            if (!reply.IsDone)
            {
                // A pass that a restart made the board miss may be in the way.
                board.Do(Packets.ClearPlan());
                reply = board.Do(Packets.Plan(pass));
            }

            // A pass of no length has ended by now, and its report still has the choice.
            Packet report = reply.Last(PassReport.Id) ?? LatestReport();
            PassState state = StateOf(report, pass);
            if (state is PassState.Chosen || (state is PassState.NoLock && pass.LosMs == pass.AosMs))
            {
                return report;
            }
        }

        throw GivenUp(pass);
    }

    private Status Tell(Pass pass, OffsetPair pair)
    {
        board.Do(Packets.Step(pass.LosMs));
        return Signal(pass, pair, feedback) is { } signal && board.Send(signal) is { IsDone: false } reply
            ? reply.SignalStatus
            : Status.Ok;
    }

    /// <summary>
    /// The line is raised from the first frame to the last. A side that the log lacks is shown locked up to the edge of
    /// the pass, which counts against no pair. With neither side the line stays low.
    /// </summary>
    private Status ShowLock(Pass pass)
    {
        for (int tries = 0; tries < MaxTries; tries++)
        {
            if (pass.FirstFrameMs is not null || pass.LastFrameMs is not null)
            {
                board.Do(Packets.Step(Math.Clamp(pass.FirstFrameMs ?? pass.AosMs, pass.AosMs, pass.LosMs)));
                setLock(true);
                board.Do(Packets.Step(Math.Clamp(pass.LastFrameMs ?? pass.LosMs, pass.AosMs, pass.LosMs)));
                setLock(false);
            }

            Packet report = board.Do(Packets.Step(pass.LosMs)).Last(PassReport.Id) ?? LatestReport();
            PassState state = StateOf(report, pass);
            if (state is PassState.Measured or PassState.NoLock or PassState.DropOut or PassState.Distrusted)
            {
                return (Status)report.Get(PassReport.Learning);
            }

            if (HasLearned(pass))
            {
                return Status.Ok;
            }

            Begin(pass);
        }

        throw GivenUp(pass);
    }

    private bool HasLearned(Pass pass)
    {
        Packet readRow = Packets.ForRow(ReadRow.Id, pass.ModuleOrbit, pass.StationCode);
        return board.Send(readRow, RowReport.Id).Last(RowReport.Id) is { } row
            && row.Get(RowReport.NewestCycle) == pass.ModuleCycle
            && (row.Get(RowReport.LearnedCycles) & 1) != 0;
    }

    private Packet LatestReport() => board.Ask(Packets.Command(RequestPassReport.Id), PassReport.Id);

    private InputException GivenUp(Pass pass) =>
        new($"{board.Port.Name}: the board did not fly {pass.Title} in {MaxTries} tries; does it keep restarting?");
}
