namespace OnboardFtl.Mutate;

internal static class Program
{
    private const int LeastPercent = 90;

    private static int Main(string[] args)
    {
        try
        {
            return args is [string sources, string testAssembly, .. var places]
                ? Run(sources, testAssembly, places)
                : throw new InvalidDataException("run this through tools/mutate");
        }
        catch (InvalidDataException error)
        {
            Console.Error.WriteLine($"error: {error.Message}");
            return 2;
        }
    }

    private static int Run(string sources, string testAssembly, string[] places)
    {
        var module = MutatedModule.Build(sources);
        var mutants = module.Mutants.FindAll(mutant => places is [] || places.Any(mutant.Place.Contains));
        if (mutants is [])
        {
            throw new InvalidDataException("no mutant is there; name a folder, a file, or a line as in Bus.cs:27:");
        }

        using var host = new ThreadLocal<TestHost>(() => new TestHost(module, Path.GetFullPath(testAssembly)));
        List<Mutant> survivors = new Trial(module, host).Survivors(mutants);
        survivors.ForEach(Console.WriteLine);
        Tabulate(mutants, survivors, mutant => mutant.Kind);
        Tabulate(mutants, survivors, _ => "in all");
        return Tabulate(mutants, survivors, mutant => mutant.Folder) >= LeastPercent ? 0 : 1;
    }

    /// <summary>Prints the share of each group that the tests caught, and returns the least.</summary>
    private static double Tabulate(List<Mutant> mutants, List<Mutant> survivors, Func<Mutant, string> groupOf)
    {
        double least = 100;
        Console.WriteLine();
        foreach (var (group, count) in mutants.CountBy(groupOf).OrderBy(pair => pair.Key, StringComparer.Ordinal))
        {
            int caught = count - survivors.Count(mutant => groupOf(mutant) == group);
            double percent = 100.0 * caught / count;
            Console.WriteLine($"{group,-20} {caught,5} of {count,5} {percent,6:0.0}%");
            least = Math.Min(least, percent);
        }

        return least;
    }
}
