namespace System.Device.Gpio;

enum PinMode
{
    InputPullDown,
    Output,
}

readonly struct PinValue(bool isHigh)
{
    private readonly bool _isHigh = isHigh;

    public static PinValue Low => false;

    public static implicit operator PinValue(bool isHigh) => new(isHigh);

    public static explicit operator bool(PinValue value) => value._isHigh;
}

sealed class GpioPin(GpioController controller, int pin)
{
    public void Write(PinValue value) => controller.Write(pin, value);

    public void Toggle() => controller.Write(pin, PinValue.Low);
}

/// <summary>As on a board, a pin has to be opened in the right mode first.</summary>
sealed class GpioController
{
    private static bool _isDumping;
    private static int _edges;

    private readonly int[] _modes = new int[49];

    public GpioPin OpenPin(int pin, PinMode mode)
    {
        _modes[pin] = 1 + (int)mode;
        return new GpioPin(this, pin);
    }

    public PinValue Read(int pin)
    {
        Require(pin, PinMode.InputPullDown);
        Bench.Misbehave();
        return PinValue.Low;
    }

    public void Write(int pin, PinValue value)
    {
        Require(pin, PinMode.Output);
        if (pin == OnboardFtl.Board.Pins.Dump && (bool)value != _isDumping)
        {
            _isDumping = !_isDumping;
            Console.WriteLine("edge " + ++_edges + " " + (Environment.UpMs - Bench.WrapMs));
        }
    }

    private void Require(int pin, PinMode mode)
    {
        if (_modes[pin] != 1 + (int)mode)
        {
            throw new InvalidOperationException("pin " + pin + " is in the wrong mode");
        }
    }
}
