namespace OnboardFtl.Ground.Files;

/// <summary>One way to split a file into rows, and the row of it that is closest to a header.</summary>
internal sealed record Reading(IEnumerable<RawRow> Rows, RawRow Header, int KnownColumns)
{
    public bool IsAligned { get; init; }
}

/// <summary>Finds the row that names the most known columns, and with it the delimiter or the sheet that is right.</summary>
internal sealed class HeaderSearch(InputFile file, IReadOnlyList<Column> columns, ReadOptions options)
{
    private const int MaxLinesBeforeHeader = 100;

    /// <summary>No title names this many, so no other delimiter need be tried.</summary>
    private const int SureColumns = 5;

    private InputException? _unreadable;

    public Reading Find() => (WorkbookRows.IsWorkbook(file) ? InWorkbook() : InText()) is { } best && (best.KnownColumns > 0 || _unreadable is null)
        ? best
        : throw _unreadable ?? new InputException($"{file.Name}:1: the file is empty");

    private static int Width(RawRow row) => row.Cells.Count(cell => !string.IsNullOrWhiteSpace(cell));

    /// <summary>Where no column is known, the widest row is the likeliest header.</summary>
    private static Reading? Best(IEnumerable<Reading?> readings)
    {
        Reading? best = null;
        foreach (Reading reading in readings.OfType<Reading>())
        {
            bool isWider = reading.KnownColumns == 0 && best?.KnownColumns == 0 && Width(reading.Header) > Width(best.Header);
            best = best is null || reading.KnownColumns > best.KnownColumns || isWider ? reading : best;
        }

        return best;
    }

    private Reading? InWorkbook()
    {
        List<Reading> sheets = [.. WorkbookRows.Sheets(file).Select(Closest).OfType<Reading>()];
        Reading? best = Best(sheets);
        string[] names = [.. sheets.Where(sheet => sheet.KnownColumns > 1 && sheet.KnownColumns == best!.KnownColumns)
            .Select(sheet => UserText.Quoted(((WorkbookRows.Sheet)sheet.Rows).Name))];
        if (names is [var read, _, ..])
        {
            options.Warn($"{file.Name}: only sheet {read} is read; the same columns are also in {string.Join(", ", names[1..])}");
        }

        return best;
    }

    /// <summary>Spaces are tried only where no delimiter serves, since a title that is split at them may look like a header.</summary>
    private Reading? InText()
    {
        Reading? best = null;
        foreach (var rows in CsvRows.Readings(file).TakeWhile(_ => best is not { KnownColumns: >= SureColumns }))
        {
            best = Best([best, Closest(rows)]);
        }

        foreach (bool isNarrow in (bool[])[false, true])
        {
            var aligned = new AlignedRows(file, isNarrow);
            if (best is { KnownColumns: < 2 } && Closest(aligned.Headers()) is { } found && (found.KnownColumns > 1 || Width(best.Header) == 1))
            {
                best = Best([best, found with { Rows = aligned.Under(found.Header), IsAligned = true }]);
            }
        }

        return best;
    }

    private Reading? Closest(IEnumerable<RawRow> rows)
    {
        List<Reading> tries = [];
        try
        {
            foreach (RawRow row in rows.Take(MaxLinesBeforeHeader).Where(row => Width(row) > 0))
            {
                tries.Add(new Reading(rows, row, CountKnown(row.Cells)));
            }
        }
        catch (InputException error)
        {
            // With the wrong delimiter, sound quotes look broken. The right reading reports its own faults later.
            _unreadable ??= error;
        }

        return Best(tries);
    }

    /// <summary>No header starts with a digit, which spares nearly every data row the matching.</summary>
    private int CountKnown(string[] cells)
    {
        if (cells is [[>= '0' and <= '9', ..], ..])
        {
            return 0;
        }

        Heading[] headings = [.. cells.Where(cell => cell is not ("" or [>= '0' and <= '9', ..])).Select(cell => new Heading(cell))];
        return headings.Count(options.Mappings.Names) + columns.Count(column => headings.Any(heading => column.RankOf(heading) is not null));
    }
}
