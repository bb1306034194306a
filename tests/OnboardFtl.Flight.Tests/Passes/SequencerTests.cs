using static OnboardFtl.Flight.Tests.UsualPass;

namespace OnboardFtl.Flight.Tests;

[TestClass]
public class SequencerTests
{
    [TestMethod]
    public void APassIsChosenFlownLearnedFromAndReported()
    {
        Rig rig = Planned();
        rig.RunTo(9_900);
        Assert.IsNull(rig.Last(PassReport.Id));
        rig.RunTo(10_000);
        Reported(rig, PassState.Chosen, 10, 10);
        MovesUntil(rig, 29_999, "");
        MovesUntil(rig, 30_000, "+30000");
        LockFrom(rig, 34_500, 109_000);
        MovesUntil(rig, 109_999, "");
        rig.RunTo(110_000);
        MovesUntil(rig, 120_000, "-110000");
        Measured(rig, 14_500, 11_000);
        Check.Counters("1 1 1 | 1 1 1 | 1 1 0", rig.Module.Learner, Rig.Orbit, Rig.Station);

        Check.Ok(rig.Do(rig.Pass(2, 125, 225)));
        Reported(rig, PassState.Chosen, 20, 20);
    }

    [TestMethod]
    public void GlitchesShorterThanTheDebounceAreIgnored()
    {
        Rig rig = Planned();
        LockFrom(rig, 21_000, 21_199);
        LockFrom(rig, 25_000, 70_000);
        LockFrom(rig, 70_199, 117_000);
        rig.RunTo(120_000);
        Measured(rig, 5_000, 3_000);
    }

    [TestMethod]
    public void GapsThatAWiderOffsetWouldSkipMoveTheEdges()
    {
        Rig rig = Planned();
        LockFrom(rig, 15_000, 30_000);
        LockFrom(rig, 33_000, 105_000);
        LockFrom(rig, 110_000, 121_000);
        Measured(rig, 13_000, 15_000);
    }

    [TestMethod]
    public void ALockOverTheWholePassMeasuresNoDelay()
    {
        Rig rig = Planned();
        LockFrom(rig, 1_000, 121_000);
        Measured(rig, 0, 0);
    }

    [TestMethod]
    public void NoLockTeachesNothing()
    {
        Rig rig = Planned();
        LockFrom(rig, 12_000, 19_000);
        rig.RunTo(120_000);
        Reported(rig, PassState.NoLock, 10, 10);
        Check.Counters(Untaught, rig.Module.Learner, Rig.Orbit, Rig.Station);
        Check.Ok(rig.Do(rig.Frames(1, Rig.Orbit, 0, 0)));
    }

    [TestMethod]
    public void ADropOutInMidPassTeachesNothing()
    {
        Rig rig = Planned();
        LockFrom(rig, 35_000, 70_000);
        LockFrom(rig, 70_200, 119_000);
        rig.RunTo(120_000);
        Reported(rig, PassState.DropOut, 10, 10);
        Check.Counters(Untaught, rig.Module.Learner, Rig.Orbit, Rig.Station);
    }

    [TestMethod]
    public void APassIsLearnedFromOnceWhoeverReportsIt()
    {
        Rig rig = Planned();
        LockFrom(rig, 25_000, 121_000);
        Check.Is(Status.AlreadyLearned, rig.Do(rig.Frames(1, Rig.Orbit, 5_000, 0)));
        Check.Ok(rig.Do(rig.Frames(3, Rig.Orbit, 5_000, 0)));
        Check.Ok(rig.Do(rig.Frames(2, Rig.Orbit, 5_000, 0)));
        rig.Restart();
        Check.Is(Status.AlreadyLearned, rig.Do(rig.Frames(2, Rig.Orbit, 5_000, 0)));
        Check.Is(Status.AlreadyLearned, rig.Do(rig.ForRow(LearnAck.Id, Rig.Orbit, PassCommand.Cycle, 3)));
        Check.Counters("3 3 3 | 0 0 0 | 0 0 0", rig.Module.Learner, Rig.Orbit, Rig.Station);
    }

