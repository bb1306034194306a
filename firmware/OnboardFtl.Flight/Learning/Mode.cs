namespace OnboardFtl.Flight;

/// <summary>How much the module is trusted with.</summary>
internal enum Mode
{
    /// <summary>The dump line stays low and nothing is learned.</summary>
    Off = 0,

    /// <summary>Learns, but flies the initial pair.</summary>
    Shadow = 1,

    /// <summary>Learns, and flies its own choice.</summary>
    Active = 2,
}

/// <summary>Where the pair of a pass came from.</summary>
internal enum ChoiceSource
{
    /// <summary>The initial pair: the mode is not active, or the table is full and the policy needs a row.</summary>
    Initial = 0,

    /// <summary>The policy's pick among the leaders.</summary>
    Leader = 1,

    /// <summary>The offsets that an operator pinned.</summary>
    Pin = 2,
}
