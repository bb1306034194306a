using System.Globalization;
using System.Text;
using OnboardFtl.Cli.Commands;

namespace OnboardFtl.Cli;

internal static class ExitCode
{
    public const int Success = 0;
    public const int CheckFailed = 1;
    public const int BadInput = 2;
}

internal static class Program
{
    private static readonly Dictionary<string, Func<Terminal, Command>> Commands = new()
    {
        ["init"] = terminal => new InitCommand(terminal),
        ["replay"] = terminal => new ReplayCommand(terminal),
        ["tune"] = terminal => new TuneCommand(terminal),
        ["generate"] = terminal => new GenerateCommand(terminal),
        ["campaign"] = terminal => new CampaignCommand(terminal),
        ["regret"] = terminal => new RegretCommand(terminal),
        ["board"] = terminal => new BoardCommand(terminal),
        ["bridge"] = terminal => new BridgeCommand(terminal),
        ["hil"] = terminal => new HilCommand(terminal),
        ["operate"] = terminal => new OperateCommand(terminal),
        ["resources"] = terminal => new ResourcesCommand(terminal),
        ["dictionary"] = terminal => new DictionaryCommand(terminal),
        ["passes"] = terminal => new PassesCommand(terminal),
        ["schedule"] = terminal => new ScheduleCommand(terminal),
    };

    private static readonly string[] CommonOptions =
    [
        "--port", "--shipped", "--events", "--from", "--days", "--no-overlap", "--longest", "--dump-seconds",
        "--min-seconds", "--satellite", "--reference", "--nvm", "--imitate-lock", "--wipe", "--junit", "--report",
        "--output", "--format", "--compare", "--state", "--config", "--decisions", "--expect", "--max-lost",
        "--min-saved",
    ];

    public static int Run(string[] args, Terminal terminal)
    {
        // Setting up every command takes a tenth of a short run, so one that is named stands alone.
        var root = new RootCommand("Learns when a satellite should start and stop each memory dump.");
        bool isNamed = args is [var first, ..] && Commands.ContainsKey(first);
        foreach (var create in isNamed ? [Commands[args[0]]] : Commands.Values.ToArray())
        {
            root.Add(WithCommonOptionsFirst(create(terminal)));
        }

        // A file called @pass.csv is a file, not a list of arguments.
        var parsed = root.Parse(args is [] ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            if (UsageErrors(parsed) is [_, ..] errors)
            {
                throw new InputException(errors);
            }

            return parsed.Invoke(new InvocationConfiguration { Output = terminal.Output, Error = terminal.Errors, EnableDefaultExceptionHandler = false });
        }
        catch (InputException error)
        {
            terminal.Error(error.Problems);
            return ExitCode.BadInput;
        }
    }

    private static int Main(string[] args)
    {
        // Output must not depend on the machine's locale. .NET's invariant mode would also switch Unicode normalisation off.
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var output = new StreamWriter(Console.OpenStandardOutput()) { NewLine = "\n" };
        return Run(args, new Terminal(output, Console.Error, !Console.IsOutputRedirected, !Console.IsErrorRedirected));
    }

    /// <summary>Help lists options in this order, and the shared groups of them would otherwise bury a command's own.</summary>
    private static Command WithCommonOptionsFirst(Command command)
    {
        Option[] ordered = [.. command.Options.OrderBy(option => option.Required ? -1L : (uint)Array.IndexOf(CommonOptions, option.Name))];
        command.Options.Clear();
        Array.ForEach(ordered, command.Options.Add);
        command.Subcommands.ToList().ForEach(each => WithCommonOptionsFirst(each));
        return command;
    }

    private static string[] UsageErrors(ParseResult parsed)
    {
        // The parser would take a mistyped option for the file argument.
        var strays = parsed.CommandResult.Children.OfType<System.CommandLine.Parsing.ArgumentResult>().SelectMany(argument => argument.Tokens)
            .Select(token => token.Value).Where(value => value.StartsWith("--", StringComparison.Ordinal)).Select(value => $"Unrecognized option '{value}'.").ToList();
        if (parsed.Errors.Count > 0 && parsed.CommandResult.Command.Subcommands.Count > 0 && parsed.UnmatchedTokens is [var unknown, ..])
        {
            strays = [$"There is no command '{unknown}'."];
        }

        var causes = strays.Count > 0 ? strays : parsed.Errors.Select(error => string.Join(' ', error.Message.Split(['\n', '\r', '\t'], StringSplitOptions.RemoveEmptyEntries)));
        Command chosen = parsed.CommandResult.Command;
        string command = string.Concat(chosen.Parents.Append(chosen).Where(each => each is not RootCommand).Select(each => each.Name + " "));
        return [.. causes.Select(cause => $"{cause} See 'onboard-ftl {command}--help'.")];
    }
}
