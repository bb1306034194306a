using System.Xml.Linq;

namespace OnboardFtl.Nano;

/// <summary>Restores nanoFramework's packages with the .NET SDK alone, at the versions that firmware/Esp32 pins.</summary>
internal static class PinnedPackages
{
    private const string ProcessorId = "nanoFramework.Tools.MetadataProcessor.CLI";
    private const string ProcessorVersion = "3.0.100";
    private const string ProcessorFile = "content/MetadataProcessor/nanoFramework.Tools.MetadataProcessor.exe";

    private static readonly string Folder = Toolchain.InRepository("artifacts/nano-packages");

    /// <summary>Returns each package's folder.</summary>
    /// <param name="project">A folder of firmware/Esp32. The core library is left out, since the build has restored it.</param>
    public static string[] Libraries(string? source, string project) => Restore(source,
    [
        .. XElement.Load(Toolchain.InRepository($"firmware/Esp32/{project}/packages.config")).Elements()
            .Select(package => (Id: (string)package.Attribute("id")!, Version: (string)package.Attribute("version")!))
            .Where(package => package.Id != "nanoFramework.CoreLibrary"),
    ]);

    public static string Processor(string? source) => Path.Combine(Restore(source, [(ProcessorId, ProcessorVersion)])[0], ProcessorFile);

    private static string[] Restore(string? source, (string Id, string Version)[] packages)
    {
        string[] folders = Array.ConvertAll(packages, package => Path.Combine(Folder, package.Id.ToLowerInvariant(), package.Version));
        if (!folders.All(folder => File.Exists(Path.Combine(folder, ".nupkg.metadata"))))
        {
            Console.Error.WriteLine($"Restoring {string.Join(", ", packages.Select(package => package.Id))}");
            Download(source, packages);
        }

        return folders;
    }

    /// <summary>PackageDownload takes a package whatever framework it is for.</summary>
    private static void Download(string? source, (string Id, string Version)[] packages)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("onboard-ftl-restore");
        try
        {
            string project = Path.Combine(scratch.FullName, "Restore.csproj");
            var downloads = packages.Select(package =>
                new XElement("PackageDownload", new XAttribute("Include", package.Id), new XAttribute("Version", $"[{package.Version}]")));
            new XElement(
                "Project",
                new XAttribute("Sdk", "Microsoft.NET.Sdk"),
                new XElement("PropertyGroup", new XElement("TargetFramework", $"net{Environment.Version.Major}.0"), new XElement("NuGetAudit", false)),
                new XElement("ItemGroup", downloads)).Save(project);

            // The checkout's own NuGet.config counts, wherever the project file lies.
            string[] from = source is null ? [] : ["--source", Directory.Exists(source) ? Path.GetFullPath(source) : source];
            Processes.Capture(["dotnet", "restore", project, "--packages", Folder, $"-p:RestoreRootConfigDirectory={Toolchain.InRepository(".")}", .. from]);
        }
        catch (InputException error)
        {
            throw new InputException($"cannot restore nanoFramework's packages; give another feed with --source, or have them ready as --packages and --mdp. {error.Message}");
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }
}
