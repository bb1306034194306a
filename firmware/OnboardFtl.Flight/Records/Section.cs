namespace OnboardFtl.Flight;

/// <summary>The banks of records, in the order in which they are stored.</summary>
internal enum Section
{
    /// <summary>The format version and the sizes.</summary>
    Header = 0,

    /// <summary>Mode, policy and settings.</summary>
    Settings = 1,

    /// <summary>What each station's latest passes say.</summary>
    Stations = 2,

    /// <summary>The planned passes.</summary>
    Plan = 3,

    /// <summary>The table, with its pins.</summary>
    Rows = 4,

    /// <summary>More settings. This and later sections are not in an image of format 1.</summary>
    Options = 5,

    /// <summary>How each station has surprised the forecast.</summary>
    Calibrations = 6,

    /// <summary>Each station's misses, whatever the orbit. This section is only in an image of format 3.</summary>
    StationCounters = 7,
}

/// <summary>Sets of sections, with one bit for each.</summary>
internal static class Sections
{
    public const int Header = 1 << (int)Section.Header;
    public const int Plan = 1 << (int)Section.Plan;
    public const int Rows = 1 << (int)Section.Rows;
    public const int Options = 1 << (int)Section.Options;
    public const int StationCounters = 1 << (int)Section.StationCounters;

    public const int BeforeRows = Rows - 1;
    public const int OfFormat1 = Options - 1;
    public const int OfFormat2 = StationCounters - 1;
    public const int All = OfFormat2 | StationCounters;

    /// <summary>All that has been learned.</summary>
    public const int Table = (1 << (int)Section.Stations) | Rows | (1 << (int)Section.Calibrations) | StationCounters;

    /// <summary>Those that mean the same whatever the table's grid and rows.</summary>
    public const int OfEveryShape = All & ~Header & ~Table;

    /// <summary>
    /// Which of some changed sections to store first. A row goes last: until it is stored it takes a repeated report,
    /// which a station that has heard it ignores. The counters go first, as they score the forecast before that report.
    /// </summary>
    public static int FirstToStore(int sections) =>
        FirstOf((sections & StationCounters) != 0 ? StationCounters : sections == Rows ? Rows : sections & ~Rows);

    /// <summary>The first section among some, of which there must be one.</summary>
    public static int FirstOf(int sections) => Numbers.CountOnes((sections - 1) & ~sections);
}
