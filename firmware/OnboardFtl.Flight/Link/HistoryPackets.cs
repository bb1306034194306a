using static OnboardFtl.Flight.Field;

namespace OnboardFtl.Flight;

internal abstract class HistoryCommand : Telecommand
{
    /// <summary>The highest number wanted. Start with 2147483647, and go on with one less than each answer's.</summary>
    public const int Number = (SourceId & End) + I32;
}

/// <summary>Asks for the newest PastPass up to a number.</summary>
internal abstract class ReadPassHistory : HistoryCommand
{
    public const int Id = (133 << 8) | 1;
}

/// <summary>A pass that has ended, from the stored history.</summary>
internal abstract class PastPass : PassTelemetry
{
    public const int Id = (133 << 8) | 2;

    /// <summary>The planned AOS.</summary>
    public const int Aos = (EarlyMs & End) + Time;

    /// <summary>From AOS to LOS.</summary>
    public const int LengthMs = (Aos & End) + I32;

    /// <summary>The planned dump time.</summary>
    public const int DumpMs = (LengthMs & End) + I32;

    /// <summary>Its place in the history, counted from 0.</summary>
    public const int Number = (DumpMs & End) + I32;
}

/// <summary>Asks for the newest PastEvent up to a number.</summary>
internal abstract class ReadEventHistory : HistoryCommand
{
    public const int Id = (133 << 8) | 3;
}

/// <summary>An event, from the stored history.</summary>
internal abstract class PastEvent : Telemetry
{
    public const int Id = (133 << 8) | 4;

    /// <summary>The <see cref="EventId"/>.</summary>
    public const int Event = EventReport.Event;

    /// <summary>The event's first detail.</summary>
    public const int First = EventReport.First;

    /// <summary>The event's second detail.</summary>
    public const int Second = EventReport.Second;

    /// <summary>When it happened.</summary>
    public const int At = (Second & End) + Time;

    /// <summary>The <see cref="ClockState"/> then.</summary>
    public const int Clock = (At & End) + U8;

    /// <summary>Its place in the history, counted from 0.</summary>
    public const int Number = (Clock & End) + I32;
}
