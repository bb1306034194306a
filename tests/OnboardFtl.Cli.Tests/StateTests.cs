using OnboardFtl.Flight;
using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Files;
using OnboardFtl.Ground.Passes;

namespace OnboardFtl.Cli.Tests;

[TestClass]
public class StateTests : ToolTest
{
    private string State => PathOf("state.img");

    [TestMethod]
    [DataRow("adaptive", "frames")]
    [DataRow("adaptive", "lock")]
    [DataRow("calibrated", "frames")]
    [DataRow("calibrated", "lock")]
    [DataRow("sticky", "ack")]
    [DataRow("safe", "frames")]
    [DataRow("uniform", "frames")]
    public void TwoHalvesOfALogEqualTheWhole(string policy, string feedback)
    {
        string[] log = File.ReadAllLines(SampleLog);
        string[] first = DecisionsOf("replay", Write("a.csv", log[..300]), "--state", State, "--policy", policy, "--feedback", feedback);
        string[] second = DecisionsOf("replay", Write("b.csv", [log[0], .. log[300..]]), "--state", State, "--feedback", feedback);

        CollectionAssert.AreEqual(DecisionsOf("replay", "--policy", policy, "--feedback", feedback), first.Concat(second).ToArray());
        Run("replay", "--state", PathOf("whole.img"), "--policy", policy, "--feedback", feedback).Exits(0);
        CollectionAssert.AreEqual(File.ReadAllBytes(PathOf("whole.img")), File.ReadAllBytes(State));
    }

    [TestMethod]
    public void TheLockLineTeachesWhatFrameTimesTeach()
    {
        foreach (string policy in new[] { "sticky", "safe", "uniform", "adaptive" })
        {
            CollectionAssert.AreEqual(DecisionsOf("replay", "--policy", policy), DecisionsOf("replay", "--policy", policy, "--feedback", "lock"));
        }
    }

    [TestMethod]
    public void TheTableGrowsForNewRowsAndALogSeenBeforeTeachesNothing()
    {
        Run("replay", "--state", State).Exits(0);
        long before = new FileInfo(State).Length;
        Assert.AreEqual(0, (int)RunJson("replay", LogAtStation("NEW"), "--state", State)["table_full"]);
        byte[] grown = File.ReadAllBytes(State);
        Assert.HasCount((int)before + 576, grown);
        Assert.Contains("had been learned from before", Run("replay", "--state", State).Exits(0).Errors);
        CollectionAssert.AreEqual(grown, File.ReadAllBytes(State));
    }

    [TestMethod]
    public void ACheckDoesNotPassOnHindsightOrWithNothingRecorded()
    {
        string[] replay = ["replay", Orbit125Log, "--policy", "sticky", "--state", State, "--max-lost", "0"];
        Assert.Contains("2 passes were lost", Run(replay).Exits(1).Errors);
        Assert.Contains("check failed: the state had learned from 5", Run(replay).Exits(1).Errors);
        Assert.Contains("no pass has a frame time", Run("replay", Write("none.csv", "cycle,orbit,first_frame,last_frame"), "--events", Orbit125Log, "--max-lost", "0").Exits(1).Errors);
    }

    [TestMethod]
    public void ALearnerStoreLoadsAReplaysTableAndTheToolGoesOnFromWhatItSaves()
    {
        string[] lines = File.ReadAllLines(Orbit125Log), whole = DecisionsOf("replay", Orbit125Log, "--policy", "calibrated");
        Run("replay", Write("first.csv", lines[..4]), "--policy", "calibrated", "--state", State).Exits(0);
        var storage = new MemoryStorage(File.ReadAllBytes(State));
        var learner = new Learner(new LearnerConfig());
        var store = new LearnerStore(learner, storage);
        Assert.AreEqual(Status.Ok, store.Load());

        Pass fourth = PassLogReader.Read(InputFile.Read(Orbit125Log), new ReadOptions()).Passes[3];
        learner.Choose(fourth.Cycle, fourth.Orbit, fourth.StationCode, fourth.SlackMs);
        Assert.Contains($",{learner.AosSeconds},{learner.LosSeconds},", whole[3]);
        learner.LearnFrames(fourth.Cycle, fourth.Orbit, fourth.StationCode, fourth.LateMs.Value, fourth.EarlyMs.Value);
        Assert.AreEqual(Status.Ok, store.Save());

        File.WriteAllBytes(State, storage.Bytes);
        CollectionAssert.AreEqual(whole[4..], DecisionsOf("replay", Write("rest.csv", [lines[0], .. lines[5..]]), "--state", State));
    }

    [TestMethod]
    public void AFileThatCannotBeResumedIsNamedAndLeftAsItIs()
    {
        Run("replay", Orbit125Log, "--state", State).Exits(0);
        byte[] good = File.ReadAllBytes(State);
        Refused(good, "has the AOS offsets 0,3,6,", "--aos-offsets", "0:60:2");
        Refused(good, "cannot shrink", "--rows", "5");
        Refused(good[..^1], "cut short");
        Refused("my notes"u8.ToArray(), "not an OnboardFtl memory image");
        Refused([.. good[..4], 4, .. good[5..92], 4, .. good[93..]], "format version 4");
        Refused([.. good[..20], 99, .. good[21..108], 99, .. good[109..]], "header are damaged");

        void Refused(byte[] bytes, string cause, params string[] options)
        {
            File.WriteAllBytes(State, bytes);
            Assert.Contains(cause, Run(["replay", Orbit125Log, "--state", State, .. options]).Exits(2).Errors);
            CollectionAssert.AreEqual(bytes, File.ReadAllBytes(State));
        }
    }

    [TestMethod]
    public void ADamagedCopyIsMendedWithAWarning()
    {
        Run("replay", Orbit125Log, "--state", State).Exits(0);
        byte[] good = File.ReadAllBytes(State);
        File.WriteAllBytes(State, [.. good[..10], 77, .. good[11..]]);
        Assert.Contains("1 records were read from their other copy", Run("replay", Orbit125Log, "--state", State).Exits(0).Errors);
        CollectionAssert.AreEqual(good, File.ReadAllBytes(State));
    }

    [TestMethod]
    public void MissionsWithFaultsEndAsUndisturbedOnesWhateverTheThreads()
    {
        string[] campaign = ["campaign", "--faults", "--missions", "4", "--feedback", "lock"];
        var faults = RunJson(campaign)["faults"].AsObject();
        Assert.IsTrue(faults.All(kind => (int)kind.Value["tried"] > 0 && (int)kind.Value["tried"] == (int)kind.Value["survived"]));
        Assert.AreEqual(faults.ToString(), RunJson([.. campaign, "--threads", "1"])["faults"].ToString());
    }
}
