namespace OnboardFtl.Ground.Flying;

/// <summary>Finds the stations that hold rows of a full table, although they are no longer flown.</summary>
internal static class IdleStations
{
    /// <summary>
    /// A silence counts if it is this many times the station's longest before, and a part of the log.
    /// </summary>
    private const int GapsInASilence = 3;
    private const int SilencesInALog = 10;

    /// <summary>A sentence for each such station, the one with most rows first.</summary>
    /// <param name="rowStations">The station code of each row in the table.</param>
    /// <param name="log">The passes that have just been flown, or are about to be.</param>
    public static IEnumerable<string> Advice(IEnumerable<int> rowStations, PassLog log, StationNames names)
    {
        var passesByStation = log.Passes.ToLookup(pass => pass.StationCode);
        foreach (var (code, rows) in rowStations.CountBy(code => code).OrderByDescending(station => station.Value))
        {
            Pass[] passes = [.. passesByStation[code]];
            if (passes is [] || HasFallenSilent(passes, log))
            {
                string name = passes.FirstOrDefault()?.Station ?? names.Of(code);
                string when = passes is [.., var last] ? $"after {Utc.Format(last.LosMs)}" : $"in {log.Name}";
                yield return $"station {UserText.Quoted(name)} holds {rows} rows, but has no pass {when}; "
                    + $"if it is no longer flown, run: onboard-ftl operate forget-station {UserText.ForShell(name)}";
            }
        }
    }

    private static bool HasFallenSilent(Pass[] passes, PassLog log)
    {
        long silenceMs = log.Passes[^1].AosMs - passes[^1].AosMs;
        long longestGapMs = passes.Zip(passes.Skip(1), (one, next) => next.AosMs - one.AosMs).DefaultIfEmpty().Max();
        long logMs = log.Passes[^1].AosMs - log.Passes[0].AosMs;
        return silenceMs > Math.Max(Math.Max(GapsInASilence * longestGapMs, logMs / SilencesInALog), Utc.DayMs);
    }
}
