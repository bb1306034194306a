using static OnboardFtl.Flight.Field;

namespace OnboardFtl.Flight;

internal abstract class Verification : Telemetry
{
    /// <summary>The command's first four bytes.</summary>
    public const int Request = (FineTime & End) + I32;
}

internal abstract class FailedVerification : Verification
{
    /// <summary>The <see cref="Status"/> that says why.</summary>
    public const int Failure = (Request & End) + U8;
}

/// <summary>A command is well formed. Sent if the command asks for it.</summary>
internal abstract class Accepted : Verification
{
    public const int Id = (1 << 8) | 1;
}

/// <summary>A frame that looks like a command is not well formed. Always sent.</summary>
internal abstract class NotAccepted : FailedVerification
{
    public const int Id = (1 << 8) | 2;
}

/// <summary>Work on a command has begun. Sent if the command asks for it.</summary>
internal abstract class Started : Verification
{
    public const int Id = (1 << 8) | 3;
}

/// <summary>A command is done, and what it changed is stored. Sent if the command asks for it.</summary>
internal abstract class Completed : Verification
{
    public const int Id = (1 << 8) | 7;
}

/// <summary>A command changed nothing, or with NotStored changed RAM alone. Always sent.</summary>
internal abstract class NotCompleted : FailedVerification
{
    public const int Id = (1 << 8) | 8;
}

/// <summary>The state of the module. Counts run from the last reset.</summary>
internal abstract class Housekeeping : Telemetry
{
    public const int Id = (3 << 8) | 25;

    /// <summary>Always 1.</summary>
    public const int StructureId = (FineTime & End) + U8;

    /// <summary>Commands carried out before this one.</summary>
    public const int AcceptedCommands = (StructureId & End) + I32;

    /// <summary>Frames and commands that were refused.</summary>
    public const int RejectedCommands = (AcceptedCommands & End) + I32;

    /// <summary>The <see cref="Status"/> of the latest refusal.</summary>
    public const int LastRejection = (RejectedCommands & End) + U8;

    /// <summary>The <see cref="StorageState"/>.</summary>
    public const int Storage = (LastRejection & End) + U8;

    /// <summary>Records, stored copies and indexes that were repaired.</summary>
    public const int Repairs = (Storage & End) + I32;

    /// <summary>Records of which no good copy was left.</summary>
    public const int Losses = (Repairs & End) + I32;

    /// <summary>Rows in use.</summary>
    public const int RowsUsed = (Losses & End) + U16;

    /// <summary>Passes in the plan.</summary>
    public const int PlannedPasses = (RowsUsed & End) + U16;

    /// <summary>1 if the dump line is raised.</summary>
    public const int DumpLine = (PlannedPasses & End) + U8;

    /// <summary>1 if the lock line is raised, before debouncing.</summary>
    public const int LockLine = (DumpLine & End) + U8;

    /// <summary>The <see cref="Flight.Mode"/>.</summary>
    public const int Mode = (LockLine & End) + U8;

    /// <summary>The <see cref="Flight.Policy"/>.</summary>
    public const int Policy = (Mode & End) + U8;

    /// <summary>The initial AOS offset.</summary>
    public const int InitialAosSeconds = (Policy & End) + U16;

    /// <summary>The initial LOS offset.</summary>
    public const int InitialLosSeconds = (InitialAosSeconds & End) + U16;

    /// <summary>The uniform policy's seed.</summary>
    public const int Seed = (InitialLosSeconds & End) + I32;

    /// <summary>The adaptive policy's margin.</summary>
    public const int MarginSeconds = (Seed & End) + U16;

    /// <summary>The adaptive policy's start margin.</summary>
    public const int StartMarginSeconds = (MarginSeconds & End) + U16;

    /// <summary>The adaptive policy's memory.</summary>
    public const int MemoryPasses = (StartMarginSeconds & End) + U8;
}

internal abstract class EventReport : Telemetry
{
    /// <summary>The <see cref="EventId"/>.</summary>
    public const int Event = (FineTime & End) + U16;

    /// <summary>The event's first detail.</summary>
    public const int First = (Event & End) + I32;

    /// <summary>The event's second detail.</summary>
    public const int Second = (First & End) + I32;
}

/// <summary>An event that is for information.</summary>
internal abstract class InfoEvent : EventReport
{
    public const int Id = (5 << 8) | 1;
}

/// <summary>An event of low severity.</summary>
internal abstract class LowEvent : EventReport
{
    public const int Id = (5 << 8) | 2;
}

/// <summary>An event of medium severity.</summary>
internal abstract class MediumEvent : EventReport
{
    public const int Id = (5 << 8) | 3;
}

/// <summary>An event of high severity.</summary>
internal abstract class HighEvent : EventReport
{
    public const int Id = (5 << 8) | 4;
}

/// <summary>The answer to a Ping.</summary>
internal abstract class Pong : Telemetry
{
    public const int Id = (17 << 8) | 2;
}

