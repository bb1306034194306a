namespace OnboardFtl.Nano;

/// <summary>The flight module as a NuGet package that a nanoFramework project can use too.</summary>
internal static class LibraryPackage
{
    private const string Flight = "OnboardFtl.Flight";

    public static void Write(Toolchain tools, string outputFolder)
    {
        string folder = Path.GetDirectoryName(tools.InLoadOrder(Flight)[^1])!;
        string nuspec = Path.Combine(folder, "package.nuspec");
        File.Copy(Path.ChangeExtension(typeof(FlightModule).Assembly.Location, ".xml"), Path.Combine(folder, Flight + ".xml"));
        File.Copy(Toolchain.InRepository("docs/guides/embed-the-learner.md"), Path.Combine(folder, "embed-the-learner.md"));

        using var flight = tools.Read(Flight);
        string version = flight.Assembly.Name.Version.ToString(3);
        File.WriteAllText(nuspec, File.ReadAllText(Toolchain.InRepository($"firmware/{Flight}/nanoFramework.nuspec"))
            .Replace("$version$", version)
            .Replace("$core$", flight.AssemblyReferences.Single().Version.ToString(3)));
        Processes.Capture(["dotnet", "pack", nuspec, "--output", outputFolder]);
        Console.WriteLine($"Wrote {Path.Combine(outputFolder, $"{Flight}.{version}.nupkg")}.");
    }
}
