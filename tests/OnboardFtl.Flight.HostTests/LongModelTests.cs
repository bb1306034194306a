using OnboardFtl.Flight.Tests;

namespace OnboardFtl.Flight.HostTests;

/// <summary>More missions than nanoCLR or the mutation test has time for.</summary>
[TestClass]
public class LongModelTests
{
    [TestMethod]
    public void TheBoardHoldsWhatAPlainModelDoesInAThousandMoreMissions() =>
        ModelTests.Fly(firstSeed: ModelTests.Missions, missions: 1_000);
}
