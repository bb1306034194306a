namespace OnboardFtl.Ground.Passes;

/// <summary>Makes a pass of the cells of a row, and checks that they make sense together.</summary>
internal static class PassCells
{
    public const int MaxPassSeconds = 86_400;
    public const int MaxStationLength = 200;

    /// <summary>Under an hour, so that a time typed in the wrong zone is caught for any pass of usual length.</summary>
    private const long MaxFrameDistanceMs = 40 * 60_000;

    public static bool HasOrbits(Table table) =>
        table.Has(LogColumns.AbsoluteOrbit) || (table.Has(LogColumns.Cycle) && table.Has(LogColumns.Orbit));

    public static (int Cycle, int Orbit, string Station) Identity(Row row)
    {
        var (cycle, orbit) = row.Table.Has(LogColumns.AbsoluteOrbit)
            ? AbsoluteOrbits.Convert(row)
            : (row.Whole(LogColumns.Cycle, 0, Learner.MaxNumber), row.Whole(LogColumns.Orbit, 0, Learner.MaxNumber));
        return (cycle, orbit, Station(row));
    }

    public static string Station(Row row, Column? column = null)
    {
        string name = row.Text(column ?? LogColumns.Station) is [_, ..] cell ? cell : row.Captions.Station;
        if (name.Length > MaxStationLength)
        {
            throw new FormatException($"the station's name is longer than the limit of {MaxStationLength} characters");
        }

        return row.Table.NameOf(name, row.Line);
    }

    /// <summary>
    /// What is known before the pass. It starts with the latest AOS event, and ends with the earliest LOS event.
    /// </summary>
    public static Pass Prediction(Row row, bool hasOrbits)
    {
        var (cycle, orbit, station) = hasOrbits ? Identity(row) : (0, 0, Station(row));
        double? longitude = row.Number(LogColumns.AnxLongitude, -360, 360);
        if (longitude is null && !hasOrbits && row.Table.Has(LogColumns.AnxLongitude))
        {
            throw Row.Missing(LogColumns.AnxLongitude);
        }

        long aos = Innermost(row, LogColumns.AosEvents, null, Math.Max) ?? row.Time(LogColumns.Start)
            ?? throw Row.Missing(LogColumns.Aos);
        long los = Innermost(row, LogColumns.LosEvents, aos, Math.Min) ?? row.Time(LogColumns.End, aos)
            ?? (aos + row.Milliseconds(LogColumns.Length, 0, MaxPassSeconds)) ?? throw Row.Missing(LogColumns.Los);
        if (los < aos || los - aos > MaxPassSeconds * 1000L)
        {
            string relation = los < aos ? "before" : "more than a day after";
            throw new FormatException($"LOS {Utc.Format(los)} is {relation} AOS {Utc.Format(aos)}");
        }

        return new Pass(cycle, orbit, station, aos, los)
        {
            Line = row.Line,
            IsNumbered = hasOrbits,
            IsCounted = row.Text(LogColumns.CountedFrom) != "",
            Aperture = row.Text(LogColumns.Aperture),
            AnxMs = row.Time(LogColumns.Anx, aos),
            AnxLongitude = longitude,
            DumpMs = DumpMs(row) ?? 0,
        };
    }

    /// <summary>Adds what was recorded of the pass.</summary>
    public static Pass WithTelemetry(Pass pass, Row row)
    {
        long? first = FrameTime(pass, row, LogColumns.FirstFrame, pass.AosMs);
        long? last = FrameTime(pass, row, LogColumns.LastFrame, pass.LosMs);
        if (last < first)
        {
            throw new FormatException($"last_frame {Utc.Format(last)} is before first_frame {Utc.Format(first)}");
        }

        bool hasNoLock = row.Flag(LogColumns.Locked) == false;
        return pass with
        {
            HasNoLock = hasNoLock,
            FirstFrameMs = hasNoLock ? null : first,
            LastFrameMs = hasNoLock ? null : last,
            Success = hasNoLock ? null : row.Flag(LogColumns.Success),
            Flown = Flown(row) ?? pass.Flown,
            DumpMs = DumpMs(row) ?? pass.DumpMs,
        };
    }

    private static long? Innermost(Row row, Column[] events, long? nearMs, Func<long, long, long> inner)
    {
        long? found = null;
        foreach (Column column in events)
        {
            if (row.Time(column, found ?? nearMs) is { } timeMs)
            {
                found = inner(found ?? timeMs, timeMs);
            }
        }

        return found;
    }

    private static int? DumpMs(Row row) => row.Milliseconds(LogColumns.DumpSeconds, 0, MaxPassSeconds);

    private static long? FrameTime(Pass pass, Row row, Column column, long nearMs)
    {
        long? time = row.Time(column, nearMs);
        long outsideMs = time is { } ms ? Math.Max(pass.AosMs - ms, ms - pass.LosMs) : 0;
        if (outsideMs < MaxFrameDistanceMs)
        {
            return time;
        }

        double hours = outsideMs / 3_600_000.0;
        throw new FormatException(
            FormattableString.Invariant($"{column.Name} {Utc.Format(time)} is {hours:0.#} hours from its pass, ")
                + $"which starts at {Utc.Format(pass.AosMs)}; "
                + "check its date and time zone, and how its orbit is numbered");
    }

    private static OffsetPair? Flown(Row row)
    {
        int? aosMs = row.Milliseconds(LogColumns.FlownAos, -MaxPassSeconds, MaxPassSeconds);
        int? losMs = row.Milliseconds(LogColumns.FlownLos, -MaxPassSeconds, MaxPassSeconds);
        return (aosMs, losMs) switch
        {
            ({ } aos, { } los) => new OffsetPair(aos, los),
            (null, null) => null,
            _ => throw new FormatException(
                "the row has only one of flown_aos_offset and flown_los_offset; give both or neither"),
        };
    }
}
