namespace OnboardFtl.Ground.Flying;

/// <summary>How the outcome of a pass reaches the module.</summary>
internal enum Feedback
{
    /// <summary>The ground uplinks the first and last frame time.</summary>
    Frames,

    /// <summary>The ground uplinks one bit for the flown pair.</summary>
    Ack,

    /// <summary>The module watches the receiver's lock line, with no help from the ground.</summary>
    Lock,
}

/// <summary>The pair flown on a pass, with what the module said about choosing and learning.</summary>
internal readonly record struct FlownPair(OffsetPair Pair, Status Choice = Status.Ok, Status Learning = Status.Ok)
{
    /// <summary>The chance that the learner gave the pair of losing its dump, if its policy keeps chances.</summary>
    public double? LossPercent { get; init; }
}

/// <summary>Something that flies passes in order: it chooses first, and only then may look at the outcome.</summary>
internal interface IPilot
{
    FlownPair Fly(Pass pass);
}
