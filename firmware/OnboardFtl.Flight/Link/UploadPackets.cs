using static OnboardFtl.Flight.Field;

namespace OnboardFtl.Flight;

internal abstract class LoadBeginning : Telecommand
{
    /// <summary>The table's capacity in rows, from 1.</summary>
    public const int Rows = (SourceId & End) + U16;

    /// <summary>The number of AOS offsets, from 1 to 128.</summary>
    public const int AosCount = (Rows & End) + U8;

    /// <summary>The number of LOS offsets, from 1 to 128.</summary>
    public const int LosCount = (AosCount & End) + U8;

    /// <summary>The width of a counter, from 1 to 8.</summary>
    public const int CounterBits = (LosCount & End) + U8;

    /// <summary>1 if the grid, the rows or that width differ from the board's, 0 if not.</summary>
    public const int Reshapes = (CounterBits & End) + U8;

    /// <summary>The hash of all bytes of the upload.</summary>
    public const int Digest = (Reshapes & End) + I32;
}

/// <summary>As BeginFullLoad, for a table of format 2. The stations' counters then start empty.</summary>
internal abstract class BeginLoad : LoadBeginning
{
    public const int Id = (132 << 8) | 1;
}

/// <summary>Begins to upload a table, or goes on with the upload that has this digest. Asks for a LoadReport.</summary>
internal abstract class BeginFullLoad : LoadBeginning
{
    public const int Id = (132 << 8) | 6;
}

/// <summary>Stores the next part of an upload. An earlier part may be sent again.</summary>
internal abstract class LoadChunk : Telecommand
{
    public const int Id = (132 << 8) | 2;

    /// <summary>Where the part starts in the upload: a multiple of 96.</summary>
    public const int Offset = (SourceId & End) + I32;

    /// <summary>The part. Anything past the upload's end is ignored.</summary>
    public const int Bytes = (Offset & End) + (96 * U8);
}

/// <summary>Checks a whole upload, and replaces the table and its settings. Another shape waits for a restart. Asks for a LoadReport.</summary>
internal abstract class FinishLoad : Telecommand
{
    public const int Id = (132 << 8) | 3;

    /// <summary>As when the upload began.</summary>
    public const int Digest = (SourceId & End) + I32;
}

/// <summary>How far an upload has come.</summary>
internal abstract class LoadReport : Telemetry
{
    public const int Id = (132 << 8) | 4;

    /// <summary>The <see cref="UploadState"/>.</summary>
    public const int State = (FineTime & End) + U8;

    /// <summary>1 if it lies where the table was stored, for want of other room.</summary>
    public const int DisplacesTable = (State & End) + U8;

    /// <summary>The bytes that are stored, which is where to go on.</summary>
    public const int ReceivedBytes = (DisplacesTable & End) + I32;

    /// <summary>The bytes of the whole upload.</summary>
    public const int TotalBytes = (ReceivedBytes & End) + I32;
}

/// <summary>
/// Starts the module anew, in the shape of a checked upload, once all is stored and there is time before the next pass.
/// Sent again, it stops waiting for failing storage.
/// </summary>
internal abstract class Restart : Telecommand
{
    public const int Id = (132 << 8) | 5;
}
