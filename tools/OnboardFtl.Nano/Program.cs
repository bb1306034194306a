using System.CommandLine;

namespace OnboardFtl.Nano;

internal static class Program
{
    private static readonly Option<string?> Processor = PathOption("--mdp", "nanoFramework's metadata processor. Default: the pinned one, restored.");
    private static readonly Option<string?> Packages = PathOption("--packages", "A folder with nanoFramework's libraries, each as .dll and .pe, at any depth. Default: the pinned ones, restored.");
    private static readonly Option<string?> Source = new("--source") { HelpName = "FEED", Description = "The NuGet feed to restore from. Default: those that NuGet is configured with." };
    private static readonly Option<string?> Board = Choice("--board", Variant.BoardNames, "Default: esp32.");
    private static readonly Option<string?> Storage =
        Choice("--storage", Variant.StorageNames, "Default: flash for esp32-s3, else fram.");

    private static int Main(string[] args)
    {
        var root = new RootCommand("Builds for and checks on the real nanoFramework runtime.")
        {
            ImageCommand(),
            FlashCommand(),
            PackageCommand(),
            RuntimeCommand("check", "Run the flight tests, whole missions and each image's entry point on nanoCLR, and compare with this computer.",
                "Tests", (tools, runtime) => new RuntimeCheck(tools, runtime).Run()),
            RuntimeCommand("measure", "Measure the module's heap and time on a 64-bit nanoCLR.",
                "Board", (tools, runtime) => new RuntimeMeasure(tools, runtime).Run()),
            RuntimeCommand("heap", $"On a 32-bit nanoCLR with {RuntimeHeap.WholeHeapBytes} bytes of heap, find the least in which a mission completes.",
                "Board", (tools, runtime) => new RuntimeHeap(tools, runtime).Run()),
            RuntimeCommand("firmware-heap", "The same for the real Main with the device libraries, with FRAM and with flash.",
                "Board", (tools, runtime) => new FirmwareHeap(tools, runtime).Run()),
            RuntimeCommand("firmware-orbit", "On that nanoCLR, count the whole firmware's instructions and garbage.",
                "Board", (tools, runtime) => new FirmwareOrbit(tools, runtime).Run()),
        };
        ParseResult parsed = root.Parse(args);
        try
        {
            int exitCode = parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
            return parsed.Errors.Count > 0 ? 2 : exitCode;
        }
        catch (InputException error)
        {
            Console.Error.WriteLine($"error: {error.Message}");
            return 2;
        }
    }

    private static Command ImageCommand()
    {
        Option<string?> output = PathOption("--output", "The image to write. Default: in artifacts, where flash looks for it.");
        var command = new Command("image", "Make the deployable image of the firmware.") { Board, Storage, output, Source, Processor, Packages };
        command.SetAction(parsed =>
        {
            Variant variant = VariantOf(parsed);
            using Toolchain tools = ToolsFor(parsed, "Board");
            DeploymentImage.Write(tools, variant, parsed.GetValue(output) ?? variant.ImagePath);
        });
        return command;
    }

    private static Command PackageCommand()
    {
        Option<string?> output = PathOption("--output", "The folder to write to. Default: artifacts/package.");
        var command = new Command("package", "Pack the flight module for nanoFramework projects as well as .NET ones.") { output, Source, Processor, Packages };
        command.SetAction(parsed =>
        {
            using Toolchain tools = ToolsFor(parsed, "Board");
            LibraryPackage.Write(tools, parsed.GetValue(output) ?? Toolchain.InRepository("artifacts/package"));
        });
        return command;
    }

    private static Command FlashCommand()
    {
        var port = new Option<string>("--port") { HelpName = "DEV", Description = "The board's own USB port; on an ESP32-S3, the one marked USB.", Required = true };
        var target = new Option<string?>("--target") { HelpName = "NAME", Description = "Another nanoCLR target than the board's usual one." };
        var version = new Option<string?>("--nanoclr-version") { HelpName = "VERSION", Description = "Another nanoCLR than the pinned one." };
        var keepsClr = new Option<bool>("--keep-nanoclr") { Description = "Only deploy the image." };
        var isDryRun = new Option<bool>("--dry-run") { Description = "Print the commands, and run none." };
        Option<string?> image = PathOption("--image", "The image to deploy. Default: where image writes it.");
        Option<string?> nanoff = PathOption("--nanoff", "An installed nanoff 2. Default: the pinned one, installed into artifacts.");
        var command = new Command("flash", "Install nanoCLR on a board and deploy the image.") { port, Board, Storage, image, target, version, keepsClr, isDryRun, Source, nanoff };
        command.SetAction(parsed =>
        {
            Variant variant = VariantOf(parsed);
            BoardKind board = variant.Kind with { Target = parsed.GetValue(target) ?? variant.Kind.Target };
            new Flasher(parsed.GetValue(port)!, board, parsed.GetValue(image) ?? variant.ImagePath)
            {
                Nanoff = parsed.GetValue(nanoff),
                Source = parsed.GetValue(Source),
                ClrVersion = parsed.GetValue(version),
                KeepsClr = parsed.GetValue(keepsClr),
                IsDryRun = parsed.GetValue(isDryRun),
            }.Run();
        });
        return command;
    }

    private static Command RuntimeCommand(string name, string description, string project, Func<Toolchain, string, bool> job)
    {
        var runtime = new Option<string>("--nanoclr") { HelpName = "PATH", Description = "A nanoCLR for this computer.", Required = true };
        var command = new Command(name, description) { runtime, Source, Processor, Packages };
        command.SetAction(parsed =>
        {
            using Toolchain tools = ToolsFor(parsed, project);
            return job(tools, parsed.GetValue(runtime)!) ? 0 : 1;
        });
        return command;
    }

    private static Variant VariantOf(ParseResult parsed) => Variant.Of(parsed.GetValue(Board), parsed.GetValue(Storage));

    private static Toolchain ToolsFor(ParseResult parsed, string project) => new(
        parsed.GetValue(Processor) ?? PinnedPackages.Processor(parsed.GetValue(Source)),
        parsed.GetValue(Packages) is { } folder ? [folder] : PinnedPackages.Libraries(parsed.GetValue(Source), project));

    private static Option<string?> PathOption(string name, string description) => new(name) { HelpName = "PATH", Description = description };

    private static Option<string?> Choice(string name, string[] values, string description)
    {
        var option = new Option<string?>(name) { Description = description };
        option.AcceptOnlyFromAmong(values);
        return option;
    }
}
