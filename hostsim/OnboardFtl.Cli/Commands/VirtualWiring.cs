using System.Device.Gpio;
using OnboardFtl.Board;
using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Cli.Commands;

/// <summary>How the board's pins are wired on this computer. A wire has the number of the board's pin.</summary>
internal static class VirtualWiring
{
    /// <summary>The board's EN pin, which has no GPIO number.</summary>
    private const int ResetWire = 0;

    /// <summary>A virtual board behind the firmware's own GPIO adapter, and a bench wired to it.</summary>
    public static (VirtualBoard Board, BenchLines Lines) Bench(ModuleConfig config, IStorage storage)
    {
        var wires = new VirtualWires(pulledUp: ResetWire);
        var pins = BenchPins.Ft232H;
        var lines = new BenchLines(wires.Connect((pins.Lock, Pins.Lock), (pins.Reset, ResetWire), (pins.Dump, Pins.Dump)), pins);
        return (new VirtualBoard(config, storage, new GpioLines(wires.ConnectBoard())) { IsHeldInReset = () => !wires[ResetWire] }, lines);
    }

    public static GpioController ConnectBoard(this VirtualWires wires) => wires.Connect((Pins.Dump, Pins.Dump), (Pins.Lock, Pins.Lock), (Pins.Heartbeat, Pins.Heartbeat));
}
