namespace OnboardFtl.Flight;

/// <summary>Takes a dump-success signal for the table's open row: enters it in the book, tells the policy, and has its misses counted.</summary>
/// <remarks>
/// A pass teaches once, with one exception. The lock line can rise before the station is really receiving, so if the
/// ground then reports a longer delay or a failure for that pass, that counts as one more observation.
/// </remarks>
internal sealed class Teacher(OrbitTable table, FollowTheLeader leader, PassBook book)
{
    /// <summary>Stands for a frame time that is not known.</summary>
    public const int Unknown = int.MinValue;

    public Status LearnLock(int cycle, int lateMs, int earlyMs) =>
        table.Settings.LockLearning ? LearnDelays(cycle, lateMs, earlyMs, isFromLock: true) : Status.LockLearningOff;

    /// <summary>With neither time, the pass stays open for a later report that has something to teach.</summary>
    public Status LearnFrames(int cycle, int lateMs, int earlyMs) =>
        lateMs == Unknown && earlyMs == Unknown ? Status.Ok : LearnDelays(cycle, lateMs, earlyMs, isFromLock: false);

    public Status LearnAck(int cycle, int aosSeconds, int losSeconds, bool success)
    {
        // A station keeps delays and not pairs, so to it a failure is a delay just beyond each offset.
        if (!success && !table.HasRow && table.Policy.KnowsStation)
        {
            return LearnFrames(cycle, (aosSeconds * 1000) + 1, (losSeconds * 1000) + 1);
        }

        leader.MissByAck(aosSeconds, losSeconds, success);
        return LearnMisses(cycle);
    }

    public Status LearnOutcomes(int cycle, byte[] successBits, int start)
    {
        leader.Missed.SetToClearBits(successBits, start);
        return LearnMisses(cycle);
    }

    /// <summary>A delay as rows and stations keep it: in tenths of a second, rounded up, and never negative.</summary>
    public static int Tenths(int delayMs)
    {
        if (delayMs <= 0)
        {
            return delayMs == Unknown ? OrbitRow.Unset : 0;
        }

        return Numbers.Min(((delayMs - 1) / 100) + 1, LearnerConfig.MaxSeconds * 10);
    }

    private Status LearnDelays(int cycle, int lateMs, int earlyMs, bool isFromLock)
    {
        if (table.Settings.Mode == Mode.Off)
        {
            return Status.ModeOff;
        }

        PolicyRule policy = table.Policy;
        int lateTenths = Tenths(lateMs);
        int earlyTenths = Tenths(earlyMs);
        if (!table.HasRow)
        {
            return policy.LearnWithoutRow(book, cycle, lateTenths, earlyTenths, isFromLock);
        }

        leader.MissByFrames(lateMs, earlyMs);
        if (!isFromLock && book.IsCorrection(cycle))
        {
            return LearnLonger(cycle, lateTenths, earlyTenths);
        }

        Status status = book.Enter(cycle, isFromLock);
        if (status != Status.Ok)
        {
            return status;
        }

        // A report that comes after newer ones adds its misses, faded by its age, but displaces no delay.
        policy.Count(book, cycle, lateTenths, earlyTenths);
        if (book.NewerPasses > 0)
        {
            table.Row.FillInDelays(lateTenths, earlyTenths);
        }
        else
        {
            policy.LearnNewest(book, cycle, lateTenths, earlyTenths);
        }

        return CountMisses(policy.WeightBit(book.NewerPasses));
    }

    private Status LearnLonger(int cycle, int lateTenths, int earlyTenths)
    {
        PolicyRule policy = table.Policy;
        lateTenths = lateTenths > policy.LockTenths(isAos: true) ? lateTenths : OrbitRow.Unset;
        earlyTenths = earlyTenths > policy.LockTenths(isAos: false) ? earlyTenths : OrbitRow.Unset;
        if (lateTenths == OrbitRow.Unset && earlyTenths == OrbitRow.Unset)
        {
            return Status.AlreadyLearned;
        }

        LeaveOutWhatTheLockCounted();
        policy.Count(book, cycle, lateTenths, earlyTenths);
        policy.LearnLonger(cycle, lateTenths, earlyTenths);
        return CountMisses(policy.WeightBit(0));
    }

    private Status CountMisses(int weightBit)
    {
        if (weightBit >= 0)
        {
            leader.CountMisses(weightBit);
        }

        table.CommitRow();
        return Status.Ok;
    }

    /// <summary>For the signals that tell of pairs and not of delays.</summary>
    private Status LearnMisses(int cycle)
    {
        if (table.Settings.Mode == Mode.Off || !table.HasRow)
        {
            return table.Settings.Mode == Mode.Off ? Status.ModeOff : Status.TableFull;
        }

        Status status;
        if (book.IsCorrection(cycle))
        {
            LeaveOutWhatTheLockCounted();
            status = leader.Missed.First(0, leader.Missed.Capacity) == PairSet.None ? Status.AlreadyLearned : Status.Ok;
        }
        else
        {
            status = book.Enter(cycle, isFromLock: false);
        }

        return status == Status.Ok ? CountMisses(0) : status;
    }

    /// <summary>Takes out of the misses those that the lock line has counted already, and closes the pass to further corrections.</summary>
    private void LeaveOutWhatTheLockCounted()
    {
        // No choice is under way, so the set of leaders is free for use.
        PairSet counted = table.Leaders;
        table.Grid.SelectEitherBelow((table.Policy.LockTenths(isAos: true) + 9) / 10, (table.Policy.LockTenths(isAos: false) + 9) / 10, counted);
        leader.Missed.Remove(counted);
        table.Row.IsNewestFromLock = false;
    }
}
