namespace OnboardFtl.Nano;

/// <summary>The file that nanoff flashes: every .pe of the firmware in dependency order, each padded to 4 bytes.</summary>
internal static class DeploymentImage
{
    private const string Board = "OnboardFtl.Board";

    public static void Write(Toolchain tools, Variant variant, string path)
    {
        tools.Compile(Board, isProgram: true, variant.Sources, [.. variant.Libraries, "OnboardFtl.Flight"]);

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
