namespace OnboardFtl.Flight.Tests;

/// <summary>Passes for which the table has no row.</summary>
[TestClass]
public class FullTableTests
{
    private const int Roomy = 300_000;

    [TestMethod]
    public void UnderCalibratedTheyAreFlownAsANewRowWouldBeAndTeachTheStation()
    {
        Learner full = WithRows(1, Policy.Calibrated), roomy = WithRows(40, Policy.Calibrated);
        for (int orbit = 2; orbit < 30; orbit++)
        {
            Check.Is(Status.TableFull, full.Choose(1, orbit, 0, Roomy));
            Check.Ok(roomy.Choose(1, orbit, 0, Roomy));
            Check.Chose(roomy.AosSeconds, roomy.LosSeconds, full);
            Check.Ok(full.LearnFrames(1, orbit, 0, 50_000, 1_000));
            Check.Ok(roomy.LearnFrames(1, orbit, 0, 50_000, 1_000));
        }

        Assert.IsTrue(full.AosSeconds >= 50);
        Check.Is(Status.AlreadyLearned, full.LearnFrames(1, 29, 0, 50_000, 1_000));
        Check.Is(Status.AlreadyLearned, full.LearnFrames(1, 20, 0, 50_000, 1_000));
        Assert.AreEqual(1, full.Table.Row.Bank.CountUsed());
    }

    [TestMethod]
    public void TheyFlyTheInitialPairUnderAnEarlierPolicyOrUnderCalibratedAtANewStation()
    {
        Learner adaptive = WithRows(1, Policy.Adaptive), calibrated = WithRows(1, Policy.Calibrated);
        Check.Is(Status.TableFull, adaptive.Choose(1, 2, 0, Roomy));
        Check.Chose(30, 10, adaptive);
        Check.Is(Status.TableFull, adaptive.LearnFrames(1, 2, 0, 50_000, 1_000));
        Check.Is(Status.TableFull, calibrated.Choose(1, 2, 7, Roomy));
        Check.Chose(30, 10, calibrated);
    }

    private static Learner WithRows(int rows, Policy policy)
    {
        var learner = new Learner(new LearnerConfig { Rows = rows, Policy = policy, CycleOrbits = 0, CycleDays = 0 });
        Check.Ok(learner.LearnFrames(1, 1, 0, 5_000, 1_000));
        return learner;
    }
}
