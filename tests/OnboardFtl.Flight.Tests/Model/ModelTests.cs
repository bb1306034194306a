namespace OnboardFtl.Flight.Tests;

[TestClass]
public class ModelTests
{
#if NANOFRAMEWORK_1_0
    internal const int Missions = 20;
#else
    internal const int Missions = 120;
#endif

    [TestMethod]
    public void WithOneMishapAtAnyTransferTheBoardHoldsWhatAPlainModelDoes() => Fly(firstSeed: 0, Missions);

    internal static void Fly(int firstSeed, int missions)
    {
        TestUpload[] uploads = new[] { TestUpload.OfSameShape(), TestUpload.OfOtherShape() };
        int struck = 0;
        for (int seed = firstSeed; seed < firstSeed + missions; seed++)
        {
            struck += new RandomMission(seed, uploads).Run() ? 1 : 0;
        }

        Assert.IsTrue(struck > missions * 3 / 4, "most missions meet their mishap");
    }
}
