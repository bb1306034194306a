namespace OnboardFtl.Flight;

/// <summary>Whoever has another copy of the records of a learner that has no module around it.</summary>
internal interface IRecordKeeper
{
    /// <summary>Puts a good copy in the place of a bank's damaged record. False if it has none to give.</summary>
    bool Restore(RecordBank bank);
}
