namespace OnboardFtl.Flight;

/// <summary>How far a pass has come, or how it ended. Only a measured pass teaches the table.</summary>
internal enum PassState
{
    /// <summary>There has been no pass since the last reset.</summary>
    None = 0,

    /// <summary>The pair is chosen and the pass is under way.</summary>
    Chosen = 1,

    /// <summary>The lock line gave both delays.</summary>
    Measured = 2,

    /// <summary>There was no lock at all.</summary>
    NoLock = 3,

    /// <summary>The lock was missing further from AOS or LOS than the widest offset reaches.</summary>
    DropOut = 4,

    /// <summary>Broken off by a command, or by a clock that left the pass.</summary>
    Aborted = 5,

    /// <summary>Its LOS had gone by before it could start.</summary>
    Missed = 6,

    /// <summary>Flown to its end, but not watched all the way: it was joined late, or the time jumped.</summary>
    Interrupted = 7,

    /// <summary>Flown to its end, but the lock line seems stuck high.</summary>
    Distrusted = 8,
}

/// <summary>The pass under way, or else the latest one: what its report says.</summary>
internal sealed class CurrentPass
{
    public PassState State;

    /// <summary>Set at each change of state, until the pass has been reported.</summary>
    public bool IsNews;

    public long Key;
    public int Cycle;
    public long AosMs;
    public long LosMs;
    public int DumpMs;

    public ChoiceSource Source;
    public Status Choice;
    public Status Learning;
    public int AosSeconds;
    public int LosSeconds;
    public int LeaderAosSeconds;
    public int LeaderLosSeconds;
    public int LateMs = Learner.Unknown;
    public int EarlyMs = Learner.Unknown;

    public int Orbit => OrbitRow.OrbitOf(Key);

    public int Station => OrbitRow.StationOf(Key);

    /// <summary>Becomes the plan's open pass, with nothing chosen or measured.</summary>
    public void Begin(PassPlan plan)
    {
        Key = plan.Key;
        Cycle = plan.Cycle;
        AosMs = plan.AosMs;
        LosMs = plan.LosMs;
        DumpMs = plan.DumpMs;
        Source = ChoiceSource.Initial;
        Choice = Learning = Status.Ok;
        AosSeconds = LosSeconds = LeaderAosSeconds = LeaderLosSeconds = 0;
        LateMs = EarlyMs = Learner.Unknown;
    }

    public void Choose(Chooser chooser)
    {
        Choice = chooser.Choose(Cycle, (int)(LosMs - AosMs) - DumpMs);
        Source = chooser.Source;
        AosSeconds = chooser.AosSeconds;
        LosSeconds = chooser.LosSeconds;
        LeaderAosSeconds = chooser.LeaderAosSeconds;
        LeaderLosSeconds = chooser.LeaderLosSeconds;
    }

    public void Learn(Teacher teacher, LockWatch watch)
    {
        LateMs = watch.LateMs;
        EarlyMs = watch.EarlyMs;
        Learning = teacher.LearnLock(Cycle, LateMs, EarlyMs);
    }

    public void Become(PassState state)
    {
        State = state;
        IsNews = true;
    }
}
