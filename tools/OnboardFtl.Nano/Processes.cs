using System.ComponentModel;
using System.Diagnostics;

namespace OnboardFtl.Nano;

/// <summary>Runs other programs.</summary>
internal static class Processes
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    /// <summary>Returns the output's lines.</summary>
    /// <param name="lastLine">For a program that never ends: it is stopped once it has printed this.</param>
    public static List<string> Capture(IReadOnlyList<string> command, string? lastLine = null)
    {
        using Process process = Start(command, captures: true);
        using var timeout = new Timer(_ => process.Kill(entireProcessTree: true), null, Patience, Timeout.InfiniteTimeSpan);
        var clock = Stopwatch.StartNew();
        Task<string> errors = process.StandardError.ReadToEndAsync();
        List<string> lines = [];
        while (process.StandardOutput.ReadLine() is { } line)
        {
            lines.Add(line);
            if (line == lastLine)
            {
                process.Kill(entireProcessTree: true);
                return lines;
            }
        }

        process.WaitForExit();
        string cause = clock.Elapsed >= Patience ? $"did not finish in {Patience.TotalMinutes} minutes" : $"exited with {process.ExitCode}";
        return process.ExitCode == 0 ? lines : throw new InputException($"{command[0]} {cause}:\n{string.Join('\n', lines.TakeLast(40))}\n{errors.Result}".TrimEnd());
    }

    /// <summary>Lets a program speak to the user, and returns whether it succeeded.</summary>
    public static bool Show(IReadOnlyList<string> command)
    {
        using Process process = Start(command, captures: false);
        process.WaitForExit();
        return process.ExitCode == 0;
    }

    public static string? OnPath(string name) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries).Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);

    private static Process Start(IReadOnlyList<string> command, bool captures)
    {
        try
        {
            return Process.Start(new ProcessStartInfo(command[0], command.Skip(1)) { RedirectStandardOutput = captures, RedirectStandardError = captures })!;
        }
        catch (Win32Exception error)
        {
            throw new InputException($"{command[0]}: cannot run it: {error.Message}");
        }
    }
}
