namespace OnboardFtl.Flight;

/// <summary>What a <see cref="FlightModule"/> needs to know at start-up.</summary>
public sealed class ModuleConfig
{
    /// <summary>2047 is kept for idle packets.</summary>
    internal const int MaxApid = 2046;
    internal const int MaxPlanCapacity = 1024;
    internal const int UsualPlanCapacity = 128;

    /// <summary>The table's size, and the settings to use until storage or a telecommand gives others.</summary>
    public LearnerConfig Learner { get; set; } = new LearnerConfig();

    /// <summary>The application process id of all packets.</summary>
    public int Apid { get; set; } = 1;

    /// <summary>How many passes the plan holds. A week of Sentinel-6 has 90.</summary>
    public int PlanCapacity { get; set; } = UsualPlanCapacity;

    /// <summary>
    /// If above 0, the module takes its grid and rows from storage where that holds an image, as long as the table
    /// needs no more RAM than this: (rows + 4) × (32 + counter bits × pairs / 8) bytes, with the pairs rounded up to 64.
    /// The caller must then heed <see cref="FlightModule.WantsRestart"/>.
    /// </summary>
    public int MaxTableBytes { get; set; }

    /// <summary>
    /// Bounds a start. A change of shape takes five laps over the records, and each has a step to close it.
    /// </summary>
    internal int MostLapsOfAStart { get; set; } = 6;

    /// <summary>What a module that wants a restart has left for the next.</summary>
    internal Handover? Handover { get; set; }

    /// <summary>Says in words what is wrong with this configuration, or returns null.</summary>
    public string? FindProblem()
    {
        if (!Numbers.Within(Apid, 0, MaxApid))
        {
            return "the APID must be from 0 to 2046";
        }

        if (!Numbers.Within(PlanCapacity, 1, MaxPlanCapacity))
        {
            return "the plan must hold from 1 to 1024 passes";
        }

        return Learner == null ? "the learner's configuration is missing" : Learner.FindProblem();
    }
}
