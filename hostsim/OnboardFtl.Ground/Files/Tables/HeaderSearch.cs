namespace OnboardFtl.Ground.Files;

/// <summary>One way to split a file into rows, and the row of it that is closest to a header.</summary>
internal sealed record Reading(IEnumerable<RawRow> Rows, RawRow Header, int KnownColumns)
{
    public bool IsAligned { get; init; }

    /// <summary>Whether it comes from <see cref="RecordRows"/>, so that every row but the first is data.</summary>
    public bool AreRecords => Header.Line == 0;
}

/// <summary>Finds the row that names the most known columns, and with it the right delimiter, sheet or list.</summary>
internal sealed class HeaderSearch(InputFile file, IReadOnlyList<Column> columns, ReadOptions options)
{
    public const int MaxLinesBeforeHeader = 100;

    /// <summary>No title names this many, so no other delimiter need be tried.</summary>
    private const int SureColumns = 5;

    private InputException? _unreadable;

    /// <summary>Null if there is nothing where a header may be.</summary>
    public Reading? Find()
    {
        Reading? best = WorkbookRows.IsWorkbook(file) ? InWorkbook() : JsonRows.IsJson(file) ? InJson() : InText();
        return best is not { KnownColumns: > 0 } && _unreadable is not null ? throw _unreadable : best;
    }

    private static int Width(RawRow row) => row.Cells.Count(cell => !string.IsNullOrWhiteSpace(cell));

    /// <summary>Where no column is known, the widest row is the likeliest header.</summary>
    private static Reading? Best(IEnumerable<Reading?> readings)
    {
        Reading? best = null;
        foreach (Reading reading in readings.OfType<Reading>())
        {
            bool isWider = reading.KnownColumns == 0 && best?.KnownColumns == 0
                && Width(reading.Header) > Width(best.Header);
            best = best is null || reading.KnownColumns > best.KnownColumns || isWider ? reading : best;
        }

        return best;
    }

    private Reading? InWorkbook()
    {
        List<Reading> sheets = [.. WorkbookRows.Sheets(file).Select(Closest).OfType<Reading>()];
        Reading? best = Best(sheets);
        var alike = sheets.Where(sheet => sheet.KnownColumns > 1 && sheet.KnownColumns == best!.KnownColumns);
        string[] names = [.. alike.Select(sheet => UserText.Quoted(((WorkbookRows.Sheet)sheet.Rows).Name))];
        if (names is [var read, _, ..])
        {
            string others = string.Join(", ", names[1..]);
            options.Warn($"{file.Name}: only sheet {read} is read; the same columns are also in {others}");
        }

        return best;
    }

    private Reading? InJson()
    {
        var lists = JsonRows.Readings(file).ConvertAll(rows => new Reading(rows, rows[0], CountKnown(rows[0].Cells)));
        Reading? best = Best(lists);

        // The last is the object at the top, unless the file is a single list.
        int rivals = lists.SkipLast(1).Count(list => list.KnownColumns >= Math.Max(2, best!.KnownColumns - 1));
        return rivals > 1
            ? throw new InputException($"{file.Name}: there are {rivals} lists that may be the table; make them one")
            : best;
    }

    /// <summary>Spaces are tried last, since a title that is split at them may look like a header.</summary>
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
            if (best is { KnownColumns: < 2 } && Closest(aligned.Headers()) is { } found
                && (found.KnownColumns > 1 || Width(best.Header) == 1))
            {
                best = Best([best, found with { Rows = aligned.Under(found.Header), IsAligned = true }]);
            }
        }

        // Counted here, since splitting so many lines would take half a minute.
        return file.LineCount - best?.Header.Line > Table.MaxRows ? throw Table.TooManyRows(file.Name) : best;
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

        var worded = cells.Where(cell => cell is not ("" or [>= '0' and <= '9', ..]));
        Heading[] headings = [.. worded.Select(cell => new Heading(cell))];
        int named = columns.Count(column => headings.Any(heading => column.RankOf(heading) is not null));
        return headings.Count(options.Mappings.Names) + named;
    }
}
