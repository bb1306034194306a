namespace OnboardFtl.Ground.Studies;

/// <summary>The pass that a fault strikes, and the passes that are planned then.</summary>
internal sealed record FaultScene(
    OrbitingBoard Victim, OrbitingBoard Twin, Pass Pass, IEnumerable<Pass> Planned, int FirstCycle, Draws Draws);

/// <summary>A kind of fault: what is done to a board before, in the middle of and after one pass.</summary>
/// <param name="Key">Its name in JSON.</param>
internal sealed record Fault(string Key, string Name)
{
    public Action<FaultScene>? Before { get; init; }

    public Action<FaultScene>? During { get; init; }

    public Action<FaultScene>? After { get; init; }

    /// <summary>
    /// The lock line cannot teach this pass, so the twin's stays low. The ground reports the pass to both instead.
    /// </summary>
    public bool BlindsTheWatch { get; init; }

    /// <summary>
    /// No board could know the time meanwhile, so the dump line may be wrong for as long as the fault lasts.
    /// </summary>
    public bool TakesTheTime { get; init; }
}
