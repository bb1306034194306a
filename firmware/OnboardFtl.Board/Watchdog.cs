namespace OnboardFtl.Board;

/// <summary>Tells a second thread that the main loop has stopped turning.</summary>
/// <remarks>It counts checks and not time, since a native call that blocks holds up the checking thread as well.</remarks>
internal sealed class Watchdog
{
    public const int CheckEveryMs = 1000;

    /// <summary>The longest tick, which stores a few records in flash, takes about 1 s by estimate.</summary>
    public const int ChecksPerTurn = 15;

    /// <summary>A start may have to write a whole image into flash, and then check it.</summary>
    public const int ChecksPerStart = 600;

    private int _checksLeft = ChecksPerStart;

    public void AllowForStart() => _checksLeft = ChecksPerStart;

    public void Feed() => _checksLeft = ChecksPerTurn;

    /// <summary>Call it every <see cref="CheckEveryMs"/>. False once the loop is stuck.</summary>
    public bool Check() => --_checksLeft > 0;
}
