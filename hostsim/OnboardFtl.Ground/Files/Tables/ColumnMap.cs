using System.Text.RegularExpressions;

namespace OnboardFtl.Ground.Files;

/// <summary>Where a column stands in a row, and in which unit.</summary>
internal sealed record Place(int Position, Unit Unit);

/// <summary>Decides which header means which column, and what is wrong with those that are left over.</summary>
internal sealed class ColumnMap
{
    private readonly Dictionary<Column, Place> _places = [];
    private readonly List<Column> _columns;
    private readonly Heading[] _headings;
    private readonly string[][] _samples;
    private readonly string _where;

    /// <summary>
    /// Headers that lost to a better one for the same column, and those that the user said to ignore.
    /// </summary>
    private readonly HashSet<int> _spare = [];
    private readonly HashSet<int> _ignored = [];
    private readonly HashSet<int> _guessed = [];

    /// <param name="columns">An earlier one has first pick.</param>
    /// <param name="samples">Some rows below the header.</param>
    /// <param name="where">The file and line, for errors.</param>
    public ColumnMap(
        IReadOnlyList<Column> columns, string[] header, List<string[]> samples, ReadOptions options, string where)
    {
        Column[] times = [.. columns.Where(column => column.Quantity == Quantity.Time)];
        _columns = [.. columns, .. times.Select(time => time.DatePart), .. times is [] ? [] : TimeColumns.All];
        _headings = Array.ConvertAll(header, cell => new Heading(cell));
        _samples = [.. header.Select((_, position) => FilledCells(samples, position))];
        _where = where;
        foreach (var (position, heading) in _headings.Index())
        {
            Assign(position, options.Mappings.FieldOf(heading, _columns));
        }

        foreach (Column column in _columns.Where(column => !Has(column) && !column.Unless.Any(Has)))
        {
            Locate(column);
        }

        // A start date that has the time of day too is simply the start.
        bool DateServesAs(Column time) =>
            !Has(time) && Has(time.DatePart) && Suits(time, this[time.DatePart]!.Position);
        foreach (Column time in times.Where(DateServesAs))
        {
            _places[time] = _places[time.DatePart];
            _places.Remove(time.DatePart);
        }

        SpeaksOfClocks = times.Select(time => time.DatePart).Concat(TimeColumns.All).Any(Has);
        HasZoneInAHeader = _places.Values
            .Any(place => place.Unit is { Zone: not null } or { ZoneMinutes: not (null or 0) });
    }

    /// <summary>Whether any column has something to add to the times.</summary>
    public bool SpeaksOfClocks { get; }

    public bool HasZoneInAHeader { get; }

    public int Count => _places.Count;

    public IEnumerable<int> Positions => _places.Values.Select(place => place.Position);

    public IEnumerable<string> Recognised =>
        _places.OrderBy(known => known.Value.Position)
            .Select(known => $"{_headings[known.Value.Position]} as {known.Key.Name}");

    public IEnumerable<string> Unread => UnreadPositions.Select(NameOf);

    private IEnumerable<int> UnreadPositions => Enumerable.Range(0, _headings.Length)
        .Where(position => !Positions.Contains(position) && !_ignored.Contains(position)
            && (_headings[position].Text != "" || _samples[position].Length > 0));

    public Place? this[Column column] => _places.TryGetValue(column, out Place? place) ? place : null;

    public bool Has(Column column) => _places.ContainsKey(column);

    public void Drop(Column column) => _places.Remove(column);

    /// <summary>
    /// Passes in silence over headers that are just these columns' names: our own files have them, whatever they are
    /// read for.
    /// </summary>
    public void PassOver(params Column[] columns)
    {
        bool IsNamed(int position) => columns.Any(column => column.Name == _headings[position].Text);
        _ignored.UnionWith(UnreadPositions.Where(IsNamed).ToList());
    }

    /// <summary>For a kind of table that is known to have many columns which do not matter.</summary>
    public void PassOverTheRest() => _ignored.UnionWith([.. UnreadPositions]);

    /// <summary>Whether a row has the names of the header, in the same places.</summary>
    public bool IsRepeatedIn(string[] cells) => _places.All(known =>
        known.Value.Position < cells.Length && new Heading(cells[known.Value.Position]) is var heading
        && (heading.Text == _headings[known.Value.Position].Text || known.Key.RankOf(heading) is not null));

