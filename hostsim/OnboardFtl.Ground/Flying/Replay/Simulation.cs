using OnboardFtl.Ground.Boards;

namespace OnboardFtl.Ground.Flying;

/// <summary>The flight module on this computer, and the pilot that flies passes with it.</summary>
internal sealed record Simulation(LearnerConfig Config, Learner Learner, IPilot Pilot, BoardImage? Image)
{
    /// <summary>With an empty table. Only the lock line needs more than the learner.</summary>
    public static Simulation Fresh(LearnerConfig config, Feedback feedback)
    {
        if (feedback == Feedback.Lock)
        {
            return On(BoardImage.Blank(config), feedback);
        }

        var learner = new Learner(config);
        return new Simulation(config, learner, new LearnerPilot(learner, feedback), null);
    }

    /// <summary>
    /// The twin of a board, which learns from every pass that it flies, even if its table has seen that cycle.
    /// </summary>
    public static Simulation OfABoard(BoardImage image, Feedback feedback) => feedback == Feedback.Lock
        ? On(image, feedback)
        : On(image, feedback) with { Pilot = new LearnerPilot(image.Module.Learner, feedback, isFlying: true) };

    /// <summary>Going on from an image, and keeping it up to date.</summary>
    public static Simulation On(BoardImage image, Feedback feedback)
    {
        if (feedback == Feedback.Lock && image.Module.Plan.Count > 0)
        {
            throw new InputException(
                $"the image has {image.Module.Plan.Count} planned passes, which stepping its clock would use up; "
                + "choose another --feedback");
        }

        IPilot pilot = feedback == Feedback.Lock
            ? new HindsightWatch(
                new LinkPilot(new BoardClient(image.Board), feedback, raised => image.Board.LockLine = raised),
                image.Module.Learner)
            : new LearnerPilot(image.Module.Learner, feedback);
        return new Simulation(image.ReadConfig(), image.Module.Learner, pilot, image);
    }

    /// <summary>
    /// A board learns again from a pass that it flies again, so it cannot say that the score is hindsight.
    /// </summary>
    /// <remarks>Nor do its reports have the chance of a loss, so the learner is asked for that too.</remarks>
    private sealed class HindsightWatch(IPilot pilot, Learner learner) : IPilot
    {
        public FlownPair Fly(Pass pass)
        {
            learner.OpenPass(pass.ModuleCycle, pass.ModuleOrbit, pass.StationCode);
            bool isNew = learner.Book.Enter(pass.ModuleCycle, isFromLock: true) == Status.Ok;
            double? lossPercent = learner.Table.Policy.UsesCounters ? learner.Choose(pass).LossPercent : null;
            FlownPair flown = pilot.Fly(pass) with { LossPercent = lossPercent };
            return isNew ? flown : flown with { Learning = Status.AlreadyLearned };
        }
    }
}
