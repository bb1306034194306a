namespace OnboardFtl.Ground.Files;

/// <summary>The one reader of tables: finds the header, passes over what is no data, and collects bad rows.</summary>
internal sealed class Table
{
    public const int MaxRows = 2_000_000;

    private const int SampleRows = 200;
    private const int RowsInAChunk = 500;

    private readonly Reading _reading;
    private readonly LineNotes _badRows;
    private readonly LineNotes _warnings;
    private readonly RowSorter _sorter;
    private readonly bool _isEncodingGuessed;
    private readonly bool _headerMayBeLower;
    private readonly HashSet<string> _doubtsTold = [];

    public Table(InputFile file, IReadOnlyList<Column> columns, ReadOptions options)
        : this(file.Name, Search(file with { OtherEncoding = options.Encoding }, columns, options), columns, options)
    {
        _isEncodingGuessed = options.Encoding is null && !WorkbookRows.IsWorkbook(file) && file.IsEncodingGuessed;
        _headerMayBeLower = _reading is { KnownColumns: < 3, AreRecords: false }
            && _reading.Rows.Skip(HeaderSearch.MaxLinesBeforeHeader).Any();
    }

    /// <param name="records">As <see cref="RecordRows"/> gives them.</param>
    public Table(string name, List<RawRow> records, IReadOnlyList<Column> columns, ReadOptions options)
        : this(name, new Reading(records, records[0], KnownColumns: 0), columns, options)
    {
    }

    private Table(string name, Reading reading, IReadOnlyList<Column> columns, ReadOptions options)
    {
        Name = name;
        Options = options;
        _badRows = new LineNotes(name);
        _warnings = new LineNotes(name);
        _reading = reading;

        List<string[]> samples = [.. RowsBelowHeader().Take(SampleRows).Select(row => row.Cells)];
        string[] units = samples is [var first, ..] && RowSorter.AreUnits(WithoutHeaderCells(first)) ? first : [];
        string[] ownUnits = WithoutHeaderCells(units);
        string[] header = [.. reading.Header.Cells.Select((cell, at) => $"{cell} {ownUnits.ElementAtOrDefault(at)}")];
        Columns = new ColumnMap(columns, header, units is [] ? samples : samples[1..], options, Where);
        _sorter = new RowSorter(this, reading, units);
        var knownCells = RowsBelowHeader()
            .SelectMany(row => Columns.Positions.Select(at => row.Cells.ElementAtOrDefault(at) ?? ""));
        Times = new TimeReader(options.DateOrder, knownCells);
    }

    public string Name { get; }

    public ReadOptions Options { get; }

    public ColumnMap Columns { get; }

    public TimeReader Times { get; }

    /// <summary>Whether a time has been read for which nothing so far named a clock.</summary>
    public bool HasTakenUtcUnasked { get; set; }

    /// <summary>Whether it is aligned with spaces.</summary>
    public bool IsReport => _reading.IsAligned;

    /// <summary>
    /// Whether only a few of its rows will be used, so that their reader checks their width. Any full row then counts,
    /// whatever its name starts with.
    /// </summary>
    public bool IsCatalogue { get; set; }

    /// <summary>How many cells the header has.</summary>
    public int Width => _reading.Header.Cells.Length;

    /// <summary>The titles and comments that have been passed over.</summary>
    public List<(int Line, string Text)> Titles { get; } = [];

    private static string HeaderLimit =>
        $"a header must be within the limit of the first {HeaderSearch.MaxLinesBeforeHeader} lines";

    private string Where => $"{Name}:{Math.Max(1, _reading.Header.Line)}";

    public static InputException TooManyRows(string name) =>
        new($"{name}: the table has more than the limit of {MaxRows} rows");

    public bool Has(Column column) => Columns.Has(column);

    /// <summary>Refuses the table unless it has a column from each group, and says what would settle that.</summary>
    public void Require(params Column[][] groups) => Require(groups, "");

    public void Require(Column[][] groups, string advice)
    {
        string[] missing = [.. groups.Where(group => !group.Any(Has)).Select(group => group[0].Name)];
        if (missing is [])
        {
            return;
        }

        string recognised = string.Join(", ", Columns.Recognised.DefaultIfEmpty("nothing"));
        string others = string.Join(", ", Columns.Unread.Take(LineNotes.Cap).DefaultIfEmpty("nothing"));
        string options = string.Join(' ', missing.Select(name => $"--column {name}=HEADER"));
        string[] tooLow = [$"{Name}: {HeaderLimit}; if it is further down, remove some lines above it"];
        throw new InputException(
        [
            .. _headerMayBeLower ? tooLow : [],
            $"{Where}: the header has no column {string.Join(" and no ", missing.Select(name => $"'{name}'"))}",
            $"{Where}: this row is the closest to a header. Recognised: {recognised}. Not recognised: {others}",
            $"{Where}: say which column is which with {options}{advice}",
            .. Options.Mappings.Unused(),
        ]);
    }

