using OnboardFtl.Ground.Logs;

namespace OnboardFtl.Ground.Replay;

/// <summary>Calls the flight learner directly.</summary>
/// <param name="isFlying">Whether each pass is taken for the present, as a board takes it, and not for one that may be a repeat.</param>
internal sealed class LearnerPilot(Learner learner, Feedback feedback, bool isFlying = false) : IPilot
{
    public FlownPair Fly(Pass pass)
    {
        int station = pass.StationCode;
        if (isFlying)
        {
            learner.NoteFlying(pass.ModuleCycle, pass.ModuleOrbit, station);
        }

        Status choice = learner.Choose(pass.ModuleCycle, pass.ModuleOrbit, station, pass.SlackMs);
        var pair = OffsetPair.FromSeconds(learner.AosSeconds, learner.LosSeconds);
        Status learning = feedback == Feedback.Frames
            ? learner.LearnFrames(pass.ModuleCycle, pass.ModuleOrbit, station, pass.LateMs ?? Learner.Unknown, pass.EarlyMs ?? Learner.Unknown)
            : pass.AckFor(pair) is { } success
                ? learner.LearnAck(pass.ModuleCycle, pass.ModuleOrbit, station, learner.AosSeconds, learner.LosSeconds, success)
                : Status.Ok;
        return new FlownPair(pair, choice, learning);
    }
}
