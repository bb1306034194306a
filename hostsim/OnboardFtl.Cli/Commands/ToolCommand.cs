namespace OnboardFtl.Cli.Commands;

/// <summary>A command of the tool. It returns an <see cref="ExitCode"/> or throws an <see cref="InputException"/>.</summary>
internal abstract class ToolCommand : Command
{
    protected ToolCommand(string name, string description, Terminal terminal)
        : base(name, description)
    {
        Terminal = terminal;
        MissionOption = new MissionOption(this);
        SetAction(parsed => Run(parsed, ReadMission(parsed)));
    }

    protected Terminal Terminal { get; }

    protected MissionOption MissionOption { get; }

    protected virtual Mission ReadMission(ParseResult parsed) => MissionOption.Read(parsed, Terminal);

    protected abstract int Run(ParseResult parsed, Mission mission);

    /// <summary>Writes a document to a file, whole or not at all, or without a path to standard output.</summary>
    protected int Emit(string? path, IEnumerable<string?> inputs, Action<TextWriter> write)
    {
        using var files = new OutputFiles(inputs);
        if (files.Claim(path) is { } file)
        {
            file.WriteText(write);
            files.Commit();
        }
        else
        {
            write(Terminal.Output);
        }

        return ExitCode.Success;
    }
}
