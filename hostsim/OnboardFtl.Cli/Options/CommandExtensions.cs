using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Cli.Options;

/// <summary>Adds an option to a command and returns it, so that declaring one takes one line.</summary>
internal static class CommandExtensions
{
    public static Option<string?> Text(this Command command, string name, string value, string description, bool required = false) =>
        command.Added(new Option<string?>(name) { HelpName = value, Description = description, Required = required });

    public static Option<string[]> Repeated(this Command command, string name, string value, string description) =>
        command.Added(new Option<string[]>(name) { HelpName = value, Description = $"{description} It may be repeated.", Arity = ArgumentArity.OneOrMore });

    public static Option<bool> Flag(this Command command, string name, string description) => command.Added(new Option<bool>(name) { Description = description });

    public static Option<int?> Whole(this Command command, string name, int min, int max, string description) =>
        command.Parsed<int?>(name, "N", description, text => Values.Whole(text, min, max));

    public static Option<double?> Number(this Command command, string name, string value, double min, double max, string description) =>
        command.Parsed<double?>(name, value, description, text => Values.Number(text, min, max));

    public static Option<T?> Choice<T>(this Command command, string name, string description)
        where T : struct, Enum => command.Parsed<T?>(name, Values.Words<T>("|"), description, text => Values.Word<T>(text));

    public static Option<Format?> FormatOption(this Command command) => command.Choice<Format>("--format", "How to print the result. Default: table.");

    public static Option<Feedback?> FeedbackOption(this Command command) => command.Choice<Feedback>("--feedback", "What the module is told of each pass. Default: frames.");

    public static Option<int?> ApidOption(this Command command) => command.Whole("--apid", 0, ModuleConfig.MaxApid, "The APID of the packets. Default: 1.");

    public static Option<int?> OrbitsPerCycleOption(this Command command) =>
        command.Whole("--orbits-per-cycle", 1, Learner.MaxNumber, $"The orbits of a repeat cycle. Default: {OrbitNumbers.DefaultPerCycle}.");

    public static Option<double?> DumpSecondsOption(this Command command) => command.Number(
        "--dump-seconds", "SECONDS", 0, PassCells.MaxPassSeconds,
        "How long a dump takes, where the passes do not say. Default: 0.");

    public static Option<string?> OutputOption(this Command command) => command.Text("--output", "FILE", "Write to this file instead of standard output.");

    /// <summary>An option whose value goes through a parser that throws <see cref="FormatException"/>.</summary>
    public static Option<T?> Parsed<T>(this Command command, string name, string value, string description, Func<string, T> parse) =>
        command.Added(new Option<T?>(name)
        {
            HelpName = value,
            Description = description,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                try
                {
                    return parse(result.Tokens[0].Value);
                }
                catch (FormatException error)
                {
                    result.AddError($"{name}: {error.Message}.");
                    return default;
                }
            },
        });

    public static Argument<string?> Input(this Command command, string name, string description, bool required)
    {
        var argument = new Argument<string?>(name) { Description = description, Arity = required ? ArgumentArity.ExactlyOne : ArgumentArity.ZeroOrOne };
        command.Add(argument);
        return argument;
    }

    /// <summary>A required argument whose value goes through a parser that throws <see cref="FormatException"/>.</summary>
    public static Func<ParseResult, T> Input<T>(this Command command, string name, string description, Func<string, T> parse)
    {
        Argument<string?> argument = command.Input(name, description, required: true);
        return parsed =>
        {
            try
            {
                return parse(parsed.GetValue(argument)!);
            }
            catch (FormatException error)
            {
                throw new InputException($"{name}: {error.Message}");
            }
        };
    }

    private static Option<T> Added<T>(this Command command, Option<T> option)
    {
        command.Add(option);
        return option;
    }
}
