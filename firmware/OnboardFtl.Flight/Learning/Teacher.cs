namespace OnboardFtl.Flight;

/// <summary>Takes a dump-success signal for the table's open row: enters it in the book, tells the policy, and has its misses counted.</summary>
/// <remarks>
/// A pass teaches once, with one exception. The lock line can rise before the station is really receiving, so if the
/// ground then reports a longer delay or a failure for that pass, that counts too.
/// </remarks>
internal sealed class Teacher(OrbitTable table, FollowTheLeader leader, PassBook book)
{
    /// <summary>Stands for a frame time that is not known.</summary>
    public const int Unknown = int.MinValue;

    public Status LearnLock(int cycle, int lateMs, int earlyMs)
    {
        if (!table.Settings.LockLearning)
        {
            return Status.LockLearningOff;
        }

        LockUndo? undo = table.Policy.Undo;
        undo?.Before(lateMs, earlyMs);
        Status status = LearnDelays(cycle, lateMs, earlyMs, isFromLock: true);
        undo?.After();
        return status;
    }

    public Status LearnFrames(int cycle, int lateMs, int earlyMs)
    {
        // With neither time, the pass stays open for a later report that has something to teach.
        if (lateMs == Unknown && earlyMs == Unknown)
        {
            return Status.Ok;
        }

        LockUndo? undo = table.Policy.Undo;
        if (undo != null && undo.TakesBack(cycle, Tenths(lateMs), Tenths(earlyMs)))
        {
            lateMs = Numbers.Max(lateMs, undo.LateMs);
            earlyMs = Numbers.Max(earlyMs, undo.EarlyMs);
        }

        return LearnDelays(cycle, lateMs, earlyMs, isFromLock: false);
    }

    public Status LearnAck(int cycle, int aosSeconds, int losSeconds, bool success)
    {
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
            return policy.LearnWithoutRow(book, cycle, lateTenths, earlyTenths);
        }

        leader.MissByFrames(lateMs, earlyMs);
        bool isCorrection = !isFromLock && book.IsCorrection(cycle);
        Status status = isCorrection ? Correct(cycle, lateTenths, earlyTenths) : book.Enter(cycle, isFromLock);
        if (status != Status.Ok)
        {
            return status;
        }

        // A report that comes after newer ones adds its misses, faded by its age, but displaces no delay.
        int newerPasses = isCorrection ? 0 : book.NewerPasses;
        if (newerPasses > 0)
        {
            table.Row.FillInDelays(lateTenths, earlyTenths);
        }
        else if (!isCorrection)
        {
            policy.LearnNewest(book, cycle, lateTenths, earlyTenths);
        }

        int weightBit = policy.WeightBit(newerPasses);
        if (weightBit >= 0)
        {
            leader.CountMisses(weightBit);
        }

        table.CommitRow();
        return Status.Ok;
    }

    private Status Correct(int cycle, int lateTenths, int earlyTenths)
    {
        PolicyRule policy = table.Policy;
        if (lateTenths <= policy.LockTenths(isAos: true) && earlyTenths <= policy.LockTenths(isAos: false))
        {
            return Status.AlreadyLearned;
        }

        LeaveOutWhatTheLockCounted();
        policy.Lengthen(cycle, lateTenths, earlyTenths);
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

        if (status == Status.Ok)
        {
            leader.CountMisses(0);
            table.CommitRow();
        }

        return status;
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
