using static OnboardFtl.Flight.Tests.UsualPass;

namespace OnboardFtl.Flight.Tests;

/// <summary>Orders that are given while storage is silent, and RAM that is damaged as it answers.</summary>
[TestClass]
public class LateStorageTests
{
    [TestMethod]
    public void APinOrAReleaseJoinsWhatTheStoredRowHasLearned()
    {
        Rig rig = Silent();
        rig.Do(rig.ForRow(PinRow.Id, Rig.Orbit, PinRow.AosSeconds, 33));
        rig.Do(rig.ForRow(PinRow.Id, 1, PinRow.AosSeconds, 22));
        rig.Do(rig.ForRow(PinRow.Id, TestUpload.Orbit));
        rig.Do(rig.ForRow(ReleaseRow.Id, TestUpload.Orbit));
        HoldsOnceItAnswers("pins 65535 22 33, 3 rows, lessons 1 1 0", rig);
    }

    [TestMethod]
    public void ARowThatHasOnlyLearnedLeavesTheStoredPin()
    {
        Rig rig = Silent();
        rig.Do(rig.Frames(2, 1, 15_000, 0));
        rig.Do(rig.Frames(2, TestUpload.Orbit, 15_000, 0));
        HoldsOnceItAnswers("pins 11 65535 65535, 3 rows, lessons 1 1 0", rig);
    }

    [TestMethod]
    public void ADamagedRowIsStartedAnewBeforeAStoredOneMeetsIt()
    {
        for (int slot = 0; slot < 2; slot++)
        {
            Rig rig = Silent();
            rig.Do(rig.Frames(2, 1, 15_000, 0));
            rig.Do(rig.Frames(2, TestUpload.Orbit, 15_000, 0));
            rig.Bank(Section.Rows).Pages[0][(slot * rig.Bank(Section.Rows).Words.Length) + 1] ^= 0x0101_0101_0101_0101;
            HoldsOnceItAnswers("pins 11 65535 65535, 3 rows, lessons 1 1 0", rig);
        }
    }

    [TestMethod]
    public void ADamagedPassCostsNoStoredOne()
    {
        Rig rig = Planned();
        rig.Chip.IsDead = true;
        rig.Restart();
        rig.Do(rig.Pass(2, 200, 300));
        rig.Bank(Section.Plan).Pages[0][1] ^= 1;
        rig.Chip.IsDead = false;
        rig.Tick(Pace.RetryMs);
        Check.OneEvent(rig, EventId.RecordLost, (int)Section.Plan, 0);
        Assert.AreEqual(0, rig.Events(EventId.IndexRebuilt), "the plan's order is made anew at once");
        HasPlanned(rig, 1);
    }

    [TestMethod]
    public void AClearingAloneHoldsUpARestartUntilItIsStored()
    {
        Rig rig = TestUpload.Board(Rig.RoomyChipBytes);
        rig.Chip.IsDead = true;
        rig.Restart();
        Assert.IsFalse(rig.Module.Reconciler.IsBehind);
        rig.Do(rig.Clear(0, 100));
        Check.Ok(rig.Do(rig.New(Restart.Id)));
        Assert.IsFalse(rig.Module.WantsRestart);
        rig.Chip.IsDead = false;
        rig.Run(1_000);
        HasPlanned(rig, 1);
    }

    /// <summary>Storage holds one lesson each of orbits 7 and 1, in that order, and a pin on the first.</summary>
    private static Rig Silent()
    {
        Rig rig = Rig.Small();
        Check.Ok(rig.Do(rig.Frames(1, TestUpload.Orbit, 15_000, 0)));
        Check.Ok(rig.Do(rig.Frames(1, 1, 15_000, 0)));
        Check.Ok(rig.Do(rig.ForRow(PinRow.Id, TestUpload.Orbit, PinRow.AosSeconds, 11)));
        rig.Chip.IsDead = true;
        rig.Restart();
        return rig;
    }

    private static void HoldsOnceItAnswers(string expected, Rig rig)
    {
        rig.Chip.IsDead = false;
        rig.Tick(Pace.RetryMs);
        rig.Restart();
        Assert.AreEqual("mode 2, plan, seed 1, loss cost 1800, lock learning, " + expected, PlainBoard.Of(rig.Module).Whole());
    }
}
