namespace OnboardFtl.Ground.Passes;

/// <summary>Keeps the passes of several satellites from being learned or scheduled as those of one.</summary>
internal static class OneSatellite
{
    /// <summary>Reads the rows of the table's only satellite, or of the one that the user has picked.</summary>
    public static List<T> Read<T>(Table table, Func<Row, T> read, Func<Row, bool>? isWanted = null)
    {
        RefuseUnexplainedNames(table);
        string? picked = table.Options.Satellite is { } given ? table.Options.Names.Unify(given) : null;
        Column column = table.Has(LogColumns.Satellite) ? LogColumns.Satellite : LogColumns.PickedSatellite;
        SortedDictionary<string, bool> isPicked = new(StringComparer.OrdinalIgnoreCase);
        int? unnamedLine = null;
        List<T> values = table.Read(read, row => IsOfThePicked(row) && (isWanted?.Invoke(row) ?? true));

        string names = string.Join(", ", isPicked.Keys.Take(LineNotes.Cap).Select(UserText.Quoted));
        string? problem = (picked, isPicked.Count) switch
        {
            (null, > 1) => $": there are {isPicked.Count} satellites: {names}; pick one with --satellite NAME, "
                + "or if they are none, give --column ignore=HEADER",
            (not null, > 0) when !isPicked.ContainsValue(true) =>
                $": there is no satellite {UserText.Quoted(picked)}, only {names}; pick one with --satellite NAME",
            (_, > 1) when unnamedLine is { } line => $":{line}: the satellite is empty, and the table has several",
            _ => null,
        };
        if (picked is not null && isPicked.Count == 0 && !table.Options.IsSatelliteImplied)
        {
            string quoted = UserText.Quoted(picked);
            table.Options.Warn($"{table.Name}: no satellite is named, so every row is taken for {quoted}");
        }

        return problem is null ? values : throw new InputException(table.Name + problem);

        bool IsOfThePicked(Row row)
        {
            string name = row.Text(column) is [_, ..] cell ? cell : row.Captions.Satellite;
            if (name == "")
            {
                unnamedLine ??= row.Line;
                return true;
            }

            name = table.NameOf(name, row.Line);
            if (!isPicked.TryGetValue(name, out bool fits))
            {
                isPicked[name] = fits = picked is null || SatelliteNames.AreAlike(picked, name);
            }

            return fits;
        }
    }

    /// <summary>STK's deck access report lists satellites under this header. In CSV it often labels the pass.</summary>
    private static void RefuseUnexplainedNames(Table table)
    {
        bool hasNames = table.Columns.Unread.Contains(UserText.Quoted("Name"), StringComparer.OrdinalIgnoreCase);
        if (table.IsReport && hasNames && !table.Has(LogColumns.Satellite))
        {
            throw new InputException($"{table.Name}: column 'Name' may tell satellites or stations apart; "
                + "give --column satellite=Name, --column station=Name or --column ignore=Name");
        }
    }
}
