using static OnboardFtl.Flight.Tests.UsualPass;

namespace OnboardFtl.Flight.Tests;

/// <summary>What must not keep a board from learning: a lock line that rises too soon, and a table with other cycle numbers.</summary>
[TestClass]
public class CorrectionTests
{
    private const int Orbits = 20;
    private const int Roomy = 300_000;

    [TestMethod]
    public void CorrectionsLoseFewDumpsWhetherTheyComeAtOnceOrACycleLate()
    {
        for (int way = 0; way < 4; way++)
        {
            Learner learner = New(way < 2 ? Policy.Calibrated : Policy.Hedged);
            int batch = way % 2 == 0 ? 1 : Orbits;
            int lost = 0;
            for (int pass = 0; pass < 30 * Orbits; pass++)
            {
                Lock(learner, pass, 3_000);
                lost += pass >= Orbits && learner.AosSeconds * 1000 < TrueLateMs(pass) ? 1 : 0;
                for (int earlier = pass + 1 - batch; (pass + 1) % batch == 0 && earlier <= pass; earlier++)
                {
                    Check.Ok(Report(learner, earlier, TrueLateMs(earlier)));
                }
            }

            Assert.IsTrue(lost <= 3, "lost " + lost + " in way " + way);
        }
    }

    [TestMethod]
    public void ARepeatOfTheLinesOwnValueChangesNothing()
    {
        Learner repeated = New(Policy.Hedged), alone = New(Policy.Hedged);
        for (int pass = 0; pass < 5 * Orbits; pass++)
        {
            Lock(alone, pass, TrueLateMs(pass));
            Lock(repeated, pass, TrueLateMs(pass));
            Check.Is(Status.AlreadyLearned, Report(repeated, pass, TrueLateMs(pass)));
            Check.Is(Status.AlreadyLearned, Report(repeated, Numbers.Max(pass - 3, 0), TrueLateMs(Numbers.Max(pass - 3, 0))));
            Check.Chose(alone.AosSeconds, alone.LosSeconds, repeated);
        }
    }

    [TestMethod]
    public void APassThatTheBoardFliesTeachesWhateverCyclesItsTableCameWith()
    {
        foreach (int firstTrained in new[] { 1, 3, 101 })
        {
            Rig rig = Rig.Small();
            Check.Ok(rig.Do(rig.New(SetSettings.Id, SetSettings.Policy, (int)Policy.Calibrated)));
            for (int cycle = firstTrained; cycle < firstTrained + 6; cycle++)
            {
                Check.Ok(rig.Do(rig.Frames(cycle, Rig.Orbit, 0, 0)));
            }

            Check.Ok(rig.Do(rig.Pass(1, 20, 120)));
            LockFrom(rig, 35_000, 120_000);
            Check.Ok((Status)rig.Last(PassReport.Id).Get(PassReport.Learning));
            Check.Is(Status.AlreadyLearned, rig.Do(rig.Frames(1, Rig.Orbit, 15_000, 0)));

            Check.Ok(rig.Do(rig.Pass(2, 200, 300)));
            rig.RunTo(300_000);
            Assert.AreEqual(20, rig.Last(PassReport.Id).Get(PassReport.AosSeconds));
            Check.Ok(rig.Do(rig.Frames(2, Rig.Orbit, 15_000, 0)));
        }
    }

    [TestMethod]
    public void ARowWhoseCyclesAreStruckOutStillCountsAsTaught()
    {
        var learner = new Learner(new LearnerConfig { Rows = 1 });
        Check.Ok(learner.LearnAck(280, 1, 0, 75, 60, success: true));
        Check.Ok(learner.NoteFlying(2, 1, 0));
        Check.Ok(learner.Choose(2, 1, 0, Roomy));
        Check.Chose(30, 10, learner);
    }

    [TestMethod]
    public void AndAnOldReportDoesNotDisplaceWhatTheyTaught()
    {
        var learner = new Learner(new LearnerConfig { Rows = 1 });
        Check.Ok(learner.LearnFrames(280, 1, 0, 40_000, 1_000));
        Check.Ok(learner.NoteFlying(5, 1, 0));
        Check.Ok(learner.LearnFrames(0, 1, 0, 0, 0));
        Assert.AreEqual(400, learner.Table.Row.LateTenths);
    }

    private static Learner New(Policy policy) => new(new LearnerConfig { Rows = Orbits, Policy = policy });

    /// <summary>From 5 to 25 s, with no pattern.</summary>
    private static int TrueLateMs(int pass) => 5_000 + (int)((Numbers.Mix(1, pass) >>> 1) % 20_000);

    private static void Lock(Learner learner, int pass, int lateMs)
    {
        Check.Ok(learner.Choose(pass / Orbits, pass % Orbits, 0, Roomy));
        Check.Ok(learner.Teacher.LearnLock(pass / Orbits, lateMs, 1_000));
    }

    private static Status Report(Learner learner, int pass, int lateMs) => learner.LearnFrames(pass / Orbits, pass % Orbits, 0, lateMs, 1_000);
}
