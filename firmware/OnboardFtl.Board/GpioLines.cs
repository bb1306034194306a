using System.Device.Gpio;
using OnboardFtl.Flight;

namespace OnboardFtl.Board;

/// <summary>The dump, lock and heartbeat pins.</summary>
/// <remarks>On nanoCLR every <see cref="PinValue"/> is a heap object, so an output is written only when it changes.</remarks>
internal sealed class GpioLines : ILines
{
    private readonly GpioController _gpio;
    private readonly GpioPin _heartbeat;
    private bool _dumpIsRaised;
    private bool _heartbeatIsRaised;

    public GpioLines(GpioController gpio)
    {
        _gpio = gpio;
        gpio.OpenPin(Pins.Dump, PinMode.Output).Write(PinValue.Low);
        gpio.OpenPin(Pins.Lock, PinMode.InputPullDown);
        _heartbeat = gpio.OpenPin(Pins.Heartbeat, PinMode.Output);
    }

    public bool ReadLock() => (bool)_gpio.Read(Pins.Lock);

    public void WriteDump(bool raised)
    {
        if (raised != _dumpIsRaised)
        {
            _gpio.Write(Pins.Dump, raised);
            _dumpIsRaised = raised;
        }
    }

    /// <summary>Beats once a second. Each beat also writes the dump line afresh, in case it was upset.</summary>
    public void Beat(long monotonicMs)
    {
        bool raised = monotonicMs % 1000 < 500;
        if (raised != _heartbeatIsRaised)
        {
            _heartbeat.Toggle();
            _heartbeatIsRaised = raised;
            if (raised)
            {
                _gpio.Write(Pins.Dump, _dumpIsRaised);
            }
        }
    }
}
