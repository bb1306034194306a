namespace OnboardFtl.Ground.Tables;

/// <summary>The one reader of tables: finds the header, passes over what is not data, and collects the bad rows.</summary>
internal sealed class Table
{
    public const int MaxRows = 2_000_000;

    private const int SampleRows = 200;
    private const int RowsInAChunk = 500;

    private readonly Reading _reading;
    private readonly LineNotes _badRows;
    private readonly LineNotes _warnings;

    /// <summary>A row of units below the header, if there is one.</summary>
    private readonly string[] _units = [];

    public Table(InputFile file, IReadOnlyList<Column> columns, ReadOptions options)
    {
        Name = file.Name;
        Options = options;
        _badRows = new LineNotes(Name);
        _warnings = new LineNotes(Name);
        _reading = new HeaderSearch(file, columns, options).Find();

        string[] header = _reading.Header.Cells;
        List<RawRow> samples = [.. RowsBelowHeader().Take(SampleRows)];
        if (samples is [var units, ..] && units.Cells.Length > 1 && AreUnits(units.Cells))
        {
            header = [.. header.Select((cell, at) => units.Cells.ElementAtOrDefault(at) is [_, ..] unit ? $"{cell} {unit}" : cell)];
            _units = units.Cells;
            samples.RemoveAt(0);
        }

        Columns = new ColumnMap(columns, header, samples.ConvertAll(row => row.Cells), options, Where);
        Times = new TimeReader(options.DateOrder, RowsBelowHeader().SelectMany(row => Columns.Positions.Select(at => row.Cells.ElementAtOrDefault(at) ?? "")));
    }

    public string Name { get; }

    public ReadOptions Options { get; }

    public ColumnMap Columns { get; }

    public TimeReader Times { get; }

    private string Where => $"{Name}:{_reading.Header.Line}";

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
        throw new InputException(
        [
            $"{Where}: the header has no column {string.Join(" and no ", missing.Select(name => $"'{name}'"))}",
            $"{Where}: this row is the closest to a header. Recognised: {recognised}. Not recognised: {string.Join(", ", Columns.Unread.Take(LineNotes.Cap).DefaultIfEmpty("nothing"))}",
            $"{Where}: say which column is which with {string.Join(' ', missing.Select(name => $"--column {name}=HEADER"))}{advice}",
            .. Options.Mappings.Unused(),
        ]);
    }

    /// <summary>Reads every data row that is wanted. A row for which either function throws <see cref="FormatException"/> is bad.</summary>
    public List<T> Read<T>(Func<Row, T> read, Func<Row, bool>? isWanted = null)
    {
        AccountForUnreadColumns();
        List<T> values = [];
        var captions = new Captions();
        int count = 0;
        int lastKnown = Columns.Positions.Max();
        foreach (RawRow raw in SplitAhead(_reading.Rows))
        {
            if (++count > MaxRows)
            {
                throw new InputException($"{Name}:{raw.Line}: the table has more than the limit of {MaxRows} rows");
            }

            if (raw.Line <= _reading.Header.Line || !IsData(raw))
            {
                captions = raw.Line == _reading.Header.Line ? captions : captions.After(string.Join(' ', raw.Cells).Trim(), _reading.IsAligned);
                continue;
            }

            try
            {
                var row = new Row(this, raw, captions);
                CheckWidth(raw, lastKnown);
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

        return values;
    }

    public void Reject(int line, string cause) => _badRows.Add(line, cause);

    public void Warn(int line, string text) => _warnings.Add(line, text);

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

    /// <summary>A spreadsheet's error in the first cell starts with # too, and makes a bad row.</summary>
    private static bool IsComment(string[] cells) =>
        cells is [['#', ..] or ['/', '/', ..], ..] && cells[0] is not ("#N/A" or "#DIV/0!" or "#REF!" or "#VALUE!" or "#NAME?" or "#NUM!" or "#NULL!" or "#SPILL!");

    /// <summary>Splitting a long file takes as long as reading its cells, so another core does that a chunk ahead.</summary>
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

    private static bool AreUnits(string[] cells) => Heading.WordsOf(string.Join(' ', cells)) is [_, ..] words
        && words.All(word => Enum.GetValues<Quantity>().Any(quantity => Unit.Plain.With(quantity, word) is not null));

    private IEnumerable<RawRow> RowsBelowHeader() =>
        _reading.Rows.Take(MaxRows).Where(row => row.Line > _reading.Header.Line && row.Cells.Any(cell => cell != "") && !IsComment(row.Cells));

    private void AccountForUnreadColumns()
    {
        if (Columns.Doubts().ToList() is [_, ..] doubts)
        {
            throw new InputException(doubts);
        }

        if (Columns.Unread.Any())
        {
            Options.Warn($"{Where}: columns not read: {string.Join(", ", Columns.Unread)}");
        }
    }

    private bool IsData(RawRow row)
    {
        string[] cells = row.Cells;
        bool isText = _reading.IsAligned && cells.Length == 1;
        if (!isText && cells is [[>= '0' and <= '9', ..], ..])
        {
            return true;
        }

        string[] filled = Array.FindAll(cells, cell => !string.IsNullOrWhiteSpace(cell));
        if (filled.Length == 0 || IsComment(filled) || Captions.IsClosing(filled[0]) || RepeatsHeader(row))
        {
            return false;
        }

        // A report is full of titles, so there only a line that may be a broken row is worth a warning.
        bool isWorded = char.IsLetter(filled[0][0]);
        if (_reading.IsAligned && (isText ? isWorded : filled.Length < cells.Length && !filled.Any(cell => cell.Any(char.IsAsciiDigit))))
        {
            return false;
        }

        bool isTitle = isText || (filled is [var only] && isWorded && Columns.Count > 1 && !Captions.HasTwoTimes(only));
        if (isTitle && !Options.Names.Knows(filled[0]))
        {
            Warn(row.Line, $"passed over {UserText.Quoted(filled[0])} as a title");
        }

        return !isTitle;
    }

    private bool RepeatsHeader(RawRow row)
    {
        if (row.Cells.SequenceEqual(_reading.Header.Cells) || row.Cells.SequenceEqual(_units))
        {
            return true;
        }

        bool isRepeated = Columns.IsRepeatedIn(row.Cells);
        return isRepeated && !Columns.HasItsUnits(row.Cells)
            ? throw new InputException($"{Name}:{row.Line}: the header is repeated with other units or another clock; make a file of each part")
            : isRepeated;
    }

    private void CheckWidth(RawRow row, int lastKnown)
    {
        int width = _reading.Header.Cells.Length;
        if (row.Cells.Length > width && row.Cells[width..].Any(cell => cell.Length > 0))
        {
            throw new FormatException($"the row has {row.Cells.Length} cells but the header has {width}; quote any cell that holds the delimiter");
        }

        if (row.Cells.Length <= lastKnown)
        {
            Warn(row.Line, $"the row has only {row.Cells.Length} of {width} cells; the rest are read as empty");
        }
    }
}
