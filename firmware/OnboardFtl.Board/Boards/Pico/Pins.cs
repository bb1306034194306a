namespace OnboardFtl.Board;

/// <summary>The wiring, in GP numbers. nanoCLR fixes the link at GP0 and GP1, and I2C bus 0 at GP4 and GP5.</summary>
internal static class Pins
{
    public const int Dump = 14;
    public const int Lock = 15;

    /// <summary>The board's own LED.</summary>
    public const int Heartbeat = 25;

    public const int I2cBus = 0;

    /// <summary>The chips' address pins are strapped to 0, 1, 2 and so on.</summary>
    public const int FramChips = 3;
}
