namespace OnboardFtl.Nano;

/// <summary>Puts nanoCLR and an image on a board, through nanoff.</summary>
internal sealed class Flasher(string port, BoardKind board, string image)
{
    /// <summary>Version 3 has another syntax.</summary>
    private const string NanoffVersion = "2.5.162";

    /// <summary>Its native assemblies are those of the pinned packages, and 1.17 is the first to leave an S3's UART to the program.</summary>
    private const string PinnedClrVersion = "1.17.0.285";

    /// <summary>After an update the board restarts, and a native USB port goes away meanwhile.</summary>
    private const int DeployTries = 3;
    private static readonly TimeSpan StartTime = TimeSpan.FromSeconds(5);

    private static readonly string ToolFolder = Toolchain.InRepository($"artifacts/nanoff/{NanoffVersion}");

    /// <summary>An installed nanoff to use instead of the pinned one.</summary>
    public string? Nanoff { get; init; }

    public string? ClrVersion { get; init; }

    public string? Source { get; init; }

    public bool KeepsClr { get; init; }

    public bool IsDryRun { get; init; }

    private string Tool => Nanoff ?? Path.Combine(ToolFolder, OperatingSystem.IsWindows() ? "nanoff.exe" : "nanoff");

    public void Run()
    {
        if (!IsDryRun)
        {
            CheckInputs();
        }

        // nanoff is built for .NET 8, which the .NET 10 SDK does not bring.
        string[] from = Source is null ? [] : ["--source", Source];
        if (Nanoff is null && !File.Exists(Tool))
        {
            Step("install nanoff", 1, ["dotnet", "tool", "install", "nanoff", "--version", NanoffVersion, "--tool-path", ToolFolder, "--allow-roll-forward", .. from]);
        }

        if (!KeepsClr)
        {
            // The update leaves the flash drive alone. A backup would read it all out and write it back.
            string version = ClrVersion ?? PinnedClrVersion;
            string[] update =
                WithPort("--update", "--target", board.Target, "--fwversion", version, "--nobackupconfig");

            // At its usual verbosity nanoff moves the cursor up after a good write, and throws if it has no terminal to ask where that is.
            string[] verbosity = Console.IsOutputRedirected || Console.IsInputRedirected ? ["--verbosity", "m"] : [];
            Step($"install nanoCLR; if it cannot connect, {board.Button}", 1, [.. update, .. verbosity]);
        }

        // With --nanodevice the board says where its deployment area is. With --target, nanoff guesses, and wrongly for an ESP32.
        Step("deploy the image; press RESET, and run this again with --keep-nanoclr", DeployTries, WithPort("--nanodevice", "--deploy", "--image", image));
    }

    private static string Quoted(string word) => word.All(c => char.IsAsciiLetterOrDigit(c) || "-_./:\\".Contains(c)) ? word : $"\"{word}\"";

    private string[] WithPort(params string[] options) => [Tool, .. options, "--serialport", port, "--suppressnanoffversioncheck"];

    private void CheckInputs()
    {
        if (!File.Exists(image))
        {
            throw new InputException($"{image}: there is no image here; run 'image' first, with the same --board and --storage");
        }

        // A Pico that waits for nanoCLR is a drive, and has its port only afterwards.
        bool hasPortNow = KeepsClr || !board.Target.StartsWith("PICO", StringComparison.Ordinal);
        if (hasPortNow && !OperatingSystem.IsWindows() && !Path.Exists(port))
        {
            throw new InputException($"{port}: there is no such device; is the board plugged in?");
        }
    }

    private void Step(string purpose, int tries, string[] command)
    {
        Console.WriteLine(string.Join(' ', command.Select(Quoted)));
        while (!IsDryRun && !Processes.Show(command))
        {
            Thread.Sleep(--tries > 0 ? StartTime : throw new InputException($"could not {purpose}"));
        }
    }
}
