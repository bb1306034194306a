namespace OnboardFtl.Flight;

/// <summary>What became of a request. The numbers go over the link and never change.</summary>
public enum Status
{
    /// <summary>Done.</summary>
    Ok = 0,

    /// <summary>An argument is out of range. Nothing changed.</summary>
    BadArgument = 1,

    /// <summary>
    /// The table has no room for this orbit and station. Under the hedged and calibrated policies they fly by the
    /// station and its other rows. Under the others they fly the initial pair and learn nothing.
    /// </summary>
    TableFull = 2,

    /// <summary>The chosen pair leaves no room for the dump: no pair does, or a pin or the mode overruled the policy.</summary>
    NothingFits = 3,

    /// <summary>This pass has been learned from before. Nothing changed.</summary>
    AlreadyLearned = 4,

    /// <summary>The pass is 16 or more cycles behind its row's newest, too old to tell from a repeat. Nothing changed.</summary>
    TooOld = 5,

    /// <summary>The table has no row for this orbit and station.</summary>
    NoSuchRow = 6,

    /// <summary>The mode is off, so nothing is learned.</summary>
    ModeOff = 7,

    /// <summary>Done in RAM, but storage is not in working order, so a reset may undo it.</summary>
    NotStored = 8,

    /// <summary>The plan has no room for another pass.</summary>
    PlanFull = 9,

    /// <summary>The pass overlaps one that is planned.</summary>
    Overlap = 10,

    /// <summary>The pass's AOS has gone by, and it is not the pass being flown.</summary>
    InThePast = 11,

    /// <summary>The frame is too short or too long, or its length is not that of its length field or its command.</summary>
    BadLength = 12,

    /// <summary>The CRC is wrong.</summary>
    BadCrc = 13,

    /// <summary>A version, the packet type, the secondary-header flag or the sequence flags are wrong.</summary>
    BadHeader = 14,

    /// <summary>The packet is for another APID.</summary>
    WrongApid = 15,

    /// <summary>There is no command with this service and subtype.</summary>
    UnknownCommand = 16,

    /// <summary>The frame has a SLIP escape that stands for nothing.</summary>
    BadEscape = 17,

    /// <summary>Learning from the lock line is switched off, so the pass is left to the ground's report.</summary>
    LockLearningOff = 18,

    /// <summary>The command needs storage that is in working order.</summary>
    NoStorage = 19,

    /// <summary>The history holds nothing up to this number.</summary>
    NoSuchEntry = 20,

    /// <summary>The firmware fixes the grid and rows, and does not restart on command.</summary>
    FixedShape = 21,

    /// <summary>A table of this shape needs more RAM than the firmware allows.</summary>
    TooLargeForRam = 22,

    /// <summary>Storage has no room for this.</summary>
    TooLargeForStorage = 23,

    /// <summary>No such upload is under way, or a part before this one is missing.</summary>
    OutOfTurn = 24,

    /// <summary>The upload is not what was announced, and must be sent again from its start. Nothing of it took effect.</summary>
    BadUpload = 25,

    /// <summary>LearnerStore only: storage is blank, so there was nothing to load.</summary>
    BlankStorage = 26,

    /// <summary>LearnerStore only: storage holds other data, a newer format or an unfinished upload, and is left alone.</summary>
    ForeignStorage = 27,

    /// <summary>LearnerStore only: the image has another grid, counter width or plan size, or more rows, and is left alone.</summary>
    OtherShape = 28,

    /// <summary>LearnerStore only: done, but some records were damaged, and start anew or from an older copy.</summary>
    RecordsLost = 29,

    /// <summary>LearnerStore only: storage holds what the learner lacks, so saving would lose it. Load first.</summary>
    NotLoaded = 30,

    /// <summary>
    /// Learner only: a loop ran out of turns, which is a fault of this software or of its RAM. Nothing was done.
    /// </summary>
    BoundExceeded = 31,
}