internal abstract class RowTelemetry : Telemetry
{
    /// <summary>The relative orbit.</summary>
    public const int Orbit = (FineTime & End) + U16;

    /// <summary>The station's code.</summary>
    public const int Station = (Orbit & End) + I32;
}

internal abstract class PassTelemetry : RowTelemetry
{
    /// <summary>The cycle.</summary>
    public const int Cycle = (Station & End) + U16;

    /// <summary>The <see cref="PassState"/>.</summary>
    public const int State = (Cycle & End) + U8;

    /// <summary>The flown pair's <see cref="ChoiceSource"/>.</summary>
    public const int Source = (State & End) + U8;

    /// <summary>The <see cref="Status"/> of the choice.</summary>
    public const int Choice = (Source & End) + U8;

    /// <summary>The <see cref="Status"/> of learning from a measured pass.</summary>
    public const int Learning = (Choice & End) + U8;

    /// <summary>The flown AOS offset.</summary>
    public const int AosSeconds = (Learning & End) + U16;

    /// <summary>The flown LOS offset.</summary>
    public const int LosSeconds = (AosSeconds & End) + U16;

    /// <summary>The AOS offset that the policy picked, flown or not.</summary>
    public const int LeaderAosSeconds = (LosSeconds & End) + U16;

    /// <summary>The LOS offset that the policy picked, flown or not.</summary>
    public const int LeaderLosSeconds = (LeaderAosSeconds & End) + U16;

    /// <summary>From AOS to lock, or 0x80000000 unless measured.</summary>
    public const int LateMs = (LeaderLosSeconds & End) + I32;

    /// <summary>From loss of lock to LOS, or 0x80000000 unless measured.</summary>
    public const int EarlyMs = (LateMs & End) + I32;
}

/// <summary>Sent when a pass's pair is chosen, and again when the pass ends.</summary>
internal abstract class PassReport : PassTelemetry
{
    public const int Id = (128 << 8) | 6;
}

/// <summary>A row, with 64 of its counters.</summary>
internal abstract class RowReport : RowTelemetry
{
    public const int Id = (130 << 8) | 8;

    /// <summary>The pinned AOS offset, or 65535.</summary>
    public const int PinAosSeconds = (Station & End) + U16;

    /// <summary>The pinned LOS offset, or 65535.</summary>
    public const int PinLosSeconds = (PinAosSeconds & End) + U16;

    /// <summary>The newest cycle learned from.</summary>
    public const int NewestCycle = (PinLosSeconds & End) + U16;

    /// <summary>Bit n is set if the cycle n before the newest has been learned from.</summary>
    public const int LearnedCycles = (NewestCycle & End) + U16;

    /// <summary>The pair of the first counter.</summary>
    public const int FirstPair = (LearnedCycles & End) + U16;

    /// <summary>One byte per pair: its misses behind the row's best. Zero past the last pair.</summary>
    public const int Counters = (FirstPair & End) + (64 * U8);
}

/// <summary>Part of a record, as RAM holds it. A header says format 2 at most, which earlier tools can read.</summary>
internal abstract class RecordReport : Telemetry
{
    public const int Id = (131 << 8) | 3;

    /// <summary>The record's <see cref="Flight.Section"/>.</summary>
    public const int Section = (FineTime & End) + U8;

    /// <summary>Its number in the section.</summary>
    public const int Slot = (Section & End) + U16;

    /// <summary>The first word that follows.</summary>
    public const int FirstWord = (Slot & End) + U16;

    /// <summary>Twelve words in the byte order of the image. Zero past the record's end.</summary>
    public const int Bytes = (FirstWord & End) + (96 * U8);
}

/// <summary>The faults that the module flies on with. Counts run from the last reset.</summary>
internal abstract class HealthReport : Telemetry
{
    public const int Id = (131 << 8) | 5;

    /// <summary>The version of the stored image.</summary>
    public const int ImageFormat = (FineTime & End) + U8;

    /// <summary>1 if the module learns from its lock line.</summary>
    public const int LockLearning = (ImageFormat & End) + U8;

    /// <summary>1 if the lock line seemed stuck high in the latest pass.</summary>
    public const int LockDistrusted = (LockLearning & End) + U8;

    /// <summary>How often a stored copy could not be mended. A bad one is found again in each lap of the scrubber.</summary>
    public const int BadCopyFinds = (LockDistrusted & End) + I32;

    /// <summary>The latest such copy: 1 for a record's first, 2 for its second, 0 if there was none.</summary>
    public const int BadCopy = (BadCopyFinds & End) + U8;

    /// <summary>Its record's <see cref="Section"/>.</summary>
    public const int BadCopySection = (BadCopy & End) + U8;

    /// <summary>Its record's number in the section.</summary>
    public const int BadCopySlot = (BadCopySection & End) + U16;

    /// <summary>The <see cref="UploadState"/>.</summary>
    public const int Upload = (BadCopySlot & End) + U8;
}