    [TestMethod]
    public void OverlappingPastAndSurplusPlansAreRefused()
    {
        Rig rig = Planned();
        Check.Ok(rig.Do(rig.Pass(1, 20, 120)));
        Check.Is(Status.Overlap, rig.Do(rig.Pass(2, 20, 120)));
        Check.Is(Status.Overlap, rig.Do(rig.Pass(2, 119, 200)));
        Check.Is(Status.Overlap, rig.Do(rig.Pass(2, 5, 21)));
        Check.Is(Status.Overlap, rig.Do(rig.Pass(2, 50, 60)));
        Check.Is(Status.InThePast, rig.Do(rig.Pass(2, -1, 5)));
        Check.Is(Status.BadArgument, rig.Do(rig.Pass(2, 300, 299)));
        Check.Ok(rig.Do(rig.Pass(4, 400, 500)));
        Check.Ok(rig.Do(rig.Pass(2, 120, 200)));
        Check.Ok(rig.Do(rig.Pass(3, 200, 400)));
        Check.Is(Status.PlanFull, rig.Do(rig.Pass(5, 600, 700)));
        Assert.AreEqual(4, rig.ReadHousekeeping(Housekeeping.PlannedPasses));
    }

    [TestMethod]
    public void AWeekOfPassesSentInAnyOrderIsFlownInOrderAfterARestart()
    {
        ModuleConfig config = Rig.SmallConfig();
        config.PlanCapacity = new ModuleConfig().PlanCapacity;
        var rig = new Rig(config, new TestChip(2 * Rig.ChipBytes));
        const int Passes = 90, OrbitSeconds = 6_746;
        for (int i = 0; i < Passes; i++)
        {
            int cycle = i * 37 % Passes;
            Check.Ok(rig.Do(rig.Pass(cycle, cycle * OrbitSeconds, (cycle * OrbitSeconds) + 900)));
        }

        rig.Restart();
        for (int cycle = 0; cycle < Passes; cycle++)
        {
            rig.SetClock(cycle * OrbitSeconds * 1000, StepClock.Id);
            Reported(rig, PassState.Chosen, 10, 10);
            Assert.AreEqual(cycle, rig.Last(PassReport.Id).Get(PassReport.Cycle));
        }
    }

    [TestMethod]
    public void ShadowLearnsButFliesTheInitialPair()
    {
        Rig rig = Rig.Small();
        Check.Ok(rig.Do(rig.New(SetMode.Id, SetMode.Mode, (int)Mode.Shadow)));
        Check.Ok(rig.Do(rig.Frames(0, Rig.Orbit, 15_000, 0)));
        Check.Ok(rig.Do(rig.Pass(1, 5, 100)));
        Reported(rig, PassState.Chosen, 10, 10);
        Assert.AreEqual(20, rig.Last(PassReport.Id).Get(PassReport.LeaderAosSeconds));
        MovesUntil(rig, 100_000, "+15000 -90000");
    }

    [TestMethod]
    public void OffNeitherDumpsNorLearns()
    {
        Rig rig = Planned();
        Check.Ok(rig.Do(rig.New(SetMode.Id, SetMode.Mode, (int)Mode.Off)));
        LockFrom(rig, 35_000, 121_000);
        Moved(rig, "");
        Assert.AreEqual((int)Status.ModeOff, rig.Last(PassReport.Id).Get(PassReport.Learning));
        Check.Is(Status.ModeOff, rig.Do(rig.Frames(2, Rig.Orbit, 15_000, 0)));
        Check.Counters(Untaught, rig.Module.Learner, Rig.Orbit, Rig.Station);
    }

