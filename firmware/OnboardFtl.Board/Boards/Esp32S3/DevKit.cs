using System.IO.Ports;
using nanoFramework.Hardware.Esp32;

namespace OnboardFtl.Board;

/// <summary>An ESP32-S3-DevKitC. While its USB socket is plugged in the debugger goes there, and the link has the UART socket.</summary>
internal static class DevKit
{
    public const string Name = "ESP32-S3";

    /// <summary>456 rows of the shipped shape, about what the flash drive can store. It counts on PSRAM.</summary>
    public const int MaxTableBytes = 72 * 1024;

    /// <summary>The scheduler counts ticks of 10 ms in 32 bits, which lasts 497 days.</summary>
    public const long ClockWrapMs = 10L << 32;

    public static SerialPort LinkPort()
    {
        Configuration.SetPinFunction(Pins.UartTx, DeviceFunction.COM1_TX);
        Configuration.SetPinFunction(Pins.UartRx, DeviceFunction.COM1_RX);
        return new SerialPort("COM1");
    }

    public static void ConnectI2cPins()
    {
        Configuration.SetPinFunction(Pins.I2cData, DeviceFunction.I2C1_DATA);
        Configuration.SetPinFunction(Pins.I2cClock, DeviceFunction.I2C1_CLOCK);
    }
}
