namespace OnboardFtl.Flight;

/// <summary>Which banks need attention, one bit per <see cref="Section"/>, so that a tick need not ask each.</summary>
internal sealed class Ledger
{
    public int DamagedSections;
    public int ChangedSections;

    /// <summary>The banks in which some key is damaged, though it is not yet known which.</summary>
    public int SuspectSections;

    /// <summary>The banks in which a record has been put in place since the neighbours of a row were found.</summary>
    public int KeptSections;
}
