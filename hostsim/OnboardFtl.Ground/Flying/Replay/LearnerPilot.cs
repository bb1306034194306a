namespace OnboardFtl.Ground.Flying;

/// <summary>Calls the flight learner directly.</summary>
/// <param name="isFlying">
/// Whether each pass is taken for the present, as a board takes it, and not for one that may be a repeat.
/// </param>
internal sealed class LearnerPilot(Learner learner, Feedback feedback, bool isFlying = false) : IPilot
{
    public FlownPair Fly(Pass pass)
    {
        int station = pass.StationCode;
        if (isFlying)
        {
            learner.NoteFlying(pass.ModuleCycle, pass.ModuleOrbit, station);
        }

        FlownPair flown = learner.Choose(pass);
        Status learning = Status.Ok;
        if (feedback == Feedback.Frames)
        {
            int lateMs = pass.LateMs ?? Learner.Unknown;
            int earlyMs = pass.EarlyMs ?? Learner.Unknown;
            learning = learner.LearnFrames(pass.ModuleCycle, pass.ModuleOrbit, station, lateMs, earlyMs);
        }
        else if (pass.AckFor(flown.Pair) is { } success)
        {
            learning = learner.LearnAck(
                pass.ModuleCycle, pass.ModuleOrbit, station, learner.AosSeconds, learner.LosSeconds, success);
        }

        // Success bits never replace the first cautious guess of a chance.
        return flown with { Learning = learning, LossPercent = feedback == Feedback.Frames ? flown.LossPercent : null };
    }
}
