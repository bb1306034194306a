using OnboardFtl.Ground.Boards;

namespace OnboardFtl.Cli.Commands;

internal sealed class BridgeCommand : ToolCommand
{
    private const int SerialWaitMs = 5;

    private readonly Option<string?> _port;
    private readonly UdpOptions _udp;

    public BridgeCommand(Terminal terminal)
        : base("bridge", "Join a board's serial link to a mission control system's UDP link, until interrupted.", terminal)
    {
        _port = this.Text("--port", "DEV", PortOptions.Usual);
        _udp = new UdpOptions(this);
    }

    protected override int Run(ParseResult parsed, Mission mission)
    {
        using UdpLink ground = _udp.Open(parsed, Terminal) ?? throw new InputException("give the port to serve with --udp PORT");
        using var board = PortOptions.Open(parsed.GetValue(_port), mission);
        using var stop = new StopSignal();
        Terminal.Note($"The bridge is running between {board.Name} and {ground.Name}. Ctrl+C stops it.");
        byte[] buffer = new byte[1024];
        while (!stop.IsRaised)
        {
            if (ground.Read(buffer) is > 0 and var count)
            {
                board.Write(buffer[..count]);
            }

            ground.Write(buffer, board.Read(buffer, SerialWaitMs));
        }

        return ExitCode.Success;
    }
}
