namespace OnboardFtl.Ground.Files;

/// <summary>The order of day and month in a date such as 03/04/2021.</summary>
internal enum DateOrder
{
    Dmy,
    Mdy,
}

/// <summary>
/// An absolute orbit with its cycle and relative orbit, and how many orbits a cycle has if the user has said.
/// </summary>
internal sealed record AbsoluteOrbit(int Number, int Cycle, int Orbit, int? PerCycle = null);

/// <summary>
/// What the user has said about how to read tables, and what the tables of one command have in common.
/// </summary>
internal sealed class ReadOptions
{
    public DateOrder? DateOrder { get; init; }

    /// <summary>That of any table which is not in UTF-8 or UTF-16.</summary>
    public System.Text.Encoding? Encoding { get; init; }

    public bool SkipBadRows { get; init; }

    public ColumnMappings Mappings { get; init; } = new([]);

    /// <summary>The one whose rows are read.</summary>
    public string? Satellite { get; init; }

    /// <summary>Whether that is only the mission's, so that a table need not name any.</summary>
    public bool IsSatelliteImplied { get; init; }

    public AbsoluteOrbit? OrbitReference { get; init; }

    /// <summary>
    /// Whether a column of success bits is read. Only a board can learn from those: they cannot score another pair.
    /// </summary>
    public bool TakesSuccessBits { get; set; }

    public Action<string> Warn { get; init; } = _ => { };

    public Spellings Names { get; } = new();

    /// <summary>The bad rows passed over so far.</summary>
    public int SkippedRows { get; set; }

    /// <summary>To be called after the last table: a mapping that none could use is a mistake.</summary>
    public void Finish()
    {
        if (Mappings.Unused() is [_, ..] problems)
        {
            throw new InputException(problems);
        }
    }
}
