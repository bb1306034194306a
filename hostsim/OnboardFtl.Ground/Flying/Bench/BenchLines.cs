using System.Device.Gpio;
using Iot.Device.Ft232H;

namespace OnboardFtl.Ground.Flying;

/// <summary>The bench's own pin numbers.</summary>
internal sealed record BenchPins(int Lock, int Reset, int Dump)
{
    /// <summary>D4, D5 and D6.</summary>
    public static BenchPins Ft232H { get; } = new(4, 5, 6);

    public static BenchPins RaspberryPi { get; } = new(17, 27, 22);
}

/// <summary>The bench's ends of a board's lock, reset and dump lines.</summary>
internal sealed class BenchLines : IDisposable
{
    private readonly GpioController _gpio;
    private readonly BenchPins _pins;

    public BenchLines(GpioController gpio, BenchPins pins)
    {
        _gpio = gpio;
        _pins = pins;
        foreach (int pin in (int[])[pins.Reset, pins.Dump, pins.Lock])
        {
            gpio.OpenPin(pin);
            gpio.SetPinMode(pin, pin == pins.Lock ? PinMode.Output : PinMode.Input);
        }

        SetLock(false);
    }

    public bool DumpIsRaised => (bool)_gpio.Read(_pins.Dump);

    public static BenchLines OnFt232H(BenchPins pins) =>
        Open("the FT232H", "check that it is plugged in and that FTDI's D2XX library is installed", pins, () =>
        {
            Ft232HDevice device = Ft232HDevice.GetFt232H().FirstOrDefault() ?? throw new IOException("none was found");
            return device.CreateGpioController();
        });

    public static BenchLines OnRaspberryPi(BenchPins pins) => Open(
        "this computer's GPIO",
        "it takes a Raspberry Pi, and a user in its gpio group",
        pins,
        () => new GpioController());

    public void SetLock(bool raised) => _gpio.Write(_pins.Lock, raised);

    /// <summary>
    /// The board has its own pull-up and reset button, so the bench only ever pulls the line low or lets it go.
    /// </summary>
    public void HoldInReset(bool held)
    {
        _gpio.SetPinMode(_pins.Reset, held ? PinMode.Output : PinMode.Input);
        if (held)
        {
            _gpio.Write(_pins.Reset, PinValue.Low);
        }
    }

    public void Dispose()
    {
        SetLock(false);
        _gpio.Dispose();
    }

    private static BenchLines Open(string what, string advice, BenchPins pins, Func<GpioController> open)
    {
        try
        {
            return new BenchLines(open(), pins);
        }
        catch (SystemException error)
        {
            throw new InputException($"cannot open {what}: {advice} ({error.Message.Split('\n', '.')[0]})");
        }
    }
}
