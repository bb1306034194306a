using System.Diagnostics;
using OnboardFtl.Board.Tests;
using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Cli.Tests;

/// <summary><c>onboard-ftl board</c> as a process of its own, behind a pair of pseudo-terminals.</summary>
internal sealed class BoardProcess : IDisposable
{
    private readonly PseudoTerminal _boardEnd = new(), _hostEnd = new();
    private readonly string[] _options;
    private readonly Task[] _relays;
    private Process _process;
    private volatile bool _isStopping;
    private int _bytesToBoard;

    public BoardProcess(params string[] options)
    {
        _options = options;
        Start();
        _relays = [Relay(_hostEnd, _boardEnd), Relay(_boardEnd, _hostEnd)];
    }

    public string Port => _hostEnd.Path;

    /// <summary>The process is killed and started again each time this many more bytes have reached it.</summary>
    public int KillEveryBytes { get; set; } = int.MaxValue;

    public Action WhileDown { get; set; }

    public int Kills { get; private set; }

    public void Dispose()
    {
        _isStopping = true;
        Task.WaitAll(_relays);
        Kill();
        _boardEnd.Dispose();
        _hostEnd.Dispose();
    }

    /// <summary>Steps the board's clock through each planned pass. Its lock line stays low.</summary>
    public void FlyThePlan()
    {
        using var port = new SerialBoardPort(Port);
        var client = new BoardClient(port);
        foreach (long timeMs in new BoardReader(client).ReadPlan().SelectMany(pass => new[] { pass.AosMs - 5_000, pass.LosMs }).ToList())
        {
            client.Do(Packets.Step(timeMs));
        }
    }

    /// <summary>Starts a command that runs until interrupted, and waits until it says that it does.</summary>
    public static Process StartTool(string[] arguments, out string said, string sign = "is running")
    {
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var process = Process.Start(new ProcessStartInfo(host, [typeof(Program).Assembly.Location, .. arguments]) { RedirectStandardError = true });
        for (said = ""; !said.Contains(sign);)
        {
            said += process.StandardError.ReadLine() ?? throw new InvalidOperationException($"it did not start: {said}");
        }

        return process;
    }

    private void Start() => _process = StartTool(["board", "--port", _boardEnd.Path, .. _options], out _);

    private void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }

    private Task Relay(PseudoTerminal from, PseudoTerminal to) => Task.Factory.StartNew(() =>
    {
        while (!_isStopping)
        {
            byte[] bytes = from.Read(20);
            to.Write(bytes);
            if (to == _boardEnd && (_bytesToBoard += bytes.Length) >= KillEveryBytes)
            {
                Kill();
                (_bytesToBoard, Kills) = (0, Kills + 1);
                WhileDown?.Invoke();
                Start();
            }
        }
    }, TaskCreationOptions.LongRunning);
}
