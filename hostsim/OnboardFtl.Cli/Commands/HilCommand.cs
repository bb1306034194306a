using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Cli.Commands;

internal sealed class HilCommand : ToolCommand
{
    private readonly ReplayOptions _replay;
    private readonly PortOptions _port;
    private readonly Option<bool> _wipe;
    private readonly Option<string?> _junit;
    private readonly Option<Adapter?> _gpio;
    private readonly Option<BenchPins?> _pins;

    public HilCommand(Terminal terminal)
        : base("hil", "Replay a pass log through a board, and check each choice and the final table against the module on this computer.", terminal)
    {
        _port = new PortOptions(this, "The serial device of the board's link. Default: a virtual board.");
        _wipe = this.Flag("--wipe", "Empty the board's table and plan first. Without it, a board that holds either is refused.");
        _junit = this.Text("--junit", "FILE", "Write every check as JUnit XML.");
        _gpio = this.Choice<Adapter>("--gpio", "Drive the lock and reset lines and time the dump line through these pins.");
        _pins = this.Parsed("--gpio-pins", "LOCK,RESET,DUMP", "The bench's pins. Default: 4,5,6 on an FT232H; 17,27,22 on a Pi.", ParsePins);
        _replay = new ReplayOptions(this);
    }

    private enum Adapter
    {
        Ft232H,
        Pi,
        Virtual,
    }

    protected override int Run(ParseResult parsed, Mission mission)
    {
        if (parsed.GetValue(_pins) is not null && parsed.GetValue(_gpio) is not (Adapter.Ft232H or Adapter.Pi))
        {
            throw new InputException("--gpio-pins needs --gpio ft232h or --gpio pi");
        }

        ReplayRequest request = _replay.Read(parsed, mission);
        using var junitFiles = new OutputFiles([.. request.Inputs, request.DecisionsPath, request.ReportPath, request.StatePath]);
        using var files = new OutputFiles(request.Inputs);
        OutputFiles.Draft? junit = junitFiles.Claim(parsed.GetValue(_junit));
        var output = new ReplayOutput(Terminal, request, files);
        List<BenchCheck> checks = [];
        string? error = null;
        try
        {
            using SerialBoardPort? port = _port.Given(parsed) is { } device ? new SerialBoardPort(device) : null;
            return port is null ? OnVirtualBoard(parsed, request, output, checks) : OnRealBoard(parsed, request, output, checks, port);
        }
        catch (InputException stopped)
        {
            error = stopped.Message;
            throw;
        }
        finally
        {
            // Written even when the run stops early, so that CI shows why.
            junit?.WriteText(text => BenchCheck.WriteJUnit(text, $"hil {request.Log.Title}", checks, error ?? (checks.Count == 0 ? "nothing was checked" : null)));
            junitFiles.Commit();
        }
    }

    private static BenchPins ParsePins(string text) => text.Split(',').Select(pin => Values.Whole(pin, 0, 1023)).Distinct().ToArray() is [var lockPin, var reset, var dump]
        ? new BenchPins(lockPin, reset, dump)
        : throw new FormatException($"{UserText.Quoted(text)} is not three different pin numbers");

    /// <summary>A CI job that times out is sent SIGTERM, and should still have the checks that were made.</summary>
    private static List<Decision> FlyUnlessStopped(BenchRun run, PassLog log, Action passDone)
    {
        using var stop = new StopSignal();
        return run.FlyAll(log, () =>
        {
            passDone();
            if (stop.IsRaised)
            {
                run.Leave();
                throw new InputException("the run was interrupted before its last check");
            }
        });
    }

    private int OnVirtualBoard(ParseResult parsed, ReplayRequest request, ReplayOutput output, List<BenchCheck> checks)
    {
        BoardImage image = TwinImage(request);
        var config = new ModuleConfig { Learner = image.Config.Learner, PlanCapacity = image.Config.PlanCapacity, Apid = _port.Apid(parsed) };
        var storage = new MemoryStorage(image.ToBytes());
        var (board, wired) = parsed.GetValue(_gpio) switch
        {
            null => (new VirtualBoard(config, storage), null),
            Adapter.Virtual => VirtualWiring.Bench(config, storage),
            _ => throw new InputException("real pins need a real board: add --port, or use --gpio virtual"),
        };
        using BenchLines? lines = wired;
        Terminal.Note("No --port is given, so this is a virtual board: the flight module on desktop .NET.");
        return Fly(parsed, request, output, checks, _port.Connect(parsed, board), image, lines, lines is null ? raised => board.LockLine = raised : lines.SetLock);
    }

