using System.IO.Ports;
using OnboardFtl.Board;
using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Studies;

namespace OnboardFtl.Cli.Commands;

internal sealed class BoardCommand : ToolCommand
{
    private const int DefaultMaxTableBytes = 1 << 20;

    private static readonly string[] ShapeOptions = ["rows", "aos-offsets", "los-offsets", "counter-bits"];

    private readonly Option<string?> _port;
    private readonly UdpOptions _udp;
    private readonly Option<string?> _nvm;
    private readonly Option<string?> _nvmFolder;
    private readonly Option<int?> _maxTable;
    private readonly Option<string[]> _locks;
    private readonly Option<int?> _apid;
    private readonly LearnerOptions _learner;

    public BoardCommand(Terminal terminal)
        : base("board", "Run the firmware loop on this computer, on a serial device or a UDP port, until interrupted.", terminal)
    {
        _port = this.Text("--port", "DEV", "A serial device or pseudo-terminal.");
        _udp = new UdpOptions(this);
        _nvm = this.Text("--nvm", "FILE", "The non-volatile memory. Its stored settings win over the options. Default: none.");
        _nvmFolder = this.Text("--nvm-dir", "DIR", "Instead of --nvm: a folder of 4 KB files, as a board keeps them in its own flash.");
        _maxTable = this.Whole("--max-table-bytes", 1, int.MaxValue,
            "Take grid and rows from storage if the table needs no more RAM than this. "
            + $"Default: {DefaultMaxTableBytes}, or with --shipped an ESP32's {ShippedLimits.TableBytes}. Any other option that names a shape fixes it.");
        _locks = this.Repeated(
            "--imitate-lock", "[STATION=]LATE,EARLY",
            "Raise the lock line so many seconds after AOS, and drop it so many before LOS, at one station or at all.");
        _apid = this.ApidOption();
        _learner = new LearnerOptions(this);
    }

    protected override int Run(ParseResult parsed, Mission mission)
    {
        string? device = parsed.GetValue(_port);
        if (_udp.IsGiven(parsed) == (device is not null))
        {
            throw new InputException("give the board one link: either --port DEV or --udp PORT");
        }

        string? nvm = parsed.GetValue(_nvm);
        string? folder = parsed.GetValue(_nvmFolder);
        if (nvm is not null && folder is not null)
        {
            throw new InputException("give the board one storage: either --nvm FILE or --nvm-dir DIR");
        }

        IStorage? OpenStorage() => folder is not null ? OpenFolder(folder) : nvm is not null ? new FileStorage(nvm) : null;
        ModuleConfig config = ReadConfig(parsed, _learner.Over(mission, parsed), nvm);
        ImitatedStations stations = ReadStations(parsed.GetValue(_locks) ?? []);
        using UdpLink? udp = _udp.Open(parsed, Terminal);
        if (udp is not null)
        {
            Serve(udp.Name, udp, () => false, config, OpenStorage(), stations);
            return ExitCode.Success;
        }

        SerialPort port = SerialBoardPort.Opening(device!, () => new SerialPort(device!));
        try
        {
            UartLink uart = SerialBoardPort.Opening(device!, () => new UartLink(port));
            Serve(device!, uart, () => uart.HasFailed, config, OpenStorage(), stations);
            return uart.HasFailed ? throw new InputException($"{device}: the port has failed; was it unplugged?") : ExitCode.Success;
        }
        finally
        {
            SerialBoardPort.Close(port);
        }
    }

    private static FlashFiles OpenFolder(string path)
    {
        try
        {
            return FlashFiles.In(Path.TrimEndingDirectorySeparator(Directory.CreateDirectory(path).FullName) + Path.DirectorySeparatorChar);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{path}: cannot use it as a folder: {error.Message}");
        }
    }

