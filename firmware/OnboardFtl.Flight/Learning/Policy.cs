namespace OnboardFtl.Flight;

/// <summary>How the pair is picked, once the leaders are known. The numbers never change.</summary>
public enum Policy
{
    /// <summary>The leader nearest to the row's last choice.</summary>
    Sticky = 0,

    /// <summary>The leader furthest from the smallest offsets that would have worked.</summary>
    Safe = 1,

    /// <summary>Any leader with equal chance.</summary>
    Uniform = 2,

    /// <summary>The smallest leader with a margin over what the row and its station last needed. Old misses fade.</summary>
    Adaptive = 3,

    /// <summary>The pair with the least expected cost, by how its station has surprised so far. Old misses fade.</summary>
    Calibrated = 4,

    /// <summary>
    /// As calibrated, but it also counts misses for each station, and trusts whichever has done better.
    /// </summary>
    Hedged = 5,
}
