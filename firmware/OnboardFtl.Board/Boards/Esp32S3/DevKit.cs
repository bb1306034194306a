using nanoFramework.Hardware.Esp32;

namespace OnboardFtl.Board;

/// <summary>An ESP32-S3-DevKitC. While its USB socket is plugged in the debugger goes there, and the link has the UART socket.</summary>
internal static class DevKit
{
    public const string Name = "ESP32-S3";
    public const string UartName = "COM1";
    public const DeviceFunction UartTx = DeviceFunction.COM1_TX;
    public const DeviceFunction UartRx = DeviceFunction.COM1_RX;

    /// <summary>456 rows of the shipped shape, about what the flash drive can store. It counts on PSRAM.</summary>
    public const int MaxTableBytes = 72 * 1024;
}