    private int OnRealBoard(ParseResult parsed, ReplayRequest request, ReplayOutput output, List<BenchCheck> checks, SerialBoardPort port)
    {
        using BenchLines? lines = parsed.GetValue(_gpio) switch
        {
            Adapter.Ft232H => BenchLines.OnFt232H(parsed.GetValue(_pins) ?? BenchPins.Ft232H),
            Adapter.Pi => BenchLines.OnRaspberryPi(parsed.GetValue(_pins) ?? BenchPins.RaspberryPi),
            Adapter.Virtual => throw new InputException("virtual pins cannot reach a board on --port; leave out --port to check the lines of a virtual board, or leave out --gpio"),
            _ => request.Feedback == Feedback.Lock ? throw new InputException("--feedback lock needs --gpio to drive the board's lock line") : null,
        };
        BoardClient board = _port.Connect(parsed, port);
        LearnerConfig sizes = new BoardReader(board).ReadShape().Learner;
        LearnerChanges sized = request.Changes.WithSizesOf(sizes, $"{port.Name}: the board");
        request = request with { Settled = request.Settled with { Learner = sized } };
        return Fly(parsed, request, output, checks, board, TwinImage(request), lines, raised => lines?.SetLock(raised));
    }

    private BoardImage TwinImage(ReplayRequest request) => request.StatePath is { } state
        ? StateFile.ResumeOrStart(state, request.Changes, request.Log, Terminal.Warn)
        : BoardImage.Blank(request.Changes.ApplyTo(new LearnerConfig { Rows = request.Log.Rows.Count }));

    /// <summary>Those of the board, but for what the user has named. A state file names them all.</summary>
    private LearnerConfig? SettingsAfter(ReplayRequest request, BoardClient board, LearnerConfig flown)
    {
        if (request.StatePath is not null)
        {
            return null;
        }

        LearnerConfig after = request.Mission.Learner.Impose(new BoardReader(board).ReadConfig());
        if (after.Tracks != flown.Tracks)
        {
            Terminal.Warn($"the run's rows need --tracks {flown.Tracks}, so the board keeps that; "
                + $"to undo it, run 'operate reset-table' and 'operate settings --tracks {after.Tracks}'");
            after.Tracks = flown.Tracks;
        }

        if (after.Policy != flown.Policy)
        {
            Terminal.Note($"No policy is named, so the run flies {flown.Policy.Word()}. Afterwards the board is put back to {after.Policy.Word()}.");
        }

        return after;
    }

    private int Fly(ParseResult parsed, ReplayRequest request, ReplayOutput output, List<BenchCheck> checks, BoardClient board, BoardImage image, BenchLines? lines, Action<bool> setLock)
    {
        var twin = Simulation.OfABoard(image, request.Feedback);
        var run = new BenchRun(board, twin, request.Feedback, setLock, checks)
        {
            SettingsAfter = SettingsAfter(request, board, twin.Config),
        };
        if (!run.Prepare(parsed.GetValue(_wipe), lines, Terminal.Warn))
        {
            return Terminal.Verdict(BenchView.Failures(checks));
        }

        var decisions = Terminal.WithProgress("passes", request.Log.Passes.Count, done => FlyUnlessStopped(run, request.Log, done));
        var replay = request.Summarize(twin.Config, decisions);
        output.Write(replay, twin, BenchView.Summary(board, run.Restarts, checks));
        checks.AddRange(request.Failures(replay).Select(failure => new BenchCheck("replay", "requested check", failure)));
        if (_port.Given(parsed) is not null)
        {
            Terminal.Note("The board keeps the run's table. Before it flies real passes, run 'operate reset-table' and 'operate set-time'.");
        }

        List<string> failures = BenchView.Failures(checks);
        if (failures is [])
        {
            Terminal.Note($"The run has passed: the board made the same {decisions.Count} choices as the module on this computer, and every check holds.");
        }

        return Terminal.Verdict(failures);
    }
}
