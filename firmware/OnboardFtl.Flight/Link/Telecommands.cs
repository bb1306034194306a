using static OnboardFtl.Flight.Field;

namespace OnboardFtl.Flight;

internal abstract class RowCommand : Telecommand
{
    /// <summary>The relative orbit.</summary>
    public const int Orbit = (SourceId & End) + U16;

    /// <summary>The station's code.</summary>
    public const int Station = (Orbit & End) + I32;
}

internal abstract class PassCommand : RowCommand
{
    /// <summary>The cycle.</summary>
    public const int Cycle = (Station & End) + U16;
}

internal abstract class HousekeepingCommand : Telecommand
{
    /// <summary>How many structure ids follow: 1.</summary>
    public const int Count = (SourceId & End) + U8;

    /// <summary>1, the only structure.</summary>
    public const int StructureId = (Count & End) + U8;
}

/// <summary>Switches periodic Housekeeping reports on. The switch is stored.</summary>
internal abstract class EnableHousekeeping : HousekeepingCommand
{
    public const int Id = (3 << 8) | 5;
}

/// <summary>Switches periodic Housekeeping reports off, as they are at first.</summary>
internal abstract class DisableHousekeeping : HousekeepingCommand
{
    public const int Id = (3 << 8) | 6;
}

/// <summary>Asks for a Housekeeping report. Both fields may be left out together.</summary>
internal abstract class RequestHousekeeping : HousekeepingCommand
{
    public const int Id = (3 << 8) | 27;
}

/// <summary>Sets how often periodic Housekeeping reports are sent.</summary>
internal abstract class SetHousekeepingPeriod : HousekeepingCommand
{
    public const int Id = (3 << 8) | 31;

    /// <summary>From 1 to 3600. At first it is 10.</summary>
    public const int PeriodSeconds = (StructureId & End) + U16;
}

/// <summary>Asks for a Pong.</summary>
internal abstract class Ping : Telecommand
{
    public const int Id = (17 << 8) | 1;
}

/// <summary>Sets the clock and lets it run. A pass under way goes on if the new time lies within it.</summary>
internal abstract class SetTime : Telecommand
{
    public const int Id = (128 << 8) | 1;

    /// <summary>The time now.</summary>
    public const int Now = (SourceId & End) + Time;
}

/// <summary>For a test bench: sets the clock and holds it. After 60 s without another step the time is unset.</summary>
internal abstract class StepClock : Telecommand
{
    public const int Id = (128 << 8) | 2;

    /// <summary>The time to hold.</summary>
    public const int Now = (SourceId & End) + Time;
}

/// <summary>Adds a pass to the plan, in any order. The same pass may be sent again until its LOS.</summary>
internal abstract class PlanPass : PassCommand
{
    public const int Id = (128 << 8) | 3;

    /// <summary>The later of AOS5 and AOSM.</summary>
    public const int Aos = (Cycle & End) + Time;

    /// <summary>The earlier of LOS5 and LOSM, at most a day after AOS.</summary>
    public const int Los = (Aos & End) + Time;

    /// <summary>How long the dump takes, from 0 to a day.</summary>
    public const int DumpMs = (Los & End) + I32;
}

/// <summary>Clears the passes with their AOS in a span, one a tick. A pass past its AOS is flown to its end, unless From is that very AOS.</summary>
internal abstract class ClearPasses : Telecommand
{
    public const int Id = (128 << 8) | 4;

    /// <summary>The earliest AOS to clear.</summary>
    public const int From = (SourceId & End) + Time;

    /// <summary>The latest AOS to clear.</summary>
    public const int To = (From & End) + Time;
}

/// <summary>Asks for the latest PassReport again.</summary>
internal abstract class RequestPassReport : Telecommand
{
    public const int Id = (128 << 8) | 5;
}

/// <summary>Teaches a pass's frame times, one or both.</summary>
internal abstract class LearnFrames : PassCommand
{
    public const int Id = (129 << 8) | 1;

    /// <summary>The first frame less AOS, or 0x80000000 if unknown.</summary>
    public const int LateMs = (Cycle & End) + I32;

    /// <summary>LOS less the last frame, or 0x80000000 if unknown.</summary>
    public const int EarlyMs = (LateMs & End) + I32;
}

/// <summary>Teaches whether the flown pair worked.</summary>
internal abstract class LearnAck : PassCommand
{
    public const int Id = (129 << 8) | 2;

    /// <summary>The flown AOS offset, up to 3600.</summary>
    public const int AosSeconds = (Cycle & End) + U16;

    /// <summary>The flown LOS offset, up to 3600.</summary>
    public const int LosSeconds = (AosSeconds & End) + U16;

    /// <summary>1 if the dump was whole, 0 if not.</summary>
    public const int Success = (LosSeconds & End) + U8;
}

/// <summary>Teaches whether each pair would have worked.</summary>
internal abstract class LearnOutcomes : PassCommand
{
    public const int Id = (129 << 8) | 3;

    /// <summary>Pair p worked if bit p % 8, counted from the lowest, of byte p / 8 is set.</summary>
    public const int SuccessBits = (Cycle & End) + Bitmap;
}

