namespace OnboardFtl.Ground.Passes;

/// <summary>Keeps the passes of several satellites from being learned or scheduled as those of one.</summary>
internal static class OneSatellite
{
    /// <summary>Reads the rows of the table's only satellite, or of the one that the user has picked.</summary>
    public static List<T> Read<T>(Table table, Func<Row, T> read, Func<Row, bool>? isWanted = null)
    {
        RefuseUnexplainedNames(table);
        string? picked = table.Options.Satellite is { } given ? table.Options.Names.Unify(given) : null;
        SortedSet<string> found = new(StringComparer.OrdinalIgnoreCase);
        List<int> unnamedLines = [];
        Column column = table.Has(LogColumns.Satellite) ? LogColumns.Satellite : LogColumns.PickedSatellite;
        List<T> values = table.Read(read, row =>
        {
            string name = row.Text(column) is [_, ..] cell ? cell : row.Captions.Satellite;
            if (name == "")
            {
                unnamedLines.Add(row.Line);
            }
            else
            {
                found.Add(name = table.NameOf(name, row.Line));
            }

            return (picked is null || name == "" || name.Equals(picked, StringComparison.OrdinalIgnoreCase)) && (isWanted?.Invoke(row) ?? true);
        });

        string names = string.Join(", ", found.Take(LineNotes.Cap).Select(UserText.Quoted));
        string? problem = (picked, found.Count) switch
        {
            (null, > 1) => $": there are {found.Count} satellites: {names}; pick one with --satellite NAME, "
                + "or if they are none, give --column ignore=HEADER",
            (not null, > 0) when !found.Contains(picked) => $": there is no satellite {UserText.Quoted(picked)}, only {names}",
            (_, > 1) when unnamedLines is [var line, ..] => $":{line}: the satellite is empty, and the table has several",
            _ => null,
        };
        if (picked is not null && found.Count == 0)
        {
            table.Options.Warn($"{table.Name}: no satellite is named, so every row is taken for {UserText.Quoted(picked)}");
        }

        return problem is null ? values : throw new InputException(table.Name + problem);
    }

    /// <summary>STK's deck access report lists many satellites under this header. In a CSV file it more often labels the pass.</summary>
    private static void RefuseUnexplainedNames(Table table)
    {
        if (table.IsReport && !table.Has(LogColumns.Satellite) && table.Columns.Unread.Contains(UserText.Quoted("Name"), StringComparer.OrdinalIgnoreCase))
        {
            throw new InputException($"{table.Name}: column 'Name' may tell satellites or stations apart; "
                + "give --column satellite=Name, --column station=Name or --column ignore=Name");
        }
    }
}
