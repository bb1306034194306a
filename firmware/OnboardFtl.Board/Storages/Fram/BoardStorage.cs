using OnboardFtl.Flight;

namespace OnboardFtl.Board;

/// <summary>The storage of an image that is built for FRAM chips.</summary>
internal static class BoardStorage
{
    public const string Name = "FRAM";

    public static IStorage Open()
    {
        DevKit.ConnectI2cPins();
        return Fram.OnBus(Pins.I2cBus, Pins.FramChips);
    }
}
