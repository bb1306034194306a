namespace OnboardFtl.Ground.Passes;

/// <summary>
/// Warns of lengths that suggest a wrong unit. Any one pass may be short, so for that the median counts.
/// </summary>
internal static class PassLengths
{
    private const int ShortPassSeconds = 45;
    private const int ShortDumpSeconds = 20;
    private const int LongSeconds = 3 * 3600;
    private const string Advice = "if the column is in minutes, end its header with (min)";

    public static void WarnOfPasses(Table table, IReadOnlyList<Pass> passes) =>
        Warn(table, "pass", [.. passes.Select(pass => (pass.LosMs - pass.AosMs) / 1000.0)], ShortPassSeconds);

    public static void WarnOfDumps(Table table, IReadOnlyList<Pass> passes)
    {
        var dumping = passes.Where(pass => pass.DumpMs > 0 && table.Has(LogColumns.DumpSeconds));
        Warn(table, "dump", [.. dumping.Select(pass => pass.DumpMs / 1000.0)], ShortDumpSeconds);
    }

    private static void Warn(Table table, string what, double[] seconds, int leastSeconds)
    {
        Array.Sort(seconds);
        if (seconds is [_, ..] && seconds[seconds.Length / 2] < leastSeconds)
        {
            table.Options.Warn(FormattableString.Invariant(
                $"{table.Name}: a typical {what} lasts only {seconds[seconds.Length / 2]:0.###} s; {Advice}"));
        }

        if (seconds is [.., > LongSeconds and var longest])
        {
            string hours = FormattableString.Invariant($"{longest / 3600:0.#} hours");
            table.Options.Warn($"{table.Name}: a {what} lasts {hours}; check its dates and the unit of its length");
        }
    }
}
