namespace OnboardFtl.Flight;

/// <summary>Whether what the module knows would survive a reset. In every state it flies on from RAM.</summary>
internal enum StorageState
{
    /// <summary>Storage holds all that RAM holds.</summary>
    Ok = 0,

    /// <summary>There is no storage, or it has stopped answering before all of it was read. The module keeps trying, and loads it when it does.</summary>
    Absent = 1,

    /// <summary>A transfer has failed. The module keeps trying, and is content once it has checked every record.</summary>
    Failing = 2,

    /// <summary>The whole image is being written.</summary>
    Claiming = 3,

    /// <summary>The image does not fit.</summary>
    TooSmall = 4,

    /// <summary>The image has another grid or plan size, or more rows. It is left alone until claimed.</summary>
    OtherShape = 5,

    /// <summary>The image is in a newer format. It is left alone until claimed.</summary>
    NewerFormat = 6,

    /// <summary>Storage holds something else, or an image without a good header. It is left alone until claimed.</summary>
    Unrecognised = 7,

    /// <summary>An upload lies where the table was stored. Until it takes effect or is claimed over, what is learned is not stored.</summary>
    Uploading = 8,
}
