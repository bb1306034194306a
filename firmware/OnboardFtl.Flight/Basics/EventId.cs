namespace OnboardFtl.Flight;

/// <summary>What an event reports. The high byte is its severity, which is also the subtype of its packet.</summary>
internal enum EventId
{
    /// <summary>The module has started. Details: storage state, rows in use.</summary>
    Started = 0x101,

    /// <summary>Storage holds all that RAM holds. Details: storage state, image bytes.</summary>
    StorageInOrder = 0x102,

    /// <summary>An uploaded table has taken effect. Details: digest, rows.</summary>
    TableLoaded = 0x103,

    /// <summary>A record was damaged in RAM and restored from storage. Details: section, slot.</summary>
    RecordRestored = 0x201,

    /// <summary>A stored copy was damaged or half written, and is mended. Details: section, slot.</summary>
    CopyMended = 0x202,

    /// <summary>The plan's order or the grid was damaged in RAM, and is made anew from the records. Details: section.</summary>
    IndexRebuilt = 0x203,

    /// <summary>The table has no room for a pass's row. Details: orbit, station.</summary>
    TableFull = 0x204,

    /// <summary>The pair to be flown leaves no room for the dump. Details: orbit, station.</summary>
    NothingFits = 0x205,

    /// <summary>The station unheard for longest has given up its counters. Details: old station, new station.</summary>
    StationReplaced = 0x206,

    /// <summary>A planned pass was not flown, because its LOS had gone by. It stays in the plan. Details: orbit, station.</summary>
    PassMissed = 0x301,

    /// <summary>A pass was broken off by a command, or by a clock that left it. Details: orbit, station.</summary>
    PassAborted = 0x302,

    /// <summary>Passes are planned, but the clock is unset, held or standing still. Sent every 10 s. Details: clock state, planned passes.</summary>
    WaitingForTime = 0x303,

    /// <summary>The lock line seems stuck high, so the pass taught nothing. Details: orbit, station.</summary>
    LockDistrusted = 0x304,

    /// <summary>A record's first stored copy cannot be mended, so the second serves. Details: section, slot.</summary>
    FirstCopyBad = 0x305,

    /// <summary>A record's second stored copy cannot be mended, so the first serves. Details: section, slot.</summary>
    SecondCopyBad = 0x306,

    /// <summary>At a restart, an upload proved damaged or unfit, so the old shape stays. Details: digest.</summary>
    ShapeRefused = 0x307,

    /// <summary>Storage does not hold a part of an upload as it was written: a bit is stuck, or has flipped. Details: the part's address, bytes.</summary>
    UploadCellBad = 0x308,

    /// <summary>No good, current copy of a record was left, so it starts anew or from an older copy. Details: section, slot.</summary>
    RecordLost = 0x401,

    /// <summary>The module runs from RAM. Details: storage state, image bytes.</summary>
    StorageUnusable = 0x402,

    /// <summary>
    /// A start ran out of steps, which is a fault of this software and not of storage. The ticks go on with the work.
    /// Details: storage state, planned passes.
    /// </summary>
    BoundExceeded = 0x403,
}
