namespace OnboardFtl.Ground.Resources;

/// <summary>What the ESP32 firmware needs around the module: its Main, watchdog thread, adapters and device libraries.</summary>
/// <remarks>Measured on a 32-bit nanoCLR. OnboardFtl.Nano's firmware-heap checks them.</remarks>
internal static class FirmwareModel
{
    public const int FramShareBytes = 10_544;
    public const int FlashShareBytes = 15_044;

    /// <summary>The garbage of opening a file, using it and closing it.</summary>
    public const int BytesPerFlashTransfer = 1710;

    /// <summary>The heap of an ESP32 without PSRAM. Unlike the others, it is a reported figure that has not been confirmed.</summary>
    public const int Esp32HeapBytes = 111 * 1024;
}
