namespace OnboardFtl.Board;

/// <summary>The wiring, in ESP32-S3 GPIO numbers. None is a strapping, flash, PSRAM or USB pin, or COM1's RTS or CTS.</summary>
internal static class Pins
{
    public const int Dump = 4;
    public const int Lock = 5;
    public const int Heartbeat = 6;

    // These two lead to the board's own USB serial chip.
    public const int UartTx = 43;
    public const int UartRx = 44;

    public const int I2cBus = 1;
    public const int I2cData = 8;
    public const int I2cClock = 9;

    /// <summary>The chips' address pins are strapped to 0, 1, 2 and so on.</summary>
    public const int FramChips = 3;
}