    private static ImitatedStations ReadStations(string[] locks)
    {
        Dictionary<int, OffsetPair> named = [];
        OffsetPair? others = null;
        foreach (string given in locks)
        {
            int split = given.LastIndexOf('=');
            try
            {
                var (late, early) = Values.Pair(given[(split + 1)..]);
                var delays = OffsetPair.FromSeconds(late, early);
                string[] names = split < 0 ? [] : Spellings.Of(given[..split]);
                Array.ForEach(names, name => named[StationCode.Of(name)] = delays);
                others = split < 0 ? delays : others;
            }
            catch (FormatException error)
            {
                throw new InputException($"--imitate-lock: {error.Message}");
            }
        }

        return new ImitatedStations(named, others);
    }

    private ModuleConfig ReadConfig(ParseResult parsed, Mission mission, string? nvm)
    {
        var config = new ModuleConfig { Apid = parsed.GetValue(_apid) ?? 1 };

        // A replay's state file may have grown past the default rows.
        ModuleConfig? stored = File.Exists(nvm) ? StoredHeader.Find(InputFile.Read(nvm).Bytes)?.Shape : null;
        config.Learner.Rows = Math.Max(config.Learner.Rows, stored?.Learner.Rows ?? 0);
        mission.Learner.ApplyTo(config.Learner);
        bool namesShape = ShapeOptions.Any(mission.LearnerOptions.Has);
        bool isShipped = _learner.NamesShipped(parsed) || (mission.File is not null && !namesShape);
        config.MaxTableBytes = parsed.GetValue(_maxTable)
            ?? (isShipped ? ShippedLimits.TableBytes : namesShape ? 0 : DefaultMaxTableBytes);
        return config;
    }

    private void Serve(
        string linkName,
        ILink link,
        Func<bool> hasLinkFailed,
        ModuleConfig config,
        IStorage? storage,
        ImitatedStations stations)
    {
        using var file = storage as IDisposable;
        using var stop = new StopSignal();
        var wires = new VirtualWires();
        var lines = new GpioLines(wires.ConnectBoard());
        bool IsOver() => stop.IsRaised || hasLinkFailed();
        while (!IsOver())
        {
            var module = new FlightModule(config, link, lines, storage);
            if (!module.WantsRestart)
            {
                Announce(module, linkName, hasStorage: storage is not null);
                var loop = new MainLoop(module, lines, new ComputerClock());
                Fly(module, loop, wires, stations, IsOver);
            }
        }
    }

    private void Fly(
        FlightModule module, MainLoop loop, VirtualWires wires, ImitatedStations stations, Func<bool> isOver)
    {
        for (bool wasDumping = false; !isOver() && !module.WantsRestart; wasDumping = wires[Pins.Dump])
        {
            loop.Turn();
            wires[Pins.Lock] = stations.IsLocked(module);
            if (wires[Pins.Dump] != wasDumping && module.Clock.State == ClockState.Running)
            {
                Terminal.Note($"{Utc.Format(module.Clock.NowMs)} dump line {(wasDumping ? "dropped" : "raised")}");
            }
        }
    }

    private void Announce(FlightModule module, string linkName, bool hasStorage)
    {
        StorageState state = module.Reconciler.State;
        if (state is not (StorageState.Ok or StorageState.Uploading))
        {
            Terminal.Warn("running from RAM, so nothing is kept. " + (hasStorage ? PacketDictionary.Describe(state) : "Give --nvm FILE to keep it."));
        }

        KeyedBank rows = module.Learner.Table.Row.Bank;
        Terminal.Note($"The board is running on {linkName} with {rows.CountUsed()} of {rows.Records.Count} rows in use. Ctrl+C stops it.");
    }

    /// <summary>A computer need not save its cycles, so it rests less and answers each command sooner.</summary>
    private sealed class ComputerClock() : BoardClock(NeverWraps)
    {
        protected override void RuntimeSleep(int spanMs) => base.RuntimeSleep(spanMs / 5);
    }
}
