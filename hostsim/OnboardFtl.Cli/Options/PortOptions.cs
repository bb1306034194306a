using OnboardFtl.Ground.Boards;

namespace OnboardFtl.Cli.Options;

/// <summary>The options of every command that talks to a board.</summary>
internal sealed class PortOptions(Command command, string description = "The serial device of the board's link.", bool required = true)
{
    private readonly Option<string?> _port = command.Text("--port", "DEV", description, required);
    private readonly Option<int?> _apid = command.ApidOption();
    private readonly Option<int?> _timeout = command.Whole(
        "--timeout", 1, 3600, $"Seconds to wait for a silent board, at first contact or while it restarts. Default: {BoardClient.DefaultPatienceSeconds}.");

    public int Apid(ParseResult parsed) => parsed.GetValue(_apid) ?? 1;

    public bool IsGiven(ParseResult parsed) => parsed.GetValue(_port) is not null;

    public SerialBoardPort? Open(ParseResult parsed) => parsed.GetValue(_port) is { } name ? new SerialBoardPort(name) : null;

    public BoardClient Connect(ParseResult parsed, IBoardPort port) =>
        new(port, Apid(parsed))
        {
            PatienceMs = 1000 * (parsed.GetValue(_timeout) ?? BoardClient.DefaultPatienceSeconds),
            SequenceCount = port is SerialBoardPort ? Random.Shared.Next(HeaderBits.CountMask) : 0,
        };
}
