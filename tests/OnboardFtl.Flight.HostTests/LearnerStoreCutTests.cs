using OnboardFtl.Flight.Tests;
using static OnboardFtl.Flight.Tests.LearnerStoreTests;

namespace OnboardFtl.Flight.HostTests;

[TestClass]
public class LearnerStoreCutTests
{
    [TestMethod]
    [DataRow(true, new[] { "0 0 0 0", "1 0 0 0", "1 0 1 0" })]
    [DataRow(false, new[] { "1 1 0 0", "2 1 0 0", "2 1 1 0" })]
    public void APowerCutAtAnyByteOfASaveLeavesEachRowOldOrNew(bool isFirstSave, string[] allowed)
    {
        TestChip start = isFirstSave ? new TestChip(20_000) : Holding(Taught(1, 2));
        HashSet<string> seen = [];
        bool wasCut = true;
        for (int bytes = 0; wasCut; bytes++)
        {
            TestChip chip = start.Resized(start.Size);
            Learner learner = Taught();
            var store = new LearnerStore(learner, chip);
            store.Load();
            learner.LearnFrames(2, 1, 0, 15_000, 0);
            learner.LearnFrames(2, 3, 0, 15_000, 0);
            (chip.BytesToCut, chip.GarbleAtCut) = (bytes, 0x5A);
            store.Save();
            wasCut = chip.WasCut;
            chip.RestorePower();

            learner = Taught();
            store = new LearnerStore(learner, chip);
            Status status = store.Load();
            Assert.IsTrue(status == Status.Ok || (isFirstSave && status == Status.BlankStorage), $"{status} after {bytes} bytes");
            seen.Add(Lessons(learner));
            Assert.AreEqual(Status.Ok, store.Save(), $"after {bytes} bytes");
        }

        CollectionAssert.AreEquivalent(allowed, seen.ToArray());
    }

    [TestMethod]
    public void LoadingAndSavingAllocateNothing()
    {
        Learner learner = Taught(1);
        var store = new LearnerStore(learner, new TestChip(20_000));
        long before = GC.GetAllocatedBytesForCurrentThread();
        var statuses = (store.Save(), learner.LearnFrames(2, 1, 0, 0, 0), store.Save(), store.Load());
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        Assert.AreEqual((0L, (Status.Ok, Status.Ok, Status.Ok, Status.Ok)), (allocated, statuses));
    }
}