    /// <summary>Whether a repeated header means by its cells what the first one does.</summary>
    public bool HasItsUnits(string[] cells) => _places.All(known =>
    {
        string[] words = Heading.WordsOf(cells[known.Value.Position]);
        return Unit.Split(known.Key.Quantity, words).Unit.MeansTheSameAs(known.Value.Unit);
    });

    /// <summary>
    /// Warnings: the columns that are read on a guess, those that are not read, and among these each that may matter.
    /// </summary>
    public IEnumerable<string> Remarks()
    {
        var guesses =
            from known in _places
            let heading = _headings[known.Value.Position]
            where _guessed.Contains(known.Value.Position)
            select $"{_where}: column {heading} is taken for {known.Key.Name}; "
                + $"if it is not, give --column {ColumnMappings.Ignore}={heading}";
        string[] unread = Unread.Any() ? [$"{_where}: columns not read: {string.Join(", ", Unread)}"] : [];
        return [.. guesses, .. unread, .. Doubts()];
    }

    /// <summary>A first column without a header only counts the rows.</summary>
    private IEnumerable<string> Doubts() =>
        from position in UnreadPositions.Except(_spare)
        let heading = _headings[position]
        let likeness = _columns.Find(column => column.Resembles is not null && (column.HasRivals || !Has(column))
            && Regex.IsMatch(heading.Phrase, column.Resembles) && _samples[position].Any(column.Suits))
        where likeness is not null && (position > 0 || heading.Text != "")
        select heading.Text == ""
            ? $"{_where}: column {position + 1} may bear on {likeness.Name}; if it does, give it a header"
            : $"{_where}: column {heading} may bear on {likeness.Name}; "
                + $"if it does, rename it or give --column {likeness.Name}={heading}";

    private static string[] FilledCells(List<string[]> rows, int position) =>
        [.. rows.Select(row => position < row.Length ? row[position].Trim() : "").Where(cell => !Row.IsEmpty(cell))];

    private string NameOf(int position) =>
        _headings[position].Text == "" ? $"column {position + 1}" : _headings[position].ToString();

    private bool Suits(Column column, int position) => _samples[position] is [] || _samples[position].Any(column.Suits);

    private Place PlaceOf(Column column, int position) =>
        new(position, Unit.Split(column.Quantity, _headings[position].Words).Unit);

    private void Assign(int position, string? field)
    {
        if (field == ColumnMappings.Ignore)
        {
            _ignored.Add(position);
        }
        else if (_columns.Find(column => column.Name == field) is { } column
            && !_places.TryAdd(column, PlaceOf(column, position)))
        {
            throw BothMean(column, _places[column].Position, position);
        }
    }

    private void Locate(Column column)
    {
        var found = Enumerable.Range(0, _headings.Length).Except(Positions).Except(_ignored)
            .Select(position => (Position: position, Rank: column.RankOf(_headings[position])))
            .Where(each => each.Rank <= Column.SynonymRank || (each.Rank is not null && Suits(column, each.Position)))
            .Where(each => !Column.IsGuess(each.Rank) || MayStandAt(column, each.Position))
            .ToList();
        if (found is [])
        {
            return;
        }

        int? bestRank = found.Min(each => each.Rank);
        List<Place> best =
            [.. found.Where(each => each.Rank == bestRank).Select(each => PlaceOf(column, each.Position))];

        // Of one time in two forms, the plainest is read.
        List<Place> plain = best.FindAll(place =>
            place.Unit is { Scale: null or TimeScale.Utc, ZoneMinutes: null, IsLocal: false, IsStated: false });
        if (plain.Count > 1 && plain.TrueForAll(place => place.Unit.Scale is null))
        {
            plain.RemoveAll(place => !column.IsNamed(_headings[place.Position]));
        }

        if (best.Count != 1 && plain.Count != 1)
        {
            throw BothMean(column, best[0].Position, best[1].Position);
        }

        _places[column] = best.Count == 1 ? best[0] : plain[0];
        _spare.UnionWith(found.Select(each => each.Position));
        if (Column.IsGuess(bestRank) && column.Follows is [])
        {
            _guessed.Add(_places[column].Position);
        }
    }

    private bool MayStandAt(Column column, int position) =>
        column.Follows is [] || column.Follows.Any(before => this[before]?.Position == position - 1);

    private InputException BothMean(Column column, int one, int other) => new(
        $"{_where}: columns {one + 1} and {other + 1} both mean '{column.Name}'; "
            + $"remove or rename one, or choose with --column {column.Name}={NameOf(one)}");
}
