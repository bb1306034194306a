namespace OnboardFtl.Ground.Studies;

/// <summary>What the firmware needs around the module: Main, the watchdog, the adapters and device libraries.</summary>
/// <remarks>Measured on a 32-bit nanoCLR. OnboardFtl.Nano's firmware-heap and firmware-orbit check them.</remarks>
internal static class FirmwareModel
{
    public const int FramShareBytes = 10_544;
    public const int FlashShareBytes = 15_044;

    /// <summary>The garbage of opening a file, using it and closing it.</summary>
    public const int BytesPerFlashTransfer = 1710;

    /// <summary>With FRAM. It comes from the main loop's turns, and so hardly depends on the table.</summary>
    public const int OrbitShareInstructions = 27_700_000;

    /// <summary>In a second between passes, with FRAM.</summary>
    public const int RestGarbageBytes = 215;

    /// <summary>
    /// The heap of an ESP32 without PSRAM. Unlike the others, it is a reported figure that has not been confirmed.
    /// </summary>
    public const int Esp32HeapBytes = 111 * 1024;
}
