using static OnboardFtl.Ground.Passes.LogColumns;

namespace OnboardFtl.Ground.Passes;

/// <summary>Joins the frame times that controllers typed to the passes that flight dynamics predicted.</summary>
internal static class TelemetryJoin
{
    /// <summary>How far outside its pass a frame may lie, when only its time tells the pass.</summary>
    private const int EarliestLockMs = 300_000;

    /// <summary>A whole pass log, or with an events file a telemetry file joined to it.</summary>
    public static PassLog ReadLog(string path, string? eventsPath, ReadOptions options) => eventsPath is null
        ? PassLogReader.Read(InputFile.Read(path), options)
        : Join(InputFile.Read(path), PassLogReader.ReadEvents(InputFile.Read(eventsPath), options), options);

    public static PassLog Join(InputFile telemetry, PassLog events, ReadOptions options)
    {
        // A success bit has no time of its own to tell its pass by.
        Column[] aos = options.TakesSuccessBits ? [Aos] : [];
        var table = new Table(telemetry, [.. OfNames(options), .. OfSignals(options), .. OfDumps, .. aos], options);
        table.Columns.PassOver(OfPredictions);
        table.Require([FirstFrame, Success], [LastFrame, Success]);
        bool byNumber = events.HasOrbits && PassCells.HasOrbits(table);
        Array.ForEach<Column>(byNumber ? [] : [Cycle, Orbit, LogColumns.AbsoluteOrbit], table.Columns.Drop);
        var byOrbit = events.Passes.ToLookup(pass => (pass.Cycle, pass.Orbit));
        var byDay = events.Passes.ToLookup(pass => pass.AosMs / Utc.DayMs);
        HashSet<string> stations = [];
        var rows = OneSatellite.Read(table, row =>
        {
            var (cycle, orbit, station) = byNumber ? PassCells.Identity(row) : (0, 0, PassCells.Station(row));
            stations.Add(station);
            var near = byNumber ? byOrbit[(cycle, orbit)] : AtItsTime(row, byDay);
            Pass[] candidates = [.. near.Where(pass => MayBeOne(station, pass.Station))];
            if (candidates is [])
            {
                string sought = byNumber
                    ? $"of cycle {cycle}, {new RowId(orbit, station)}"
                    : $"{(station == "" ? "" : $"at {station} ")}with these frame times";
                table.Warn(row.Line, $"{events.Name} has no pass {sought}; the row is not used");
            }

            return (row.Line, Pass: candidates is [] ? null : Match(row, candidates));
        });

        // A joined pass keeps the line of its event, which names it.
        Dictionary<int, Pass> recorded = [];
        foreach (var same in rows.Where(row => row.Pass is not null).GroupBy(row => row.Pass!.Line))
        {
            if (same.DistinctBy(row => row.Pass).Count() == 1)
            {
                recorded[same.Key] = same.First().Pass!;
                continue;
            }

            foreach (var (line, pass) in same)
            {
                int otherLine = same.First(other => other.Pass != pass).Line;
                table.Reject(line, $"{pass!.Title} is also on line {otherLine}, with other values");
            }
        }

        table.Finish();
        PassLengths.WarnOfDumps(table, [.. recorded.Values]);
        var names = new StationNames(stations);
        var passes = events.Passes.Select(pass => names.Name(recorded.GetValueOrDefault(pass.Line, pass)));
        return new PassLog(telemetry.Name, passes, events.IsSynthetic) { HasOrbits = events.HasOrbits };
    }

    /// <summary>A board's own log may have a station's code where the station's log has its name.</summary>
    private static bool MayBeOne(string station, string other) =>
        station == "" || other == "" || station.Equals(other, StringComparison.OrdinalIgnoreCase)
        || Spellings.Of(station).Select(StationCode.Of).Intersect(Spellings.Of(other).Select(StationCode.Of)).Any();

    private static IEnumerable<Pass> AtItsTime(Row row, ILookup<long, Pass> byDay)
    {
        if ((row.Time(FirstFrame) ?? row.Time(LastFrame) ?? row.Time(Aos)) is not { } timeMs)
        {
            return [];
        }

        return Enumerable.Range(-1, 3).SelectMany(day => byDay[(timeMs / Utc.DayMs) + day])
            .Where(pass => timeMs >= pass.AosMs - EarliestLockMs && timeMs <= pass.LosMs + EarliestLockMs);
    }

    /// <summary>
    /// Among several passes of an orbit, the frame times may still fit only one. A row without any tells nothing.
    /// </summary>
    private static Pass? Match(Row row, Pass[] candidates)
    {
        if (candidates is [var only])
        {
            return PassCells.WithTelemetry(only, row);
        }

        Pass first = candidates[0];
        if (row.Time(FirstFrame, first.AosMs) is null
            && row.Time(LastFrame, first.LosMs) is null
            && row.Flag(Success) is null)
        {
            return null;
        }

        if (Array.FindAll(candidates, pass => FramesFit(row, pass)) is [var fitting])
        {
            return PassCells.WithTelemetry(fitting, row);
        }

        string stations = string.Join(" and ", candidates.Select(pass => UserText.Quoted(pass.Station)));
        throw new FormatException($"cycle {first.Cycle}, orbit {first.Orbit} has passes at {stations}, "
            + "and the frame times do not tell which is meant; give the station");
    }

    private static bool FramesFit(Row row, Pass pass) =>
        (row.Time(FirstFrame, pass.AosMs) ?? row.Time(LastFrame, pass.LosMs)) <= pass.LosMs + 60_000
        && (row.Time(LastFrame, pass.LosMs) ?? row.Time(FirstFrame, pass.AosMs)) >= pass.AosMs - 60_000;
}
