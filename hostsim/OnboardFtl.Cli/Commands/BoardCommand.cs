using System.IO.Ports;
using System.Runtime.InteropServices;
using OnboardFtl.Board;
using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Link;

namespace OnboardFtl.Cli.Commands;

internal sealed class BoardCommand : ToolCommand
{
    private readonly Option<string?> _port;
    private readonly Option<string?> _nvm;
    private readonly Option<int?> _apid;
    private readonly LearnerOptions _learner;

    public BoardCommand(Terminal terminal)
        : base("board", "Run the firmware loop on this computer, on a serial device, until interrupted.", terminal)
    {
        _port = this.Text("--port", "DEV", "A serial device or pseudo-terminal.", required: true);
        _nvm = this.Text("--nvm", "FILE", "The non-volatile memory. Its stored settings win over the options. Default: none.");
        _apid = this.ApidOption();
        _learner = new LearnerOptions(this);
    }

    protected override int Run(ParseResult parsed)
    {
        string name = parsed.GetValue(_port)!;
        string? nvm = parsed.GetValue(_nvm);
        var config = new ModuleConfig { Apid = parsed.GetValue(_apid) ?? 1 };

        // A replay's state file may have grown past the default rows.
        ModuleConfig? stored = File.Exists(nvm) ? StoredHeader.Find(InputFile.Read(nvm).Bytes)?.Shape : null;
        config.Learner.Rows = Math.Max(config.Learner.Rows, stored?.Learner.Rows ?? 0);
        _learner.Read(parsed).ApplyTo(config.Learner);

        SerialPort port = SerialBoardPort.Opening(name, () => new SerialPort(name));
        try
        {
            UartLink link = SerialBoardPort.Opening(name, () => new UartLink(port));
            using FileStorage? storage = nvm is null ? null : new FileStorage(nvm);
            Loop(name, config, link, storage);
            return link.HasFailed ? throw new InputException($"{name}: the port has failed; was it unplugged?") : ExitCode.Success;
        }
        finally
        {
            SerialBoardPort.Close(port);
        }
    }

    private void Loop(string name, ModuleConfig config, UartLink link, IStorage? storage)
    {
        var wires = new VirtualWires();
        var lines = new GpioLines(wires.ConnectBoard());
        var module = new FlightModule(config, link, lines, storage);
        if (module.Store.Health.State != StorageState.Ok)
        {
            Terminal.Warn("running from RAM, so nothing is kept. " + (storage is null ? "Give --nvm FILE to keep it." : PacketDictionary.Describe(module.Store.Health.State)));
        }

        using var stop = new CancellationTokenSource();
        using PosixSignalRegistration interrupt = StopOn(PosixSignal.SIGINT), terminate = StopOn(PosixSignal.SIGTERM);
        Terminal.Note($"The board is running on {name} with {module.Learner.Table.Row.Bank.CountUsed()} of {config.Learner.Rows} rows in use. Ctrl+C stops it.");
        var loop = new MainLoop(module, lines);
        for (bool wasDumping = false; !stop.IsCancellationRequested && !link.HasFailed; wasDumping = wires[Pins.Dump])
        {
            loop.Turn();
            if (wires[Pins.Dump] != wasDumping && module.Clock.State == ClockState.Running)
            {
                Terminal.Note($"{Ground.Tables.Utc.Format(module.Clock.NowMs)} dump line {(wasDumping ? "dropped" : "raised")}");
            }
        }

        PosixSignalRegistration StopOn(PosixSignal signal) => PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = true;
            stop.Cancel();
        });
    }
}
