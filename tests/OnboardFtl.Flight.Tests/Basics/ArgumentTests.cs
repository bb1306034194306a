namespace OnboardFtl.Flight.Tests;

/// <summary>What the public constructors and the configuration say to a wrong argument.</summary>
[TestClass]
public class ArgumentTests
{
    [TestMethod]
    public void AMissingPartIsNamed()
    {
        for (int part = 0; part < 7; part++)
        {
            string complaint = "";
            try
            {
                MakeWithout(part);
            }
            catch (ArgumentException error)
            {
                complaint = error.Message;
            }

            Assert.Contains("missing", complaint);
        }
    }

    [TestMethod]
    public void EachSettingIsCheckedByItself()
    {
        Assert.Contains("initial", new LearnerConfig { InitialAosSeconds = -1 }.FindProblem());
        Assert.Contains("margins", new LearnerConfig { MarginSeconds = 3601 }.FindProblem());
        Assert.Contains("margins", new LearnerConfig { StartMarginSeconds = 3601 }.FindProblem());
        Assert.Contains("AOS offsets", new LearnerConfig { AosOffsets = new int[0] }.FindProblem());
        Assert.Contains("AOS offsets", new LearnerConfig { AosOffsets = new[] { 0, 3601 } }.FindProblem());

        int[] longest = new int[128];
        for (int i = 0; i < longest.Length; i++)
        {
            longest[i] = i;
        }

        var config = new LearnerConfig { Rows = 16_384, AosOffsets = longest, LosOffsets = longest };
        Assert.IsNull(config.FindProblem());
        config.Rows++;
        Assert.Contains("rows times pairs", config.FindProblem());
    }

    [TestMethod]
    public void SoIsEachArgumentOfALesson()
    {
        Learner learner = LearnerStoreTests.Taught(1);
        Check.Is(Status.BadArgument, learner.LearnAck(2, 1, 0, 0, 3601, success: true));
        Check.Is(Status.BadArgument, learner.ReadCounters(1, 0, null));
    }

    private static object MakeWithout(int part)
    {
        Rig rig = Rig.Small();
        return part switch
        {
            0 => new FlightModule(null, rig, rig, null),
            1 => new FlightModule(Rig.SmallConfig(), null, rig, null),
            2 => new FlightModule(Rig.SmallConfig(), rig, null, null),
            3 => new FlightModule(new ModuleConfig { Learner = null }, rig, rig, null),
            4 => new Learner(null),
            5 => new LearnerStore(null, rig.Chip),
            _ => new LearnerStore(rig.Module.Learner, null),
        };
    }
}
