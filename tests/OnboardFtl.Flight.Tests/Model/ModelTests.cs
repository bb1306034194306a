namespace OnboardFtl.Flight.Tests;

[TestClass]
public class ModelTests
{
#if NANOFRAMEWORK_1_0
    private const int Missions = 20;
#else
    private const int Missions = 600;
#endif

    [TestMethod]
    public void WithOneMishapAtAnyTransferTheBoardHoldsWhatAPlainModelDoes()
    {
        TestUpload[] uploads = new[] { TestUpload.OfSameShape(), TestUpload.OfOtherShape() };
        int struck = 0;
        for (int seed = 0; seed < Missions; seed++)
        {
            struck += new RandomMission(seed, uploads).Run() ? 1 : 0;
        }

        Assert.IsTrue(struck > Missions * 3 / 4, "most missions meet their mishap");
    }
}
