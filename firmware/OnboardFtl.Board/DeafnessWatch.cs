namespace OnboardFtl.Board;

/// <summary>Tells from what is read that a serial port has gone deaf.</summary>
/// <remarks>
/// If a byte arrives while nanoCLR empties its receive buffer, the buffer's two ends can slip against each other. Each
/// later read is then off by a byte, until the port is opened anew. On a sound port the last byte before a silence
/// ends a frame, and on such a port it does not.
/// </remarks>
internal sealed class DeafnessWatch
{
    /// <summary>Far more than a USB adapter pauses within a frame, and less than the ground waits to retry.</summary>
    private const int SilenceMs = 300;
    private const byte FrameEnd = 0xC0;

    private long _heardAtMs;

    /// <summary>Whether the latest byte left a frame unfinished. Clear it once the port has been opened anew.</summary>
    public bool IsInFrame { get; set; }

    public void Hear(byte lastByte, long nowMs)
    {
        IsInFrame = lastByte != FrameEnd;
        _heardAtMs = nowMs;
    }

    /// <summary>Ask when there is nothing to read, in a frame. The clock may have wrapped meanwhile.</summary>
    public bool HasWaitedTooLong(long nowMs) => nowMs - _heardAtMs >= SilenceMs || nowMs < _heardAtMs;
}
