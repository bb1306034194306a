namespace OnboardFtl.Cli.Tests;

/// <summary>Runs the operators' commands against a <see cref="BoardProcess"/>.</summary>
public abstract class BoardTest : ToolTest
{
    protected string Nvm => PathOf("board.img");

    private protected static ToolResult Operate(BoardProcess board, params string[] args) => Run(["operate", .. args, "--port", board.Port, "--timeout", "60"]);

    private protected static (int Learned, int Known, int Refused) Teach(BoardProcess board, params string[] args)
    {
        ToolResult result = Operate(board, ["teach", .. args, "--format", "json"]).Exits(0);
        Assert.DoesNotContain("not read", result.Errors);
        return ((int)result.Json["learned"], (int)result.Json["known"], (int)result.Json["refused"]);
    }
}
