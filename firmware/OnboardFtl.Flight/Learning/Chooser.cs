namespace OnboardFtl.Flight;

/// <summary>Settles the pair for the table's open row: the leader, unless a pin, the mode or a full table overrules it.</summary>
/// <remarks>Its fields are those of the latest choice.</remarks>
internal sealed class Chooser(OrbitTable table, FollowTheLeader leader, PassBook book)
{
    // The pair to fly.
    public int AosSeconds;
    public int LosSeconds;
    public ChoiceSource Source;
    public bool Fits;

    // The policy's own pick.
    public int LeaderAosSeconds;
    public int LeaderLosSeconds;

    /// <summary>Chooses for a pass with <c>slackMs = (LOS − AOS) − dump time</c>.</summary>
    public Status Choose(int cycle, int slackMs)
    {
        Settings settings = table.Settings;
        OrbitRow row = table.Row;
        book.NoteChosen(cycle);
        bool hasLeader = table.HasRow || table.Policy.CanPickWithoutRow;
        if (hasLeader)
        {
            int pair = leader.Choose(cycle, slackMs);
            int[] los = table.Grid.LosSeconds;
            LeaderAosSeconds = table.Grid.AosSeconds[pair / los.Length];
            LeaderLosSeconds = los[pair % los.Length];
        }
        else
        {
            LeaderAosSeconds = settings.InitialAosSeconds;
            LeaderLosSeconds = settings.InitialLosSeconds;
        }

        if (row.PinAosSeconds != OrbitRow.Unset)
        {
            Fly(ChoiceSource.Pin, row.PinAosSeconds, row.PinLosSeconds, slackMs);
        }
        else if (hasLeader && settings.Mode == Mode.Active)
        {
            Fly(ChoiceSource.Leader, LeaderAosSeconds, LeaderLosSeconds, slackMs);
        }
        else
        {
            Fly(ChoiceSource.Initial, settings.InitialAosSeconds, settings.InitialLosSeconds, slackMs);
        }

        return !table.HasRow ? Status.TableFull : Fits ? Status.Ok : Status.NothingFits;
    }

    private void Fly(ChoiceSource source, int aosSeconds, int losSeconds, int slackMs)
    {
        Source = source;
        AosSeconds = aosSeconds;
        LosSeconds = losSeconds;
        Fits = (aosSeconds + losSeconds) * 1000 <= slackMs;
    }
}
