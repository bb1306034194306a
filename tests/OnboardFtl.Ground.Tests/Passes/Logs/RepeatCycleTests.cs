namespace OnboardFtl.Ground.Tests;

[TestClass]
public class RepeatCycleTests
{
    [TestMethod]
    [DataRow(227, 16, 16.0)]
    [DataRow(143, 10, 10.0)]
    [DataRow(127, 10, 9.9156)]
    public void TheCycleIsFoundFromLongitudesOrFromTimes(int orbits, int days, double exactDays)
    {
        double periodMs = exactDays * Utc.DayMs / orbits;
        Pass[] passes = [.. Enumerable.Range(30, 2 * orbits).Where(index => index % 3 != 0).Select(index =>
        {
            long aosMs = (long)((index + (0.4 * (index % orbits % 2))) * periodMs);
            return new Pass(index / orbits, 1 + (index % orbits), "A", aosMs, aosMs + 600_000) { AnxLongitude = Math.IEEERemainder(77 - (360.0 * index * days / orbits), 360) };
        })];

        Assert.AreEqual(new RepeatCycle(orbits, days), RepeatCycle.Of(passes));
        Assert.AreEqual(new RepeatCycle(orbits, days), RepeatCycle.Of(Array.ConvertAll(passes, pass => pass with { AnxLongitude = null })));
    }

    [TestMethod]
    public void OneOrbitOrAPartOfAnUnknownCycleTellsNothing()
    {
        Assert.IsNull(RepeatCycle.Of([new Pass(1, 5, "A", 0, 1), new Pass(2, 5, "A", 900_000_000, 900_000_001)]));
        Assert.IsNull(RepeatCycle.Of([new Pass(1, 5, "A", 0, 1), new Pass(1, 25, "A", 120_000_000, 120_000_001)]));
    }
}
