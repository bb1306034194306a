using OnboardFtl.Ground.Boards;

namespace OnboardFtl.Cli.Options;

/// <summary>The options of every command that talks to a board.</summary>
internal sealed class PortOptions(Command command, string description = PortOptions.Usual)
{
    public const string Usual = "The serial device of the board's link. Default: the mission file's.";

    private readonly Option<string?> _port = command.Text("--port", "DEV", description);
    private readonly Option<int?> _apid = command.ApidOption();
    private readonly Option<int?> _timeout = command.Whole(
        "--timeout", 1, 3600, $"Seconds to wait for a silent board, at first contact or while it restarts. Default: {BoardClient.DefaultPatienceSeconds}.");

    public int Apid(ParseResult parsed) => parsed.GetValue(_apid) ?? 1;

    public static SerialBoardPort Open(string? given, Mission mission) => new(given ?? mission.Port
        ?? throw new InputException("give the board's link with --port DEV, or name it in a mission file"));

    public string? Given(ParseResult parsed) => parsed.GetValue(_port);

    public BoardClient Connect(ParseResult parsed, IBoardPort port) =>
        new(port, Apid(parsed))
        {
            PatienceMs = 1000 * (parsed.GetValue(_timeout) ?? BoardClient.DefaultPatienceSeconds),
            SequenceCount = port is SerialBoardPort ? Random.Shared.Next(HeaderBits.CountMask) : 0,
        };
}