    /// <summary>Reads each wanted row. One is bad if either function throws <see cref="FormatException"/>.</summary>
    public List<T> Read<T>(Func<Row, T> read, Func<Row, bool>? isWanted = null)
    {
        Columns.Remarks().ToList().ForEach(Options.Warn);
        List<T> values = [];
        var captions = new Captions();
        TitleClock? timingOfLastRow = null;
        int lastKnown = Columns.Positions.Max();
        foreach (RawRow raw in SplitAhead(_reading.Rows))
        {
            if (raw.Line <= _reading.Header.Line || !IsData(raw))
            {
                captions = TitleIn(raw) is { } title ? captions.After(title, _reading.IsAligned) : captions;
                continue;
            }

            try
            {
                (captions, timingOfLastRow) = (captions.AfterRow(), captions.Timing);
                var row = new Row(this, raw, captions);
                if (!IsCatalogue)
                {
                    CheckWidth(row, lastKnown);
                }

                if (isWanted?.Invoke(row) ?? true)
                {
                    values.Add(read(row));
                }
            }
            catch (FormatException error)
            {
                Reject(raw.Line, error.Message);
            }
        }

        // A note at the foot comes too late for the rows above it.
        bool namesOtherClock = captions.Timing is { } timing && timing != timingOfLastRow
            && !timing.Clock.MeansTheSameAs(Unit.Plain);
        if (namesOtherClock && HasTakenUtcUnasked)
        {
            throw new InputException($"{Name}: a line below the table names a zone or clock; move it above the header");
        }

        return values;
    }

    public void Reject(int line, string cause) => _badRows.Add(line, cause);

    public void Warn(int line, string text) => _warnings.Add(line, text);

    /// <summary>For a doubt that every row would raise again.</summary>
    public void WarnOnce(string subject, int line, string text)
    {
        if (_doubtsTold.Add(subject))
        {
            Warn(line, text);
        }
    }

    /// <summary>A station's or satellite's name from some line, in the spelling that stands for it.</summary>
    public string NameOf(string text, int line)
    {
        if (_isEncodingGuessed && !System.Text.Ascii.IsValid(text))
        {
            WarnOnce("encoding", line, "the file is not UTF-8, so Windows-1252 is assumed, "
                + $"which gives the name {UserText.Quoted(text)}; if that is wrong, give --encoding");
        }

        return Options.Names.Unify(text);
    }

    /// <summary>Reports the warnings and all bad rows at once; throws unless the user chose to skip bad rows.</summary>
    public void Finish()
    {
        _warnings.Lines("warnings").ForEach(Options.Warn);
        if (_badRows.Count == 0)
        {
            return;
        }

        if (!Options.SkipBadRows)
        {
            throw new InputException(_badRows.Lines("bad rows"));
        }

        _badRows.Lines("bad rows").ForEach(Options.Warn);
        Options.Warn($"{Name}: skipped {_badRows.Count} bad row{(_badRows.Count == 1 ? "" : "s")}");
        Options.SkippedRows += _badRows.Count;
    }

    private static Reading Search(InputFile file, IReadOnlyList<Column> columns, ReadOptions options)
    {
        if (new HeaderSearch(file, columns, options).Find() is { } reading)
        {
            return reading;
        }

        bool startsBlank = file.LineCount > HeaderSearch.MaxLinesBeforeHeader && !WorkbookRows.IsWorkbook(file);
        throw new InputException($"{file.Name}:1: {(startsBlank ? HeaderLimit : "the file is empty")}");
    }

    /// <summary>Splitting a long file takes as long as reading its cells, so another core does it ahead.</summary>
    private static IEnumerable<RawRow> SplitAhead(IEnumerable<RawRow> rows)
    {
        using var chunks = rows.Chunk(RowsInAChunk).GetEnumerator();
        for (var next = Task.FromResult(chunks.MoveNext()); next.GetAwaiter().GetResult();)
        {
            RawRow[] chunk = chunks.Current;
            next = Task.Run(chunks.MoveNext);
            foreach (RawRow row in chunk)
            {
                yield return row;
            }
        }
    }

    private bool IsData(RawRow raw) => _reading.AreRecords || _sorter.IsData(raw)
        || (IsCatalogue && RowSorter.IsComment(raw.Cells) && raw.Cells.Length == Width && raw.Cells[^1] != "");

    /// <summary>A header names the clocks of its own columns only, and a row that is commented out none.</summary>
    private string? TitleIn(RawRow raw)
    {
        string text = string.Join(' ', raw.Cells).Trim();
        if (_sorter.IsHeading(raw) || (RowSorter.IsComment(raw.Cells) && RowSorter.LooksLikeARow(text)))
        {
            return null;
        }

        Titles.Add((raw.Line, text));
        return text;
    }

    private IEnumerable<RawRow> RowsBelowHeader() => _reading.Rows.Where(row =>
        row.Line > _reading.Header.Line && row.Cells.Any(cell => cell != "") && !RowSorter.IsComment(row.Cells));

    /// <summary>A header cell that is merged downwards reaches into the row of units.</summary>
    private string[] WithoutHeaderCells(string[] cells) =>
        [.. cells.Select((cell, at) => cell == _reading.Header.Cells.ElementAtOrDefault(at) ? "" : cell)];

    private void CheckWidth(Row row, int lastKnown)
    {
        int cells = row.Width;
        row.RefuseSurplusCells();
        if (cells <= lastKnown)
        {
            Warn(row.Line, $"the row has only {cells} of {Width} cells; the rest are read as empty");
        }
    }
}
