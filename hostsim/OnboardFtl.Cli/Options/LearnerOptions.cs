namespace OnboardFtl.Cli.Options;

/// <summary>The learner's options, which are the same on every command.</summary>
internal sealed class LearnerOptions(Command command)
{
    private readonly Option<bool> _shipped = command.Flag(
        "--shipped",
        "The configuration that a flashed board flies, firmware/board.json. Other learner options win over it.");
    private readonly Option<string?> _file =
        command.Text("--config", "FILE", "A JSON file of learner options. The command line wins over it.");
    private readonly (LearnerSetting Setting, Option<string?> Option)[] _options = Array.ConvertAll(
        LearnerSetting.All, each => (each, command.Text("--" + each.Name, each.Value, each.Description)));

    public bool NamesShipped(ParseResult parsed) => parsed.GetValue(_shipped);

    /// <summary>The mission with what the user gave.</summary>
    /// <param name="argument">A configuration file that the command got in another way.</param>
    public Mission Over(Mission mission, ParseResult parsed, InputFile? argument = null)
    {
        string? path = parsed.GetValue(_file);
        LearnerChanges changes = NamesShipped(parsed) ? LearnerChanges.Shipped : LearnerChanges.None;
        changes = argument is null ? changes : changes.Then(LearnerChanges.Read(argument));
        changes = path is null ? changes : changes.Then(LearnerChanges.Read(InputFile.Read(path)));
        foreach (var (setting, option) in _options)
        {
            changes = parsed.GetValue(option) is { } text ? changes.With(setting, text, option.Name) : changes;
        }

        return mission with { LearnerOptions = changes, Sources = [.. mission.Sources, path] };
    }
}
