using System.Text.RegularExpressions;
using static OnboardFtl.Ground.Passes.LogColumns;

namespace OnboardFtl.Ground.Passes;

/// <summary>Reads pass logs and event files.</summary>
internal static partial class PassLogReader
{
    private static readonly Column[][] Span = [[Aos, .. AosEvents, Start], [Los, .. LosEvents, End, Length]];

    public static PassLog Read(InputFile file, ReadOptions options)
    {
        Column[] columns = [.. OfNames(options), .. OfPredictions, .. OfDumps, .. OfSignals(options)];
        var table = new Table(file, columns, options);
        bool hasSignals = table.Has(Success) || table.Has(FirstFrame) || table.Has(LastFrame);
        bool isEvents = !hasSignals && AosEvents.Except([Aos]).Any(table.Has);
        bool hasPlaces = PassCells.HasOrbits(table) || table.Has(AnxLongitude);
        bool isHalfNumbered = !hasPlaces && (table.Has(Cycle) || table.Has(Orbit));
        Column[][] numbers = isHalfNumbered ? [[Cycle], [Orbit]] : [];
        Column[][] frames = isEvents ? [] : [[FirstFrame, Success], [LastFrame, Success]];
        string advice = isHalfNumbered ? $"; {AbsoluteOrbits.Advice}"
            : table.Has(Success) ? "; if this file has only success bits, give the passes with --events FILE"
            : Span[0].Any(table.Has) ? ""
            : "; if this file has only frame times, give the passes with --events FILE";
        table.Require([.. numbers, .. Span, .. frames], advice);
        if (isEvents)
        {
            options.Warn($"{file.Name}: there are no columns first_frame and last_frame, so every pass is unrecorded; "
                + "to join frame times to these events, use --events");
        }

        return ReadPasses(table);
    }

    /// <summary>Predicted passes. Frame times in the file are not read.</summary>
    public static PassLog ReadEvents(InputFile file, ReadOptions options)
    {
        var table = new Table(file, [.. OfNames(options), .. OfPredictions, .. OfDumps], options);
        table.Require(Span);
        table.Columns.PassOver(FirstFrame, LastFrame, Locked);
        return ReadPasses(table);
    }

    private static bool IsCalledOff(Row row)
    {
        string status = row.Flag(Cancelled) == true ? "cancelled" : row.Text(Booking);
        bool isCalledOff = status != "" && CalledOff().IsMatch(status);
        if (isCalledOff || status == "AVAILABLE")
        {
            string consequence = isCalledOff ? "is left out" : "may not be booked";
            row.Table.Warn(row.Line, $"the status of the pass is {UserText.Quoted(status)}, so it {consequence}");
        }

        return isCalledOff;
    }

    private static PassLog ReadPasses(Table table)
    {
        bool hasOrbits = PassCells.HasOrbits(table), isSynthetic = false;
        if (!hasOrbits)
        {
            table.Columns.Drop(Cycle);
            table.Columns.Drop(Orbit);
        }

        AbsoluteOrbits.WarnOfReference(table);
        List<Pass> passes = WithoutDuplicates(table, OneSatellite.Read(table, row =>
        {
            isSynthetic = isSynthetic || row.Text(Source) == "synthetic";
            return PassCells.WithTelemetry(PassCells.Prediction(row, hasOrbits), row);
        }, row => !IsCalledOff(row)));
        WarnOfNamesThatMayBeOne(table, passes);
        table.Finish();
        PassLengths.WarnOfPasses(table, passes);
        PassLengths.WarnOfDumps(table, passes);
        if (passes.Count == 0)
        {
            throw new InputException($"{table.Name}: the log is empty: it has a header but no passes");
        }

        if (!hasOrbits)
        {
            long firstDay = passes[0].AosMs / Utc.DayMs;
            int DayOf(Pass pass) => (int)Math.Min(1 + (pass.AosMs / Utc.DayMs) - firstDay, Learner.MaxNumber);
            passes = passes.ConvertAll(pass => pass with { Cycle = DayOf(pass) });
        }

        passes = passes.ConvertAll(new StationNames(passes.Select(pass => pass.Station).Distinct()).Name);
        var stations = passes.Select(pass => pass.Station).Distinct();
        if (stations.GroupBy(StationCode.Of).FirstOrDefault(names => names.Count() > 1) is { } clash)
        {
            string listed = string.Join(" and ", clash.Select(UserText.Quoted));
            throw new InputException($"{table.Name}: stations {listed} would have the same code on board; rename one");
        }

        return new PassLog(table.Name, passes, isSynthetic) { HasOrbits = hasOrbits };
    }

    private static void WarnOfNamesThatMayBeOne(Table table, List<Pass> passes)
    {
        List<Pass> firsts = [.. passes.DistinctBy(pass => pass.Station)];
        Spellings.WarnOfNearTwins(table, firsts.Select(pass => (pass.Station, pass.Line)));
        if (firsts.Count > 1 && firsts.Find(pass => pass.Station == "") is { } unnamed)
        {
            table.Warn(
                unnamed.Line, "the station is empty here but not in every row; passes without one are learned apart");
        }
    }

    /// <summary>Two rows are about one pass if they agree on cycle, orbit and station and overlap in time.</summary>
    private static List<Pass> WithoutDuplicates(Table table, List<Pass> passes)
    {
        List<Pass> kept = [];
        HashSet<int> conflicts = [];
        Dictionary<RowId, Pass> latest = [];
        foreach (Pass pass in passes.OrderBy(pass => pass.AosMs))
        {
            RowId row = pass.Row;
            if (!latest.TryGetValue(row, out var twin) || twin.Cycle != pass.Cycle || twin.LosMs < pass.AosMs)
            {
                kept.Add(latest[row] = pass);
            }
            else if (IsPredictedAnew(twin, pass))
            {
                kept[kept.LastIndexOf(twin)] = latest[row] = pass.Line > twin.Line ? pass : twin;
            }
            else if (twin != pass with { Line = twin.Line })
            {
                // Neither row is believed: which of them is right is not ours to guess.
                table.Reject(pass.Line, $"{pass.Title} is also on line {twin.Line}, with other values");
                if (conflicts.Add(twin.Line))
                {
                    table.Reject(twin.Line, $"{pass.Title} is also on line {pass.Line}, with other values");
                }
            }
        }

        kept.RemoveAll(pass => conflicts.Contains(pass.Line));
        return kept;
    }

    /// <summary>Where the predictions of two weeks are joined, the later one is what was flown.</summary>
    private static bool IsPredictedAnew(Pass one, Pass other) =>
        Math.Abs(one.AosMs - other.AosMs) < 60_000
        && new[] { one, other }.All(pass => pass is { AnxLongitude: not null, FirstFrameMs: null, LastFrameMs: null });

    [GeneratedRegex("cancel|reject|denied|deleted|failed.to.schedule", RegexOptions.IgnoreCase)]
    private static partial Regex CalledOff();
}
