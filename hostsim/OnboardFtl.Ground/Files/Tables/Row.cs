namespace OnboardFtl.Ground.Files;

/// <summary>
/// One data row. An empty cell reads as null; a bad one throws a <see cref="FormatException"/> that names it.
/// </summary>
internal readonly struct Row(Table table, RawRow raw, Captions captions)
{
    public int Line => raw.Line;

    public int Width => raw.Cells.Length;

    public Table Table => table;

    public Captions Captions => captions;

    public static FormatException Missing(Column column) => new($"{column.Name} is empty");

    public static bool IsEmpty(string cell) => cell.Length == 0 || (cell.Length <= 4 && !char.IsAsciiDigit(cell[0])
        && cell.ToUpperInvariant() is "-" or "--" or "\u2013" or "\u2014"
            or "N/A" or "#N/A" or "NA" or "NULL" or "NONE" or "NAN" or "NAT");

    public void RefuseSurplusCells()
    {
        if (Width > table.Width && raw.Cells[table.Width..].Any(cell => cell.Length > 0))
        {
            throw new FormatException(
                $"the row has {Width} cells but the header has {table.Width}; quote any cell that holds the delimiter");
        }
    }

    /// <summary>A name. Unlike in other cells, "NA" may be one.</summary>
    public string Text(Column column)
    {
        string text = Cell(column);
        return text is "" or "-" or "N/A" or "n/a" ? "" : UserText.FromSpreadsheet(text);
    }

    /// <summary>In seconds, metres or degrees, whatever the unit of the column.</summary>
    /// <param name="hemisphere">The column that may say on which side of zero an angle lies.</param>
    public double? Number(Column column, double min, double max, Column? hemisphere = null)
    {
        if (Value(column) is not { } text)
        {
            return null;
        }

        try
        {
            double value = Measures.Read(text, column.Quantity, table.Columns[column]!.Unit);
            if (table.Columns[column]!.Unit.IsReversed && text[0] == '-' && value > 0)
            {
                string side = column.Quantity == Quantity.Latitude ? "north" : "east";
                table.Warn(
                    Line,
                    $"{column.Name} {UserText.Quoted(text)} is read as {side}, since its header counts the other way");
            }

            if (hemisphere is not null && Value(hemisphere) is { } letter)
            {
                value = Measures.OnSide(value, letter, column.Quantity);
            }

            bool isInRange = value >= min && value <= max;
            if (!isInRange)
            {
                throw new FormatException(FormattableString.Invariant($"is not from {min} to {max}"));
            }

            return value;
        }
        catch (FormatException error)
        {
            throw Bad(column, error.Message);
        }
    }

    public int Whole(Column column, int min, int max)
    {
        double value = Number(column, min, max) ?? throw Missing(column);
        if (!double.IsInteger(value))
        {
            throw Bad(column, "is not a whole number");
        }

        // 1,000 and 1.000 are a thousand to some and one to others.
        if (value != 0 && Cell(column) is [.., ',' or '.', '0', '0', '0'])
        {
            throw Bad(column, "is ambiguous; write it without a separator");
        }

        return (int)value;
    }

    public bool? Flag(Column column) => Value(column)?.ToUpperInvariant() switch
    {
        null => null,
        "1" or "1.0" or "TRUE" or "YES" or "Y" => true,
        "0" or "0.0" or "FALSE" or "NO" or "N" => false,
        _ => throw Bad(column, "is not 1 or 0"),
    };

    public int? Milliseconds(Column column, int minSeconds, int maxSeconds) =>
        Number(column, minSeconds, maxSeconds) is { } seconds ? (int)Math.Round(seconds * 1000) : null;

    /// <summary>
    /// A time in Unix milliseconds of UTC. A time of day is on its own date, or near <paramref name="nearMs"/>, or on
    /// the row's date.
    /// </summary>
    public long? Time(Column column, long? nearMs = null)
    {
        if (Value(column) is not { } text)
        {
            return null;
        }

        Unit clock = ClockOf(column, text);
        if (text[^1] != 'Z' && table.Columns[column]!.Unit.Scale is null)
        {
            NoteDoubtsAbout(clock, text);
        }

        string? date = TimeReader.IsTimeOfDay(text)
            ? Value(column.DatePart) ?? (nearMs is null ? Date() : null)
            : null;
        try
        {
            return table.Times.Read(date is null ? text : $"{TimeReader.WithoutMidnight(date)} {text}", nearMs, clock);
        }
        catch (FormatException error)
        {
            string title = captions.Timing is { Clock.IsLocal: true } timing
                ? $"; the title is {UserText.Quoted(timing.Title)}"
                : "";
            throw Bad(column, (date is null ? "" : $"on {UserText.Quoted(date)} ") + error.Message + title);
        }
    }

    /// <summary>For a time whose header names no clock.</summary>
    private void NoteDoubtsAbout(Unit clock, string time)
    {
        table.HasTakenUtcUnasked |= clock.Scale is null;
        if (DoubtAbout(clock) is { } doubt && !TimeReader.HasZone(time))
        {
            const string Remedy = "if that is wrong, put a line such as 'Time zone: UTC+2' above the header";
            table.WarnOnce("zone", Line, $"{doubt}; {Remedy}");
        }
    }

    private string? DoubtAbout(Unit clock)
    {
        if (captions.Timing is { Certainty: Certainty.Implied } timing)
        {
            return $"the title {UserText.Quoted(timing.Title)} is taken to give the clock of the times";
        }

        if (clock is not { Scale: null, ZoneMinutes: null, Zone: null })
        {
            return null;
        }

        if (captions.Hint is { } hint)
        {
            return $"the title {UserText.Quoted(hint)} names a zone, but the times are read as UTC";
        }

        return table.Columns.HasZoneInAHeader
            ? "one header names a zone, but times under the others are read as UTC"
            : null;
    }

    /// <summary>
    /// A column's own header wins over what is said of the row, and that over what is said of the table.
    /// </summary>
    private Unit ClockOf(Column column, string time)
    {
        Unit clock = table.Columns[column]!.Unit;
        if (clock.Scale is not null || !(table.Columns.SpeaksOfClocks || captions.Timing is not null))
        {
            return clock;
        }

        Unit ofDate = (table.Columns[column.DatePart] ?? table.Columns[TimeColumns.Date])?.Unit ?? Unit.Plain;
        if (ofDate.Scale is not null)
        {
            return ofDate;
        }

        // Under such a column, a number may count from 1970 or from 1980.
        Unit title = captions.Timing?.Clock ?? Unit.Plain;
        bool isLocal = clock.IsLocal || title.IsLocal || (ofDate.IsLocal && TimeReader.IsTimeOfDay(time));
        clock = clock with
        {
            Scale = title.Scale,
            ZoneMinutes = title.ZoneMinutes,
            Zone = title.Zone,
            IsLocal = isLocal,
            IsOfRow = true,
        };
        return With(With(clock, TimeColumns.Scale), TimeReader.HasZone(time) ? null : TimeColumns.Zone);
    }

    private Unit With(Unit clock, Column? column)
    {
        if (column is null || Value(column) is not { } text)
        {
            return clock;
        }

        return Unit.Split(Quantity.Time, Heading.WordsOf(text)) switch
        {
            ({ Scale: TimeScale.Utc } named, []) when column == TimeColumns.Zone =>
                clock with { ZoneMinutes = named.ZoneMinutes ?? 0, Zone = named.Zone },
            ({ Scale: { } scale } named, []) => clock with
            {
                Scale = scale == TimeScale.Utc ? clock.Scale : scale,
                ZoneMinutes = named.ZoneMinutes ?? clock.ZoneMinutes,
                Zone = named.Zone ?? clock.Zone,
            },
            _ => clock with
            {
                ZoneMinutes = Unit.ZoneOf(text)
                    ?? throw Bad(column, "is not UTC, GPS, TAI, TT, an IANA zone or an offset such as UTC+2"),
                Zone = null,
            },
        };
    }

    private string? Date()
    {
        if (Value(TimeColumns.Date) is { } date)
        {
            return date;
        }

        string? day = Value(TimeColumns.Day);
        return (Value(TimeColumns.Year), Value(TimeColumns.Month), Value(TimeColumns.DayOfYear) ?? day) switch
        {
            ({ } year, { } month, _) when day is not null => $"{year}-{month}-{day}",
            ({ } year, _, { } dayOfYear) => $"{year}-{dayOfYear.PadLeft(3, '0')}",
            _ => day,
        };
    }

    private FormatException Bad(Column column, string cause) =>
        new($"{column.Name} {UserText.Quoted(Cell(column))} {cause}");

    private string Cell(Column column) =>
        table.Columns[column] is { } place && place.Position < raw.Cells.Length ? raw.Cells[place.Position].Trim() : "";

    private string? Value(Column column) => Cell(column) is var text && IsEmpty(text) ? null : text;
}