    [TestMethod]
    public void APinIsFlownUntilItIsReleased()
    {
        Rig rig = Rig.Small();
        Check.Ok(rig.Do(rig.ForRow(PinRow.Id, Rig.Orbit, PinRow.AosSeconds, 0, PinRow.LosSeconds, 7)));
        Check.Ok(rig.Do(rig.Pass(1, 0, 10)));
        Reported(rig, PassState.Chosen, 0, 7);
        MovesUntil(rig, 10_000, "+0 -3000");
        Check.Ok(rig.Do(rig.ForRow(ReleaseRow.Id, Rig.Orbit)));
        Check.Ok(rig.Do(rig.Pass(2, 10, 100)));
        Assert.AreEqual((int)ChoiceSource.Leader, rig.Last(PassReport.Id).Get(PassReport.Source));
    }

    [TestMethod]
    public void AFullTableAndAPassTooShortAreEvents()
    {
        Rig rig = Rig.Small();
        Check.Ok(rig.Do(rig.Pass(1, 0, 0)));
        Assert.AreEqual(1, rig.Events(EventId.NothingFits));
        Check.Ok(rig.Do(rig.ForRow(ResetRow.Id, Rig.Orbit)));
        for (int orbit = 1; orbit <= 3; orbit++)
        {
            Check.Ok(rig.Do(rig.Frames(1, orbit, 0, 0)));
        }

        Check.Ok(rig.Do(rig.Pass(2, 5, 100)));
        Check.OneEvent(rig, EventId.TableFull, Rig.Orbit, Rig.Station);
        Assert.AreEqual(0, rig.Events(EventId.NothingFits));
        Reported(rig, PassState.Chosen, 10, 10);
        Check.Is(Status.TableFull, rig.Do(rig.ForRow(PinRow.Id, Rig.Orbit)));
    }

    [TestMethod]
    public void APinOrAShadowPairThatDoesNotFitIsAnEvent()
    {
        for (int way = 0; way < 2; way++)
        {
            Rig rig = Rig.Small();
            Packet pin = rig.ForRow(PinRow.Id, Rig.Orbit, PinRow.AosSeconds, 10, PinRow.LosSeconds, 10);
            Check.Ok(rig.Do(way == 0 ? pin : rig.New(SetMode.Id, SetMode.Mode, (int)Mode.Shadow)));
            Check.Ok(rig.Do(rig.Pass(1, 0, 21)));
            Assert.AreEqual(0, rig.Events(EventId.NothingFits), "20 s of offsets and 1 s of dump just fit");
            Check.Ok(rig.Do(rig.Pass(2, 40, 60)));
            rig.RunTo(30_000);
            Check.OneEvent(rig, EventId.NothingFits, Rig.Orbit, Rig.Station);
            Assert.AreEqual((int)Status.NothingFits, rig.Last(PassReport.Id).Get(PassReport.Choice));
        }
    }

    [TestMethod]
    public void ThePairLeavesRoomForTheWholeDump()
    {
        Rig rig = Rig.Small();
        Packet pass = rig.Pass(7, 0, 100);
        pass.Set(PlanPass.DumpMs, 80_001);
        Check.Ok(rig.Do(pass));
        Reported(rig, PassState.Chosen, 0, 10);
        Packet report = rig.Last(PassReport.Id);
        Assert.AreEqual(Rig.Orbit, report.Get(PassReport.Orbit));
        Assert.AreEqual(Rig.Station, report.Get(PassReport.Station));
        Assert.AreEqual(10, report.Get(PassReport.LeaderLosSeconds));
        Assert.AreEqual(Learner.Unknown, report.Get(PassReport.LateMs));
        Assert.AreEqual(1, rig.ReadHousekeeping(Housekeeping.DumpLine));
        Assert.AreEqual(0, rig.Last(Housekeeping.Id).Get(Housekeeping.LockLine));
        rig.Lock = true;
        Assert.AreEqual(1, rig.ReadHousekeeping(Housekeeping.LockLine));
    }
}
