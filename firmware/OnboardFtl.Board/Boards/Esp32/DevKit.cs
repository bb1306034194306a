using nanoFramework.Hardware.Esp32;

namespace OnboardFtl.Board;

/// <summary>An ESP32-DevKitC. The debugger has its USB socket, so the link is a second UART.</summary>
internal static class DevKit
{
    public const string Name = "ESP32";
    public const string UartName = "COM2";
    public const DeviceFunction UartTx = DeviceFunction.COM2_TX;
    public const DeviceFunction UartRx = DeviceFunction.COM2_RX;

    /// <summary>303 rows of the shipped shape, or 166 with 8-bit counters. An estimate, for a heap of about 111 KB.</summary>
    public const int MaxTableBytes = 48 * 1024;
}
