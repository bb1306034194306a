using System.IO.Ports;
using nanoFramework.Hardware.Esp32;

namespace OnboardFtl.Board;

/// <summary>An ESP32-DevKitC. The debugger has its USB socket, so the link is a second UART.</summary>
internal static class DevKit
{
    public const string Name = "ESP32";

    /// <summary>303 rows of the shipped shape, or 166 with 8-bit counters. An estimate, for a heap of about 111 KB.</summary>
    public const int MaxTableBytes = 48 * 1024;

    /// <summary>The scheduler counts ticks of 10 ms in 32 bits, which lasts 497 days.</summary>
    public const long ClockWrapMs = 10L << 32;

    public static SerialPort LinkPort()
    {
        Configuration.SetPinFunction(Pins.UartTx, DeviceFunction.COM2_TX);
        Configuration.SetPinFunction(Pins.UartRx, DeviceFunction.COM2_RX);
        return new SerialPort("COM2");
    }

    public static void ConnectI2cPins()
    {
        Configuration.SetPinFunction(Pins.I2cData, DeviceFunction.I2C1_DATA);
        Configuration.SetPinFunction(Pins.I2cClock, DeviceFunction.I2C1_CLOCK);
    }
}
