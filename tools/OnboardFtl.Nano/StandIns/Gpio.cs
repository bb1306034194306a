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

/// <summary>As on a board, a pin has to be opened in the right mode first.</summary>
sealed class GpioController
{
    private static bool _hasDumped;

    private readonly int[] _modes = new int[49];

    public bool IsPinOpen(int pin) => _modes[pin] != 0;

    public void OpenPin(int pin, PinMode mode) => SetPinMode(pin, mode);

    public void SetPinMode(int pin, PinMode mode) => _modes[pin] = 1 + (int)mode;

    public PinValue Read(int pin)
    {
        Require(pin, PinMode.InputPullDown);
        Bench.Misbehave();
        return PinValue.Low;
    }

    public void Write(int pin, PinValue value)
    {
        Require(pin, PinMode.Output);
        if (pin == OnboardFtl.Board.Pins.Dump && (bool)value && !_hasDumped)
        {
            _hasDumped = true;
            Console.WriteLine("dump line raised");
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
