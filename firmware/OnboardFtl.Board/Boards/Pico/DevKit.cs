using System.IO.Ports;

namespace OnboardFtl.Board;

/// <summary>A Raspberry Pi Pico. The debugger has its USB socket, so the link is a UART.</summary>
internal static class DevKit
{
    public const string Name = "Pico";

    /// <summary>As on an ESP32, so that any table that fits one of the two fits the other.</summary>
    public const int MaxTableBytes = 48 * 1024;

    /// <summary>nanoCLR multiplies its microseconds by a million, which overflows 64 bits after 213 days.</summary>
    public const long ClockWrapMs = 18_446_744_074;

    public static SerialPort LinkPort() => new("COM1");

    /// <summary>This board's nanoCLR has fixed pins for each bus, and connects them itself.</summary>
    public static void ConnectI2cPins()
    {
    }
}
