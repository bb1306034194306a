using System.Xml.Linq;

namespace OnboardFtl.Nano;

/// <summary>The file that nanoff flashes: every .pe of the firmware in dependency order, each padded to 4 bytes.</summary>
internal static class DeploymentImage
{
    private const string Board = "OnboardFtl.Board";

    public static void Write(Toolchain tools, Variant variant, string path)
    {
        // The project file names the libraries, so that Visual Studio and this command build against the same.
        var libraries = XDocument.Load(Toolchain.InRepository($"firmware/Esp32/Board/{Board}.nfproj")).Descendants()
            .Where(element => element.Name.LocalName == "Reference").Select(element => (string)element.Attribute("Include")!);
        tools.Compile(Board, isProgram: true, variant.Sources, [.. libraries.Except(variant.UnusedLibraries), "OnboardFtl.Flight"]);

        List<byte> image = [];
        foreach (string pe in tools.InLoadOrder(Board))
        {
            byte[] bytes = File.ReadAllBytes(pe);
            Console.WriteLine($"{image.Count,8} {bytes.Length,8}  {Path.GetFileName(pe)}");
            image.AddRange([.. bytes, .. new byte[-bytes.Length & 3]]);
        }

        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        using var files = new OutputFiles();
        files.Claim(path)!.WriteBytes([.. image]);
        files.Commit();
        Console.WriteLine($"Wrote {path}, {image.Count} bytes, for {variant}.");
    }
}
