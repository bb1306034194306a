using System.Collections.Concurrent;
using System.Device.Gpio;

namespace OnboardFtl.Ground.Boards;

/// <summary>Wires in memory, between the pins of GPIO controllers.</summary>
/// <param name="pulledUp">The wires that are high when nothing drives them. The others are low.</param>
internal sealed class VirtualWires(params int[] pulledUp)
{
    private readonly ConcurrentDictionary<int, bool> _levels = new();

    public bool this[int wire]
    {
        get => _levels.GetValueOrDefault(wire, pulledUp.Contains(wire));
        set => _levels[wire] = value;
    }

    /// <summary>One device's GPIO, with each of its pins on a wire.</summary>
    public GpioController Connect(params (int Pin, int Wire)[] pins) => new(new Ends(this, pins.ToDictionary()));

    /// <summary>One device's ends of the wires. Only an output drives its wire.</summary>
    private sealed class Ends(VirtualWires wires, Dictionary<int, int> wireOf) : GpioDriver
    {
        private readonly Dictionary<int, PinMode> _modes = [];

        protected override int PinCount => 64;

        protected override void OpenPin(int pinNumber) => _modes[pinNumber] = PinMode.Input;

        protected override void ClosePin(int pinNumber) => _modes.Remove(pinNumber);

        protected override void SetPinMode(int pinNumber, PinMode mode)
        {
            if (_modes[pinNumber] == PinMode.Output && mode != PinMode.Output)
            {
                wires._levels.TryRemove(wireOf[pinNumber], out _);
            }

            _modes[pinNumber] = mode;
        }

        protected override PinMode GetPinMode(int pinNumber) => _modes[pinNumber];

        protected override bool IsPinModeSupported(int pinNumber, PinMode mode) => true;

        protected override PinValue Read(int pinNumber) => wires[wireOf[pinNumber]];

        protected override void Write(int pinNumber, PinValue value) =>
            wires[wireOf[pinNumber]] = _modes[pinNumber] == PinMode.Output
                ? (bool)value
                : throw new InvalidOperationException($"pin {pinNumber} is not an output");

        protected override WaitForEventResult WaitForEvent(
            int pinNumber, PinEventTypes eventTypes, CancellationToken cancellationToken) =>
            throw new NotSupportedException();

        protected override void AddCallbackForPinValueChangedEvent(
            int pinNumber, PinEventTypes eventTypes, PinChangeEventHandler callback) =>
            throw new NotSupportedException();

        protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback) =>
            throw new NotSupportedException();
    }
}
