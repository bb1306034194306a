namespace OnboardFtl.Cli.Options;

/// <summary>The option by which every command finds its mission file.</summary>
internal sealed class MissionOption(Command command)
{
    private readonly Option<string?> _path = command.Text(
        "--mission", "FILE", $"The mission file. Default: {MissionFile.UsualName} in the working folder.");

    public string Path(ParseResult parsed) => parsed.GetValue(_path) ?? MissionFile.UsualName;

    /// <param name="matters">False for a command that takes nothing from it.</param>
    public Mission Read(ParseResult parsed, Terminal terminal, bool matters = true)
    {
        if (parsed.GetValue(_path) is null && !File.Exists(MissionFile.UsualName))
        {
            return new Mission { Warn = terminal.Warn };
        }

        Mission mission = MissionFile.Read(Path(parsed), terminal.Warn);
        terminal.Note(matters
            ? $"Using the mission file {mission.File}."
            : $"The mission file {mission.File} has no bearing on this command.");
        return mission;
    }
}
