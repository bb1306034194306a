namespace OnboardFtl.Flight;

/// <summary>Which of its last 16 cycles the open row has learned from, so that each pass counts once.</summary>
/// <remarks>
/// A cycle typed far too high would leave every true report too old. So the newest cycle is doubted when it was
/// reached in one great leap, or when a pass far behind it is being flown. If it also stands almost alone, the next
/// report that is too old for the window starts the window anew. Cycle numbers may wrap.
/// </remarks>
internal sealed class CycleWindow(OrbitRow row)
{
    public const int Length = 16;

    private const int SuspectLeap = 64;
    private const int MostMistakes = 2;

    /// <summary>Of the latest pass that was added: how many newer ones the row had learned from.</summary>
    public int NewerPasses;

    /// <summary>How far one cycle lies behind another; negative if it is ahead.</summary>
    public static int Behind(int cycle, int other) => (other - cycle) << 16 >> 16;

    /// <summary>Notes that the row's pass of a cycle is being flown. True if that changed the row.</summary>
    public bool NoteFlown(int cycle)
    {
        bool isDoubted = Behind(cycle, row.NewestCycle) >= Length && row.HasLearned;
        if (isDoubted == row.IsNewestDoubted)
        {
            return false;
        }

        row.IsNewestDoubted = isDoubted;
        return true;
    }

    /// <summary>Adds a cycle, unless the row has learned from it or may have.</summary>
    public Status Add(int cycle, bool isBeingFlown)
    {
        int learned = row.LearnedCycles;
        int behind = Behind(cycle, row.NewestCycle);
        bool wasMistyped = behind >= Length && row.IsNewestDoubted && Numbers.CountOnes(learned) <= MostMistakes;
        NewerPasses = 0;
        if (learned == 0 || wasMistyped)
        {
            MoveTo(cycle, 0, isDoubted: false);
        }
        else if (behind < 0)
        {
            MoveTo(cycle, -behind < Length ? learned << -behind : 0, -behind >= SuspectLeap && !isBeingFlown);
        }
        else if (behind >= Length)
        {
            return Status.TooOld;
        }
        else if (((learned >> behind) & 1) != 0)
        {
            return Status.AlreadyLearned;
        }
        else
        {
            NewerPasses = Numbers.CountOnes(learned & ((1 << behind) - 1));
            row.LearnedCycles = learned | (1 << behind);
        }

        return Status.Ok;
    }

    private void MoveTo(int cycle, int earlierCycles, bool isDoubted)
    {
        row.NewestCycle = cycle;
        row.LearnedCycles = earlierCycles | 1;
        row.IsNewestDoubted = isDoubted;
    }
}
