using System;

namespace nanoFramework.Hardware.Esp32;

enum DeviceFunction
{
    COM1_TX,
    COM1_RX,
    COM2_TX,
    COM2_RX,
    I2C1_DATA,
    I2C1_CLOCK,
}

static class Configuration
{
    private static readonly int[] Pins = new int[6];

    public static void SetPinFunction(int pin, DeviceFunction function) => Pins[(int)function] = pin;

    public static void Require(DeviceFunction function)
    {
        if (Pins[(int)function] == 0 && !Bench.IsPico)
        {
            throw new InvalidOperationException("function " + (int)function + " has no pin");
        }
    }
}
