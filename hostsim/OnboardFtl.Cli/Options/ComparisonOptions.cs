namespace OnboardFtl.Cli.Options;

/// <summary>The options that set other ways of flying beside the chosen policy.</summary>
internal sealed class ComparisonOptions(Command command)
{
    private readonly Option<bool> _compare = command.Flag(
        "--compare", "Also fly every policy, the plain learner, the widest pair that fits, and the best in hindsight.");
    private readonly Option<bool> _ablate = command.Flag("--ablate", "Also fly the adaptive policy with each of its three ideas switched off.");

    public (bool Compare, bool Ablate) Read(ParseResult parsed) => (parsed.GetValue(_compare), parsed.GetValue(_ablate));
}
