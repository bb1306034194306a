namespace OnboardFtl.Ground.Tests;

/// <summary>On a week of synthetic nodes.</summary>
[TestClass]
public class GroundTrackTests
{
    [TestMethod]
    [DataRow(127, 10)]
    [DataRow(385, 27)]
    [DataRow(15, 1)]
    [DataRow(2, 1)]
    public void ACycleIsFoundUnlessDragOrDriftMovesTheTrack(int orbits, int days)
    {
        double step = 360.0 * days / orbits;
        Assert.AreEqual(new RepeatCycle(orbits, days), GroundTrack.CycleOf(Week(step, decay: 0)));
        Assert.IsNull(GroundTrack.CycleOf(Week(step + (0.2 / orbits), decay: 0)));
        Assert.IsNull(GroundTrack.CycleOf(Week(step, decay: 1e-5)));
    }

    [TestMethod]
    public void FewOrbitsThatAreDrawnByChanceHaveACycleAndThoseKeepToIt()
    {
        var random = new Random(1);
        double[] steps = [.. Enumerable.Range(0, 500).Select(_ => 23 + (6 * random.NextDouble()))];
        var found = steps.Select(step => (Step: step, Cycle: GroundTrack.CycleOf(Week(step, decay: 0))))
            .Where(orbit => orbit.Cycle is not null).ToList();
        Assert.IsInRange(1, 75, found.Count);
        Assert.IsTrue(found.All(orbit => GroundTrack.Apart(orbit.Step * orbit.Cycle.Orbits, 0) < 0.06));
    }

    /// <param name="decay">By what share the period shrinks in a day. In mid-week the step is the given one.</param>
    private static Node[] Week(double step, double decay) =>
    [
        .. from orbit in Enumerable.Range(0, 1 + (int)(7 * 360 / step))
           let steadyDays = orbit * step / 360
           let days = steadyDays - (decay * steadyDays * (steadyDays - 7) / 2)
           select new Node(orbit, (long)(days * Utc.DayMs), Math.IEEERemainder(-360 * days, 360)),
    ];
}
