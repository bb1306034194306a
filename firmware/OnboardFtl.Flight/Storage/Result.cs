namespace OnboardFtl.Flight;

/// <summary>What became of a step of work on storage.</summary>
internal enum Result
{
    Done,

    /// <summary>The step ran, but the data that it met is not intact.</summary>
    Damaged,

    /// <summary>Storage did not answer, or cannot be believed. Nothing is known, and the same step may be taken again.</summary>
    TryLater,
}
