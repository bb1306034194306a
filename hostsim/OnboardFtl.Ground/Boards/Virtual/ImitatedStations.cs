namespace OnboardFtl.Ground.Boards;

/// <summary>Stations that lock a fixed time after AOS, and lose the signal a fixed time before LOS.</summary>
/// <param name="delays">By station code.</param>
/// <param name="others">For every other station. Null if those never lock.</param>
internal sealed class ImitatedStations(IReadOnlyDictionary<int, OffsetPair> delays, OffsetPair? others)
{
    /// <summary>The level of a board's lock line, by the pass that it is flying.</summary>
    public bool IsLocked(FlightModule module)
    {
        CurrentPass pass = module.Sequencer.Pass;
        OffsetPair? own = delays.TryGetValue(pass.Station, out OffsetPair named) ? named : others;
        long nowMs = module.Clock.NowMs;
        return pass.State == PassState.Chosen && nowMs >= pass.AosMs + own?.AosMs && nowMs < pass.LosMs - own?.LosMs;
    }
}
