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

    /// <summary>What the calibrated policy knows of each station.</summary>
    Calibrations = 6,
}
