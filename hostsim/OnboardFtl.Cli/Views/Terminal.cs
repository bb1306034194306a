using System.Text.Json;
using System.Text.Json.Nodes;
using OnboardFtl.Ground.Studies;
using Spectre.Console;

namespace OnboardFtl.Cli.Views;

/// <summary>Results go to standard output; warnings, errors and progress to standard error. All text is printed as text.</summary>
internal sealed class Terminal(TextWriter output, TextWriter errors, bool outputIsScreen = false, bool errorsAreScreen = false)
{
    public TextWriter Output => output;

    public TextWriter Errors => errors;

    /// <summary>Has the table renderer compiled on another core, which is a tenth of a short run.</summary>
    public static void WarmUp() => Task.Run(() => new Terminal(TextWriter.Null, TextWriter.Null).Table(new TextTable("", "a", "b").Add("", 0.5)));

    public void Line(string text = "") => output.WriteLine(UserText.Visible(text));

    public void Note(string text)
    {
        output.Flush();
        errors.WriteLine(UserText.Visible(text));
    }

    public void Warn(string text) => Note("warning: " + text);

    public void Error(IEnumerable<string> problems) => problems.ToList().ForEach(problem => Note("error: " + problem));

    /// <summary>Reports the checks that failed, and returns the exit code for them.</summary>
    public int Verdict(IReadOnlyCollection<string> failures)
    {
        failures.ToList().ForEach(failure => Note("check failed: " + failure));
        return failures.Count == 0 ? ExitCode.Success : ExitCode.CheckFailed;
    }

    public void Result(Format? format, JsonObject json, string heading, params TextTable[] tables)
    {
        if (format == Format.Json)
        {
            Json(json);
            return;
        }

        Line(heading);
        Array.ForEach(tables, Table);
    }

    public void Json(JsonObject json)
    {
        using var bytes = new MemoryStream();
        using (var writer = new Utf8JsonWriter(bytes, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteTo(writer);
        }

        output.WriteLine(System.Text.Encoding.UTF8.GetString(bytes.ToArray()));
    }

    public void Table(TextTable content)
    {
        var table = new Spectre.Console.Table { Border = TableBorder.Rounded };
        foreach (var (column, header) in content.Headers.Index())
        {
            table.AddColumn(new TableColumn(new Text(header, new Style(decoration: Decoration.Bold))) { Alignment = content.IsNumeric(column) ? Justify.Right : Justify.Left });
        }

        content.Rows.ForEach(row => table.AddRow(row.Select(cell => new Text(UserText.Visible(cell)))));
        Line();
        Line(content.Title);
        ConsoleOn(output, outputIsScreen).Write(table);
    }

    /// <summary>Runs work that reports each step done: with a bar on a screen, and a line per quarter in a log.</summary>
    public T WithProgress<T>(string label, int steps, Func<Action, T> work)
    {
        if (errorsAreScreen)
        {
            return ConsoleOn(errors, isScreen: true).Progress().AutoClear(true).Start(progress =>
            {
                var task = progress.AddTask(Markup.Escape(label), maxValue: steps);
                return work(() => task.Increment(1));
            });
        }

        long done = 0;
        var gate = new Lock();
        return work(() =>
        {
            lock (gate)
            {
                if (4 * done / steps != 4 * ++done / steps)
                {
                    Note($"{label}: {done} of {steps}");
                }
            }
        });
    }

    private static IAnsiConsole ConsoleOn(TextWriter writer, bool isScreen)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = isScreen ? AnsiSupport.Detect : AnsiSupport.No,
            ColorSystem = isScreen ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Interactive = isScreen ? InteractionSupport.Yes : InteractionSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });

        // In a file or a pipe nothing is folded, so that a line can be searched for.
        console.Profile.Width = isScreen && Console.WindowWidth > 20 ? Console.WindowWidth : 1000;
        return console;
    }
}