/// <summary>Sets the mode from the next choice on. Off also aborts a pass under way.</summary>
internal abstract class SetMode : Telecommand
{
    public const int Id = (130 << 8) | 1;

    /// <summary>The new <see cref="Flight.Mode"/>.</summary>
    public const int Mode = (SourceId & End) + U8;
}

/// <summary>Sets the policy and its settings. The table is kept.</summary>
internal abstract class SetSettings : Telecommand
{
    public const int Id = (130 << 8) | 2;

    /// <summary>The new <see cref="Flight.Policy"/>.</summary>
    public const int Policy = (SourceId & End) + U8;

    /// <summary>The initial AOS offset, up to 3600.</summary>
    public const int InitialAosSeconds = (Policy & End) + U16;

    /// <summary>The initial LOS offset, up to 3600.</summary>
    public const int InitialLosSeconds = (InitialAosSeconds & End) + U16;

    /// <summary>Seeds the uniform policy.</summary>
    public const int Seed = (InitialLosSeconds & End) + I32;

    /// <summary>The adaptive policy's margin, up to 3600.</summary>
    public const int MarginSeconds = (Seed & End) + U16;

    /// <summary>The adaptive policy's start margin, up to 3600.</summary>
    public const int StartMarginSeconds = (MarginSeconds & End) + U16;

    /// <summary>The adaptive policy's memory, up to 8.</summary>
    public const int MemoryPasses = (StartMarginSeconds & End) + U8;
}

/// <summary>Flies a row with fixed offsets, in shadow and active mode, until it is released. The row still learns.</summary>
internal abstract class PinRow : RowCommand
{
    public const int Id = (130 << 8) | 3;

    /// <summary>The AOS offset, up to 3600. It need not be on the grid.</summary>
    public const int AosSeconds = (Station & End) + U16;

    /// <summary>The LOS offset, likewise.</summary>
    public const int LosSeconds = (AosSeconds & End) + U16;
}

/// <summary>Removes a row's pin.</summary>
internal abstract class ReleaseRow : RowCommand
{
    public const int Id = (130 << 8) | 4;
}

/// <summary>Forgets a row, with its pin, and frees its place.</summary>
internal abstract class ResetRow : RowCommand
{
    public const int Id = (130 << 8) | 5;
}

/// <summary>Forgets every row, pin and station, one a tick. Settings and plan stay.</summary>
internal abstract class ResetTable : Telecommand
{
    public const int Id = (130 << 8) | 6;
}

/// <summary>Asks for a RowReport.</summary>
internal abstract class ReadRow : RowCommand
{
    public const int Id = (130 << 8) | 7;

    /// <summary>The first of the 64 pairs whose counters are wanted.</summary>
    public const int FirstPair = (Station & End) + U16;
}

/// <summary>Switches learning from the lock line on or off. The line is still measured and reported.</summary>
internal abstract class SetLockLearning : Telecommand
{
    public const int Id = (130 << 8) | 9;

    /// <summary>1 to learn from it, 0 not to.</summary>
    public const int Enabled = (SourceId & End) + U8;
}

/// <summary>Sets what the hedged and calibrated policies need to know. The table is kept.</summary>
internal abstract class SetCalibration : Telecommand
{
    public const int Id = (130 << 8) | 10;

    /// <summary>The visibility that one lost pass is worth, from 0 to 86400.</summary>
    public const int LossCostSeconds = (SourceId & End) + I32;

    /// <summary>The orbits of a repeat cycle, or 0 if they are unknown.</summary>
    public const int CycleOrbits = (LossCostSeconds & End) + U16;

    /// <summary>The whole days of a repeat cycle.</summary>
    public const int CycleDays = (CycleOrbits & End) + U16;

    /// <summary>If not 0, the orbit of each pass is one of this many tracks, and its cycle is the day.</summary>
    public const int Tracks = (CycleDays & End) + U16;
}

/// <summary>Forgets a station with all its rows and pins, one record a tick. Its planned passes stay.</summary>
internal abstract class ResetStation : Telecommand
{
    public const int Id = (130 << 8) | 11;

    /// <summary>The station's code.</summary>
    public const int Station = (SourceId & End) + I32;
}

/// <summary>Overwrites foreign data or an unfinished upload with what RAM holds, one record a tick. The module's own image is loaded instead.</summary>
internal abstract class ClaimStorage : Telecommand
{
    public const int Id = (131 << 8) | 1;
}

/// <summary>Asks for a RecordReport, from which the ground can put an image together.</summary>
internal abstract class ReadRecord : Telecommand
{
    public const int Id = (131 << 8) | 2;

    /// <summary>The record's <see cref="Flight.Section"/>.</summary>
    public const int Section = (SourceId & End) + U8;

    /// <summary>Its number in the section.</summary>
    public const int Slot = (Section & End) + U16;

    /// <summary>The first of the twelve 64-bit words that are wanted.</summary>
    public const int FirstWord = (Slot & End) + U16;
}

/// <summary>Asks for a HealthReport.</summary>
internal abstract class RequestHealth : Telecommand
{
    public const int Id = (131 << 8) | 4;
}
