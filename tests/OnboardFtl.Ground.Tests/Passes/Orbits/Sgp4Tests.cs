using System.Globalization;

namespace OnboardFtl.Ground.Tests;

[TestClass]
public class Sgp4Tests
{
    /// <summary>The conformance check names a file of many more vectors.</summary>
    [TestMethod]
    public void EveryStateIsWithinAMetreOfItsVector()
    {
        string path = Environment.GetEnvironmentVariable("SGP4_VECTORS")
            ?? Path.Combine(AppContext.BaseDirectory, "Passes/Orbits/published-vectors.txt");
        string[] lines = File.ReadAllLines(path);
        ElementSet set = null;
        int states = 0;
        foreach (var (index, line) in lines.Index().Where(each => each.Item is not (['#', ..] or ['2', ' ', ..])))
        {
            if (TleReader.IsElementLine(line))
            {
                // States are at whole milliseconds, so the epoch is moved to one. Nothing else depends on it.
                set = TleReader.Parse(line, lines[index + 1]) with { EpochMs = 0 };
                continue;
            }

            double[] n = Array.ConvertAll(line.Split(' '), text => double.Parse(text, CultureInfo.InvariantCulture));
            StateVector state = new Sgp4(set).At((long)(60_000 * n[0]));
            Assert.IsLessThan(0.001, (state.Position - new Vector(n[1], n[2], n[3])).Length, $"line {index + 1}");
            Assert.IsLessThan(0.000_001, (state.Velocity - new Vector(n[4], n[5], n[6])).Length, $"line {index + 1}");
            states++;
        }

        Assert.IsGreaterThanOrEqualTo(10, states);
    }
}
