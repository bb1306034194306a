namespace OnboardFtl.Board;

/// <summary>The wiring, in ESP32 GPIO numbers. None is a strapping, flash or PSRAM pin, or one that moves during boot.</summary>
internal static class Pins
{
    public const int Dump = 25;
    public const int Lock = 26;
    public const int Heartbeat = 27;

    public const int UartTx = 33;
    public const int UartRx = 32;

    public const int I2cBus = 1;
    public const int I2cData = 21;
    public const int I2cClock = 22;

    /// <summary>The chips' address pins are strapped to 0, 1, 2 and so on.</summary>
    public const int FramChips = 3;
}
