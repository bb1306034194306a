using nanoFramework.Hardware.Esp32;
using OnboardFtl.Flight;

namespace OnboardFtl.Board;

/// <summary>The storage of an image that is built for FRAM chips.</summary>
internal static class BoardStorage
{
    public const string Name = "FRAM";

    public static IStorage Open()
    {
        Configuration.SetPinFunction(Pins.I2cData, DeviceFunction.I2C1_DATA);
        Configuration.SetPinFunction(Pins.I2cClock, DeviceFunction.I2C1_CLOCK);
        return Fram.OnBus(Pins.I2cBus, Pins.FramChips);
    }
}
